package org.ostwald.method;

import static org.ostwald.rig.part.PartNames.BATH_PROBE;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ostwald.config.Table;
import org.ostwald.control.loop.BathLoop;
import org.ostwald.protocol.Protocol;
import org.ostwald.protocol.Stage;
import org.ostwald.protocol.Step;
import org.ostwald.protocol.kit.BathSteps;
import org.ostwald.reduction.compare.OwnValue;
import org.ostwald.reduction.compare.OwnValues;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.library.Observable;
import org.ostwald.reduction.method.work.Inputs;
import org.ostwald.reduction.method.work.Key;
import org.ostwald.reduction.result.Result;
import org.ostwald.reduction.sheet.Labels;
import org.ostwald.reduction.sheet.SheetWriter;
import org.ostwald.reduction.substance.Substance;
import org.ostwald.reduction.substance.Substances;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.rig.BathModel;
import org.ostwald.rig.Calibration;
import org.ostwald.rig.Rig;
import org.ostwald.rig.part.HandOrders;
import org.ostwald.signals.Format;
import org.ostwald.station.RigDescription.Field;

/** A plan while a method lays it out: its keys, checked against the rig, and what is said of it. */
public final class ProtocolBuilder {
  /** A key of any plan whose apparatus stands in the bath. */
  public static final String JACKET_LOSS = "jacket_loss";

  /** Of the pressure limit; the supervisor vents a little above it. */
  private static final double USABLE_PRESSURE = 0.95;

  private final Schedule schedule;
  private final Table table;
  private final String method;
  private final Rig rig;
  private final Substances substances;
  private final LabRecords lab;
  private final boolean simulated;
  private final Map<String, String> labels;
  private final Set<String> objections = new LinkedHashSet<>();
  private final Set<String> choices = new LinkedHashSet<>();
  private final List<String> consumables = new ArrayList<>();
  private Function<List<Result>, List<Calibration>> conclusion = results -> List.of();
  private @Nullable Substance solute;
  private @Nullable Substance solvent;
  private @Nullable Quantity jacketLoss;
  private double bathKelvin = BathModel.USUAL_ROOM_KELVIN;
  private List<Protocol.Series> conditions = List.of();

  public ProtocolBuilder(
      Schedule schedule,
      String method,
      Rig rig,
      Substances substances,
      LabRecords lab,
      boolean simulated) {
    this.lab = lab;
    this.schedule = schedule;
    table = schedule.table();
    this.method = method;
    this.rig = rig;
    this.substances = substances;
    this.simulated = simulated;
    labels = PlanLabels.of(table);
    if (!PlanLabels.takesOwnResults(table)) {
      labels.put(Labels.OWN_RESULTS, "no");
    }
  }

  private void refuseSweeps(Method by) {
    for (Field field : by.fields()) {
      String why = by.unswept().get(field.key());
      if (why != null && table.lists(field.key())) {
        throw table.invalid(
            field.key(),
            "\"" + field.key() + "\" cannot be swept: " + why + ".",
            "Give one value, without brackets.");
      }
    }
  }

  /** Has a method lay this plan out. What it cannot work out becomes an objection. */
  public Protocol layOut(String name, Method by, Function<List<String>, Protocol> extended) {
    List<Stage> stages = List.of();
    try {
      refuseSweeps(by);
      stages = by.stages(this);
      PlanReference.check(table, method, schedule.statedConditions());
      // A density plan has a key of that name for its own tube.
      if (by.fields().stream().noneMatch(field -> field.key().equals(PlanReference.CALIBRATE))) {
        PlanReference.calibrate(this, method);
      }
      if (jacketLoss == null && table.has(JACKET_LOSS)) {
        throw table.invalid(JACKET_LOSS, "This method takes no jacket loss.", "Take the key away.");
      }
      PlanLabels.checkSample(this, Labels.SOLUTE_SAMPLE, solute);
      PlanLabels.checkSample(this, Labels.SOLVENT_SAMPLE, solvent);
    } catch (InputException e) {
      // After an objection, such as a frozen solvent, a missing property is only its echo.
      if (objections.isEmpty()) {
        object(e.place().isEmpty() ? e.at(table.place("")) : e);
      }
    }
    return new Protocol(
        name,
        method,
        solute,
        solvent,
        stages,
        conditions,
        schedule.conditionKeys(),
        List.copyOf(objections),
        List.copyOf(choices),
        List.copyOf(consumables),
        HandOrders.duties(rig),
        conclusion,
        extended);
  }

  public Table table() {
    return table;
  }

  public Rig rig() {
    return rig;
  }

  public Substances substances() {
    return substances;
  }

  public LabRecords lab() {
    return lab;
  }

  /** The mole fraction at 1 atm that the lab's own runs give for the plan's gas and solvent. */
  public Optional<OwnValues.Found> ownSolubility(double kelvin) {
    String samples = OwnValue.samples(Observable.SOLUBILITY, labels);
    return lab.solubilities()
        .carriedTo(kelvin, samples, solute().name(), solvent().name(), substances);
  }

  public Substance solute() {
    solute = table.parsed("solute", substances::find);
    return solute;
  }

  public Substance solvent() {
    solvent = table.parsed("solvent", substances::find);
    return solvent;
  }

  /** The solvent, for a method that has a usual one. */
  public Substance solventOr(String usual) {
    solvent = table.has("solvent") ? solvent() : substances.find(usual);
    return solvent;
  }

  /** The plan's conditions in the order in which they are measured, with their points. */
  public List<Condition> conditions(Schedule.Order order, int usualRepeats) {
    List<Condition> all = schedule.conditions(order, usualRepeats);
    declare(all.stream().map(at -> new Protocol.Series(at.label(), true, at.points())).toList());
    return all;
  }

  /** The same, with an objection to each that the bath cannot hold or the rig's limit forbids. */
  public List<Condition> conditionsInBath(Schedule.Order order, int usualRepeats) {
    List<Condition> all = conditions(order, usualRepeats);
    readJacketLoss();
    for (Condition at : all) {
      checkBath("temperatures", at.kelvin());
    }
    all.stream()
        .filter(Condition::underPressure)
        .forEach(at -> checkPressure("pressures", at.pascals()));
    return all;
  }

  private void readJacketLoss() {
    if (table.has(JACKET_LOSS)) {
      jacketLoss = table.measured(JACKET_LOSS, "");
      if (!Key.JACKET_LOSS.range.holds(jacketLoss.value())) {
        object(
            JACKET_LOSS,
            "The jacket loss must be " + Key.JACKET_LOSS.range.wording + ".",
            "Give (bath − apparatus)/(bath − room), such as \"0.002 ± 0.0005\".");
      }
    }
  }

  /** For a method that numbers its points itself: what a person may skip or drop as a whole. */
  public void declare(List<Protocol.Series> own) {
    conditions = List.copyOf(own);
  }

  /** Such as "Point 4 of 9: 40 °C". */
  public String pointTitle(int point, String where) {
    int points = conditions.stream().mapToInt(series -> series.points().size()).sum();
    return "Point " + point + " of " + points + ": " + where;
  }

  /** A condition's own value from a list that has one for each; empty if the plan gives none. */
  public Optional<Quantity> listed(String key, String siUnit, Condition at, String order) {
    if (!table.has(key)) {
      return Optional.empty();
    }
    List<Quantity> given = table.measuredList(key, siUnit);
    if (given.size() != schedule.statedConditions()) {
      throw table.invalid(
          key,
          "The plan has "
              + schedule.statedConditions()
              + " conditions and "
              + given.size()
              + " "
              + key.replace('_', ' ')
              + ".",
          order);
    }
    return at.stated() < 0 ? Optional.empty() : Optional.of(given.get(at.stated()));
  }

  public void checkBath(String key, double kelvin) {
    rig.whyBathCannotHold(kelvin)
        .ifPresent(
            why ->
                object(
                    key,
                    why,
                    "Choose another temperature, or correct [limits] and [bath] in the rig file."));
  }

  public void checkPressure(String key, double pascals) {
    double most = mostPascals();
    if (!(pascals > 0 && pascals <= most)) {
      object(
          key,
          Format.pressure(pascals) + " is outside what the rig's limit allows.",
          "Give an absolute pressure up to " + Format.pressure(most) + ".");
    }
  }

  /** The highest pressure that a plan may ask for. */
  public double mostPascals() {
    return USABLE_PRESSURE * rig.limits().maxPascals();
  }

  /** Objects unless the solvent is a liquid at these conditions. */
  public void requireLiquid(double kelvin, double pascals) {
    Substance liquid = solvent == null ? solvent() : solvent;
    liquid
        .whyNotLiquid(kelvin, pascals)
        .ifPresent(
            why ->
                object(
                    "temperatures",
                    "The solvent is no liquid at " + Format.celsius(kelvin) + ": " + why + ".",
                    "Choose another temperature or solvent."));
  }

  /** Objects if the solute would condense at these conditions. */
  public void requireGas(String key, double kelvin, double pascals) {
    Substance gas = solute();
    gas.vaporPressure(kelvin)
        .filter(saturation -> pascals > 0.98 * saturation.value())
        .ifPresent(
            saturation ->
                object(
                    key,
                    gas.name()
                        + " would condense: at "
                        + Format.celsius(kelvin)
                        + " its vapour pressure is "
                        + Format.pressure(saturation.value())
                        + ", and the plan needs "
                        + Format.pressure(pascals)
                        + ".",
                    "Choose a higher temperature, a lower pressure or another gas."));
  }

  public void object(String key, String problem, String remedy) {
    object(table.invalid(key, problem, remedy));
  }

  public void object(InputException objection) {
    // The plan itself had none, so a line of it would be the wrong place for an addition's.
    objections.add(
        schedule.hasAdditions()
            ? objection.problem() + " " + objection.remedy()
            : String.valueOf(objection.getMessage()));
  }

  public boolean objected() {
    return !objections.isEmpty();
  }

  /** Tells the user what was chosen for them, or cautions them. */
  public void choose(String sentence) {
    choices.add(sentence);
  }

  public void consume(String amount) {
    consumables.add(amount);
  }

  /** Has a completed run store calibrations. */
  public void conclude(Function<List<Result>, List<Calibration>> fromValidResults) {
    conclusion = fromValidResults;
  }

  /** Settles the bath; the expected time is counted from the temperature of the call before. */
  public Step settleAt(double kelvin) {
    double seconds =
        BathLoop.secondsToSettle(rig.bath(), bathKelvin, kelvin, BathModel.USUAL_ROOM_KELVIN);
    bathKelvin = kelvin;
    return BathSteps.settle(rig, kelvin).expecting(Double.isFinite(seconds) ? seconds : 0);
  }

  /**
   * A run sheet with the keys that all have. Any thread may call this once the plan is laid out.
   */
  public SheetWriter sheet(Condition at, double kelvin) {
    SheetWriter sheet = sheet(at, bathReading(kelvin)).key(Inputs.THERMOMETER, "bath");
    return jacketLoss == null ? sheet : sheet.key(Key.JACKET_LOSS.label, jacketLoss, "");
  }

  /** The same at a temperature that is not the bath's. */
  public SheetWriter sheet(Condition at, Quantity kelvin) {
    SheetWriter sheet = sheet();
    at.swept().forEach(value -> value.write(sheet));
    PlanReference.write(table, at, sheet);
    return sheet.key("temperature", kelvin, "K");
  }

  public Quantity bathReading(double kelvin) {
    return new Quantity(kelvin, rig.uncertaintyOf(BATH_PROBE.name()));
  }

  /** A sheet that says only what was measured, and whether it was simulated. */
  public SheetWriter sheet() {
    var sheet = new SheetWriter().key("method", method);
    if (solute != null) {
      sheet.key("solute", solute.name());
    }
    if (solvent != null) {
      sheet.key("solvent", solvent.name());
    }
    labels.forEach(sheet::key);
    if (simulated) {
      sheet.key("note", "SIMULATED: not a measurement");
    }
    return sheet;
  }
}

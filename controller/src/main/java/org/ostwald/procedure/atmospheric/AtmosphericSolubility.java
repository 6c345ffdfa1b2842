package org.ostwald.procedure.atmospheric;

import static org.ostwald.procedure.Step.action;

import java.util.ArrayList;
import java.util.List;
import org.ostwald.hal.signal.Channel;
import org.ostwald.hal.sim.Action;
import org.ostwald.procedure.Fields;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Method;
import org.ostwald.procedure.Plan;
import org.ostwald.procedure.Prompt;
import org.ostwald.procedure.Stage;
import org.ostwald.procedure.Step;
import org.ostwald.procedure.Steps;
import org.ostwald.procedure.uptake.Uptake;
import org.ostwald.reduction.substance.Physics;
import org.ostwald.rig.BathModel;
import org.ostwald.rig.Rig;
import org.ostwald.signals.Words;
import org.ostwald.station.RigDescription.Chart;
import org.ostwald.station.RigDescription.Field;

/** Gas solubility at the room's pressure, by the gas that a steady feed of solvent takes up. */
public final class AtmosphericSolubility implements Method {
  private static final String FILLED_NOTE = "syringe filled at";

  /** The air pressures that a bench may meet; the solvent must not boil nor the gas condense. */
  private static final double LOW_PASCALS = 0.95 * Physics.ATMOSPHERE_PA;

  private static final double HIGH_PASCALS = 1.03 * Physics.ATMOSPHERE_PA;

  private final Glassware glass;
  private final Burette burette;

  public AtmosphericSolubility(Rig rig) {
    glass = Glassware.of(rig);
    burette = new Burette(glass);
  }

  @Override
  public String title() {
    return "Gas solubility at atmospheric pressure";
  }

  @Override
  public List<Field> fields() {
    return List.of(
        Fields.GAS,
        Fields.SOLVENT,
        Fields.TEMPERATURES,
        Fields.REPEATS,
        Fields.TARGET_PRECISION,
        Fields.quantity("flow_rate", "Solvent flow", "cm3/min", "0.01"),
        Fields.quantity("solvent_per_point", "Solvent for each point", "cm3", "0.6"),
        Fields.quantity("expected_mole_fraction", "Expected mole fraction", "", "0.1"));
  }

  @Override
  public List<Chart> charts() {
    return List.of(
        new Chart("Pressure", "Pa", List.of("manometer"), "pressure.setpoint"),
        new Chart("Gas uptake", "cm3", List.of(Uptake.TRACE), ""));
  }

  @Override
  public List<Channel> traces() {
    return Uptake.TRACES;
  }

  @Override
  public List<Stage> stages(Plan plan) {
    List<Double> temperatures = plan.temperatures();
    int repeats = plan.repeats(3);
    for (double kelvin : temperatures) {
      plan.requireLiquid(kelvin, LOW_PASCALS);
      plan.requireGas("solute", kelvin, HIGH_PASCALS);
    }
    if (!plan.objected()
        && plan.solvent().whyNotLiquid(BathModel.USUAL_ROOM_KELVIN, LOW_PASCALS).isPresent()) {
      plan.object(
          "solvent",
          "The solvent is no liquid in a syringe at room temperature.",
          "Choose another.");
    }
    Dosing dosing = Dosing.of(plan, glass, temperatures, repeats);
    plan.consume(Words.volume(dosing.total()) + " of degassed " + plan.solvent().name());
    plan.consume(
        "about "
            + Words.number(
                2e3 * burette.gasUsed(temperatures.size()) + 0.2 * repeats * temperatures.size(), 1)
            + " L of "
            + plan.solute().name());

    List<Stage> stages = new ArrayList<>();
    stages.add(Stage.of("Set up", Steps.confirm("Mount the syringe", mounting(plan))));
    for (Dosing.Level level : dosing.levels()) {
      stages.addAll(atTemperature(plan, dosing, level, repeats));
    }
    stages.add(Stage.of("Shut down", burette.lower()));
    return stages;
  }

  private List<Stage> atTemperature(Plan plan, Dosing dosing, Dosing.Level level, int repeats) {
    Step fill = burette.fill(level.fill());
    var uptake =
        new Uptake(0, level.flow(), level.ratio(), glass.responseSeconds(), glass.checks(), fill);
    double perPoint = uptake.steadyingCubicMetres() + dosing.length().mostCubicMetres();
    List<Step> prepare =
        List.of(
            burette.vent(),
            enoughSolvent(plan, dosing, glass.primingVolume() + perPoint),
            plan.settleAt(level.kelvin()),
            burette.purge(),
            fill,
            uptake.leakTest(),
            burette.flow(),
            Steps.deliver("Prime the spiral", glass.primingVolume(), glass.fastestFeed()));

    List<Stage> stages = new ArrayList<>();
    stages.add(Stage.of("Prepare " + Words.celsius(level.kelvin()), prepare));
    for (int repeat = 1; repeat <= repeats; repeat++) {
      int point = plan.nextPoint();
      stages.add(
          Stage.of(
                  "Point "
                      + point
                      + " of "
                      + repeats * dosing.levels().size()
                      + ": "
                      + Words.celsius(level.kelvin()),
                  action("Check the syringe", lab -> requireSolvent(lab, dosing, perPoint)),
                  fill,
                  uptake.awaitSteady(),
                  uptake.measure(point, dosing.length(), plan::sheet),
                  uptake.leakTest(),
                  action("Store the point", lab -> lab.accept(point)))
              .measuring(point)
              .afterInterruption(prepare));
    }
    return stages;
  }

  private static Prompt mounting(Plan plan) {
    return Prompt.confirm(
            "Fill the syringe with degassed "
                + plan.solvent().name()
                + " and mount it, with the needle touching the wall of the spiral. Empty the"
                + " solution burette and close its stopcock. Open the "
                + plan.solute().name()
                + " supply.")
        .doing(Action.REFILL_FEED)
        .doing(Action.DRAIN);
  }

  /** Repeated points or an unexpected solubility can use a filling up; then a person is needed. */
  private static Step enoughSolvent(Plan plan, Dosing dosing, double needed) {
    return Steps.ask(
            "Refill the syringe",
            mounting(plan),
            (lab, unused) -> {
              lab.notes().put(FILLED_NOTE, lab.fedCubicMetres());
              lab.checkpoint();
            })
        .onlyIf(lab -> needed > solventLeft(lab, dosing))
        .unplanned();
  }

  /** Refilling lets air in, so it is left to the recovery steps, which purge after it. */
  private static void requireSolvent(Lab lab, Dosing dosing, double needed) {
    if (needed > solventLeft(lab, dosing)) {
      lab.repeat(
          "syringe.low",
          "The syringe has too little solvent, or the solution burette too little room, for this point.",
          "Refill it when asked.");
    }
  }

  private static double solventLeft(Lab lab, Dosing dosing) {
    return dosing.capacity(Uptake.measuredRatio(lab))
        - lab.fedCubicMetres()
        + lab.notes().get(FILLED_NOTE, 0);
  }
}

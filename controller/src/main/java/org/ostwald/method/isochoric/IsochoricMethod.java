package org.ostwald.method.isochoric;

import static org.ostwald.protocol.kit.Si.hours;
import static org.ostwald.protocol.kit.Si.minutes;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ostwald.config.Table;
import org.ostwald.method.Condition;
import org.ostwald.method.Fields;
import org.ostwald.method.Method;
import org.ostwald.method.MethodDescriptor;
import org.ostwald.method.ProtocolBuilder;
import org.ostwald.method.Schedule;
import org.ostwald.protocol.Stage;
import org.ostwald.reduction.method.isochoric.IsochoricSolubility;
import org.ostwald.rig.Rig;
import org.ostwald.signals.Format;
import org.ostwald.station.RigDescription.Chart;
import org.ostwald.station.RigDescription.Field;

/** Gas solubility by dosing a stirred cell from a reservoir. */
public final class IsochoricMethod implements Method {
  public static final MethodDescriptor DESCRIPTOR =
      new MethodDescriptor(
          IsochoricSolubility.ID, Vessels.CELL.and(Vessels.RESERVOIR), IsochoricMethod::new);

  private static final String STEADY_WITHIN = "steady_within";
  private static final String STEADY_FOR = "steady_for";
  private static final String LONGEST_WAIT = "longest_wait";

  /** A dose lands within a tenth of its target, so closer targets could not be told apart. */
  private static final double LEAST_STEP = 1.05;

  /** Of the highest pressure of the reservoir, which must stay above the cell's. */
  private static final double HIGHEST_SHARE = 0.9;

  private static final double MOST_FILLING = 0.85;

  private final Vessels vessels;

  private IsochoricMethod(Rig rig) {
    vessels = Vessels.of(rig);
  }

  @Override
  public String title() {
    return "Gas solubility in an isochoric cell";
  }

  @Override
  public List<Field> fields() {
    return Stream.of(
            List.of(
                Fields.required("solute", "Gas", Field.Kind.GAS, "", "carbon dioxide"),
                Fields.required("solvent", "Solvent", Field.Kind.LIQUID, "", "water"),
                Fields.TEMPERATURES,
                Fields.required(
                    "pressures",
                    "Pressures, absolute and rising",
                    Field.Kind.QUANTITY_LIST,
                    "MPa",
                    "0.5"),
                Fields.optional(
                    "repeats", "Charges at each temperature", Field.Kind.COUNT, "", "1")),
            ChargeKeys.FIELDS,
            List.of(
                Fields.quantity(STEADY_WITHIN, "Equilibrium: a change under", "%", "0.01"),
                Fields.quantity(STEADY_FOR, "Equilibrium: within", "min", "10"),
                Fields.quantity(LONGEST_WAIT, "Longest wait for equilibrium", "h", "12")))
        .flatMap(List::stream)
        .toList();
  }

  @Override
  public Map<String, String> unswept() {
    return ChargeKeys.unswept(fields());
  }

  @Override
  public List<Chart> charts() {
    return vessels.charts();
  }

  @Override
  public List<Stage> stages(ProtocolBuilder plan) {
    Isotherm.Criterion criterion = criterion(plan);
    List<Stage> stages = new ArrayList<>();
    double kg = 0;
    for (List<Condition> group :
        Condition.groups(plan.conditionsInBath(Schedule.Order.ROUNDS, 1))) {
      var sample = new Sample(plan, group.get(0).kelvin());
      check(plan, sample, group);
      if (plan.objected()) {
        return List.of();
      }
      double top = group.get(group.size() - 1).pascals();
      double each = solventKg(plan, sample, group.get(0).pascals(), top);
      int charges = group.stream().mapToInt(at -> at.points().size()).max().orElseThrow();
      for (int repeat = 0; repeat < charges; repeat++) {
        int round = repeat;
        List<Condition> due = group.stream().filter(at -> at.points().size() > round).toList();
        var charge =
            new Charge(plan, vessels, sample, due.get(0).points().get(round), each, top, true);
        stages.addAll(new Isotherm(plan, charge, criterion, top).stages(due, round));
        kg += each;
      }
    }
    plan.consume(Format.number(1e3 * kg, 3) + " g of degassed " + plan.solvent().name());
    VolumeCalibration.adviseOn(plan);
    stages.add(Stage.of("Shut down", new GasHandling(vessels).vent()));
    return stages;
  }

  private static Isotherm.Criterion criterion(ProtocolBuilder plan) {
    Table keys = plan.table();
    var criterion =
        new Isotherm.Criterion(
            keys.positive(STEADY_WITHIN, "", 1e-4),
            keys.positive(STEADY_FOR, "s", minutes(10)),
            keys.positive(LONGEST_WAIT, "s", hours(12)));
    if (criterion.share() > 0.002) {
      plan.object(
          STEADY_WITHIN,
          "A pressure that changes by over 0.2 % is not at equilibrium.",
          "Write it as \"0.01 %\".");
    }
    if (criterion.seconds() < minutes(3)) {
      plan.object(
          STEADY_FOR, "Equilibrium cannot be judged in under 3 min.", "Give a longer time.");
    }
    if (criterion.longestSeconds() < 2 * criterion.seconds()) {
      plan.object(
          plan.table().has(LONGEST_WAIT) ? LONGEST_WAIT : STEADY_FOR,
          "The longest wait must be at least twice steady_for.",
          "Give a longer " + LONGEST_WAIT + ".");
    }
    return criterion;
  }

  private void check(ProtocolBuilder plan, Sample sample, List<Condition> group) {
    double last = 0;
    for (Condition at : group) {
      sample.check(
          plan, at.pascals(), HIGHEST_SHARE * vessels.mostPascals(sample.gas, sample.kelvin));
      if (at.pascals() < LEAST_STEP * last) {
        plan.object(
            "pressures",
            "Each dose adds to the last, so each pressure must be at least 5 % above the one before.",
            "List them in rising order; use repeats to measure them again with fresh solvent.");
      }
      last = at.pascals();
    }
  }

  /**
   * A gas that dissolves little wants a full cell, and one that dissolves much a nearly empty one.
   */
  private double solventKg(ProtocolBuilder plan, Sample sample, double first, double top) {
    double partition = sample.expectedPartition(top);
    double share =
        partition > 0 && partition < 0.3
            ? 0.75
            : Math.max(0.05, Math.min(0.5, 5 / (5 + partition)));
    double swelling =
        1
            + sample.expectedRatio(top)
                * sample.solventMoles(sample.kgPerM3)
                * sample.dissolvedM3PerMol;
    double kg = ChargeKeys.solventKg(plan, vessels, sample, Math.min(share, 0.78 / swelling));
    double filling = kg / sample.kgPerM3 / vessels.cellVolume().value();
    if (filling * swelling > MOST_FILLING) {
      plan.object(
          ChargeKeys.MASS,
          "At "
              + Format.pressure(top)
              + " the solution would fill "
              + Format.percent(filling * swelling)
              + " of the cell.",
          "Give less solvent.");
    }
    double dissolved = partition * filling / (partition * filling + 1 - filling);
    plan.choose(
        "At "
            + Format.celsius(sample.kelvin)
            + " the cell gets "
            + Format.number(1e3 * kg, 3)
            + " g of solvent, "
            + Format.percent(filling)
            + " of its volume. "
            + (partition > 0
                ? "About " + Format.percent(dissolved) + " of the gas should dissolve."
                : "No model predicts the solubility, so the first doses feel their way."));
    if (partition > 0 && dissolved < 0.1) {
      plan.choose(
          "So little dissolves that every error in the gas counts tenfold or more: calibrate the volumes first.");
    }
    if (sample.vaporPascals > 0.1 * first) {
      plan.choose(
          "At "
              + Format.pressure(first)
              + " the solvent's vapor is over a tenth of the pressure. Keep the lines as warm as the bath.");
    }
    requireReservoir(plan, sample, kg, top);
    return kg;
  }

  private void requireReservoir(ProtocolBuilder plan, Sample sample, double kg, double top) {
    double most = vessels.mostPascals(sample.gas, sample.kelvin);
    double perFilling =
        vessels.reservoir().orElseThrow().volume().value()
            * (Sample.density(sample.gas, sample.kelvin, most)
                - Sample.density(sample.gas, sample.kelvin, 1.03 * top));
    double moles =
        sample.expectedRatio(top) * sample.solventMoles(kg)
            + vessels.cellVolume().value() * sample.densityOver(top);
    if (moles / perFilling > Admissions.MOST) {
      plan.object(
          "pressures",
          "Reaching "
              + Format.pressure(top)
              + " would take over "
              + Admissions.MOST
              + " fillings of the reservoir.",
          "Give a lower pressure, or less " + ChargeKeys.MASS + ".");
    }
  }
}

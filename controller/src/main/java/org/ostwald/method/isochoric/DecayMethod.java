package org.ostwald.method.isochoric;

import static org.ostwald.protocol.Steps.act;
import static org.ostwald.protocol.kit.Si.hours;
import static org.ostwald.protocol.kit.Si.minutes;
import static org.ostwald.rig.part.PartNames.DOSE_VALVE;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ostwald.config.Table;
import org.ostwald.method.Condition;
import org.ostwald.method.Fields;
import org.ostwald.method.Method;
import org.ostwald.method.MethodDescriptor;
import org.ostwald.method.Needs;
import org.ostwald.method.ProtocolBuilder;
import org.ostwald.method.Schedule;
import org.ostwald.protocol.Stage;
import org.ostwald.protocol.Step;
import org.ostwald.protocol.Tolerance;
import org.ostwald.reduction.method.isochoric.PressureDecay;
import org.ostwald.reduction.predict.Prediction;
import org.ostwald.reduction.substance.Physics;
import org.ostwald.reduction.substance.Property;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.rig.Rig;
import org.ostwald.signals.Format;
import org.ostwald.station.RigDescription.Chart;
import org.ostwald.station.RigDescription.Field;

/** Diffusivity from the fall of pressure over a still liquid. Each point takes fresh solvent. */
public final class DecayMethod implements Method {
  public static final MethodDescriptor DESCRIPTOR =
      new MethodDescriptor(PressureDecay.ID, DecayMethod::needs, DecayMethod::new);

  private static final String DURATION = "duration";
  private static final double USUAL_DEPTH_METRES = 0.01;
  private static final double USUAL_DIFFUSIVITY = 1e-9;

  /** A fall of less than this share of the pressure is hard to tell from the bath's wander. */
  private static final double LEAST_FALL = 0.03;

  /** The fit may call for a little more than the prediction. */
  private static final double EXPECTED_AGE = 0.7;

  private static final Tolerance STILL =
      new Tolerance(
          hours(1),
          10,
          Double.POSITIVE_INFINITY,
          "If the clock may be wrong, or the cell was moved, stop the run.");

  private final Vessels vessels;
  private final Quantity diameter;

  private DecayMethod(Rig rig) {
    vessels = Vessels.of(rig);
    Table cell = rig.table().table("cell");
    diameter = new Quantity(cell.positive("diameter", "m"), cell.uncertainty("diameter", "m"));
  }

  private static Needs needs(Rig rig) {
    return Vessels.CELL
        .keys("cell", "diameter")
        .and(DOSE_VALVE.fitted(rig) ? Vessels.RESERVOIR : Needs.NOTHING);
  }

  @Override
  public String title() {
    return "Diffusivity by pressure decay";
  }

  @Override
  public List<Field> fields() {
    return Stream.of(
            List.of(
                Fields.required("solute", "Gas", Field.Kind.GAS, "", "methane"),
                Fields.required("solvent", "Solvent", Field.Kind.LIQUID, "", "n-hexane"),
                Fields.TEMPERATURES,
                Fields.required(
                    "pressures",
                    "Starting pressures, absolute",
                    Field.Kind.QUANTITY_LIST,
                    "MPa",
                    "1"),
                Fields.optional("repeats", "Repeats", Field.Kind.COUNT, "", "1"),
                Fields.quantity(DURATION, "Log for", "h", "8")),
            ChargeKeys.FIELDS)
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
    double fixedSeconds = plan.table().positive(DURATION, "s", Double.NaN);
    if (fixedSeconds < minutes(15)) {
      plan.object(
          DURATION,
          "The first 5 min are left out, so a shorter log than 15 min gives no curve.",
          "Give a longer time.");
    }
    List<Stage> stages = new ArrayList<>();
    double total = 0;
    for (Condition at : plan.conditionsInBath(Schedule.Order.ISOTHERMS, 1)) {
      var sample = new Sample(plan, at.kelvin());
      sample.check(plan, at.pascals(), 0.95 * vessels.mostPascals(sample.gas, at.kelvin()));
      if (plan.objected()) {
        return List.of();
      }
      double kg =
          ChargeKeys.solventKg(
              plan,
              vessels,
              sample,
              Math.min(0.6, USUAL_DEPTH_METRES * area() / vessels.cellVolume().value()));
      double depth = kg / sample.kgPerM3 / area();
      Prediction predicted = sample.expectedDiffusivity();
      double diffusivity = predicted.hasValue() ? predicted.value() : USUAL_DIFFUSIVITY;
      double seconds = Math.max(minutes(15), EXPECTED_AGE * depth * depth / diffusivity);
      plan.choose(
          "At "
              + at.label()
              + " the liquid is "
              + Format.number(1e3 * depth, 2)
              + " mm deep, which with a diffusivity of "
              + Format.number(diffusivity, 2)
              + " m2/s needs "
              + Format.duration(seconds)
              + ".");
      double modelError =
          caution(plan, sample, at, depth, diffusivity)
              ? Double.POSITIVE_INFINITY
              : modelError(sample, at.pascals());
      for (int point : at.points()) {
        var charge = new Charge(plan, vessels, sample, point, kg, at.pascals(), false);
        stages.add(
            stage(plan, new Decay(charge, diameter, at, point, seconds, fixedSeconds, modelError)));
        total += kg;
      }
    }
    plan.consume(Format.number(1e3 * total, 3) + " g of degassed " + plan.solvent().name());
    stages.add(Stage.of("Shut down", new GasHandling(vessels).vent()));
    return stages;
  }

  /** The fit that follows a run takes the gas as ideal and the solution as dilute. */
  private static double modelError(Sample sample, double pascals) {
    double z =
        pascals
            / (Sample.density(sample.gas, sample.kelvin, pascals)
                * Physics.GAS_CONSTANT
                * sample.kelvin);
    return 0.05 + 2 * (sample.expectedRatio(pascals) + Math.abs(1 - z));
  }

  private double area() {
    return Math.PI * diameter.value() * diameter.value() / 4;
  }

  private static Stage stage(ProtocolBuilder plan, Decay decay) {
    Step settle = plan.settleAt(decay.at().kelvin());
    return Stage.ofPoint(
            plan.pointTitle(decay.point(), decay.at().label()),
            decay.point(),
            decay.charge().prepare(settle.onlyIf(rig -> !decay.isUnderWay(rig)), Decay::forget),
            decay.measure())
        .afterInterruption(act(decay::requireUndisturbed))
        .surviving(STILL);
  }

  /** Says what may spoil the point, and returns whether the solution may sink. */
  private boolean caution(
      ProtocolBuilder plan, Sample sample, Condition at, double depth, double diffusivity) {
    double liquid = depth * area();
    double taken = sample.expectedPartition(at.pascals()) * liquid;
    double fall = taken / (taken + vessels.cellVolume().value() - liquid);
    if (fall > 0 && fall < LEAST_FALL) {
      plan.choose(
          "The pressure should fall by only "
              + Format.percent(fall)
              + ", so the result will be rough. A smaller gas space helps.");
    }
    double perM3 =
        (1 - fall) * sample.expectedPartition(at.pascals()) * sample.densityOver(at.pascals());
    double heavier = sample.gas.molarMass().value() - sample.kgPerM3 * sample.dissolvedM3PerMol;
    double viscosity = sample.solvent.viscosity(sample.kelvin).map(Property::value).orElse(1e-3);
    boolean maySink =
        heavier > 0
            && (perM3 == 0
                || PressureDecay.rayleigh(perM3 * heavier, depth, viscosity, diffusivity)
                    > PressureDecay.MOST_RAYLEIGH);
    if (maySink) {
      plan.choose(
          "The solution of "
              + sample.gas.name()
              + " is denser than "
              + sample.solvent.name()
              + " and may sink, which gives far too high a diffusivity. Taylor dispersion does not suffer from that.");
    }
    return maySink;
  }
}

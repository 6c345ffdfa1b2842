package org.ostwald.procedure.density;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ostwald.hal.device.Traits;
import org.ostwald.hal.sim.Action;
import org.ostwald.procedure.Plan;
import org.ostwald.procedure.Prompt;
import org.ostwald.procedure.Stage;
import org.ostwald.procedure.Step;
import org.ostwald.procedure.Steps;
import org.ostwald.procedure.pressure.StoredDensities;
import org.ostwald.reduction.method.Means;
import org.ostwald.reduction.result.Measured;
import org.ostwald.reduction.result.Result;
import org.ostwald.reduction.substance.Physics;
import org.ostwald.reduction.substance.Substance;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.rig.Calibration;
import org.ostwald.signals.Words;

/**
 * A density plan as stages: at each temperature a calibration, and then each filling at each
 * pressure.
 */
final class Protocol {
  private static final int USUAL_FILLINGS = 2;
  private static final double READING_SECONDS = 720;
  private static final double SATURATING_SECONDS = 3600;

  /** Turns a charge of 10 cm3 over in five minutes. */
  private static final double CIRCULATION_M3_PER_SECOND = 2e-6 / 60;

  private static final double SAME_KELVIN = 0.005;

  private final Plan plan;
  private final Meter meter;
  private final Substance liquid;
  private final @Nullable Substance gas;
  private final List<Double> pressures;
  private final Tube tube;
  private final int fillings;
  private final double targetPrecision;

  Protocol(Plan plan, Meter meter) {
    this.plan = plan;
    this.meter = meter;
    liquid = plan.solvent();
    gas = plan.table().has("solute") ? plan.solute() : null;
    boolean underPressure = plan.table().has("pressures");
    pressures = underPressure ? plan.pressures() : List.of(Double.NaN);
    tube = new Tube(plan.rig(), underPressure);
    fillings = plan.repeats(USUAL_FILLINGS);
    targetPrecision = plan.targetPrecision();
  }

  List<Stage> stages() {
    List<Stage> stages = new ArrayList<>();
    checkPressures();
    List<Double> temperatures = temperatures();
    for (double kelvin : temperatures) {
      List<Condition> conditions =
          IntStream.range(0, pressures.size())
              .mapToObj(i -> new Condition(kelvin, pressures.get(i), i))
              .toList();
      conditions.forEach(this::checkFluids);
      stages.addAll(isotherm(kelvin, conditions));
    }
    plan.consume(
        liquid.name() + " to rinse and fill the tube " + temperatures.size() * fillings + " times");
    if (gas != null) {
      plan.conclude(this::solutionDensities);
      plan.choose("The solutions' densities are stored for the pressure solubility rig.");
    }
    return stages;
  }

  private List<Stage> isotherm(double kelvin, List<Condition> conditions) {
    var calibrating = new Calibrating(plan, meter, tube, conditions);
    List<Step> settle = meter.hasThermostat() ? List.of() : List.of(plan.settleAt(kelvin));
    List<Step> begin = new ArrayList<>(settle);
    begin.add(Step.action("Put the last calibration aside", calibrating::forget));
    List<Stage> stages = new ArrayList<>();
    stages.add(Stage.of("Bring the tube to " + Words.celsius(kelvin), begin));
    stages.add(calibrating.stage().afterInterruption(settle));
    for (int filling = 1; filling <= fillings; filling++) {
      Step fill = fillWithSample();
      for (Condition at : conditions) {
        Step first = at.step() == 0 ? fill : fill.unplanned();
        stages.add(point(at, filling, first, calibrating).afterInterruption(settle));
      }
    }
    return stages;
  }

  private Step fillWithSample() {
    String rinse = "Rinse and dry the tube. ";
    if (gas == null) {
      return tube.fill(
          liquid.name(),
          rinse + "Fill it slowly with " + liquid.name() + ", without bubbles.",
          Action.FILL_SAMPLE);
    }
    return tube.fill(
        liquid.name() + " under " + gas.name(),
        rinse
            + "Charge the loop with "
            + liquid.name()
            + ", degas it in the cell, and admit "
            + gas.name()
            + ". Leave its regulator open.",
        Action.FILL_SAMPLE,
        Action.ADMIT_GAS);
  }

  private Stage point(Condition at, int filling, Step fill, Calibrating calibrating) {
    int number = plan.nextPoint();
    List<Step> steps = new ArrayList<>(List.of(fill));
    steps.addAll(tube.bringTo(at));
    if (gas != null) {
      steps.addAll(saturate(at));
    }
    steps.add(
        SteadyReading.step(
            "Read the sample",
            READING_SECONDS,
            lab -> {
              var steady =
                  new SteadyReading(lab, meter, tube, at, SteadyReading.SETTLING_BLOCK_ROWS);
              return new SamplePoint(
                      lab, plan, at, calibrating.scale(lab, at), steady, number, targetPrecision)
                  .begin();
            }));
    return Stage.of("Filling " + filling + " at " + at.words(), steps).measuring(number);
  }

  private List<Step> saturate(Condition at) {
    Step await =
        SteadyReading.step(
            "Circulate until the solution is saturated",
            SATURATING_SECONDS,
            lab -> new SteadyReading(lab, meter, tube, at, SteadyReading.SATURATING_BLOCK_ROWS));
    if (!plan.rig().has("pump")) {
      return List.of(
          Steps.confirm(
              "Start the circulation",
              Prompt.confirm("See that the solution circulates through the tube.")),
          await);
    }
    Traits.OfPump pump = plan.rig().traits("pump", Traits.OfPump.class);
    double flow = Math.max(pump.minFlow(), Math.min(pump.maxFlow() / 2, CIRCULATION_M3_PER_SECOND));
    return List.of(
        Step.action("Start the pump", lab -> lab.feed().run(flow)),
        await,
        Step.action("Stop the pump", lab -> lab.feed().stop()));
  }

  private List<Double> temperatures() {
    if (!meter.hasThermostat()) {
      return plan.temperatures();
    }
    List<Double> temperatures = plan.table().quantities("temperatures", "K");
    if (temperatures.stream()
        .anyMatch(kelvin -> Math.abs(kelvin - meter.ownKelvin()) > SAME_KELVIN)) {
      plan.object(
          "temperatures",
          "This meter holds its cell at " + Words.celsius(meter.ownKelvin()) + ".",
          "Measure there, or change \"temperature\" under [devices.densitometer] in the rig file.");
    }
    return temperatures;
  }

  private void checkPressures() {
    if (Double.isNaN(pressures.get(0))) {
      return;
    }
    if (!Double.isFinite(plan.rig().limits().maxPascals())) {
      plan.object(
          "pressures",
          "The rig file does not say what pressure the tube bears.",
          "Give max_pressure under [limits].");
    }
    if (pressures.stream().anyMatch(pascals -> pascals < 0.98 * Physics.ATMOSPHERE_PA)) {
      plan.object(
          "pressures",
          "The regulator cannot hold a pressure below the room's.",
          "Give absolute pressures, or leave the key out for the room's.");
    }
    for (int i = 1; gas != null && i < pressures.size(); i++) {
      if (pressures.get(i) <= pressures.get(i - 1)) {
        plan.object(
            "pressures",
            "A saturated solution bubbles in the tube when its pressure falls.",
            "List the pressures in rising order.");
      }
    }
  }

  private void checkFluids(Condition at) {
    double pascals = at.nominalPascals();
    plan.requireLiquid(at.kelvin(), pascals);
    if (gas != null) {
      plan.requireGas(at.underPressure() ? "pressures" : "temperatures", at.kelvin(), pascals);
    }
    for (Fluid fluid : meter.references(at.underPressure())) {
      if (!fluid.at(at.kelvin(), pascals).inRange()) {
        plan.object(
            "temperatures",
            "The density of "
                + fluid.word()
                + " is not known well enough to calibrate at "
                + at.words()
                + ".",
            "Measure between 0 and 100 °C, or at a lower pressure.");
      }
    }
  }

  private List<Calibration> solutionDensities(List<Result> results) {
    return Means.group(results).stream().map(Means::of).map(this::solutionDensity).toList();
  }

  private Calibration solutionDensity(Result mean) {
    Measured density = mean.get("density");
    // Rounded, so that a later run at this pressure replaces the entry.
    double pascals = new BigDecimal(mean.pressurePascal(), new MathContext(3)).doubleValue();
    return StoredDensities.calibration(
        Objects.requireNonNull(gas),
        liquid,
        mean.temperatureKelvin(),
        pascals,
        new Quantity(density.value(), density.uncertainty()));
  }
}

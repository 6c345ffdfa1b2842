package org.ostwald.procedure.chromatograph;

import static org.ostwald.procedure.Step.action;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ostwald.hal.sim.Action;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.NotedRows;
import org.ostwald.procedure.Plan;
import org.ostwald.procedure.Prompt;
import org.ostwald.procedure.Stage;
import org.ostwald.procedure.Step;
import org.ostwald.procedure.Steps;
import org.ostwald.reduction.sheet.SheetWriter;
import org.ostwald.reduction.substance.Physics;
import org.ostwald.reduction.substance.Property;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.rig.BathModel;
import org.ostwald.signals.Words;

/** The protocol for one plan: standards, and then samples. */
final class Analysis {
  static final String CELL_TEMPERATURE = "cell_temperature";
  static final String RESPONSE_FACTOR = "response_factor";
  static final String STANDARDS = "standards";
  static final String INJECTIONS = "injections";

  private static final double USUAL_CELL_KELVIN = 323.15;
  private static final double CELL_STEP_KELVIN = 5;

  /** Of its vapor pressure; nearer than that, solvent stays on the walls. */
  private static final double MOST_SATURATION = 0.8;

  private static final String AIM_NOTE = "further standard";

  private final Plan plan;
  private final SampleCell cell;
  private final double solventKg;
  private final double cellKelvin;
  private final int injections;
  private final Standards standards;

  Analysis(Plan plan, SampleCell cell) {
    this.plan = plan;
    this.cell = cell;
    solventKg =
        cell.sampler()
            * plan.solvent()
                .liquidDensity(BathModel.USUAL_ROOM_KELVIN)
                .map(Property::value)
                .orElse(800.0);
    cellKelvin = chooseCellKelvin();
    injections = plan.table().count(INJECTIONS, 1, Injections.MOST, 3);
    standards =
        new Standards(
            plan, solventKg, vaporize("Release from both samplers into the cell."), injections);
  }

  List<Stage> stages(List<Sample> samples, int repeats) {
    Step settle = plan.settleAt(cellKelvin);
    List<Stage> stages = new ArrayList<>(List.of(Stage.of("Warm the cell", settle)));
    boolean calibrating = !plan.table().has(RESPONSE_FACTOR);
    Quantity factor = calibrating ? Quantity.of(Double.NaN) : statedFactor();
    if (calibrating) {
      var ratios = samples.stream().mapToDouble(s -> s.expectedRatio(plan)).summaryStatistics();
      int count = plan.table().count(STANDARDS, 2, 10, 3);
      for (double aim : standards.aims(count, ratios.getMin(), ratios.getMax())) {
        String title = "Standard " + stages.size() + " of " + count;
        stages.add(Stage.of(title, standards.steps(lab -> aim)).afterInterruption(settle));
      }
      plan.choose(
          count + " standards calibrate the detector, and one more for a sample outside them.");
    }
    for (Sample sample : samples) {
      for (int repeat = 0; repeat < repeats; repeat++) {
        int point = plan.nextPoint();
        List<Step> steps = analyse(sample);
        if (calibrating) {
          steps.addAll(furtherStandard());
        }
        steps.add(action("Store the point", lab -> store(lab, point, sample, factor)));
        String title = "Point " + point + " of " + repeats * samples.size();
        stages.add(
            Stage.of(title + ": " + sample.describe(), steps)
                .measuring(point)
                .afterInterruption(settle));
      }
    }
    return stages;
  }

  private List<Step> analyse(Sample sample) {
    Prompt attach =
        Prompt.confirm("Attach a sampler of the solution saturated at " + sample.describe() + ".")
            .doing(Action.ATTACH_SAMPLE, sample.kelvin(), sample.pascals());
    List<Step> steps = new ArrayList<>(List.of(Steps.confirm("Attach the sampler", attach)));
    steps.addAll(vaporize("Release the whole sample into the cell."));
    steps.add(
        Injections.step(
            injections, plan.targetPrecision(), (lab, areas) -> sampleAreas(lab).write(areas)));
    return steps;
  }

  private List<Step> furtherStandard() {
    ToDoubleFunction<Lab> aim = lab -> lab.notes().get(AIM_NOTE, Double.NaN);
    List<Step> steps = new ArrayList<>();
    steps.add(
        action(
            "Compare with the standards",
            lab -> lab.notes().put(AIM_NOTE, standards.beyond(lab, sampleAreas(lab).read()))));
    for (Step step : standards.steps(aim)) {
      steps.add(step.onlyIf(lab -> lab.notes().has(AIM_NOTE)).unplanned());
    }
    return steps;
  }

  private void store(Lab lab, int point, Sample sample, Quantity factor) {
    List<double[]> weighed = Standards.noted(lab).read();
    List<double[]> areas = sampleAreas(lab).read();
    lab.open(
        point,
        () -> {
          SheetWriter sheet = sample.sheet(plan, weighed, areas);
          return (weighed.isEmpty() ? sheet.key("response factor", factor, "") : sheet).toCsv();
        });
    lab.accept(point);
  }

  private static NotedRows sampleAreas(Lab lab) {
    return new NotedRows(lab.notes(), "sample", 2);
  }

  private Quantity statedFactor() {
    if (plan.table().has(STANDARDS)) {
      plan.object(STANDARDS, "The plan has both standards and a response factor.", "Remove one.");
    }
    return new Quantity(
        plan.table().positive(RESPONSE_FACTOR, ""), plan.table().uncertainty(RESPONSE_FACTOR, ""));
  }

  private List<Step> vaporize(String release) {
    return cell.vaporize(release, solventPascals(cellKelvin));
  }

  /** The stated temperature, or the first from 50 °C up at which a sample vaporizes whole. */
  private double chooseCellKelvin() {
    double kelvin = plan.table().quantity(CELL_TEMPERATURE, "K", USUAL_CELL_KELVIN);
    if (!plan.table().has(CELL_TEMPERATURE)) {
      while (!vaporizes(kelvin)
          && plan.rig().whyBathCannotHold(kelvin + CELL_STEP_KELVIN).isEmpty()) {
        kelvin += CELL_STEP_KELVIN;
      }
      plan.choose("The cell is held at " + Words.celsius(kelvin) + ".");
    }
    plan.checkBath(CELL_TEMPERATURE, kelvin);
    if (!vaporizes(kelvin)) {
      plan.object(
          CELL_TEMPERATURE,
          "At "
              + Words.celsius(kelvin)
              + " a sample would not vaporize whole: it needs "
              + Words.pressure(solventPascals(kelvin))
              + " of "
              + plan.solvent().name()
              + " in the cell.",
          "Use a hotter or larger cell, or a smaller sampler.");
    }
    return kelvin;
  }

  private boolean vaporizes(double kelvin) {
    return plan.solvent()
        .vaporPressure(kelvin)
        .map(saturation -> solventPascals(kelvin) <= MOST_SATURATION * saturation.value())
        .orElse(true);
  }

  private double solventPascals(double kelvin) {
    double moles = solventKg / plan.solvent().molarMass().value();
    return moles * Physics.GAS_CONSTANT * kelvin / cell.volume();
  }
}

package org.ostwald.procedure.chromatograph;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ostwald.hal.sim.Action;
import org.ostwald.hal.sim.Gauge;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.NotedRows;
import org.ostwald.procedure.Plan;
import org.ostwald.procedure.Prompt;
import org.ostwald.procedure.Step;
import org.ostwald.procedure.Steps;
import org.ostwald.signals.Words;

/**
 * Weighed mixtures that calibrate the detector. Each is aimed at a mole ratio of gas to solvent.
 *
 * @param solventKg what a sampler holds
 * @param vaporize the steps that bring what is attached into the cell
 */
record Standards(Plan plan, double solventKg, List<Step> vaporize, int injections) {
  /** The columns of a noted standard. The areas are the sums over its injections. */
  static final int SOLUTE_AREA = 0;

  static final int SOLVENT_AREA = 1;
  static final int SOLUTE_KG = 2;
  static final int SOLVENT_KG = 3;

  /** Standards lie this factor beyond the samples. */
  private static final double MARGIN = 1.4;

  /** On a 0.1 mg balance. The richest standard all but decides the response factor. */
  private static final double WELL_WEIGHED_KG = 40e-6;

  private static final double LEAST_WEIGHED_KG = 1e-6;

  static NotedRows noted(Lab lab) {
    return new NotedRows(lab.notes(), "standard", 4);
  }

  /** Ratios around those expected, the richest first so that the least is left in the cell. */
  List<Double> aims(int count, double leastRatio, double mostRatio) {
    double high = Math.max(MARGIN * mostRatio, ratioOf(WELL_WEIGHED_KG));
    double low = Math.max(leastRatio / MARGIN, ratioOf(LEAST_WEIGHED_KG));
    List<Double> aims = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      aims.add(high * StrictMath.pow(low / high, i / Math.max(1.0, count - 1)));
    }
    return aims;
  }

  /** The steps of one standard. */
  List<Step> steps(ToDoubleFunction<Lab> ratio) {
    Step attach = attach(1);
    List<Step> steps = new ArrayList<>();
    steps.add(
        new Step(
            attach.title(),
            attach.expectedSeconds(),
            attach.deadlineSeconds(),
            attach.remedy(),
            true,
            lab -> attach(ratio.applyAsDouble(lab)).start().apply(lab)));
    steps.addAll(vaporize);
    steps.add(weigh(plan.solute().name(), Gauge.SOLUTE_MASS, "solute mass"));
    steps.add(weigh(plan.solvent().name(), Gauge.SOLVENT_MASS, "solvent mass"));
    steps.add(Injections.step(injections, Double.NaN, Standards::note));
    return steps;
  }

  /** The ratio for one more standard, if a sample lies outside those so far; else NaN. */
  double beyond(Lab lab, List<double[]> sample) {
    List<double[]> standards = noted(lab).read();
    double least = Double.POSITIVE_INFINITY;
    double[] richest = standards.get(0);
    for (double[] standard : standards) {
      least = Math.min(least, areaRatio(standard));
      richest = areaRatio(standard) > areaRatio(richest) ? standard : richest;
    }
    double factor =
        ratioOf(richest[SOLUTE_KG]) * solventKg / richest[SOLVENT_KG] / areaRatio(richest);
    var ratios = sample.stream().mapToDouble(Standards::areaRatio).summaryStatistics();
    if (ratios.getMax() > areaRatio(richest)) {
      return MARGIN * factor * ratios.getMax();
    }
    double leaner = factor * ratios.getMin() / MARGIN;
    return ratios.getMin() < least && leaner >= ratioOf(LEAST_WEIGHED_KG) ? leaner : Double.NaN;
  }

  private Step attach(double ratio) {
    double fraction = ratio / (1 + ratio);
    double soluteKg = ratio / ratioOf(1);
    double scale = solventKg / (solventKg + soluteKg);
    return Steps.confirm(
        "Weigh and attach a standard",
        Prompt.confirm(
                "Weigh a sampler of liquefied "
                    + plan.solute().name()
                    + " and one of "
                    + plan.solvent().name()
                    + ", and attach both. Aim to release about "
                    + milligrams(scale * soluteKg)
                    + " and "
                    + milligrams(scale * solventKg)
                    + " of them.")
            .doing(Action.ATTACH_STANDARD, fraction));
  }

  private static Step weigh(String substance, Gauge gauge, String note) {
    String text = "Weigh the sampler of " + substance + " again, and enter the mass that it lost.";
    return Steps.ask(
        "Weigh the " + substance,
        Prompt.number(text, "mg", 1e-7, 1e-2).reading(gauge),
        (lab, kg) -> lab.notes().put(note, kg));
  }

  private static void note(Lab lab, List<double[]> areas) {
    noted(lab)
        .add(
            areas.stream().mapToDouble(row -> row[SOLUTE_AREA]).sum(),
            areas.stream().mapToDouble(row -> row[SOLVENT_AREA]).sum(),
            lab.notes().get("solute mass", Double.NaN),
            lab.notes().get("solvent mass", Double.NaN));
  }

  /** The mole ratio that this much gas makes with a sampler of solvent. */
  private double ratioOf(double soluteKg) {
    double soluteMoles = soluteKg / plan.solute().molarMass().value();
    return soluteMoles / (solventKg / plan.solvent().molarMass().value());
  }

  private static double areaRatio(double[] row) {
    return row[SOLUTE_AREA] / row[SOLVENT_AREA];
  }

  private static String milligrams(double kg) {
    return Words.number(1e6 * kg, 2) + " mg";
  }
}

package org.ostwald.procedure.pressure;

import org.ostwald.procedure.Activity;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Plan;
import org.ostwald.procedure.Step;
import org.ostwald.procedure.uptake.Uptake;
import org.ostwald.signals.Words;

/**
 * Chooses how fast and how long to feed. From x = 0.1 to 0.9 the piston's travel for a volume of
 * solvent changes a thousandfold, so a short trial feed decides, and the prediction only forecasts.
 *
 * @param givenFlow from the plan, or NaN; {@code givenCubicMetres} and {@code precision} likewise
 */
record Pacing(Cell cell, double givenFlow, double givenCubicMetres, double precision) {
  private static final String RATIO_NOTE = "trial ratio";

  /** The richest solution that the trial's flow is slow enough for. */
  private static final double RICHEST_MOLE_FRACTION = 0.9;

  /** Of the fastest gas rate: a point then needs about one stroke. */
  private static final double EASY_SHARE = 0.35;

  /** Slower than this, single strokes of a metering pump show in the uptake. */
  private static final double SMOOTH_FLOW = 30e-9 / 60;

  private static final double USUAL_SECONDS = 1200;
  private static final double USUAL_MOST_CUBIC_METRES = 3e-6;
  private static final double LEAST_SECONDS = 300;

  static Pacing of(Plan plan, Cell cell) {
    double flow = plan.table().positive("flow_rate", "m3/s", Double.NaN);
    if (flow < cell.slowestFlow() || flow > cell.fastestFlow() * (1 + 1e-9)) {
      plan.object(
          "flow_rate",
          "The pump cannot feed this slowly, or the solvent would leave the rod unsaturated.",
          "Give " + Words.flow(cell.slowestFlow()) + " to " + Words.flow(cell.fastestFlow()) + ".");
    }
    double cubicMetres = plan.table().positive("solvent_per_point", "m3", Double.NaN);
    return new Pacing(cell, flow, cubicMetres, plan.targetPrecision());
  }

  /** Objects where the piston could not keep up, or a point would be over before it began. */
  void check(Plan plan, Condition condition) {
    double flow = flow(condition.expectedRatio());
    double gasRate = flow * condition.expectedRatio();
    if (gasRate > 1.1 * cell.fastestGasRate()) {
      plan.object(
          Double.isNaN(givenFlow) ? "pressures" : "flow_rate",
          "At "
              + condition.label()
              + " the piston would have to supply "
              + Words.flow(gasRate)
              + "; it can keep up with "
              + Words.flow(cell.fastestGasRate())
              + ".",
          Double.isNaN(givenFlow) ? "Choose a lower pressure." : "Lower it, or leave it out.");
    }
    if (givenCubicMetres < flow * LEAST_SECONDS) {
      plan.object(
          "solvent_per_point",
          "At "
              + condition.label()
              + " a point would last under "
              + Words.duration(LEAST_SECONDS)
              + ".",
          "Give at least " + Words.volume(flow * LEAST_SECONDS) + ", or a lower flow_rate.");
    }
  }

  double flow(double volumeRatio) {
    if (!Double.isNaN(givenFlow)) {
      return givenFlow;
    }
    double most = cell.fastestGasRate() / Math.abs(volumeRatio);
    return cell.feasibleFlow(Math.min(most, Math.max(SMOOTH_FLOW, EASY_SHARE * most)));
  }

  Uptake.Length length(double flow) {
    double least = flow * LEAST_SECONDS;
    double usual = Math.max(least, Math.min(USUAL_MOST_CUBIC_METRES, flow * USUAL_SECONDS));
    // A point that may end early can afford to be allowed longer.
    double allowed = Double.isNaN(precision) ? usual : 2 * usual;
    return new Uptake.Length(
        Double.isNaN(givenCubicMetres) ? allowed : givenCubicMetres, least, precision);
  }

  /** The volume ratio that the trial found. */
  static double ratio(Lab lab, Condition condition) {
    return lab.notes().get(RATIO_NOTE, condition.expectedRatio());
  }

  Step trial(Condition condition) {
    double richest = Math.max(RICHEST_MOLE_FRACTION, condition.expectedMoleFraction());
    double flow = Math.min(flow(condition.volumeRatio(richest)), flow(0));
    return Step.of(
            "Find the uptake with a trial feed", lab -> new Trial(lab, condition, flow, cell))
        .taking(cell.residenceSeconds());
  }

  /** Feeds for one residence time, and compares piston and pump over its second half. */
  private static final class Trial implements Activity {
    private final Lab lab;
    private final double pascals;
    private final double halfwaySeconds;
    private final double endSeconds;
    private double position;
    private double fed;

    Trial(Lab lab, Condition condition, double flow, Cell cell) {
      this.lab = lab;
      pascals = condition.pascals();
      halfwaySeconds = lab.seconds() + cell.residenceSeconds() / 2;
      endSeconds = lab.seconds() + cell.residenceSeconds();
      lab.feed().run(flow);
    }

    @Override
    public boolean advance() {
      lab.drive().hold(pascals, 0, false);
      double nowPosition = lab.drive().positionCubicMetres();
      double nowFed = lab.feed().totalCubicMetres();
      if (lab.seconds() < halfwaySeconds) {
        position = nowPosition;
        fed = nowFed;
      }
      if (lab.seconds() < endSeconds) {
        return false;
      }
      Uptake.forgetRatio(lab);
      lab.notes().put(RATIO_NOTE, (nowPosition - position) / (nowFed - fed));
      return true;
    }
  }
}

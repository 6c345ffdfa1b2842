package org.ostwald.procedure.viscosity;

import org.ostwald.procedure.Lab;
import org.ostwald.procedure.tube.FlowMeter;
import org.ostwald.procedure.tube.Liquid;
import org.ostwald.signals.Words;

/** Runs one flow until the pressure drop is steady, and gives the mean of each. */
final class Plateau {
  /** As a rule, so many windows pass before two agree. */
  static final int USUAL_WINDOWS = 5;

  private static final int MOST_WINDOWS = 30;
  private static final double LEAST_WINDOW_SECONDS = 60;

  /** A raised cosine over so many strokes lets through under 0.2 % of the pump's ripple. */
  private static final double STROKES_PER_WINDOW = 6;

  /** Of the transducer's range: a difference that its noise can make. */
  private static final double NOISE_SHARE = 1e-5;

  private final Lab lab;
  private final FlowMeter meter;
  private final int transducer;
  private final double windowSeconds;
  private final double steadyShare;
  private final double noisePascals;
  private double startSeconds;
  private double weights;
  private double flowSum;
  private double pascalsSum;
  private int windows;
  private double flow = Double.NaN;
  private double pascals = Double.NaN;

  /**
   * Sets the pump going.
   *
   * @param pumpFlow 0 to read the transducer's zero
   * @param steadyShare how closely two windows in a row must agree
   */
  Plateau(Lab lab, DropViscometer viscometer, Liquid liquid, double pumpFlow, double steadyShare) {
    this.lab = lab;
    this.steadyShare = steadyShare;
    meter = new FlowMeter(lab, liquid);
    transducer = lab.rig().layout().input(DropViscometer.TRANSDUCER);
    windowSeconds = windowSeconds(viscometer, pumpFlow);
    noisePascals = NOISE_SHARE * viscometer.rangePascals();
    startSeconds = lab.seconds();
    lab.feed().run(pumpFlow);
  }

  static double windowSeconds(DropViscometer viscometer, double pumpFlow) {
    double strokes = STROKES_PER_WINDOW * viscometer.strokeCubicMetres();
    return pumpFlow > 0 ? Math.max(LEAST_WINDOW_SECONDS, strokes / pumpFlow) : LEAST_WINDOW_SECONDS;
  }

  /** Takes one cycle's readings, and returns true once the drop is steady. */
  boolean advance() {
    if (meter.lostTrack()) {
      return false;
    }
    double share = (lab.seconds() - startSeconds) / windowSeconds;
    if (share >= 1) {
      return closeWindow();
    }
    double weight = 1 - StrictMath.cos(2 * Math.PI * share);
    weights += weight;
    flowSum += lab.feed().running() ? weight * meter.read() : 0;
    pascalsSum += weight * latestPascals();
    return false;
  }

  private boolean closeWindow() {
    double before = pascals;
    flow = flowSum / weights;
    pascals = pascalsSum / weights;
    weights = 0;
    flowSum = 0;
    pascalsSum = 0;
    startSeconds = lab.seconds();
    boolean steady = Math.abs(pascals - before) <= steadyShare * Math.abs(pascals) + noisePascals;
    if (!steady && ++windows >= MOST_WINDOWS) {
      lab.repeat(
          "drop.unsteady",
          "The pressure drop did not steady in " + Words.duration(windows * windowSeconds) + ".",
          "Look for bubbles, a leak, a clogging filter or a failing check valve.");
    }
    return steady;
  }

  double latestPascals() {
    return lab.readings().value(transducer);
  }

  /** In the tube, in m3/s. */
  double flow() {
    return flow;
  }

  double pascals() {
    return pascals;
  }
}

package org.ostwald.reduction.method.solubility;

import java.util.stream.IntStream;

/** The solvent that a log shows being fed, and how much of it has saturated in the film. */
final class Feed {
  /** A flow is taken over at least this many rows, and as many steps of the solvent's reading. */
  private static final int STEPS_FOR_A_FLOW = 6;

  /** Rows that are further apart may miss much of the film's response. */
  private static final double GAP_SECONDS = 45;

  private static final int MOST_GAPS = 8;
  private final Timeline time;
  private final double[] seconds;
  private final double[] solvent;
  private final int rowsForAFlow;

  Feed(Timeline time, double[] solvent) {
    this.time = time;
    this.solvent = solvent;
    seconds = time.seconds();
    double enough = solvent[0] + STEPS_FOR_A_FLOW * Timeline.leastStep(solvent);
    rowsForAFlow =
        IntStream.range(STEPS_FOR_A_FLOW, solvent.length)
            .filter(row -> solvent[row] >= enough)
            .findFirst()
            .orElse(solvent.length - 1);
  }

  /** The full flow, with which the log begins. */
  double flow() {
    return (solvent[rowsForAFlow] - solvent[0]) / (seconds[rowsForAFlow] - seconds[0]);
  }

  /** Whether the feed ever ran at under half of its first flow. */
  boolean slowed() {
    for (int i = rowsForAFlow; i < seconds.length; i++) {
      int from = i - rowsForAFlow;
      if (solvent[i] - solvent[from] < flow() * (seconds[i] - seconds[from]) / 2) {
        return flow() > 0;
      }
    }
    return false;
  }

  /** The rows that end a gap in which the feed changed, so that the film's state is open. */
  int[] rowsAfterUnseenChanges() {
    return IntStream.range(2, seconds.length - 1)
        .filter(row -> seconds[row] - seconds[row - 1] > GAP_SECONDS)
        .filter(row -> Math.abs(flowBefore(row + 1) - flowBefore(row - 1)) > flow() / 2)
        .limit(MOST_GAPS)
        .toArray();
  }

  private double flowBefore(int row) {
    return (solvent[row] - solvent[row - 1]) / (seconds[row] - seconds[row - 1]);
  }

  /**
   * The solvent that has taken up its gas. It runs down the film in the order in which it came,
   * nears saturation at a first-order rate, and takes what it still lacks out with it.
   */
  double[] saturated(double filmSeconds, double held) {
    double flow = flow();
    double[] kept = new double[seconds.length];
    int entered = 0;
    for (int i = 1; i < kept.length; i++) {
      double leaving = solvent[i] - held;
      while (entered + 1 < i && solvent[entered + 1] < leaving) {
        entered++;
      }
      double age = seconds[i] - secondsWhenFed(leaving, entered, flow);
      kept[i] = kept[i - 1] - (solvent[i] - solvent[i - 1]) * StrictMath.expm1(-age / filmSeconds);
    }
    double steadyFlow = -flow * StrictMath.expm1(-held / (flow * filmSeconds));
    return time.lagged(kept, filmSeconds, -steadyFlow * filmSeconds);
  }

  private double secondsWhenFed(double volume, int rowBefore, double flow) {
    double beyond = volume - solvent[rowBefore];
    double step = solvent[rowBefore + 1] - solvent[rowBefore];
    return beyond > 0 && step > 0
        ? seconds[rowBefore] + (seconds[rowBefore + 1] - seconds[rowBefore]) * beyond / step
        : seconds[rowBefore] + beyond / flow;
  }
}

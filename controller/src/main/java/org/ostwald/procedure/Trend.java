package org.ostwald.procedure;

import org.apache.commons.math3.stat.regression.SimpleRegression;

/** Straight lines through a series as it grows, for a step to judge by. Results do not use it. */
public final class Trend {
  private static final int BLOCKS = 6;

  private Trend() {}

  /** The least-squares slope over rows {@code from} to {@code to}, exclusive; NaN under two. */
  public static double slope(double[] x, double[] y, int from, int to) {
    var line = new SimpleRegression();
    for (int i = from; i < to; i++) {
      line.addData(x[i], y[i]);
    }
    return line.getSlope();
  }

  public static double slope(double[] x, double[] y) {
    return slope(x, y, 0, x.length);
  }

  /**
   * The relative standard error of the slope. It is taken from the means of a few long blocks,
   * because neighbouring rows share their errors.
   */
  public static double relativeError(double[] x, double[] y) {
    int size = x.length / BLOCKS;
    if (size == 0) {
      return Double.POSITIVE_INFINITY;
    }
    var line = new SimpleRegression();
    for (int block = 0; block < BLOCKS; block++) {
      line.addData(mean(x, block * size, size), mean(y, block * size, size));
    }
    return Math.abs(line.getSlopeStdErr() / line.getSlope());
  }

  private static double mean(double[] values, int from, int count) {
    double sum = 0;
    for (int i = from; i < from + count; i++) {
      sum += values[i];
    }
    return sum / count;
  }
}

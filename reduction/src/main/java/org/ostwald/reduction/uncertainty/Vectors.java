package org.ostwald.reduction.uncertainty;

/** Arithmetic on long columns, without the copies that a matrix library makes. */
public final class Vectors {
  private Vectors() {}

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** Adds {@code factor} times {@code other} to {@code target}. */
  public static void addScaled(double[] target, double factor, double[] other) {
    for (int i = 0; i < target.length; i++) {
      target[i] += factor * other[i];
    }
  }

  public static double mean(double[] values) {
    return mean(values, 0, values.length);
  }

  /** The mean from index {@code from} up to, but without, {@code to}. */
  public static double mean(double[] values, int from, int to) {
    // Summing differences keeps the mean of equal readings exact.
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += values[i] - values[from];
    }
    return values[from] + sum / (to - from);
  }

  /** The means of consecutive blocks of {@code size}; the last block also takes the remainder. */
  public static double[] blockMeans(double[] values, int size) {
    double[] means = new double[values.length / size];
    for (int b = 0; b < means.length; b++) {
      means[b] = mean(values, b * size, b == means.length - 1 ? values.length : (b + 1) * size);
    }
    return means;
  }

  public static double rms(double[] values) {
    return Math.sqrt(dot(values, values) / values.length);
  }

  public static double min(double[] values) {
    double least = Double.POSITIVE_INFINITY;
    for (double value : values) {
      least = Math.min(least, value);
    }
    return least;
  }

  public static double max(double[] values) {
    double most = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      most = Math.max(most, value);
    }
    return most;
  }

  public static double range(double[] values) {
    return max(values) - min(values);
  }
}

package org.ostwald.reduction.uncertainty;

/**
 * Noise of unit variance that is part white and part a smooth wander: white noise behind two equal
 * lags. It shows little from one reading to the next, however far it strays over many.
 *
 * @param lagReadings the time constant of each lag
 * @param whiteShare the part of the variance that is independent from reading to reading
 */
record SmoothNoise(double lagReadings, double whiteShare) implements NoiseShape {
  /** By the recursion of Levinson and Durbin, which predicts each reading from those before it. */
  @Override
  public Whitening whitening(int count) {
    double[] correlations = correlations(count);
    double[][] weights = new double[count][];
    double[] variances = new double[count];
    weights[0] = new double[0];
    variances[0] = 1;
    for (int i = 1; i < count; i++) {
      double[] last = weights[i - 1];
      double unexplained = correlations[i] - predicted(last, correlations, i);
      double reflection = unexplained / variances[i - 1];
      weights[i] = new double[i];
      for (int j = 0; j < last.length; j++) {
        weights[i][j] = last[j] - reflection * last[last.length - 1 - j];
      }
      weights[i][i - 1] = reflection;
      variances[i] = variances[i - 1] * (1 - reflection * reflection);
    }
    return new Whitening(
        variances,
        column -> {
          double[] white = new double[count];
          for (int i = 0; i < count; i++) {
            white[i] = (column[i] - predicted(weights[i], column, i)) / Math.sqrt(variances[i]);
          }
          return white;
        });
  }

  /** The weighted sum of the values before an index, the nearest first. */
  private static double predicted(double[] weights, double[] values, int index) {
    double sum = 0;
    for (int j = 0; j < weights.length; j++) {
      sum += weights[j] * values[index - 1 - j];
    }
    return sum;
  }

  @Override
  public double covariance(double[] a, double[] b) {
    return Vectors.dot(a, b) + withEarlier(a, b) + withEarlier(b, a);
  }

  /**
   * Each of one times every earlier of the other, weighted by their correlation, in a single pass.
   */
  private double withEarlier(double[] one, double[] other) {
    double memory = Math.exp(-1 / lagReadings);
    double decayed = 0;
    double decayedTimesDistance = 0;
    double sum = 0;
    for (int i = 1; i < one.length; i++) {
      decayed = memory * (decayed + other[i - 1]);
      decayedTimesDistance = memory * decayedTimesDistance + decayed;
      sum += one[i] * (decayed + decayedTimesDistance / lagReadings);
    }
    return (1 - whiteShare) * sum;
  }

  /** For each distance between two readings. */
  private double[] correlations(int count) {
    double[] correlations = new double[count];
    double memory = Math.exp(-1 / lagReadings);
    double decayed = 1 - whiteShare;
    correlations[0] = 1;
    for (int i = 1; i < count; i++) {
      decayed *= memory;
      correlations[i] = decayed * (1 + i / lagReadings);
    }
    return correlations;
  }
}

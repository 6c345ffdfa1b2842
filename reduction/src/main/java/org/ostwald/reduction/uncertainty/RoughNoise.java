package org.ostwald.reduction.uncertainty;

/**
 * Noise of unit variance that is part white and part a first-order autoregression.
 *
 * @param memory the correlation of the autoregression between neighbouring readings
 * @param whiteShare the part of the variance that is independent from reading to reading
 */
record RoughNoise(double memory, double whiteShare) implements NoiseShape {
  /**
   * The shape of block means. Averaging an autoregression keeps its decay but lowers its variance
   * more than its covariances, which is the same as a negative white share.
   *
   * @param correlationRows the rows over which the correlation falls by a factor of e
   */
  static RoughNoise ofBlockMeans(double correlationRows, int blockSize, double whiteShare) {
    double memory = Math.exp(-blockSize / correlationRows);
    double rowLoss = -Math.expm1(-1 / correlationRows);
    double blockLoss = -Math.expm1(-blockSize / correlationRows);
    double lagged = (1 - rowLoss) / (rowLoss * rowLoss);
    double variance = blockSize + 2 * lagged * (blockSize * rowLoss - blockLoss);
    double correlated = lagged * blockLoss * blockLoss / memory;
    return new RoughNoise(memory, 1 - (1 - whiteShare) * correlated / variance);
  }

  @Override
  public Whitening whitening(int count) {
    double[] variances = innovationVariances(count);
    return new Whitening(variances, column -> whiten(column, variances));
  }

  @Override
  public double covariance(double[] a, double[] b) {
    double earlierA = 0;
    double earlierB = 0;
    double lagged = 0;
    for (int i = 0; i < a.length; i++) {
      lagged += a[i] * earlierB + b[i] * earlierA;
      earlierA = memory * (earlierA + a[i]);
      earlierB = memory * (earlierB + b[i]);
    }
    return Vectors.dot(a, b) + (1 - whiteShare) * lagged;
  }

  /** The variance of each reading given those before it, by Kalman's recursion. */
  private double[] innovationVariances(int count) {
    double[] variances = new double[count];
    double drive = (1 - whiteShare) * (1 - memory * memory);
    double state = 1 - whiteShare;
    for (int i = 0; i < count; i++) {
      variances[i] = state + whiteShare;
      state = memory * memory * state * whiteShare / variances[i] + drive;
    }
    return variances;
  }

  private double[] whiten(double[] column, double[] variances) {
    double[] white = new double[column.length];
    double expected = 0;
    for (int i = 0; i < column.length; i++) {
      double surprise = column[i] - expected;
      white[i] = surprise / Math.sqrt(variances[i]);
      expected = memory * (expected + (1 - whiteShare / variances[i]) * surprise);
    }
    return white;
  }
}

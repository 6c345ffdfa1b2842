package org.ostwald.reduction.uncertainty;

import java.util.ArrayList;
import java.util.List;

/**
 * Noise of unit variance that is part white and part a first-order autoregression.
 *
 * @param memory the correlation of the autoregression between neighbouring readings
 * @param whiteShare the part of the variance that is independent from reading to reading
 */
record NoiseShape(double memory, double whiteShare) {
  static final NoiseShape WHITE = new NoiseShape(0, 1);

  /** Under this share of its length, what is left of a column depends on the others. */
  private static final double DEPENDENT = 1e-9;

  /**
   * The shape of block means. Averaging an autoregression keeps its decay but lowers its variance
   * more than its covariances, which is the same as a negative white share.
   *
   * @param correlationRows the rows over which the correlation falls by a factor of e
   */
  static NoiseShape ofBlockMeans(double correlationRows, int blockSize, double whiteShare) {
    double memory = Math.exp(-blockSize / correlationRows);
    double rowLoss = -Math.expm1(-1 / correlationRows);
    double blockLoss = -Math.expm1(-blockSize / correlationRows);
    double lagged = (1 - rowLoss) / (rowLoss * rowLoss);
    double variance = blockSize + 2 * lagged * (blockSize * rowLoss - blockLoss);
    double correlated = lagged * blockLoss * blockLoss / memory;
    return new NoiseShape(memory, 1 - (1 - whiteShare) * correlated / variance);
  }

  /** How well a shape explains residuals, and the variance that it then gives the noise. */
  record Evidence(double logLikelihood, double variance, int degreesOfFreedom) {}

  /** The restricted likelihood, which allows for what the fit took out of the residuals. */
  Evidence explain(double[] residuals, double[][] design) {
    double[] variances = innovationVariances(residuals.length);
    double logDeterminant = 0;
    for (double variance : variances) {
      logDeterminant += Math.log(variance);
    }
    List<double[]> basis = new ArrayList<>();
    for (double[] column : design) {
      double[] white = whiten(column, variances);
      double before = Vectors.dot(white, white);
      double after = removeProjections(white, basis);
      if (after > DEPENDENT * DEPENDENT * before) {
        basis.add(white);
        logDeterminant += Math.log(after);
      }
    }
    int freedom = residuals.length - basis.size();
    double variance = removeProjections(whiten(residuals, variances), basis) / freedom;
    return new Evidence(-(logDeterminant + freedom * Math.log(variance)) / 2, variance, freedom);
  }

  /** The covariance of two weighted sums of this noise. */
  double covariance(double[] a, double[] b) {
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

  /** Makes the column orthogonal to the basis, and returns its sum of squares. */
  private static double removeProjections(double[] column, List<double[]> basis) {
    for (double[] other : basis) {
      Vectors.addScaled(column, -Vectors.dot(column, other) / Vectors.dot(other, other), other);
    }
    return Vectors.dot(column, column);
  }
}

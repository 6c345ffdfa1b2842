package org.ostwald.reduction.uncertainty;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** How the readings of a noise of unit variance depend on each other. */
interface NoiseShape {
  /** Under this share of its length, what is left of a column depends on the others. */
  double DEPENDENT = 1e-9;

  /**
   * What makes white noise of a series of this one.
   *
   * @param variances that of each reading, given those before it
   */
  record Whitening(double[] variances, UnaryOperator<double[]> filter) {}

  Whitening whitening(int count);

  /** The covariance of two weighted sums of this noise. */
  double covariance(double[] a, double[] b);

  /** How well a shape explains residuals, and the variance that it then gives the noise. */
  record Evidence(double logLikelihood, double variance, int degreesOfFreedom) {}

  /** The restricted likelihood, which allows for what the fit took out of the residuals. */
  default Evidence explain(double[] residuals, double[][] design) {
    Whitening whitening = whitening(residuals.length);
    double logDeterminant = 0;
    for (double variance : whitening.variances()) {
      logDeterminant += Math.log(variance);
    }
    List<double[]> basis = new ArrayList<>();
    for (double[] column : design) {
      double[] white = whitening.filter().apply(column);
      double before = Vectors.dot(white, white);
      double after = removeProjections(white, basis);
      if (after > DEPENDENT * DEPENDENT * before) {
        basis.add(white);
        logDeterminant += Math.log(after);
      }
    }
    int freedom = residuals.length - basis.size();
    double variance = removeProjections(whitening.filter().apply(residuals), basis) / freedom;
    return new Evidence(-(logDeterminant + freedom * Math.log(variance)) / 2, variance, freedom);
  }

  /** Makes the column orthogonal to the basis, and returns its sum of squares. */
  private static double removeProjections(double[] column, List<double[]> basis) {
    for (double[] other : basis) {
      Vectors.addScaled(column, -Vectors.dot(column, other) / Vectors.dot(other, other), other);
    }
    return Vectors.dot(column, column);
  }
}

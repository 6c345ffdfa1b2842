package org.ostwald.reduction.method.solubility;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.ostwald.reduction.uncertainty.LinearFit;
import org.ostwald.reduction.uncertainty.Vectors;

/**
 * Least squares in which some coefficients are known beforehand to be small: normal around zero,
 * with a usual size. Where the readings cannot tell two columns apart, a plain fit gives them large
 * coefficients that cancel, and this one does not.
 */
final class FitWithPriors {
  private static final double SINGULAR = 1e-13;

  /**
   * One term of the fit.
   *
   * @param usual the standard deviation of its coefficient beforehand
   */
  @SuppressWarnings("ArrayRecordComponent")
  record Column(double[] values, double usual) {
    static Column free(double[] values) {
      return new Column(values, Double.POSITIVE_INFINITY);
    }
  }

  private final double[] readings;
  private final double noise;
  private final List<Column> columns;

  /** The lower half of the normal equations, kept so that more columns cost only their own. */
  private final double[][] products;

  private final CholeskyDecomposition normal;
  private final double[] coefficients;
  private final double[] residuals;

  private FitWithPriors(double[] readings, double noise, List<Column> columns, double[][] known) {
    this.readings = readings;
    this.noise = noise;
    this.columns = columns;
    int size = columns.size();
    products = Arrays.copyOf(known, size);
    double[][] scaled = new double[size][size];
    for (int i = 0; i < size; i++) {
      if (i >= known.length) {
        products[i] = productsOf(i);
      }
      for (int j = 0; j <= i; j++) {
        scaled[i][j] = products[i][j] / (norm(i) * norm(j));
        scaled[j][i] = scaled[i][j];
      }
    }
    normal = new CholeskyDecomposition(new Array2DRowRealMatrix(scaled, false), 1, SINGULAR);
    double[] moments = new double[size];
    Arrays.setAll(moments, j -> Vectors.dot(columns.get(j).values(), readings));
    coefficients = solve(moments);
    residuals = readings.clone();
    Vectors.addScaled(residuals, -1, combination(coefficients));
  }

  /**
   * The fit, unless the free columns do not determine their coefficients.
   *
   * @param noise the standard deviation of a reading, against which the usual sizes are weighed
   */
  static Optional<FitWithPriors> of(double[] readings, double noise, List<Column> columns) {
    return of(readings, noise, List.copyOf(columns), new double[0][]);
  }

  /** The fit with further columns after its own. */
  Optional<FitWithPriors> with(List<Column> more) {
    List<Column> all = new ArrayList<>(columns);
    all.addAll(more);
    return of(readings, noise, all, products);
  }

  private static Optional<FitWithPriors> of(
      double[] readings, double noise, List<Column> columns, double[][] known) {
    try {
      return Optional.of(new FitWithPriors(readings, noise, columns, known))
          .filter(fit -> fit.degreesOfFreedom() > 0 && Double.isFinite(fit.sumOfSquares()));
    } catch (NonPositiveDefiniteMatrixException e) {
      return Optional.empty();
    }
  }

  private double[] productsOf(int index) {
    double[] row = new double[index + 1];
    Arrays.setAll(row, j -> Vectors.dot(columns.get(index).values(), columns.get(j).values()));
    row[index] += pull(index) * pull(index);
    return row;
  }

  /** A prior counts as one more reading, which says that this times the coefficient is zero. */
  private double pull(int index) {
    return noise / columns.get(index).usual();
  }

  private double norm(int index) {
    return Math.sqrt(products[index][index]);
  }

  private double[] solve(double[] moments) {
    double[] scaled = new double[moments.length];
    Arrays.setAll(scaled, j -> moments[j] / norm(j));
    double[] solution = normal.getSolver().solve(new ArrayRealVector(scaled, false)).toArray();
    Arrays.setAll(solution, j -> solution[j] / norm(j));
    return solution;
  }

  private double[] inverseRow(int index) {
    double[] unit = new double[columns.size()];
    unit[index] = 1;
    return solve(unit);
  }

  private double[] combination(double[] factors) {
    double[] sum = new double[readings.length];
    for (int j = 0; j < factors.length; j++) {
      Vectors.addScaled(sum, factors[j], columns.get(j).values());
    }
    return sum;
  }

  /** What the priors' readings add to a sum of squares, for these coefficients. */
  private double priorSquares(double[] factors) {
    double sum = 0;
    for (int j = 0; j < factors.length; j++) {
      sum += (pull(j) * factors[j]) * (pull(j) * factors[j]);
    }
    return sum;
  }

  double coefficient(int index) {
    return coefficients[index];
  }

  int columns() {
    return columns.size();
  }

  double[] residuals() {
    return residuals.clone();
  }

  /** Of the residuals, and of the coefficients' departures from their priors. */
  double sumOfSquares() {
    return Vectors.dot(residuals, residuals) + priorSquares(coefficients);
  }

  /** A column with a prior brings a reading of its own. */
  int degreesOfFreedom() {
    return readings.length
        - (int) IntStream.range(0, columns.size()).filter(j -> pull(j) == 0).count();
  }

  /** The derivative of a coefficient with respect to each reading. */
  double[] influence(int index) {
    return combination(inverseRow(index));
  }

  /** The variance that a coefficient has because the others are not quite as small as assumed. */
  double priorVariance(int index) {
    return noise * noise * priorSquares(inverseRow(index));
  }

  /**
   * The logarithm of the chance of the readings under these columns, less a constant. It ranks fits
   * that share their readings, their noise and their free columns.
   */
  double logEvidence() {
    double sum = -sumOfSquares() / (2 * noise * noise);
    var root = normal.getLT();
    for (int j = 0; j < columns.size(); j++) {
      sum -= Math.log(root.getEntry(j, j) * norm(j) / (pull(j) > 0 ? pull(j) : 1));
    }
    return sum;
  }

  /**
   * A plain fit to the residuals, by which to judge their noise and their outliers. It leaves out
   * the columns that their priors hold, since those hide none of the noise.
   */
  LinearFit ofResiduals() {
    double[][] fitted =
        IntStream.range(0, columns.size())
            .filter(j -> inverseRow(j)[j] * pull(j) * pull(j) < 0.5)
            .mapToObj(j -> columns.get(j).values())
            .toArray(double[][]::new);
    return LinearFit.of(residuals, fitted)
        .filter(fit -> fit.degreesOfFreedom() > 0)
        .orElseGet(() -> LinearFit.mean(residuals));
  }
}

package org.ostwald.reduction.uncertainty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.QRDecomposition;
import org.ostwald.reduction.result.Student;

/**
 * Unweighted least squares of readings on columns. A nonlinear fit is one too, on the derivatives
 * at its solution.
 */
public final class LinearFit {
  private static final double SINGULAR = 1e-13;

  /** The chance that a table of well-behaved readings has a row flagged. */
  public static final double FALSE_ALARM = 0.01;

  /** No smaller deviation is flagged, whatever the number of rows. */
  private static final double LEAST_OUTLIER_DEVIATIONS = 3;

  private final double[][] design;
  private final double[][] inverse;
  private final double[] readings;
  private final double[] coefficients;
  private final double[] residuals;

  private LinearFit(double[] readings, double[][] design, double[][] inverse) {
    this.design = design;
    this.inverse = inverse;
    this.readings = readings;
    coefficients = new double[design.length];
    residuals = readings.clone();
    // The second pass wins back the digits that the normal equations lose.
    for (int pass = 0; pass < 2; pass++) {
      double[] moments = new double[design.length];
      Arrays.setAll(moments, j -> Vectors.dot(design[j], residuals));
      for (int j = 0; j < design.length; j++) {
        double step = Vectors.dot(inverse[j], moments);
        coefficients[j] += step;
        Vectors.addScaled(residuals, -step, design[j]);
      }
    }
  }

  /** The fit, unless the columns do not determine their coefficients. */
  public static Optional<LinearFit> of(double[] readings, double[]... design) {
    int size = design.length;
    double[] norms = new double[size];
    Arrays.setAll(norms, j -> Math.sqrt(Vectors.dot(design[j], design[j])));
    double[][] normal = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        normal[i][j] = Vectors.dot(design[i], design[j]) / (norms[i] * norms[j]);
        normal[j][i] = normal[i][j];
        if (!Double.isFinite(normal[i][j])) {
          return Optional.empty();
        }
      }
    }
    DecompositionSolver solver =
        new QRDecomposition(new Array2DRowRealMatrix(normal, false), SINGULAR).getSolver();
    if (readings.length < size || !solver.isNonSingular()) {
      return Optional.empty();
    }
    double[][] inverse = solver.getInverse().getData();
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        inverse[i][j] /= norms[i] * norms[j];
      }
    }
    return Optional.of(new LinearFit(readings, design, inverse));
  }

  /** The mean of one or more readings, as coefficient 0. */
  public static LinearFit mean(double[] readings) {
    return of(readings, ones(readings.length)).orElseThrow();
  }

  /** A polynomial in {@code x - origin}; coefficient k belongs to power k. */
  public static Optional<LinearFit> polynomial(double[] x, double[] y, double origin, int degree) {
    double[][] design = new double[degree + 1][];
    design[0] = ones(x.length);
    for (int power = 1; power <= degree; power++) {
      double[] lower = design[power - 1];
      design[power] = new double[x.length];
      Arrays.setAll(design[power], i -> lower[i] * (x[i] - origin));
    }
    return of(y, design);
  }

  private static double[] ones(int count) {
    double[] ones = new double[count];
    Arrays.fill(ones, 1);
    return ones;
  }

  public double coefficient(int index) {
    return coefficients[index];
  }

  public double[] coefficients() {
    return coefficients.clone();
  }

  public double[] residuals() {
    return residuals.clone();
  }

  public double[] fitted() {
    double[] fitted = readings.clone();
    Vectors.addScaled(fitted, -1, residuals);
    return fitted;
  }

  public double sumOfSquares() {
    return Vectors.dot(residuals, residuals);
  }

  public int degreesOfFreedom() {
    return readings.length - design.length;
  }

  /** The derivative of a coefficient with respect to each reading. */
  public double[] influence(int index) {
    double[] influence = new double[readings.length];
    for (int j = 0; j < design.length; j++) {
      Vectors.addScaled(influence, inverse[index][j], design[j]);
    }
    return influence;
  }

  /** The noise, for readings in order of time. */
  public Noise serialNoise() {
    return Noise.serial(residuals, design);
  }

  /** The noise, for a detector's signal, whose baseline may wander. */
  public Noise baselineNoise() {
    return Noise.ofBaseline(residuals, design);
  }

  /** The noise, for readings whose order says nothing about their errors. */
  public Noise independentNoise() {
    return Noise.independent(residuals, design.length);
  }

  /** The covariance of all the coefficients. */
  public Covariance covariance(Noise noise) {
    double[][] influences = new double[design.length][];
    Arrays.setAll(influences, this::influence);
    return noise.covariance(influences);
  }

  /**
   * The indices of readings that lie further from the fit of the others than chance explains:
   * externally studentized residuals, with Bonferroni's limit.
   *
   * @param resolution the step of the readings; rounding to it is never taken for an outlier
   */
  public List<Integer> outliers(double resolution) {
    List<Integer> outliers = new ArrayList<>();
    int freedom = degreesOfFreedom() - 1;
    double total = sumOfSquares();
    double least = Math.max(resolution / Math.sqrt(12), 1e-9 * Vectors.rms(readings));
    for (int i = 0; freedom > 0 && i < residuals.length; i++) {
      double own = residuals[i] * residuals[i] / Math.max(1 - leverage(i), 1e-6);
      double deviations = Math.sqrt(own / Math.max((total - own) / freedom, least * least));
      if (deviations > LEAST_OUTLIER_DEVIATIONS
          && Student.twoTailed(deviations, freedom) * residuals.length < FALSE_ALARM) {
        outliers.add(i);
      }
    }
    return outliers;
  }

  private double leverage(int row) {
    double leverage = 0;
    for (int j = 0; j < design.length; j++) {
      for (int k = 0; k < design.length; k++) {
        leverage += design[j][row] * inverse[j][k] * design[k][row];
      }
    }
    return leverage;
  }
}

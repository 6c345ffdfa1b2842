package org.ostwald.reduction.method;

import java.util.Arrays;
import java.util.Optional;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.Pair;
import org.ostwald.reduction.uncertainty.LinearFit;
import org.ostwald.reduction.uncertainty.Noise;
import org.ostwald.reduction.uncertainty.Vectors;

/**
 * A least-squares fit of Taylor's peak on a straight baseline, with t from the injection.
 *
 * @param times those of the fitted points, which for a dense trace are means of rows
 * @param linearized the residuals, fitted on the derivatives; it gives the influences
 * @param withSkew the same with a term for skewness, which real peaks have a little of. It leaves
 *     the width alone, so it must not pass for noise
 */
record PeakFit(
    Shape shape,
    double[] times,
    double[] signals,
    LinearFit linearized,
    LinearFit withSkew,
    Noise noise) {
  static final double WIDTH_PER_SIGMA = Math.sqrt(8 * Math.log(2));

  // The order of the parameters.
  static final int HEIGHT = 0;
  static final int RETENTION = 1;
  static final int SPREAD = 2;
  static final int LEVEL = 3;
  static final int DRIFT = 4;

  private static final int PARAMETERS = 5;
  private static final int MOST_EVALUATIONS = 200;

  /**
   * The signal b0 + b1·(t − tR) + A·sqrt(tR/t)·exp(−(t − tR)²/(4·k·t)).
   *
   * @param spread k, the dispersion coefficient over the square of the velocity, in seconds
   */
  record Shape(double height, double retention, double spread, double level, double drift) {
    double at(double time) {
      return baseline(time) + height * bell(time);
    }

    double baseline(double time) {
      return level + drift * (time - retention);
    }

    double sigma() {
      return Math.sqrt(2 * spread * retention);
    }

    private double bell(double time) {
      double late = time - retention;
      return time > 0
          ? Math.sqrt(retention / time) * Math.exp(-late * late / (4 * spread * time))
          : 0;
    }

    private double skew(double time) {
      return bell(time) * Math.pow((time - retention) / sigma(), 3);
    }

    private double[] gradient(double time) {
      double late = time - retention;
      double bell = bell(time);
      double perSpread = bell == 0 ? 0 : height * bell * late / (4 * spread * time);
      return new double[] {
        bell,
        height * bell / (2 * retention) + 2 * perSpread - drift,
        perSpread * late / spread,
        1,
        late
      };
    }
  }

  /** The fit, unless there are too few points or it does not settle on a peak among them. */
  static Optional<PeakFit> of(
      double[] times, double[] signals, double apexTime, PeakFinder.Peak peak) {
    if (times.length <= PARAMETERS + 1) {
      return Optional.empty();
    }
    Shape shape;
    try {
      shape = refine(start(times, signals, apexTime, peak), times, signals);
    } catch (MathIllegalStateException unsettled) {
      return Optional.empty();
    }
    if (!(shape.retention > times[0] && shape.retention < times[times.length - 1])) {
      return Optional.empty();
    }
    double[] residuals = new double[times.length];
    double[][] design = new double[PARAMETERS][times.length];
    for (int i = 0; i < times.length; i++) {
      residuals[i] = signals[i] - shape.at(times[i]);
      double[] gradient = shape.gradient(times[i]);
      for (int j = 0; j < PARAMETERS; j++) {
        design[j][i] = gradient[j];
      }
    }
    double[][] wider = Arrays.copyOf(design, PARAMETERS + 1);
    wider[PARAMETERS] = Arrays.stream(times).map(shape::skew).toArray();
    return LinearFit.of(residuals, wider)
        .flatMap(
            skewed ->
                LinearFit.of(residuals, design)
                    .map(
                        fit ->
                            new PeakFit(shape, times, signals, fit, skewed, skewed.serialNoise())));
  }

  /** The skewness beyond the curve's own, by Gram and Charlier's series; 0 if noise explains it. */
  double clearSkewness() {
    double coefficient = withSkew.coefficient(PARAMETERS);
    double variance = noise.covariance(withSkew.influence(PARAMETERS))[0][0];
    return Math.abs(coefficient) > 2 * Math.sqrt(variance) ? 6 * coefficient / shape.height : 0;
  }

  /** The derivative of a parameter with respect to each point's signal. */
  double[] influence(int parameter) {
    return linearized.influence(parameter);
  }

  /** The signal above the fitted baseline. */
  double net(int point) {
    return signals[point] - shape.baseline(times[point]);
  }

  /** The influence of a weighted sum of net signals, in which the baseline moves as well. */
  double[] influenceOfNet(double[] weights) {
    double total = 0;
    double moment = 0;
    for (int i = 0; i < weights.length; i++) {
      total += weights[i];
      moment += weights[i] * (times[i] - shape.retention);
    }
    double[] influence = weights.clone();
    Vectors.addScaled(influence, -total, influence(LEVEL));
    Vectors.addScaled(influence, -moment, influence(DRIFT));
    Vectors.addScaled(influence, total * shape.drift, influence(RETENTION));
    return influence;
  }

  /** The baseline starts as a line through the first and the last tenth of the points. */
  private static Shape start(double[] times, double[] signals, double apex, PeakFinder.Peak peak) {
    int count = times.length;
    int tenth = Math.max(1, count / 10);
    double firstTime = Vectors.mean(times, 0, tenth);
    double firstSignal = Vectors.mean(signals, 0, tenth);
    double drift =
        (Vectors.mean(signals, count - tenth, count) - firstSignal)
            / (Vectors.mean(times, count - tenth, count) - firstTime);
    double spread = peak.sigma() * peak.sigma() / (2 * apex);
    return new Shape(peak.height(), apex, spread, firstSignal + drift * (apex - firstTime), drift);
  }

  /** The optimizer sees numbers near 1, and logarithms that keep the two times positive. */
  private static Shape refine(Shape start, double[] times, double[] signals) {
    double[] target = Arrays.stream(signals).map(y -> (y - start.level) / start.height).toArray();
    RealVector best =
        new LevenbergMarquardtOptimizer()
            .optimize(
                new LeastSquaresBuilder()
                    .start(new double[] {1, 0, 0, 0, start.drift / start.height})
                    .model(point -> evaluate(start, point, times))
                    .target(target)
                    .maxEvaluations(MOST_EVALUATIONS)
                    .maxIterations(MOST_EVALUATIONS)
                    .build())
            .getPoint();
    Shape unit = unitShape(start, best);
    return new Shape(
        unit.height * start.height,
        unit.retention,
        unit.spread,
        start.level + unit.level * start.height,
        unit.drift * start.height);
  }

  private static Shape unitShape(Shape start, RealVector point) {
    return new Shape(
        point.getEntry(HEIGHT),
        start.retention * Math.exp(point.getEntry(RETENTION)),
        start.spread * Math.exp(point.getEntry(SPREAD)),
        point.getEntry(LEVEL),
        point.getEntry(DRIFT));
  }

  private static Pair<RealVector, RealMatrix> evaluate(
      Shape start, RealVector point, double[] times) {
    Shape shape = unitShape(start, point);
    double[] values = new double[times.length];
    double[][] jacobian = new double[times.length][];
    for (int i = 0; i < times.length; i++) {
      values[i] = shape.at(times[i]);
      jacobian[i] = shape.gradient(times[i]);
      jacobian[i][RETENTION] *= shape.retention;
      jacobian[i][SPREAD] *= shape.spread;
    }
    return new Pair<>(
        new ArrayRealVector(values, false), new Array2DRowRealMatrix(jacobian, false));
  }
}

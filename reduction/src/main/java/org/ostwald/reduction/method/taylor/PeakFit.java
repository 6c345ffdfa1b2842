package org.ostwald.reduction.method.taylor;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ostwald.reduction.uncertainty.LinearFit;
import org.ostwald.reduction.uncertainty.Noise;
import org.ostwald.reduction.uncertainty.Vectors;

/** A least-squares fit of Taylor's peak and a baseline to the points outside some gaps. */
public final class PeakFit {
  private static final int MOST_ITERATIONS = 60;

  /** The fit has settled when no parameter moves by this share of the peak's height or width. */
  private static final double SETTLED = 1e-5;

  private static final double LARGEST_MOVE = 0.5;

  /** So many of the baseline's highest terms beyond a parabola count as noise. */
  private static final int NOISE_BENDS = 2;

  private final Points points;
  private final List<Gap> gaps;
  private final Baseline baseline;
  private final int[] kept;
  private final double[] keptTimes;
  private final PeakShape shape;

  /** The derivatives at the kept points: the peak's, then the baseline's. */
  private final double[][] design;

  /** The signal less the peak, fitted on the design. It gives the baseline and the influences. */
  private final LinearFit linearized;

  private final double[] baselineSizes;
  private @Nullable Noise noise;

  private PeakFit(
      Points points,
      List<Gap> gaps,
      Baseline baseline,
      PeakShape shape,
      double[][] design,
      LinearFit linearized) {
    this.points = points;
    this.gaps = gaps;
    this.baseline = baseline;
    this.shape = shape;
    this.design = design;
    this.linearized = linearized;
    kept = Gap.outside(gaps, points.size());
    keptTimes = Gap.pick(points.times(), kept);
    baselineSizes =
        Arrays.copyOfRange(linearized.coefficients(), PeakShape.PARAMETERS, design.length);
  }

  /**
   * The fit by Gauss and Newton's method, unless there are too few points or it does not settle on
   * a peak among them.
   */
  static Optional<PeakFit> of(Points points, PeakShape start, int degree, List<Gap> gaps) {
    int[] kept = Gap.outside(gaps, points.size());
    Baseline baseline = Baseline.of(points, degree, gaps);
    if (kept.length <= PeakShape.PARAMETERS + baseline.size() + 1) {
      return Optional.empty();
    }
    double[] times = Gap.pick(points.times(), kept);
    double[] signals = Gap.pick(points.signals(), kept);
    double[][] baselineColumns = baseline.columns(times);
    PeakShape shape = start;
    double damping = 1;
    double lastMove = Double.POSITIVE_INFINITY;
    for (int i = 0; i < MOST_ITERATIONS && isAmong(shape, times); i++) {
      double[][] design = joined(shape.gradients(times), baselineColumns);
      double[] rest = signals.clone();
      Vectors.addScaled(rest, -shape.height(), design[PeakShape.HEIGHT]);
      LinearFit fit = LinearFit.of(rest, design).orElse(null);
      if (fit == null) {
        break;
      }
      double move = move(shape, fit);
      if (move < SETTLED) {
        return Optional.of(new PeakFit(points, gaps, baseline, moved(shape, fit, 1), design, fit));
      }
      // Far from the data's own shape, full moves can overshoot back and forth.
      damping = move > lastMove ? damping / 2 : Math.min(1, damping * 1.5);
      lastMove = move;
      shape = moved(shape, fit, Math.min(damping, LARGEST_MOVE / move));
    }
    return Optional.empty();
  }

  private static boolean isAmong(PeakShape shape, double[] times) {
    return shape.retention() > Math.max(0, times[0]) && shape.retention() < times[times.length - 1];
  }

  private static double move(PeakShape shape, LinearFit fit) {
    return Math.max(
        Math.abs(fit.coefficient(PeakShape.RETENTION) / shape.sigma()),
        Math.max(
            Math.abs(fit.coefficient(PeakShape.HEIGHT) / shape.height()),
            Math.abs(fit.coefficient(PeakShape.SPREAD) / shape.spread())));
  }

  private static PeakShape moved(PeakShape shape, LinearFit fit, double share) {
    return new PeakShape(
        shape.height() + share * fit.coefficient(PeakShape.HEIGHT),
        shape.retention() + share * fit.coefficient(PeakShape.RETENTION),
        shape.spread() + share * fit.coefficient(PeakShape.SPREAD));
  }

  static double[][] joined(double[][] columns, double[]... more) {
    double[][] joined = Arrays.copyOf(columns, columns.length + more.length);
    System.arraycopy(more, 0, joined, columns.length, more.length);
    return joined;
  }

  public PeakShape shape() {
    return shape;
  }

  /** The points left out, in order. */
  public List<Gap> gaps() {
    return gaps;
  }

  boolean isSaturated() {
    return gaps.stream().anyMatch(gap -> gap.cause() == Gap.Cause.SATURATION);
  }

  /** The degree of the baseline's polynomial; 1 if it is straight. */
  public int degree() {
    return baseline.degree();
  }

  /** The fitted signal. */
  public double at(double time) {
    return baselineAt(time) + shape.at(time);
  }

  /**
   * The skewness beyond the curve's own, by Gram and Charlier's series; 0 if it is within so many
   * times its uncertainty.
   */
  public double clearSkewness(double leastDeviations) {
    return withTerms(shape.distortion(keptTimes, 3))
        .filter(skewed -> Math.abs(deviations(skewed, design.length, noise())) > leastDeviations)
        .map(skewed -> 6 * skewed.coefficient(design.length))
        .orElse(0.0);
  }

  /** How many times its own uncertainty a coefficient is. */
  static double deviations(LinearFit fit, int index, Noise noise) {
    return fit.coefficient(index) / noise.covariance(fit.influence(index)).widened(0);
  }

  /**
   * Real peaks have a little skewness. It leaves the width alone, so it must not pass for noise.
   * The baseline's quickest bends do count as noise: they show how much it wanders under the peak,
   * where no fit can follow it.
   */
  Noise noise() {
    if (noise == null) {
      int columns = design.length - Math.max(0, Math.min(NOISE_BENDS, degree() - 2));
      double[] rest = residuals();
      for (int bend = columns; bend < design.length; bend++) {
        Vectors.addScaled(rest, linearized.coefficient(bend), design[bend]);
      }
      double[][] slower = joined(Arrays.copyOf(design, columns), shape.distortion(keptTimes, 3));
      noise = LinearFit.of(rest, slower).orElse(linearized).baselineNoise();
    }
    return noise;
  }

  /** The residuals, fitted on the design and on further columns, whose coefficients come last. */
  Optional<LinearFit> withTerms(double[]... columns) {
    return LinearFit.of(residuals(), joined(design, columns));
  }

  Points points() {
    return points;
  }

  /** The indices of the points that are used. Residuals, columns and influences are for these. */
  int[] kept() {
    return kept;
  }

  double[] keptTimes() {
    return keptTimes;
  }

  double[] residuals() {
    return linearized.residuals();
  }

  double[][] design() {
    return design;
  }

  double baselineAt(double time) {
    return Vectors.dot(baselineSizes, baseline.terms(time));
  }

  /** The part of the baseline that its steps make. */
  double stepsAt(double time) {
    double sum = 0;
    for (int step = 0; step < baseline.stepTimes().length; step++) {
      sum += time > baseline.stepTimes()[step] ? baselineSizes[step] : 0;
    }
    return sum;
  }

  /** The derivative of a parameter with respect to each kept point's signal. */
  double[] influence(int parameter) {
    return linearized.influence(parameter);
  }

  /** Each point's signal above the baseline. In a gap, the fitted peak stands in. */
  double[] net() {
    double[] net = Arrays.stream(points.times()).map(shape::at).toArray();
    for (int point : kept) {
      net[point] = points.signals()[point] - baselineAt(points.times()[point]);
    }
    return net;
  }

  /** The influence of a weighted sum of net signals, in which the baseline moves as well. */
  double[] influenceOfNet(double[] weights) {
    double[] onKept = Gap.pick(weights, kept);
    double[] inGaps = weights.clone();
    Arrays.stream(kept).forEach(point -> inGaps[point] = 0);
    double[][] gradients = shape.gradients(points.times());
    double[] influence = onKept.clone();
    for (int j = 0; j < design.length; j++) {
      double change =
          j < PeakShape.PARAMETERS
              ? Vectors.dot(inGaps, gradients[j])
              : -Vectors.dot(onKept, design[j]);
      Vectors.addScaled(influence, change, influence(j));
    }
    return influence;
  }
}

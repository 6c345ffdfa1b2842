package org.ostwald.reduction.method.taylor;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.ostwald.reduction.uncertainty.LinearFit;
import org.ostwald.reduction.uncertainty.Noise;
import org.ostwald.reduction.uncertainty.Vectors;

/**
 * Finds how much a baseline must bend, and whether it has a step too faint to be seen from point to
 * point. Each term must stand clear of the noise, whose correlation is allowed for.
 */
final class BaselineSearch {
  private static final int HIGHEST_DEGREE = 10;

  /** A polynomial that bends within fewer σ than this could pass for a part of the peak. */
  private static final double SIGMAS_PER_DEGREE = 2.3;

  private static final int POINTS_PER_DEGREE = 12;
  private static final double LEAST_SIGMAS_EACH_SIDE = 3.5;
  private static final double CURVED_DEVIATIONS = 3;
  private static final double KEPT_DEVIATIONS = 2.5;
  private static final double STEP_DEVIATIONS = 5.5;

  /** A bend with a smaller rms, as a share of the peak's height, changes no result. */
  private static final double LEAST_SHARE = 1e-4;

  /** The degree of the baseline's polynomial, and the step that goes with it. */
  record Choice(int degree, Optional<Gap> faintStep) {}

  private final int[] kept;

  /** The signal less the peak. */
  private final double[] rest;

  private final double[][] straight;

  /** The polynomials from the second degree to the highest. */
  private final double[][] bends;

  private final double height;

  /** A search beside a fit's peak, whatever baseline that fit has, given the other gaps. */
  BaselineSearch(PeakFit fit, List<Gap> gaps) {
    Points points = fit.points();
    PeakShape shape = fit.shape();
    kept = Gap.outside(gaps, points.size());
    double[] times = Gap.pick(points.times(), kept);
    height = Math.abs(shape.height());
    int highest = highestDegree(times, shape);
    double[][] gradients = shape.gradients(times);
    rest = Gap.pick(points.signals(), kept);
    Vectors.addScaled(rest, -shape.height(), gradients[PeakShape.HEIGHT]);
    double[][] terms = Baseline.of(points, highest, gaps).columns(times);
    int firstBend = terms.length - highest + 1;
    // With skewness among the columns, a tailing peak does not pass for a bend or a step.
    straight =
        PeakFit.joined(
            PeakFit.joined(gradients, shape.distortion(times, 3)), Arrays.copyOf(terms, firstBend));
    bends = Arrays.copyOfRange(terms, firstBend, terms.length);
  }

  /** Whether the times reach the baseline on both sides of a peak. */
  static boolean surrounds(double[] times, PeakShape shape) {
    double reach = LEAST_SIGMAS_EACH_SIDE * shape.sigma();
    return times[0] < shape.retention() - reach
        && times[times.length - 1] > shape.retention() + reach;
  }

  /** The most that a baseline may bend, given how much of it there is around the peak. */
  static int highestDegree(double[] times, PeakShape shape) {
    if (!surrounds(times, shape)) {
      return 1;
    }
    int bySpan = (int) (Vectors.range(times) / shape.sigma() / SIGMAS_PER_DEGREE);
    return Math.max(
        1, Math.min(HIGHEST_DEGREE, Math.min(bySpan, times.length / POINTS_PER_DEGREE)));
  }

  Choice choice() {
    if (bends.length == 0) {
      return new Choice(1, Optional.empty());
    }
    int degree = degreeWith();
    // A curve can hide a step from the search, and a step can pass for a curve.
    return withStep(1)
        .or(() -> degree > 1 ? withStep(degree) : Optional.empty())
        .orElse(new Choice(degree, Optional.empty()));
  }

  private int degreeWith(double[]... steps) {
    var basis = new Basis(PeakFit.joined(PeakFit.joined(straight, steps), bends));
    double[] residuals = basis.remainder(rest);
    double least =
        Math.max(
            KEPT_DEVIATIONS * Vectors.rms(residuals),
            LEAST_SHARE * height * Math.sqrt(rest.length));
    Noise noise = null;
    int last = 1;
    boolean curved = false;
    for (int i = 0; i < bends.length; i++) {
      double[] bend = basis.columns()[straight.length + steps.length + i];
      double size = Math.abs(Vectors.dot(bend, rest));
      if (size > least) {
        noise = noise == null ? Noise.serial(residuals, basis.columns()) : noise;
        double deviations = size / noise.covariance(bend).widened(0);
        last = deviations > KEPT_DEVIATIONS ? i + 2 : last;
        curved |= deviations > CURVED_DEVIATIONS;
      }
    }
    // A curve has terms beyond the last that shows, and the next even one changes the width.
    return curved ? Math.min(bends.length + 1, last + 2 - last % 2) : 1;
  }

  /** The step that best explains what a baseline of some degree leaves, if it stands clear. */
  private Optional<Choice> withStep(int assumedDegree) {
    OptionalInt found = new Basis(upTo(assumedDegree)).bestStep(rest, STEP_DEVIATIONS);
    if (found.isEmpty()) {
      return Optional.empty();
    }
    int split = found.getAsInt();
    double[] step = Basis.step(split, rest.length);
    int degree = degreeWith(step);
    double[][] design = PeakFit.joined(upTo(degree), step);
    int index = design.length - 1;
    var gap = new Gap(kept[split - 1], kept[split] + 1, Gap.Cause.STEP);
    return LinearFit.of(rest, design)
        .filter(fit -> Math.abs(fit.coefficient(index)) > Steps.LEAST_SHARE * height)
        .filter(
            fit -> Math.abs(PeakFit.deviations(fit, index, fit.baselineNoise())) > STEP_DEVIATIONS)
        .map(fit -> new Choice(degree, Optional.of(gap)));
  }

  private double[][] upTo(int degree) {
    return PeakFit.joined(straight, Arrays.copyOf(bends, degree - 1));
  }
}

package org.ostwald.reduction.method.taylor;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import org.ostwald.reduction.uncertainty.LinearFit;
import org.ostwald.reduction.uncertainty.Noise;
import org.ostwald.reduction.uncertainty.Vectors;

/**
 * The uncertainty that comes from choosing a fit's terms. A bend, a step or a flat top that does
 * not quite stand clear of the noise is left out, but may be real. Each is tried, and its change to
 * the spread counts in so far as it is more than noise would make.
 */
final class ShapeDoubt {
  /** The best of all the places for a step seldom stands this far out of white noise alone. */
  private static final double LEAST_STEP_DEVIATIONS = 3.5;

  // Set by simulation, so that the interval holds the truth as often in sound traces as in flawed
  // ones.
  private static final double STEP_BY_CHANCE = 2;
  private static final double BEND_BY_CHANCE = 1.3;
  private static final double FLATNESS_BY_CHANCE = 2;

  private ShapeDoubt() {}

  /** The standard uncertainty of the spread k, in seconds. */
  static double ofSpread(PeakFit fit) {
    double[] times = fit.keptTimes();
    double[][] terms = Baseline.of(fit.points(), fit.degree() + 3, List.of()).columns(times);
    double bend =
        fit.withTerms(Arrays.copyOfRange(terms, fit.degree() + 1, terms.length))
            .map(wider -> excess(fit, wider, fit.noise(), BEND_BY_CHANCE))
            .orElse(0.0);
    double flatness =
        fit.withTerms(fit.shape().distortion(times, 4))
            .map(wider -> excess(fit, wider, fit.noise(), FLATNESS_BY_CHANCE))
            .orElse(0.0);
    return Math.max(ofStep(fit), Math.max(bend, flatness));
  }

  /** A step that is left out looks like slow noise, so the noise is judged with it in the fit. */
  private static double ofStep(PeakFit fit) {
    OptionalInt split = new Basis(fit.design()).bestStep(fit.residuals(), LEAST_STEP_DEVIATIONS);
    return split.isEmpty()
        ? 0
        : fit.withTerms(Basis.step(split.getAsInt(), fit.kept().length))
            .map(wider -> excess(fit, wider, wider.baselineNoise(), STEP_BY_CHANCE))
            .orElse(0.0);
  }

  /** The change that a wider fit makes to the spread, less so many deviations in quadrature. */
  private static double excess(PeakFit fit, LinearFit wider, Noise noise, double byChance) {
    double change = wider.coefficient(PeakShape.SPREAD);
    double[] influence = wider.influence(PeakShape.SPREAD);
    Vectors.addScaled(influence, -1, fit.influence(PeakShape.SPREAD));
    double chance = byChance * noise.covariance(influence).widened(0);
    return Math.sqrt(Math.max(0, change * change - chance * chance));
  }
}

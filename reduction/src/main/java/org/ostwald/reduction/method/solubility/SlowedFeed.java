package org.ostwald.reduction.method.solubility;

import java.util.Arrays;
import org.ostwald.reduction.method.solubility.UptakeModel.Shape;
import org.ostwald.reduction.method.work.Key;
import org.ostwald.reduction.method.work.Segments;
import org.ostwald.reduction.method.work.Series;
import org.ostwald.reduction.method.work.Text;
import org.ostwald.reduction.method.work.Worksheet;
import org.ostwald.reduction.result.Origin;
import org.ostwald.reduction.uncertainty.LinearFit;
import org.ostwald.reduction.uncertainty.Noise;
import org.ostwald.reduction.uncertainty.Term;
import org.ostwald.reduction.uncertainty.Vectors;

/** The uptake of a log in which the feed was slowed, with its budget and its checks. */
final class SlowedFeed {
  private static final String SOURCE = "gas uptake";

  /** Rows times the square of the terms, which is what the search's time grows with. */
  private static final double MOST_WORK = 1e7;

  private static final int USUAL_TERMS = 12;
  private static final double MOST_UNSATURATION = 0.01;
  private static final double MOST_BACKGROUND = 0.1;

  /** Of all the uptake, beyond the noise: twice what a run allows its own points. */
  private static final double MOST_MISFIT = 0.002;

  /** Of all the uptake: a row that is off by so little is never flagged. */
  private static final double HARMLESS = 0.006;

  private final Worksheet work;
  private final UptakeFit full;
  private final Noise noise;
  private final double[] influence;

  /** The gas that a volume of solvent takes up until it is saturated. */
  final Term ratio;

  SlowedFeed(Worksheet work, UptakeModel model, Series time, Series gas) {
    this.work = work;
    full = search(model);
    LinearFit scatter = full.fit.ofResiduals();
    noise = scatter.serialNoise();
    UptakeAverage average = UptakeAverage.of(full);
    double value = average.ratio();
    influence = average.influence();
    ratio =
        work.budget
            .addFitted(SOURCE, value, noise.covariance(influence))
            .plus(work.budget.add(SOURCE, 0, Math.sqrt(average.variance()), Origin.STATISTICAL))
            .plus(holdUpError());
    double[] joined = joined(gas.values, model.strokes);
    double[] residuals = full.fit.residuals();
    work.fits.show(time, gas.corrected(gas.axis.label(), joined), i -> joined[i] - residuals[i]);
    double whole = Math.abs(value * Vectors.range(model.solvent));
    work.fits.flagOutliers(scatter.outliers(HARMLESS * whole), gas);
    checkMisfit(whole);
    checkApparatus();
  }

  private UptakeFit search(UptakeModel model) {
    double terms = USUAL_TERMS + model.strokes.count();
    if (model.seconds.length * terms * terms > MOST_WORK) {
      throw work.impossible(
          "The log has too many rows and strokes to fit its slowed feed.",
          "Average the readings, or choose a window.");
    }
    return new UptakeSearch(model)
        .finish()
        .filter(found -> model.seconds.length >= 2 * terms)
        .orElseThrow(
            () ->
                work.impossible(
                    "The log has too few rows to fit its slowed feed.",
                    "Choose a window in which the feed is steady."));
  }

  /** The unsaturation is corrected for, but it depends steeply on how much the film holds. */
  private Term holdUpError() {
    Term holdUp = work.inputs.get(Key.HOLD_UP);
    double smaller = 1 - UptakeSearch.HOLD_UP_DOUBT;
    Shape shape = full.shape;
    var other = new Shape(shape.filmSeconds(), smaller * shape.holdUp(), shape.rippleTurns());
    double change =
        full.model
            .fit(other, full.model.roughNoise)
            .map(fit -> -fit.coefficient(UptakeModel.SOLVENT) - full.ratio())
            .orElse(0.0);
    return holdUp.deviation().times(Term.exact(change / ((smaller - 1) * holdUp.value())));
  }

  private Term estimate(double value, int coefficient, double scale) {
    double[] scaled =
        Arrays.stream(full.fit.influence(coefficient)).map(each -> each * scale).toArray();
    double doubt = Math.abs(scale) * Math.sqrt(full.fit.priorVariance(coefficient));
    return work.budget
        .addFitted(SOURCE, value, noise.covariance(scaled))
        .plus(work.budget.add(SOURCE, 0, doubt, Origin.STATISTICAL));
  }

  /** How the ratio would change if this, by row, were added to the gas. */
  double ratioChange(double[] added) {
    return -Vectors.dot(influence, added);
  }

  /** What the fit found out about the apparatus. */
  void report() {
    double seconds = full.shape.filmSeconds();
    work.report(
        "background_uptake", "m3/s", estimate(full.background(), UptakeModel.BACKGROUND, 1));
    work.report(
        "saturation_time", "s", estimate(seconds, UptakeModel.FILM, seconds / full.ratio()));
  }

  private void checkMisfit(double whole) {
    double allowed = full.allowedMisfit(MOST_MISFIT * whole);
    double misfit = full.worstMisfit(allowed);
    if (misfit > allowed) {
      work.warn(
          "nonlinear",
          "The gas volume strays from the fit by "
              + Text.percent(misfit / whole)
              + " of the whole uptake.",
          "Look at the residuals for a leak that opened or closed, or a misread row.");
    }
  }

  private void checkApparatus() {
    if (full.unsaturation() > MOST_UNSATURATION) {
      work.warn(
          "unsaturated",
          "The solvent left the film "
              + Text.percent(full.unsaturation())
              + " short of saturation. The result is corrected for that, and is less certain.",
          "Feed more slowly: raise min_residence in the rig file.");
    }
    double share = Math.abs(full.background() / (full.ratio() * full.model.feed.flow()));
    if (share > MOST_BACKGROUND) {
      work.warn(
          "leak",
          Text.percent(share)
              + " of the uptake goes on without feed. The result leaves that out, as if steady.",
          "Check the joints and the valves for a leak.");
    }
  }

  /** The readings without the jumps at the refills, for the plot. */
  private static double[] joined(double[] gas, Segments strokes) {
    double[] joined = gas.clone();
    for (int s = 1; s < strokes.count(); s++) {
      double jump = gas[strokes.from(s)] - joined[strokes.from(s) - 1];
      for (int i = strokes.from(s); i < strokes.to(s); i++) {
        joined[i] -= jump;
      }
    }
    return joined;
  }
}

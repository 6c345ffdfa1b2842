package org.ostwald.reduction.method.solubility;

import static org.ostwald.reduction.method.solubility.UptakeModel.SOLVENT;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.ostwald.reduction.method.solubility.Explanations.Explanation;
import org.ostwald.reduction.method.solubility.FitWithPriors.Column;
import org.ostwald.reduction.uncertainty.Vectors;

/**
 * The uptake ratio, averaged over what the log leaves open: the period of a lead screw's ripple,
 * which effects are there at all, and how large the drift is. The case that happens to fit best
 * gives a ratio that is further off than its fit admits, so each counts by how well it explains the
 * rows.
 *
 * @param ratio over all the cases
 * @param influence of each row on the ratio, with every effect present
 * @param variance what is in doubt besides the noise of the rows
 */
@SuppressWarnings("ArrayRecordComponent")
record UptakeAverage(double ratio, double[] influence, double variance) {
  private static final double TURNS_STEP = 0.25;

  private static final double NEGLIGIBLE = 1e-6;

  /** It keeps no fit of its own, since hundreds of them would take megabytes. */
  private record Case(Explanation explanation, double turns, double ratio, double logWeight) {}

  static UptakeAverage of(UptakeFit best) {
    List<Case> cases = cases(best, Explanations.of(best));
    List<Case> complete = cases.stream().filter(each -> each.explanation.complete()).toList();
    if (complete.isEmpty()) {
      return new UptakeAverage(
          best.ratio(), best.fit.influence(SOLVENT), best.fit.priorVariance(SOLVENT));
    }
    double ratio = Vectors.dot(weights(cases), cases.stream().mapToDouble(Case::ratio).toArray());
    double[] weights = weights(complete);
    double[] influence = new double[best.model.gas.length];
    double variance = 0;
    for (int i = 0; i < weights.length; i++) {
      Case each = complete.get(i);
      if (weights[i] > NEGLIGIBLE) {
        FitWithPriors fit =
            each.explanation
                .fit()
                .with(best.model.ripple(best.filmSeconds(), each.turns))
                .orElseThrow();
        Vectors.addScaled(influence, weights[i], fit.influence(SOLVENT));
        variance += weights[i] * (Math.pow(each.ratio - ratio, 2) + fit.priorVariance(SOLVENT));
      }
    }
    return new UptakeAverage(ratio, influence, variance);
  }

  private static List<Case> cases(UptakeFit best, List<Explanation> explanations) {
    List<Case> cases = new ArrayList<>();
    for (double turns : turns(best.model, best.shape.rippleTurns())) {
      List<Column> ripple = best.model.ripple(best.filmSeconds(), turns);
      for (Explanation explanation : explanations) {
        explanation
            .fit()
            .with(ripple)
            .map(
                fit ->
                    new Case(
                        explanation,
                        turns,
                        -fit.coefficient(SOLVENT),
                        fit.logEvidence() + explanation.logOdds()))
            .ifPresent(cases::add);
      }
    }
    return cases;
  }

  /** The steps pass through the best period, which outweighs all others if the ripple is clear. */
  private static double[] turns(UptakeModel model, double best) {
    if (!model.hasRipple()) {
      return new double[] {best};
    }
    double first = best - TURNS_STEP * Math.floor((best - model.fewestTurns()) / TURNS_STEP);
    return DoubleStream.iterate(
            first, turns -> turns <= model.mostTurns(), turns -> turns + TURNS_STEP)
        .toArray();
  }

  private static double[] weights(List<Case> cases) {
    double most = cases.stream().mapToDouble(Case::logWeight).max().orElseThrow();
    double total = cases.stream().mapToDouble(each -> Math.exp(each.logWeight - most)).sum();
    return cases.stream().mapToDouble(each -> Math.exp(each.logWeight - most) / total).toArray();
  }
}

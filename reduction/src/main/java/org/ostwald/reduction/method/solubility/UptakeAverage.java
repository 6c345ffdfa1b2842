package org.ostwald.reduction.method.solubility;

import static org.ostwald.reduction.method.solubility.UptakeModel.SOLVENT;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.ostwald.reduction.method.solubility.FitWithPriors.Column;
import org.ostwald.reduction.method.solubility.UptakeModel.Effect;
import org.ostwald.reduction.method.solubility.UptakeModel.Terms;
import org.ostwald.reduction.uncertainty.Vectors;

/**
 * The uptake ratio, averaged over what the log leaves open: the period of a lead screw's ripple,
 * and which effects are there at all. The case that happens to fit best gives a ratio that is
 * further off than its fit admits, so each counts by how well it explains the rows.
 *
 * @param ratio over all the cases
 * @param influence of each row on the ratio, with every effect present
 * @param variance what is in doubt besides the noise of the rows
 */
@SuppressWarnings("ArrayRecordComponent")
record UptakeAverage(double ratio, double[] influence, double variance) {
  private static final double TURNS_STEP = 0.125;

  /**
   * The logarithm of the odds against an effect. Fitting one that is absent only adds noise to the
   * result, while the variance allows for every effect anyway.
   */
  private static final double ODDS_AGAINST = 2;

  private static final double NEGLIGIBLE = 1e-6;

  /** It keeps no fit, since hundreds of them would take megabytes. */
  private record Case(Set<Effect> effects, double turns, double ratio, double logWeight) {}

  static UptakeAverage of(UptakeFit best) {
    UptakeModel model = best.model;
    Terms terms = model.terms(best.shape);
    Map<Set<Effect>, FitWithPriors> smooth = new LinkedHashMap<>();
    for (Set<Effect> effects : combinations()) {
      FitWithPriors.of(model.gas, Math.sqrt(best.variance()), terms.with(effects))
          .ifPresent(fit -> smooth.put(effects, fit));
    }
    List<Case> cases = cases(best, smooth);
    Set<Effect> all = EnumSet.allOf(Effect.class);
    List<Case> complete = cases.stream().filter(each -> each.effects.equals(all)).toList();
    if (complete.isEmpty()) {
      return new UptakeAverage(
          best.ratio(), best.fit.influence(SOLVENT), best.fit.priorVariance(SOLVENT));
    }
    double ratio = Vectors.dot(weights(cases), cases.stream().mapToDouble(Case::ratio).toArray());
    double[] weights = weights(complete);
    double[] influence = new double[model.gas.length];
    double variance = 0;
    for (int i = 0; i < weights.length; i++) {
      Case each = complete.get(i);
      if (weights[i] > NEGLIGIBLE) {
        FitWithPriors fit =
            Objects.requireNonNull(smooth.get(all))
                .with(model.ripple(best.filmSeconds(), each.turns))
                .orElseThrow();
        Vectors.addScaled(influence, weights[i], fit.influence(SOLVENT));
        variance += weights[i] * (Math.pow(each.ratio - ratio, 2) + fit.priorVariance(SOLVENT));
      }
    }
    return new UptakeAverage(ratio, influence, variance);
  }

  private static List<Case> cases(UptakeFit best, Map<Set<Effect>, FitWithPriors> smooth) {
    List<Case> cases = new ArrayList<>();
    for (double turns : turns(best.model, best.shape.rippleTurns())) {
      List<Column> ripple = best.model.ripple(best.filmSeconds(), turns);
      smooth.forEach(
          (effects, without) -> {
            double odds = -ODDS_AGAINST * effects.size();
            without
                .with(ripple)
                .map(
                    fit ->
                        new Case(
                            effects, turns, -fit.coefficient(SOLVENT), fit.logEvidence() + odds))
                .ifPresent(cases::add);
          });
    }
    return cases;
  }

  /**
   * A room whose swings show has a slow drift as well, however faint. Its terms can also stand in
   * for the other effects, so that leaving one out would bias the ratio unseen.
   */
  private static List<Set<Effect>> combinations() {
    List<Set<Effect>> sets = new ArrayList<>(List.of(EnumSet.noneOf(Effect.class)));
    for (Effect effect : EnumSet.complementOf(EnumSet.of(Effect.ROOM))) {
      for (Set<Effect> without : List.copyOf(sets)) {
        Set<Effect> with = EnumSet.of(effect);
        with.addAll(without);
        sets.add(with);
      }
    }
    sets.add(EnumSet.allOf(Effect.class));
    return sets;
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

package org.ostwald.reduction.method.solubility;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.ostwald.reduction.method.solubility.FitWithPriors.Column;
import org.ostwald.reduction.method.solubility.UptakeModel.Effect;
import org.ostwald.reduction.method.solubility.UptakeModel.Shape;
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

  private record Case(FitWithPriors fit, boolean complete, double logWeight) {
    double ratio() {
      return -fit.coefficient(UptakeModel.SOLVENT);
    }
  }

  static UptakeAverage of(UptakeFit best) {
    List<Case> cases = cases(best);
    List<Case> complete = cases.stream().filter(Case::complete).toList();
    if (complete.isEmpty()) {
      complete = List.of(new Case(best.fit, true, 0));
      cases = complete;
    }
    double ratio = Vectors.dot(weights(cases), cases.stream().mapToDouble(Case::ratio).toArray());
    double[] weights = weights(complete);
    double[] influence = new double[best.model.gas.length];
    double variance = 0;
    for (int i = 0; i < weights.length; i++) {
      if (weights[i] > NEGLIGIBLE) {
        Case each = complete.get(i);
        double apart = each.ratio() - ratio;
        Vectors.addScaled(influence, weights[i], each.fit.influence(UptakeModel.SOLVENT));
        variance += weights[i] * (apart * apart + each.fit.priorVariance(UptakeModel.SOLVENT));
      }
    }
    return new UptakeAverage(ratio, influence, variance);
  }

  private static List<Case> cases(UptakeFit best) {
    UptakeModel model = best.model;
    Terms terms = model.terms(best.shape);
    List<List<Column>> ripples = ripples(model, best.shape);
    List<Case> cases = new ArrayList<>();
    for (Set<Effect> effects : combinations()) {
      boolean complete = effects.size() == Effect.values().length;
      double odds = -ODDS_AGAINST * effects.size();
      FitWithPriors.of(model.gas, Math.sqrt(best.variance()), terms.with(effects)).stream()
          .flatMap(smooth -> ripples.stream().flatMap(ripple -> smooth.with(ripple).stream()))
          .forEach(fit -> cases.add(new Case(fit, complete, fit.logEvidence() + odds)));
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
  private static List<List<Column>> ripples(UptakeModel model, Shape best) {
    if (!model.hasRipple()) {
      return List.of(List.of());
    }
    List<List<Column>> ripples = new ArrayList<>();
    int first = (int) Math.ceil((model.fewestTurns() - best.rippleTurns()) / TURNS_STEP);
    for (int i = first; best.rippleTurns() + i * TURNS_STEP <= model.mostTurns(); i++) {
      ripples.add(model.ripple(best.filmSeconds(), best.rippleTurns() + i * TURNS_STEP));
    }
    return ripples;
  }

  private static double[] weights(List<Case> cases) {
    double most = cases.stream().mapToDouble(Case::logWeight).max().orElseThrow();
    double total = cases.stream().mapToDouble(each -> Math.exp(each.logWeight - most)).sum();
    return cases.stream().mapToDouble(each -> Math.exp(each.logWeight - most) / total).toArray();
  }
}

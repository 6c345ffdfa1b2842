package org.ostwald.reduction.method.solubility;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.ostwald.reduction.method.solubility.FitWithPriors.Column;
import org.ostwald.reduction.method.solubility.UptakeModel.Effect;
import org.ostwald.reduction.method.solubility.UptakeModel.Terms;
import org.ostwald.reduction.uncertainty.Vectors;

/** The sets of effects that may have made a log, each with its odds beforehand. */
final class Explanations {
  /**
   * The logarithm of the odds against an effect, or against its being larger than usual. Fitting
   * one that is absent only adds noise to the result.
   */
  private static final double ODDS_AGAINST = 2;

  /** A draught or a leak that changes can make the drift this many times as large as usual. */
  private static final double[] DRIFT_SCALES = {1, 4, 16, 64, 256, 1024};

  /** An explanation is dropped if the logarithm of its weight is so far under another's. */
  private static final double RULED_OUT = 6;

  /** The same for one without the room, whose terms may have hidden the ripple's true period. */
  private static final double HOPELESS = 500;

  private static final int ROWS_OF_A_MEAN = 10;

  /** In units of a row's noise. White noise stays under this. */
  private static final double MOST_SLOW_SCATTER = 1.5;

  /**
   * One set of effects, fitted without a ripple.
   *
   * @param complete whether it has every usual effect
   * @param logWeight with the best fit's ripple
   */
  record Explanation(FitWithPriors fit, boolean complete, double logOdds, double logWeight) {}

  private final UptakeModel model;
  private final Terms terms;
  private final double noise;
  private final List<Column> ripple;
  private final Column unevenFilm;
  private final List<Explanation> found = new ArrayList<>();

  private Explanations(UptakeFit best, double noise) {
    model = best.model;
    terms = model.terms(best.shape);
    this.noise = noise;
    ripple = model.ripple(best.filmSeconds(), best.shape.rippleTurns());
    unevenFilm = model.unevenFilm(best.shape);
  }

  /** Those that the rows do not rule out. */
  static List<Explanation> of(UptakeFit best) {
    double noise = Math.sqrt(best.variance());
    var first = new Explanations(best, noise);
    List<Explanation> found = first.list();
    // Ever larger drifts would chase what none of them can follow, so that counts as noise.
    double left = found.stream().mapToDouble(first::slowScatter).min().orElse(0);
    return left > MOST_SLOW_SCATTER * best.rowNoise() && left > noise
        ? new Explanations(best, left).list()
        : found;
  }

  /** The white noise whose means over some rows would scatter as this one's residuals do. */
  private double slowScatter(Explanation explanation) {
    double[] residuals = explanation.fit.with(ripple).orElseThrow().residuals();
    return Vectors.rms(Vectors.blockMeans(residuals, ROWS_OF_A_MEAN)) * Math.sqrt(ROWS_OF_A_MEAN);
  }

  private List<Explanation> list() {
    double most = Double.NEGATIVE_INFINITY;
    for (int step = 0; step < DRIFT_SCALES.length; step++) {
      double here = addComplete(DRIFT_SCALES[step], Effect.values().length + step);
      if (here < most - RULED_OUT) {
        break;
      }
      most = Math.max(most, here);
    }
    for (Set<Effect> effects : inASteadyRoom()) {
      add(terms.with(effects), false, effects.size());
    }
    double best = most;
    found.removeIf(each -> each.logWeight < best - (each.complete ? RULED_OUT : HOPELESS));
    return found;
  }

  /** Adds those with a drift of this scale, and gives the logarithm of their greatest weight. */
  private double addComplete(double driftScale, int against) {
    double most = Double.NEGATIVE_INFINITY;
    for (int leaky = 0; leaky <= 1; leaky++) {
      List<Column> columns = terms.with(EnumSet.allOf(Effect.class));
      columns.addAll(model.room.bends(driftScale));
      if (leaky == 0) {
        columns.set(UptakeModel.BACKGROUND, model.soundBackground());
      }
      most = Math.max(most, add(columns, true, against + leaky));
      columns.add(unevenFilm);
      most = Math.max(most, add(columns, true, against + leaky + 1));
    }
    return most;
  }

  /** Adds one that needs so many things to be unusual, and gives the logarithm of its weight. */
  private double add(List<Column> columns, boolean complete, int against) {
    double odds = -ODDS_AGAINST * against;
    Optional<Explanation> made =
        FitWithPriors.of(model.gas, noise, columns)
            .flatMap(
                fit ->
                    fit.with(ripple)
                        .map(
                            whole ->
                                new Explanation(fit, complete, odds, whole.logEvidence() + odds)));
    made.ifPresent(found::add);
    return made.map(Explanation::logWeight).orElse(Double.NEGATIVE_INFINITY);
  }

  /**
   * Only there may effects be left out. The terms of a room that swings can stand in for the
   * others, so that leaving one out would bias the ratio unseen.
   */
  private static List<Set<Effect>> inASteadyRoom() {
    List<Set<Effect>> sets = new ArrayList<>(List.of(EnumSet.noneOf(Effect.class)));
    for (Effect effect : EnumSet.complementOf(EnumSet.of(Effect.ROOM))) {
      for (Set<Effect> without : List.copyOf(sets)) {
        Set<Effect> with = EnumSet.of(effect);
        with.addAll(without);
        sets.add(with);
      }
    }
    return sets;
  }
}

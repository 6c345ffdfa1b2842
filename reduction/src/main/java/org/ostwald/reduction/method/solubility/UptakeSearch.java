package org.ostwald.reduction.method.solubility;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ostwald.reduction.method.solubility.UptakeModel.Shape;

/**
 * Finds the shape in which an {@link UptakeModel} fits best. It makes one trial at a time, so that
 * a control cycle can do the work without falling behind.
 */
public final class UptakeSearch {
  /** The standard uncertainty of a stated hold-up, as a share of it. */
  static final double HOLD_UP_DOUBT = 0.115;

  /** A log's rows share their errors, so against a stated figure they count as only this many. */
  private static final double INDEPENDENT_ROWS = 10;

  private static final int HALVINGS = 5;

  /** A shape that fits worse by this much is ruled out. */
  private static final double RIVAL_CHI_SQUARED = 16;

  // The places of the shape's figures in a trial.
  /** The logarithm of the film's time constant over the solvent's time in the film. */
  private static final int FILM = 0;

  private static final int RIPPLE_TURNS = 1;

  /** In standard uncertainties from the stated one. */
  private static final int HOLD_UP = 2;

  /** One figure of the shape, and the range in which it is looked for. */
  private record Axis(int place, double least, double most, double step) {}

  /** What a trial gave, whether or not it was the best. */
  private record Rival(double ratio, double misfit) {}

  private static final Axis FILM_AXIS = new Axis(FILM, -4.5, 0, 0.3);

  private final UptakeModel model;
  private final Deque<Runnable> trials = new ArrayDeque<>();
  private double[] best = {-2, 0, 0};
  private double bestMisfit = Double.POSITIVE_INFINITY;
  private @Nullable FitWithPriors bestFit;
  private final List<Rival> rivals = new ArrayList<>();

  public UptakeSearch(UptakeModel model) {
    this.model = model;
    List<Axis> axes = new ArrayList<>();
    if (model.hasRipple()) {
      best[RIPPLE_TURNS] = model.mostTurns();
      axes.add(new Axis(RIPPLE_TURNS, model.fewestTurns(), model.mostTurns(), 0.25));
    }
    axes.add(new Axis(HOLD_UP, -3, 3, 1));
    scan(FILM_AXIS);
    axes.forEach(this::scan);
    for (int halving = 1; halving <= HALVINGS; halving++) {
      for (Axis axis : axes) {
        double step = axis.step / (1 << halving);
        trials.add(() -> keepIfBetter(moved(axis, best[axis.place] + step)));
        trials.add(() -> keepIfBetter(moved(axis, best[axis.place] - step)));
      }
      trials.add(this::correctFilm);
    }
  }

  private void scan(Axis axis) {
    for (int i = 0; axis.least + i * axis.step <= axis.most; i++) {
      double value = axis.least + i * axis.step;
      trials.add(() -> keepIfBetter(moved(axis, value)));
    }
    trials.add(this::correctFilm);
  }

  /** Makes one trial, and returns true once there are no more. */
  public boolean advance() {
    Runnable trial = trials.poll();
    if (trial != null) {
      trial.run();
    }
    return trial == null;
  }

  private double[] moved(Axis axis, double value) {
    double[] place = best.clone();
    place[axis.place] = Math.max(axis.least, Math.min(axis.most, value));
    return place;
  }

  /**
   * A fit says how far off the film's time constant is. It also makes up for that so well that its
   * misfit hardly shows it, so the correction is taken without a comparison.
   */
  private void correctFilm() {
    double error = bestFit == null ? Double.NaN : filmError(bestFit);
    if (Double.isFinite(error)) {
      double step = Math.max(-FILM_AXIS.step, Math.min(FILM_AXIS.step, error));
      double[] place = moved(FILM_AXIS, best[FILM] + step);
      fitAt(place).ifPresent(fit -> keep(place, fit));
    }
  }

  private void keepIfBetter(double[] place) {
    fitAt(place)
        .ifPresent(
            fit -> {
              double misfit = misfit(place, fit);
              rivals.add(new Rival(-fit.coefficient(UptakeModel.SOLVENT), misfit));
              if (misfit < bestMisfit) {
                keep(place, fit);
              }
            });
  }

  private void keep(double[] place, FitWithPriors fit) {
    best = place;
    bestMisfit = misfit(place, fit);
    bestFit = fit;
  }

  private Optional<FitWithPriors> fitAt(double[] place) {
    return model.fit(shape(place), model.roughNoise);
  }

  private static double misfit(double[] place, FitWithPriors fit) {
    double holdUp = place[HOLD_UP];
    double film = filmError(fit);
    return fit.sumOfSquares() * (1 + holdUp * holdUp / INDEPENDENT_ROWS + film * film);
  }

  private static double filmError(FitWithPriors fit) {
    return fit.coefficient(UptakeModel.FILM) / fit.coefficient(UptakeModel.SOLVENT);
  }

  /** Makes all the trials that are left. */
  Optional<UptakeFit> finish() {
    while (!trials.isEmpty()) {
      advance();
    }
    return found();
  }

  /** The best fit so far; empty if the rows determine none. */
  public Optional<UptakeFit> found() {
    return Optional.ofNullable(bestFit).map(fit -> new UptakeFit(model, shape(best), fit));
  }

  /**
   * The standard error of the best fit's ratio: that from the noise, or more if another shape fits
   * nearly as well and gives another ratio. It is rougher than a reduction's, and far quicker.
   */
  public double ratioDoubt() {
    UptakeFit fit = found().orElseThrow();
    double doubt = fit.ratioNoise();
    for (Rival rival : rivals) {
      // A shape that raises chi-squared by n² lies n standard errors away.
      double worse = (rival.misfit - bestMisfit) / fit.variance();
      if (worse < RIVAL_CHI_SQUARED) {
        doubt =
            Math.max(doubt, Math.abs(rival.ratio - fit.ratio()) / Math.sqrt(Math.max(1, worse)));
      }
    }
    return doubt;
  }

  private Shape shape(double[] place) {
    return new Shape(
        model.holdUp / model.feed.flow() * StrictMath.exp(place[FILM]),
        model.holdUp * (1 + HOLD_UP_DOUBT * place[HOLD_UP]),
        place[RIPPLE_TURNS]);
  }
}

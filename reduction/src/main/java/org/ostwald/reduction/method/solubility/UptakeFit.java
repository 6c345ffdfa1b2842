package org.ostwald.reduction.method.solubility;

import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.ostwald.reduction.method.solubility.FitWithPriors.Column;
import org.ostwald.reduction.method.solubility.UptakeModel.Shape;
import org.ostwald.reduction.uncertainty.Vectors;

/** An {@link UptakeModel}, fitted to a log. */
public final class UptakeFit {
  /** A minute's rows of a run. */
  private static final int ROWS_OF_A_STRETCH = 6;

  /** A change of the background is looked for at the ends of so many equal parts of the log. */
  private static final int TIMES_OF_A_CHANGE = 24;

  private static final int TIMES_OF_A_JUMP = 72;

  final UptakeModel model;
  final Shape shape;
  final FitWithPriors fit;

  UptakeFit(UptakeModel model, Shape shape, FitWithPriors fit) {
    this.model = model;
    this.shape = shape;
    this.fit = fit;
  }

  /** The gas that a volume of solvent takes up until it is saturated. */
  public double ratio() {
    return -fit.coefficient(UptakeModel.SOLVENT);
  }

  /** The gas that disappears without any feed, in m3/s. */
  public double background() {
    return -fit.coefficient(UptakeModel.BACKGROUND);
  }

  /** The standard error of {@link #ratio} in this shape, if the noise is white. */
  double ratioNoise() {
    return noiseOf(UptakeModel.SOLVENT);
  }

  /** The same for {@link #background}. */
  public double backgroundNoise() {
    return noiseOf(UptakeModel.BACKGROUND);
  }

  private double noiseOf(int coefficient) {
    double[] influence = fit.influence(coefficient);
    double noise = rowNoise();
    return Math.sqrt(
        noise * noise * Vectors.dot(influence, influence) + fit.priorVariance(coefficient));
  }

  /** The size of something that happened within the log, at the time that explains it best. */
  public record Event(double size, double standardError) {}

  /** A leak that opened or closed, in m3/s. The small effects could otherwise pass for it. */
  public Event backgroundChange() {
    return likeliest(model::backgroundFrom, TIMES_OF_A_CHANGE);
  }

  /** The same for gas that was lost or gained at once, in m3. */
  public Event jump() {
    return likeliest(model::jumpAt, TIMES_OF_A_JUMP);
  }

  private Event likeliest(IntFunction<Column> atRow, int parts) {
    int added = fit.columns();
    return IntStream.range(1, parts)
        .mapToObj(part -> atRow.apply(part * model.seconds.length / parts))
        .flatMap(event -> fit.with(List.of(event)).stream())
        .min(Comparator.comparingDouble(FitWithPriors::sumOfSquares))
        .map(
            best ->
                new Event(
                    Math.abs(best.coefficient(added)),
                    new UptakeFit(model, shape, best).noiseOf(added)))
        .orElse(new Event(0, 0));
  }

  /** The time constant with which the film nears saturation. */
  public double filmSeconds() {
    return shape.filmSeconds();
  }

  /** The share of saturation that the solvent lacks when it leaves the film. */
  public double unsaturation() {
    return model.unsaturation(shape);
  }

  /** Of a row about the fit. It is never zero, since fits are compared in units of it. */
  double variance() {
    double least = model.roughNoise / 2;
    return Math.max(least * least, fit.sumOfSquares() / fit.degreesOfFreedom());
  }

  /** The noise of a row, from the differences of neighbours, which no slow misfit enters. */
  double rowNoise() {
    double[] residuals = fit.residuals();
    double sum = 0;
    for (int i = 1; i < residuals.length; i++) {
      sum += (residuals[i] - residuals[i - 1]) * (residuals[i] - residuals[i - 1]);
    }
    return Math.sqrt(sum / 2 / (residuals.length - 1));
  }

  /** A limit for {@link #worstMisfit} that noise alone does not reach. */
  public double allowedMisfit(double beyondNoise) {
    return beyondNoise + 3 * rowNoise();
  }

  /**
   * The farthest that the mean of a few rows in succession lies from a fit that may be off by this
   * much. A closer fit would explain a leak away by effects of many times their usual size.
   */
  public double worstMisfit(double allowed) {
    double[] residuals = model.fit(shape, allowed).orElse(fit).residuals();
    double worst = 0;
    for (int from = 0; from + ROWS_OF_A_STRETCH <= residuals.length; from++) {
      worst = Math.max(worst, Math.abs(Vectors.mean(residuals, from, from + ROWS_OF_A_STRETCH)));
    }
    return worst;
  }
}

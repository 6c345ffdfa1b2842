package org.ostwald.reduction.uncertainty;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import org.apache.commons.math3.special.Gamma;
import org.ostwald.reduction.result.Contribution;
import org.ostwald.reduction.result.Measured;
import org.ostwald.reduction.result.Origin;

/** Two or more measurements of one quantity on one apparatus. */
public final class Repeats {
  /** Scatter with a smaller probability than this is not explained by the repeats' own noise. */
  private static final double SIGNIFICANCE = 0.01;

  private final List<Measured> repeats;
  private final double[] values;

  public Repeats(List<Measured> repeats) {
    this.repeats = List.copyOf(repeats);
    values = repeats.stream().mapToDouble(Measured::value).toArray();
  }

  /** The unweighted mean. Only the statistical part of the uncertainty averages down. */
  public Measured mean() {
    Map<Contribution, Double> shared = new LinkedHashMap<>();
    for (Measured repeat : repeats) {
      for (Contribution line : repeat.budget()) {
        if (line.origin() != Origin.STATISTICAL) {
          Contribution source = new Contribution(line.source(), 0, line.origin());
          shared.merge(source, line.uncertainty() / values.length, Double::sum);
        }
      }
    }
    List<Contribution> budget = new ArrayList<>();
    shared.forEach((line, u) -> budget.add(new Contribution(line.source(), u, line.origin())));
    // Scatter that the repeats' own noise does not explain is known only from these few values.
    double variance = Math.max(ownVariance(), variance());
    double widening = agree() ? 1 : Student.widening(values.length - 1);
    if (variance > 0) {
      double uncertainty = widening * Math.sqrt(variance / values.length);
      budget.add(new Contribution("repeats", uncertainty, Origin.STATISTICAL));
    }
    return new Measured(Vectors.mean(values), repeats.get(0).unit(), budget);
  }

  /** Whether the scatter exceeds both the repeats' own noise and their whole uncertainty. */
  public boolean scatterTooMuch() {
    return !agree() && Math.sqrt(variance()) > typicalUncertainty();
  }

  /** The index of a repeat that stands apart from the others, if there is one. */
  public OptionalInt outlier() {
    if (values.length < 3 || agree()) {
      return OptionalInt.empty();
    }
    double mean = Vectors.mean(values);
    int furthest = 0;
    for (int i = 1; i < values.length; i++) {
      furthest = Math.abs(values[i] - mean) > Math.abs(values[furthest] - mean) ? i : furthest;
    }
    List<Measured> rest = new ArrayList<>(repeats);
    rest.remove(furthest);
    Repeats others = new Repeats(rest);
    double gap = Math.abs(values[furthest] - Vectors.mean(others.values));
    boolean apart =
        (others.agree() && gap > 2 * typicalUncertainty())
            || LinearFit.mean(values).outliers(Math.sqrt(12 * ownVariance())).contains(furthest);
    return apart ? OptionalInt.of(furthest) : OptionalInt.empty();
  }

  /** The chi-squared test of the scatter against the repeats' statistical uncertainties. */
  private boolean agree() {
    double own = ownVariance();
    if (own == 0) {
      return variance() == 0;
    }
    double halfFreedom = (values.length - 1) / 2.0;
    return Gamma.regularizedGammaQ(halfFreedom, halfFreedom * variance() / own) > SIGNIFICANCE;
  }

  private double variance() {
    return LinearFit.mean(values).sumOfSquares() / (values.length - 1);
  }

  private double ownVariance() {
    double[] own = repeats.stream().mapToDouble(Measured::statisticalUncertainty).toArray();
    return Vectors.dot(own, own) / own.length;
  }

  private double typicalUncertainty() {
    return Vectors.mean(repeats.stream().mapToDouble(Measured::uncertainty).toArray());
  }
}

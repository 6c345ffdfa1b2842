package org.ostwald.reduction.uncertainty;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ostwald.reduction.result.Contribution;
import org.ostwald.reduction.result.Measured;
import org.ostwald.reduction.result.Origin;

/**
 * The independent inputs of one measurement, and the propagation of their uncertainties to first
 * order with numeric sensitivities (JCGM 100:2008, 5.1).
 */
public final class Budget {
  /** Small enough to stay inside a formula's domain, and large enough to be clear of rounding. */
  private static final double STEP_DEVIATIONS = 0.01;

  /** Below this share of a value, a contribution is only rounding in the arithmetic. */
  private static final double ROUNDING = 1e-12;

  private record Input(String source, Origin origin) {}

  private final List<Input> inputs = new ArrayList<>();

  /** Adds an input. Inputs that share a source make one line of the budget. */
  public Term add(String source, double value, double uncertainty, Origin origin) {
    if (uncertainty == 0) {
      return Term.exact(value);
    }
    int index = inputs.size();
    inputs.add(new Input(source, origin));
    return shift -> value + uncertainty * shift.of(index);
  }

  /** Adds quantities that were estimated together from the same readings. */
  public List<Term> addFitted(String source, double[] values, double[][] covariance) {
    int first = inputs.size();
    double[][] root = lowerRoot(covariance);
    List<Term> terms = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      inputs.add(new Input(source, Origin.STATISTICAL));
      double value = values[i];
      double[] loadings = root[i];
      terms.add(
          shift -> {
            double shifted = value;
            for (int j = 0; j < loadings.length; j++) {
              shifted += loadings[j] * shift.of(first + j);
            }
            return shifted;
          });
    }
    return terms;
  }

  /** The term's value, with what each input contributes to its uncertainty. */
  public Measured measure(Term term, String unit) {
    double value = term.value();
    Map<Input, Double> bySource = new LinkedHashMap<>();
    for (int i = 0; i < inputs.size(); i++) {
      double contribution = Math.abs(changePerDeviation(term, value, i));
      if (!(contribution <= ROUNDING * Math.abs(value))) {
        bySource.merge(inputs.get(i), contribution, Math::hypot);
      }
    }
    List<Contribution> lines = new ArrayList<>();
    bySource.forEach((input, u) -> lines.add(new Contribution(input.source(), u, input.origin())));
    return new Measured(value, unit, lines);
  }

  private static double changePerDeviation(Term term, double value, int input) {
    double up = term.at(new Shift(input, STEP_DEVIATIONS)) - value;
    double down = value - term.at(new Shift(input, -STEP_DEVIATIONS));
    // At the edge of a formula's domain only one side has a value.
    double change = Double.isNaN(up) ? down : Double.isNaN(down) ? up : (up + down) / 2;
    return change / STEP_DEVIATIONS;
  }

  /** Cholesky's factor. Unlike the library's, it takes the singular matrix of a perfect fit. */
  private static double[][] lowerRoot(double[][] covariance) {
    int size = covariance.length;
    double[][] root = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j <= i; j++) {
        double rest = covariance[i][j];
        for (int k = 0; k < j; k++) {
          rest -= root[i][k] * root[j][k];
        }
        if (i == j) {
          root[i][i] = rest > ROUNDING * covariance[i][i] ? Math.sqrt(rest) : 0;
        } else if (root[j][j] > 0) {
          root[i][j] = rest / root[j][j];
        }
      }
    }
    return root;
  }
}

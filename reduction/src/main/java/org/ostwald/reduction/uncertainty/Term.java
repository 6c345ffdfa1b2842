package org.ostwald.reduction.uncertainty;

import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;

/** A quantity as a function of the uncertain inputs, so that its sensitivities can be found. */
@FunctionalInterface
public interface Term {
  /** The value with one input shifted. */
  double at(Shift shift);

  /** The value with every input at its best estimate. */
  default double value() {
    return at(Shift.NONE);
  }

  default Term plus(Term other) {
    return shift -> at(shift) + other.at(shift);
  }

  default Term minus(Term other) {
    return shift -> at(shift) - other.at(shift);
  }

  default Term times(Term other) {
    return shift -> at(shift) * other.at(shift);
  }

  default Term over(Term other) {
    return shift -> at(shift) / other.at(shift);
  }

  default Term magnitude() {
    return shift -> Math.abs(at(shift));
  }

  /** The term less its best estimate: zero, with the same uncertainty. */
  default Term deviation() {
    return minus(exact(value()));
  }

  /** The same term, worked out only once for each shift. */
  default Term remembered() {
    Map<Shift, Double> known = new HashMap<>();
    return shift -> known.computeIfAbsent(shift, this::at);
  }

  static Term weightedSum(double[] weights, IntFunction<Term> terms) {
    return shift -> {
      double sum = 0;
      for (int i = 0; i < weights.length; i++) {
        sum += weights[i] * terms.apply(i).at(shift);
      }
      return sum;
    };
  }

  static Term exact(double value) {
    return shift -> value;
  }
}

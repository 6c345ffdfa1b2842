package org.ostwald.reduction.predict.model;

import java.util.OptionalDouble;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.TooManyEvaluationsException;

/** Root finding that always ends. */
public final class Roots {
  private static final int MOST_EVALUATIONS = 200;

  private Roots() {}

  /** The first root met in equal steps from one end towards the other. NaN values are passed by. */
  public static OptionalDouble firstCrossing(
      UnivariateFunction function, double from, double to, int steps) {
    double last = from;
    double lastValue = function.value(from);
    for (int step = 1; step <= steps; step++) {
      double next = from + (to - from) * step / steps;
      double nextValue = function.value(next);
      if (lastValue * nextValue <= 0) {
        return refine(function, Math.min(last, next), Math.max(last, next));
      }
      last = next;
      lastValue = nextValue;
    }
    return OptionalDouble.empty();
  }

  private static OptionalDouble refine(UnivariateFunction function, double low, double high) {
    try {
      return OptionalDouble.of(
          new BrentSolver(1e-12, 1e-18, 0).solve(MOST_EVALUATIONS, function, low, high));
    } catch (TooManyEvaluationsException | MathIllegalArgumentException e) {
      return OptionalDouble.empty();
    }
  }
}

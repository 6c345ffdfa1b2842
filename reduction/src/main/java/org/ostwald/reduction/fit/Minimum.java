package org.ostwald.reduction.fit;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;

/** The lowest place of a sum of squares between two bounds. */
final class Minimum {
  private static final int SCAN_STEPS = 16;

  private Minimum() {}

  /** A scan first, since the sum may be NaN in places or have more than one dip. */
  static double of(UnivariateFunction squares, double from, double to) {
    UnivariateFunction finite =
        at -> {
          double value = squares.value(at);
          return Double.isFinite(value) ? value : 1e100;
        };
    double step = (to - from) / SCAN_STEPS;
    if (!(step > 1e-12)) {
      return from;
    }
    double best = from;
    double lowest = finite.value(from);
    for (int i = 1; i <= SCAN_STEPS; i++) {
      double value = finite.value(from + i * step);
      if (value < lowest) {
        best = from + i * step;
        lowest = value;
      }
    }
    return new BrentOptimizer(1e-10, 1e-10)
        .optimize(
            new MaxEval(1000),
            new UnivariateObjectiveFunction(finite),
            GoalType.MINIMIZE,
            new SearchInterval(Math.max(from, best - step), Math.min(to, best + step)))
        .getPoint();
  }
}

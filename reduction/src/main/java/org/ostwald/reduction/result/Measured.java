package org.ostwald.reduction.result;

import java.util.Comparator;
import java.util.List;

/**
 * A value with its uncertainty budget.
 *
 * @param unit the SI unit, such as {@code m2/s}; empty for a pure number
 * @param budget independent contributions, kept largest first
 */
public record Measured(double value, String unit, List<Contribution> budget) {
  public Measured {
    budget =
        budget.stream()
            .sorted(Comparator.comparingDouble(Contribution::uncertainty).reversed())
            .toList();
  }

  /** The combined standard uncertainty. */
  public double uncertainty() {
    return Math.hypot(statisticalUncertainty(), systematicUncertainty());
  }

  /** The part that comes from the scatter of the readings, which a longer run reduces. */
  public double statisticalUncertainty() {
    return combine(true);
  }

  /** The part that every repeat on the same apparatus shares. */
  public double systematicUncertainty() {
    return combine(false);
  }

  private double combine(boolean statistical) {
    double total = 0;
    for (Contribution line : budget) {
      if ((line.origin() == Origin.STATISTICAL) == statistical) {
        total = Math.hypot(total, line.uncertainty());
      }
    }
    return total;
  }
}

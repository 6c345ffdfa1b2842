package org.ostwald.reduction.units;

/**
 * A value in SI.
 *
 * @param uncertainty its standard uncertainty in the same unit; NaN when none was stated
 */
public record Quantity(double value, double uncertainty) {
  /** A value without a stated uncertainty. */
  public static Quantity of(double value) {
    return new Quantity(value, Double.NaN);
  }

  public boolean hasUncertainty() {
    return !Double.isNaN(uncertainty);
  }
}

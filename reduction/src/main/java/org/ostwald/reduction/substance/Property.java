package org.ostwald.reduction.substance;

import java.util.Locale;

/**
 * A property of a substance, in SI.
 *
 * @param uncertainty a typical standard uncertainty, in the value's unit; wider when out of range
 * @param inRange false when the value is extrapolated, which the user must be told
 * @param minKelvin where the source's range begins; 0 for a constant
 * @param maxKelvin where it ends; infinite for a constant
 */
public record Property(
    double value,
    double uncertainty,
    String source,
    boolean inRange,
    double minKelvin,
    double maxKelvin) {

  static Property constant(double value, double uncertainty, String source) {
    return new Property(value, uncertainty, source, true, 0, Double.POSITIVE_INFINITY);
  }

  /** The source's range for a message, such as {@code 216 to 512 K}. */
  public String range() {
    return Double.isInfinite(maxKelvin)
        ? "any temperature"
        : String.format(Locale.ROOT, "%.0f to %.0f K", minKelvin, maxKelvin);
  }

  Property scaled(double factor, double relativeUncertainty, String otherSource) {
    double scaled = value * factor;
    return new Property(
        scaled, Math.abs(scaled) * relativeUncertainty, otherSource, inRange, minKelvin, maxKelvin);
  }

  /** A density from a molar volume, or the reverse. */
  Property dividedInto(double molarMass) {
    return scaled(molarMass / (value * value), relativeUncertainty(), source);
  }

  double relativeUncertainty() {
    return value == 0 ? 0 : Math.abs(uncertainty / value);
  }
}

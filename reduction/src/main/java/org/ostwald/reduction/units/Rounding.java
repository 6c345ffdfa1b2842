package org.ostwald.reduction.units;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Prints numbers with no more digits than they deserve. */
public final class Rounding {
  private static final int DIGITS_WITHOUT_UNCERTAINTY = 6;
  private static final int MOST_DIGITS = 12;
  private static final int SMALLEST_PLAIN_POWER = -3;
  private static final int LARGEST_PLAIN_POWER = 6;

  private Rounding() {}

  /**
   * The uncertainty to two digits and the value to the same place (GUM 7.2.6), as in {@code 806.04
   * ± 0.12} or {@code (4.686 ± 0.071)e-9}. Without a positive uncertainty, the value alone.
   */
  public static String withUncertainty(double value, double uncertainty) {
    if (!Double.isFinite(value) || !Double.isFinite(uncertainty) || uncertainty <= 0) {
      return significant(value, DIGITS_WITHOUT_UNCERTAINTY);
    }
    BigDecimal spread = BigDecimal.valueOf(uncertainty).round(new MathContext(2));
    int lastPlace = power(spread) - 1;
    BigDecimal centre = BigDecimal.valueOf(value).setScale(-lastPlace, RoundingMode.HALF_EVEN);
    if (centre.precision() > MOST_DIGITS) {
      return significant(value, MOST_DIGITS) + " ± " + plain(spread);
    }
    spread = spread.setScale(-lastPlace, RoundingMode.HALF_EVEN);
    int power = power(centre.abs().max(spread));
    if (power >= SMALLEST_PLAIN_POWER && power <= LARGEST_PLAIN_POWER) {
      return centre.toPlainString() + " ± " + spread.toPlainString();
    }
    return "("
        + centre.scaleByPowerOfTen(-power).toPlainString()
        + " ± "
        + spread.scaleByPowerOfTen(-power).toPlainString()
        + ")e"
        + power;
  }

  /** The value to at most so many significant digits, as in {@code 298.15} or {@code 4.69e-9}. */
  public static String significant(double value, int digits) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    return plain(BigDecimal.valueOf(value).round(new MathContext(digits)));
  }

  /** The number without trailing zeros, with a power of ten only if it is very large or small. */
  static String plain(BigDecimal number) {
    BigDecimal stripped = number.stripTrailingZeros();
    int power = power(stripped);
    if (power >= SMALLEST_PLAIN_POWER - 1 && power <= LARGEST_PLAIN_POWER) {
      return stripped.toPlainString();
    }
    return stripped.scaleByPowerOfTen(-power).toPlainString() + "e" + power;
  }

  private static int power(BigDecimal number) {
    return number.signum() == 0 ? 0 : number.precision() - number.scale() - 1;
  }
}

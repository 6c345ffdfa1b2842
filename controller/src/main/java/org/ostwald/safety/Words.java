package org.ostwald.safety;

import java.util.Locale;

/** The wording of alarms. */
final class Words {
  private Words() {}

  @SuppressWarnings("AnnotateFormatMethod") // Its annotation is not among the dependencies.
  static String of(String format, Object... values) {
    return String.format(Locale.ROOT, format, values);
  }

  static String celsius(double kelvin) {
    return of("%.2f °C", kelvin - 273.15);
  }

  static String pressure(double pascals) {
    return Math.abs(pascals) < 1e4 ? of("%.0f Pa", pascals) : of("%.4f MPa", pascals / 1e6);
  }

  static String flow(double cubicMetresPerSecond) {
    return of("%.3g cm3/min", cubicMetresPerSecond * 6e7);
  }

  /** A role as a chemist says it. */
  static String device(String role) {
    return role.replace('_', ' ');
  }
}

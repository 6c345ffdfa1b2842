package org.ostwald.reduction.document;

import java.util.List;
import java.util.Locale;
import org.ostwald.reduction.library.Measurement;
import org.ostwald.reduction.library.Observable;
import org.ostwald.reduction.substance.Physics;
import org.ostwald.reduction.units.Rounding;

/** How predictions, comparisons and fits print their figures. */
public final class Figures {
  private Figures() {}

  public static String celsius(double kelvin) {
    return Rounding.significant(Math.rint(100 * (kelvin - Physics.ICE_POINT_K)) / 100, 6) + " °C";
  }

  /** NaN is the partial pressure to which solubilities are scaled. */
  public static String pressure(double pascals) {
    return Double.isNaN(pascals)
        ? "1 atm partial"
        : Rounding.significant(pascals / 1e3, 5) + " kPa";
  }

  /** With the digits that an estimate of this kind deserves, and its unit. */
  public static String value(Observable of, double si) {
    return switch (of) {
      case VISCOSITY -> Rounding.significant(1e3 * si, 3) + " mPa.s";
      case DENSITY, SOLUTION_DENSITY -> Rounding.significant(si, si < 1000 ? 4 : 5) + " kg/m3";
      default -> (Rounding.significant(si, 3) + " " + of.unit()).strip();
    };
  }

  /** A typical relative error: a percentage, or a factor once it reaches 100 %. */
  public static String error(double relative) {
    if (Double.isNaN(relative)) {
      return "unknown";
    }
    return relative >= 1
        ? "a factor of " + Math.round(1 + relative)
        : Rounding.significant(100 * relative, relative < 0.1 ? 1 : 2) + " %";
  }

  /** How far a value lies above another, as in {@code +3.2 %}. */
  public static String gap(double value, double from) {
    double percent = 100 * (value / from - 1);
    return signedPercent(percent, Math.abs(percent) < 1 ? 2 : 1);
  }

  /** One that rounds to nothing has no sign. */
  public static String signedPercent(double percent, int decimals) {
    String signed = String.format(Locale.ROOT, "%+." + decimals + "f", percent);
    return (Double.parseDouble(signed) == 0 ? signed.substring(1) : signed) + " %";
  }

  /** {@code propane in n-hexane}, or the liquid alone. */
  public static String pair(String solute, String solvent) {
    return solute.isEmpty() || solvent.isEmpty() ? solute + solvent : solute + " in " + solvent;
  }

  public static String capitalized(String text) {
    return text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1);
  }

  /** Value, temperature, pressure and source. */
  public static List<String> row(Measurement m) {
    return List.of(
        value(m.of(), m.value()), celsius(m.kelvin()), pressure(m.pascals()), m.source());
  }

  public static JsonFields json(Measurement m) {
    return new JsonFields()
        .put("value", m.value())
        .put("uncertainty", m.uncertainty())
        .put("temperature_k", m.kelvin())
        .put("pressure_pa", m.pascals())
        .put("source", m.source());
  }
}

package org.ostwald.procedure.density;

import java.util.Locale;
import org.ostwald.reduction.substance.Physics;
import org.ostwald.signals.Words;

/**
 * A temperature and pressure at which the tube is read.
 *
 * @param pascals NaN for the room's pressure
 * @param step its place among the plan's pressures
 */
record Condition(double kelvin, double pascals, int step) {
  /** A steel cell reads 0.2 kg/m3 more for each MPa, so 50 kPa between fluids do no harm. */
  private static final double WIDEST_PASCALS = 50e3;

  private static final double NARROWEST_PASCALS = 3e3;
  private static final double USUAL_SHARE = 0.01;

  boolean underPressure() {
    return !Double.isNaN(pascals);
  }

  double nominalPascals() {
    return underPressure() ? pascals : Physics.ATMOSPHERE_PA;
  }

  /** How closely a person must set the pressure. */
  double tolerancePascals() {
    return Math.max(NARROWEST_PASCALS, Math.min(WIDEST_PASCALS, USUAL_SHARE * pascals));
  }

  boolean isMetBy(double readPascals) {
    return Math.abs(readPascals - pascals) <= tolerancePascals();
  }

  String words() {
    return Words.celsius(kelvin) + (underPressure() ? " and " + Words.pressure(pascals) : "");
  }

  /** The end of a stored calibration's name. */
  String storedAs() {
    return String.format(Locale.ROOT, " at %.2f K", kelvin)
        + (underPressure() ? String.format(Locale.ROOT, " and %.0f kPa", pascals / 1000) : "");
  }
}

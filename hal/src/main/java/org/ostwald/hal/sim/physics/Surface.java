package org.ostwald.hal.sim.physics;

import java.util.function.DoubleBinaryOperator;

/**
 * A slow function of temperature and pressure made cheap: it is evaluated at the corners of a small
 * grid cell, and interpolated until the state leaves that cell.
 */
public final class Surface {
  private static final double CELL_KELVIN = 0.2;
  private static final double CELL_PASCALS = 4000;

  /** Keeps the lowest corners off a perfect vacuum, where a gas has no molar volume. */
  private static final double ORIGIN_PASCALS = 10;

  /** A state that hovers on a grid line would otherwise change cell at every step. */
  private static final double REACH = 0.55;

  private final DoubleBinaryOperator function;
  private double lowKelvin = Double.NaN;
  private double lowPascals;
  private double corner;
  private double alongKelvin;
  private double alongPascals;
  private double twist;

  /** The function takes kelvin and pascals. */
  public Surface(DoubleBinaryOperator function) {
    this.function = function;
  }

  public double at(double kelvin, double pascals) {
    double t = (kelvin - lowKelvin) * (1 / CELL_KELVIN);
    double p = (pascals - lowPascals) * (1 / CELL_PASCALS);
    if (!(Math.abs(t - 0.5) <= REACH && Math.abs(p - 0.5) <= REACH)) {
      enterCell(kelvin, pascals);
      t = (kelvin - lowKelvin) / CELL_KELVIN;
      p = (pascals - lowPascals) / CELL_PASCALS;
    }
    return corner + t * alongKelvin + p * (alongPascals + t * twist);
  }

  /** For a property that does not depend on pressure. */
  public double at(double kelvin) {
    return at(kelvin, Room.USUAL_PASCALS);
  }

  /** Drops what is remembered, because the function has changed. */
  public void forget() {
    lowKelvin = Double.NaN;
  }

  private void enterCell(double kelvin, double pascals) {
    lowKelvin = CELL_KELVIN * Math.floor(kelvin / CELL_KELVIN);
    double cells = Math.max(0, Math.floor((pascals - ORIGIN_PASCALS) / CELL_PASCALS));
    lowPascals = ORIGIN_PASCALS + CELL_PASCALS * cells;
    double highKelvin = lowKelvin + CELL_KELVIN;
    double highPascals = lowPascals + CELL_PASCALS;
    corner = function.applyAsDouble(lowKelvin, lowPascals);
    alongKelvin = function.applyAsDouble(highKelvin, lowPascals) - corner;
    alongPascals = function.applyAsDouble(lowKelvin, highPascals) - corner;
    twist = function.applyAsDouble(highKelvin, highPascals) - corner - alongKelvin - alongPascals;
  }
}

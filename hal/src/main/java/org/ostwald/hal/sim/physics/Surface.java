package org.ostwald.hal.sim.physics;

import java.util.HashMap;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;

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

  private static final int MOST_NODES = 64;

  private final DoubleBinaryOperator function;
  private final boolean followsPressure;
  private final Map<Long, Double> nodes = new HashMap<>();
  private double lowKelvin = Double.NaN;
  private double lowPascals;
  private double corner;
  private double alongKelvin;
  private double alongPascals;
  private double twist;

  /** The function takes kelvin and pascals. */
  public Surface(DoubleBinaryOperator function) {
    this(function, true);
  }

  private Surface(DoubleBinaryOperator function, boolean followsPressure) {
    this.function = function;
    this.followsPressure = followsPressure;
  }

  /** For a function of kelvin alone, which needs half as many corners. */
  public static Surface ofTemperature(DoubleUnaryOperator function) {
    return new Surface((kelvin, pascals) -> function.applyAsDouble(kelvin), false);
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
    nodes.clear();
  }

  private void enterCell(double kelvin, double pascals) {
    long column = (long) Math.floor(kelvin / CELL_KELVIN);
    long row = (long) Math.max(0, (pascals - ORIGIN_PASCALS) / CELL_PASCALS);
    lowKelvin = CELL_KELVIN * column;
    lowPascals = ORIGIN_PASCALS + CELL_PASCALS * row;
    if (nodes.size() > MOST_NODES) {
      nodes.clear();
    }
    corner = node(column, row);
    alongKelvin = node(column + 1, row) - corner;
    alongPascals = node(column, row + 1) - corner;
    twist = node(column + 1, row + 1) - corner - alongKelvin - alongPascals;
  }

  /** Neighbouring cells share corners, and a state often returns to a cell. */
  private double node(long column, long row) {
    return nodes.computeIfAbsent(
        (column << 32) + (followsPressure ? row : 0),
        key -> function.applyAsDouble(CELL_KELVIN * column, ORIGIN_PASCALS + CELL_PASCALS * row));
  }
}

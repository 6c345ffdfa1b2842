package org.ostwald.reduction.units;

import java.math.BigDecimal;
import java.math.MathContext;
import org.ostwald.reduction.input.InputException;

/** A unit of measurement: SI value = number × scale + offset. */
public final class Unit {
  // Decimal arithmetic makes 25 °C exactly the double 298.15, and 100 cm3 exactly 1e-4.
  static final MathContext PRECISION = MathContext.DECIMAL128;
  static final Unit ONE = new Unit("", BigDecimal.ONE, BigDecimal.ZERO, Dimension.NONE);

  private final String symbol;
  private final BigDecimal exactScale;
  private final BigDecimal exactOffset;
  private final Dimension dimension;
  private final double scale;
  private final double offset;

  Unit(String symbol, BigDecimal scale, BigDecimal offset, Dimension dimension) {
    this.symbol = symbol;
    this.exactScale = scale;
    this.exactOffset = offset;
    this.dimension = dimension;
    this.scale = scale.doubleValue();
    this.offset = offset.doubleValue();
  }

  /**
   * Reads a unit such as {@code °C}, {@code cm³/min} or {@code J/(mol K)}; empty text is the unit
   * of a bare number.
   *
   * @throws InputException with an empty place, if the text is not a unit
   */
  public static Unit parse(String text) {
    return UnitParser.parse(text);
  }

  /** The unit as it was written. */
  public String symbol() {
    return symbol;
  }

  public double scale() {
    return scale;
  }

  public double offset() {
    return offset;
  }

  public double toSi(double number) {
    return number * scale + offset;
  }

  public double fromSi(double siValue) {
    return (siValue - offset) / scale;
  }

  /** The SI unit of the same dimension, such as {@code m3/s}. */
  public String siUnit() {
    return Kind.of(dimension).siUnit();
  }

  /** Whether this unit has the dimension of another, given by its symbol. */
  public boolean measures(String siUnit) {
    return dimension.equals(parse(siUnit).dimension);
  }

  /**
   * This unit, provided that it has the dimension of {@code siUnit}.
   *
   * @throws InputException with an empty place, if it has not
   */
  public Unit require(String siUnit) {
    Dimension wanted = parse(siUnit).dimension;
    if (dimension.equals(wanted)) {
      return this;
    }
    Kind kind = Kind.of(wanted);
    String found =
        symbol.isEmpty()
            ? "The unit is missing"
            : "\"" + symbol + "\" is the unit of " + Kind.of(dimension).name();
    throw new InputException(
        "",
        found + "; " + kind.name() + " is needed here.",
        kind.examples().isEmpty()
            ? "Leave the unit out."
            : "Give a unit such as " + kind.examples() + ".");
  }

  /** The shortest number that, followed by this unit, reads back as exactly {@code siValue}. */
  public String write(double siValue) {
    BigDecimal exact =
        BigDecimal.valueOf(siValue).subtract(exactOffset).divide(exactScale, PRECISION);
    for (int digits = 1; digits < PRECISION.getPrecision(); digits++) {
      BigDecimal rounded = exact.round(new MathContext(digits));
      if (toSi(rounded) == siValue) {
        return Rounding.plain(rounded);
      }
    }
    return Rounding.plain(exact);
  }

  /** The same unit for differences, in which 1 °C is 1 K. */
  public Unit difference() {
    return new Unit(symbol, exactScale, BigDecimal.ZERO, dimension);
  }

  double toSi(BigDecimal number) {
    return number.multiply(exactScale, PRECISION).add(exactOffset, PRECISION).doubleValue();
  }

  Dimension dimension() {
    return dimension;
  }

  /** A product has no offset: the °C in J/°C is a difference. */
  Unit times(Unit other, int power) {
    BigDecimal factor = other.exactScale.pow(Math.abs(power), PRECISION);
    BigDecimal product =
        power < 0 ? exactScale.divide(factor, PRECISION) : exactScale.multiply(factor, PRECISION);
    if (Math.abs(product.precision() - product.scale()) > 100) {
      throw new InputException("", "The unit's powers are too high.", "Write it more simply.");
    }
    return new Unit(symbol, product, BigDecimal.ZERO, dimension.times(other.dimension, power));
  }

  Unit scaled(BigDecimal factor) {
    return new Unit(symbol, exactScale.multiply(factor, PRECISION), exactOffset, dimension);
  }

  Unit named(String otherSymbol) {
    return new Unit(otherSymbol, exactScale, exactOffset, dimension);
  }

  @Override
  public String toString() {
    return symbol;
  }
}

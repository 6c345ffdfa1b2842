package org.ostwald.reduction.substance;

import java.util.Optional;

/**
 * A row of the built-in density, viscosity or vapor-pressure table.
 *
 * <p>The fitted forms turn wild outside their ranges, so there the value follows the straight line
 * through the last few kelvin of the range, and is flagged.
 */
final class Equation implements Curve {
  private static final double TANGENT_KELVIN = 2;

  private final Varying property;
  private final double[] terms;
  private final double minKelvin;
  private final double maxKelvin;
  private final double relativeUncertainty;
  private final String source;

  Equation(Varying property, DataTable.Row row) {
    this.property = property;
    String[] columns =
        property == Varying.DENSITY
            ? new String[] {"A", "B", "C", "D", "rho0", "T0_K"}
            : new String[] {"A", "B", "C", "D", "E"};
    terms = new double[columns.length];
    for (int i = 0; i < columns.length; i++) {
      terms[i] = row.number(columns[i]);
    }
    minKelvin = row.number("Tmin_K");
    maxKelvin = row.number("Tmax_K");
    relativeUncertainty = row.number("u_pct") / 100;
    source = SubstanceTable.credit(row.text("source"));
  }

  @Override
  public Optional<Property> at(double kelvin) {
    double edge = Math.max(minKelvin, Math.min(maxKelvin, kelvin));
    double value = evaluate(edge);
    if (edge != kelvin) {
      double inside = edge + Math.copySign(TANGENT_KELVIN, edge - kelvin);
      value = property.along(kelvin, edge, value, inside, evaluate(inside));
    }
    double error = relativeUncertainty + property.extrapolationError(Math.abs(kelvin - edge));
    return Optional.of(
        new Property(value, value * error, source, edge == kelvin, minKelvin, maxKelvin));
  }

  private double evaluate(double kelvin) {
    if (property == Varying.DENSITY) {
      // The PPDS form of the VDI Heat Atlas.
      double u = 1 - kelvin / terms[5];
      double root = StrictMath.cbrt(u);
      return terms[4]
          + terms[0] * StrictMath.pow(u, 0.35)
          + terms[1] * root * root
          + terms[2] * u
          + terms[3] * u * root;
    }
    // DIPPR equation 101.
    return StrictMath.exp(
        terms[0]
            + terms[1] / kelvin
            + terms[2] * StrictMath.log(kelvin)
            + terms[3] * StrictMath.pow(kelvin, terms[4]));
  }
}

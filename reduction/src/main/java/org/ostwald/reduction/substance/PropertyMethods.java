package org.ostwald.reduction.substance;

import static org.ostwald.reduction.substance.Physics.GAS_CONSTANT;

/** Estimates of pure-substance properties from a few constants. Arguments and results are SI. */
public final class PropertyMethods {
  private PropertyMethods() {}

  /** The gas molar volume from a second virial coefficient alone; NaN where there is no root. */
  public static double gasMolarVolume(double secondVirial, double kelvin, double pascals) {
    double ideal = GAS_CONSTANT * kelvin / pascals;
    return (ideal + Math.sqrt(ideal * ideal + 4 * secondVirial * ideal)) / 2;
  }

  /** B = e T^f (Asatani 1986, Table 4-3). */
  public static double powerLawVirial(double e, double f, double kelvin) {
    return e * StrictMath.pow(kelvin, f);
  }

  /** Pitzer and Curl's second virial coefficient, for non-polar gases. */
  public static double pitzerCurlVirial(
      double criticalKelvin, double criticalPascals, double acentric, double kelvin) {
    double inverse = criticalKelvin / kelvin;
    double simple = polynomial(inverse, 0.1445, -0.330, -0.1385, -0.0121);
    double deviation = polynomial(inverse, 0.073, 0.46, -0.50, -0.097, 0, 0, 0, 0, -0.0073);
    return GAS_CONSTANT * criticalKelvin / criticalPascals * (simple + acentric * deviation);
  }

  /** Antoine's vapor pressure as ln(Ps/mmHg) = A - B/(T/K + C) (Asatani 1986, eq. 4-8). */
  public static double antoine(double a, double b, double c, double kelvin) {
    return Physics.ATMOSPHERE_PA / 760 * StrictMath.exp(a - b / (kelvin + c));
  }

  /** Antoine's vapor pressure as ln(Ps/Pc) = A - B/(t/°F + C) (Wong 1989, eq. 4.6). */
  public static double reducedAntoine(
      double a, double b, double c, double criticalPascals, double kelvin) {
    double fahrenheit = kelvin * 1.8 - 459.67;
    return criticalPascals * StrictMath.exp(a - b / (fahrenheit + c));
  }

  /** The vapor pressure of Gomez-Nieto and Thodos, from melting to the critical point. */
  public static double gomezNietoThodos(
      double beta, double gamma, double m, double criticalPascals, double reducedTemperature) {
    return criticalPascals
        * StrictMath.exp(
            beta * (StrictMath.pow(reducedTemperature, -m) - 1)
                + gamma * (StrictMath.pow(reducedTemperature, 7) - 1));
  }

  /** Gunn and Yamada's saturated-liquid density, carried from one known value; about 1 %. */
  public static double gunnYamada(
      double knownDensity,
      double knownKelvin,
      double criticalKelvin,
      double acentric,
      double kelvin) {
    return knownDensity
        * gunnYamadaVolume(knownKelvin / criticalKelvin, acentric)
        / gunnYamadaVolume(kelvin / criticalKelvin, acentric);
  }

  private static double gunnYamadaVolume(double reduced, double acentric) {
    double u = 1 - reduced;
    double simple =
        reduced <= 0.8
            ? polynomial(reduced, 0.33593, -0.33953, 1.51941, -2.02512, 1.11422)
            : 1 + 1.3 * Math.sqrt(u) * StrictMath.log10(u) - 0.50879 * u - 0.91534 * u * u;
    return simple * (1 - acentric * polynomial(reduced, 0.29607, -0.09045, -0.04842));
  }

  /** The sum of {@code terms[i]} times x to the power i. */
  public static double polynomial(double x, double... terms) {
    double sum = 0;
    for (int i = terms.length - 1; i >= 0; i--) {
      sum = sum * x + terms[i];
    }
    return sum;
  }
}

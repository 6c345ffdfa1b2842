package org.ostwald.reduction.predict.solubility;

import static org.ostwald.reduction.predict.model.Worksheet.constant;
import static org.ostwald.reduction.substance.Physics.GAS_CONSTANT;

import org.ostwald.reduction.predict.model.NoAnswer;
import org.ostwald.reduction.predict.model.Roots;
import org.ostwald.reduction.predict.model.Worksheet;
import org.ostwald.reduction.substance.Constant;
import org.ostwald.reduction.substance.Property;
import org.ostwald.reduction.substance.Substance;
import org.ostwald.reduction.substance.Varying;

/** A pure substance in the Soave-Redlich-Kwong equation, at one temperature. */
record SrkComponent(
    double molarMass,
    double criticalKelvin,
    double criticalPascals,
    double acentric,
    double kelvin,
    double omegaA,
    double omegaB) {

  /** With Soave's own constants. */
  static SrkComponent standard(Substance substance, double kelvin) {
    return new SrkComponent(
        substance.molarMass().value(),
        constant(substance, Constant.CRITICAL_TEMPERATURE),
        constant(substance, Constant.CRITICAL_PRESSURE),
        constant(substance, Constant.ACENTRIC_FACTOR),
        kelvin,
        0.42748,
        0.08664);
  }

  /** Fitted to the liquid, unless a light gas is too warm to have a known one. */
  static SrkComponent of(Substance substance, Worksheet sheet) {
    SrkComponent standard = standard(substance, sheet.kelvin());
    boolean known = substance.liquidDensity(sheet.kelvin()).map(Property::inRange).orElse(false);
    if (substance.isGas() && !known) {
      sheet.caution("SRK's constants are not fitted to " + substance + ", which is untested");
      return standard;
    }
    return standard.fitted(
        sheet.property(substance, Varying.VAPOR_PRESSURE),
        sheet.property(substance, Varying.DENSITY));
  }

  SrkComponent with(double otherOmegaA, double otherOmegaB) {
    return new SrkComponent(
        molarMass, criticalKelvin, criticalPascals, acentric, kelvin, otherOmegaA, otherOmegaB);
  }

  /** With the constants that give this vapor pressure and density (Asatani 1986, 6.2.1). */
  SrkComponent fitted(double vaporPascals, double density) {
    double volume = molarMass / density;
    double b =
        volume
            * Roots.firstCrossing(
                    share -> fugacityGap(share * volume, volume, vaporPascals), 0.25, 0.99, 37)
                .orElseThrow(() -> new NoAnswer("SRK cannot be fitted to the pure liquids"));
    return with(omegaA * attraction(b, volume, vaporPascals) / a(), omegaB * b / b());
  }

  /** The a that, with this b, puts the liquid's volume on the isotherm. */
  private double attraction(double b, double volume, double pascals) {
    return (GAS_CONSTANT * kelvin / (volume - b) - pascals) * volume * (volume + b);
  }

  private double fugacityGap(double b, double volume, double pascals) {
    Cubic cubic = Cubic.of(attraction(b, volume, pascals), b, kelvin, pascals);
    double liquid = pascals * volume / (GAS_CONSTANT * kelvin);
    return cubic.logFugacityCoefficient(liquid, 1, 1)
        - cubic.logFugacityCoefficient(cubic.vaporRoot(), 1, 1);
  }

  double a() {
    double m = 0.48 + 1.574 * acentric - 0.176 * acentric * acentric;
    double scale =
        GAS_CONSTANT * criticalKelvin * (1 + m * (1 - Math.sqrt(kelvin / criticalKelvin)));
    return omegaA * scale * scale / criticalPascals;
  }

  double b() {
    return omegaB * GAS_CONSTANT * criticalKelvin / criticalPascals;
  }
}

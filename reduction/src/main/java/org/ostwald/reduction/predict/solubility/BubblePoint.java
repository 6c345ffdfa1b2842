package org.ostwald.reduction.predict.solubility;

import static java.lang.StrictMath.cbrt;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.pow;
import static org.ostwald.reduction.predict.model.Worksheet.constant;
import static org.ostwald.reduction.substance.Physics.GAS_CONSTANT;

import org.ostwald.reduction.predict.model.NoAnswer;
import org.ostwald.reduction.predict.model.Roots;
import org.ostwald.reduction.predict.model.Worksheet;
import org.ostwald.reduction.substance.Constant;
import org.ostwald.reduction.substance.Substance;
import org.ostwald.reduction.substance.Varying;

/** The pressure over a UNIFAC liquid, with a virial vapor (Asatani 1986, section 6.2). */
record BubblePoint(Unifac liquid, Vapor solvent, Vapor gas, double kelvin) {
  private static final int MOST_PASSES = 200;
  private static final int SCAN_STEPS = 50;

  /** A component's critical constants, and its vapor pressure at the temperature in question. */
  record Vapor(
      double criticalKelvin,
      double criticalPascals,
      double criticalVolume,
      double criticalZ,
      double acentric,
      double saturationPascals) {

    static Vapor of(Substance substance, Worksheet sheet) {
      double kelvin = constant(substance, Constant.CRITICAL_TEMPERATURE);
      double pascals = constant(substance, Constant.CRITICAL_PRESSURE);
      double volume = constant(substance, Constant.CRITICAL_VOLUME);
      return new Vapor(
          kelvin,
          pascals,
          volume,
          pascals * volume / (GAS_CONSTANT * kelvin),
          constant(substance, Constant.ACENTRIC_FACTOR),
          sheet.property(substance, Varying.VAPOR_PRESSURE));
    }

    /** The pseudo-substance whose virial coefficient is the pair's cross coefficient. */
    Vapor crossedWith(Vapor other) {
      double kelvin = Math.sqrt(criticalKelvin * other.criticalKelvin);
      double volume = pow((cbrt(criticalVolume) + cbrt(other.criticalVolume)) / 2, 3);
      double z = (criticalZ + other.criticalZ) / 2;
      double pascals = z * GAS_CONSTANT * kelvin / volume;
      return new Vapor(kelvin, pascals, volume, z, (acentric + other.acentric) / 2, Double.NaN);
    }

    /** Abbott's second virial coefficient over RT, in 1/Pa. */
    double virial(double kelvin) {
      double reduced = kelvin / criticalKelvin;
      double simple = 0.083 - 0.422 / pow(reduced, 1.6);
      double deviation = 0.139 - 0.172 / pow(reduced, 4.2);
      return (simple + acentric * deviation) / (reduced * criticalPascals);
    }
  }

  static BubblePoint of(Worksheet sheet) {
    Unifac liquid = new Unifac("current", sheet.solvent(), sheet.solute(), sheet.kelvin());
    return new BubblePoint(
        liquid, Vapor.of(sheet.solvent(), sheet), Vapor.of(sheet.solute(), sheet), sheet.kelvin());
  }

  /** The total pressure at a mole fraction x of gas; infinite where the virial vapor runs away. */
  double pressure(double x) {
    double solventIdeal =
        liquid.activityCoefficient(Unifac.SOLVENT, x) * (1 - x) * solvent.saturationPascals();
    double gasIdeal = liquid.activityCoefficient(Unifac.GAS, x) * x * gas.saturationPascals();
    double b11 = solvent.virial(kelvin);
    double b22 = gas.virial(kelvin);
    double excess = 2 * solvent.crossedWith(gas).virial(kelvin) - b11 - b22;
    double total = solventIdeal + gasIdeal;
    double y = gasIdeal / total;
    for (int pass = 0; pass < MOST_PASSES && Double.isFinite(total); pass++) {
      double solventPart =
          solventIdeal / exp(b11 * (total - solvent.saturationPascals()) + total * y * y * excess);
      double gasPart =
          gasIdeal
              / exp(b22 * (total - gas.saturationPascals()) + total * (1 - y) * (1 - y) * excess);
      double last = total;
      total = solventPart + gasPart;
      y = gasPart / total;
      if (Math.abs(total - last) < 1e-12 * last) {
        return total;
      }
    }
    return Double.POSITIVE_INFINITY;
  }

  /** The lowest mole fraction that reaches this total pressure; a liquid that splits has more. */
  double solubility(double pascals) {
    double x =
        Roots.firstCrossing(at -> 1 - pascals / pressure(at), 0, 1, SCAN_STEPS).orElse(Double.NaN);
    NoAnswer.unless(
        x > 0 && Math.abs(pressure(x) / pascals - 1) < 1e-6,
        "UNIFAC finds no saturated solution at this pressure");
    return x;
  }
}

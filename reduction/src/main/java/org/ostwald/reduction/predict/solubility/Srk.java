package org.ostwald.reduction.predict.solubility;

import static org.ostwald.reduction.substance.Physics.GAS_CONSTANT;

import org.ostwald.reduction.predict.model.NoAnswer;
import org.ostwald.reduction.predict.model.Roots;
import org.ostwald.reduction.predict.model.Worksheet;

/**
 * Equilibrium of a gas and a solvent by Soave-Redlich-Kwong (Asatani 1986, section 6.2.1). Mole
 * fractions are the gas's: x in the liquid and y in the vapor.
 */
record Srk(SrkComponent solvent, SrkComponent gas) {
  private static final int MOST_PASSES = 1000;
  private static final int VAPOR_PASSES = 100;
  private static final double TOLERANCE = 1e-10;

  /** A phase's compressibility factor, and the logarithms of both fugacity coefficients. */
  private record Phase(double z, double solvent, double gas) {}

  static Srk of(Worksheet sheet) {
    return new Srk(SrkComponent.of(sheet.solvent(), sheet), SrkComponent.of(sheet.solute(), sheet));
  }

  /** The saturated liquid's mole fraction at a total pressure. */
  double solubility(double pascals, double k12) {
    double x = TOLERANCE;
    double y = 1 - TOLERANCE;
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      Phase liquid = phase(x, pascals, k12, true);
      Phase vapor = phase(y, pascals, k12, false);
      double solventRatio = StrictMath.exp(liquid.solvent() - vapor.solvent());
      double gasRatio = StrictMath.exp(liquid.gas() - vapor.gas());
      NoAnswer.unless(Math.abs(gasRatio - solventRatio) > 1e-4, "SRK finds only one phase");
      double next = (1 - solventRatio) / (gasRatio - solventRatio);
      NoAnswer.unless(next > 0 && next < 1, "SRK finds no saturated solution at this pressure");
      boolean settled = Math.abs(next - x) < TOLERANCE * next;
      x = next;
      y = gasRatio * x;
      if (settled) {
        return x;
      }
    }
    throw new NoAnswer("SRK does not converge here");
  }

  /** The liquid's density, in kg/m3. */
  double density(double x, double pascals, double k12) {
    double molarMass = (1 - x) * solvent.molarMass() + x * gas.molarMass();
    return molarMass * pascals / (phase(x, pascals, k12, true).z() * GAS_CONSTANT * gas.kelvin());
  }

  /** The k12 that makes a liquid of this composition boil at this total pressure. */
  double interaction(double x, double pascals) {
    for (double reach = 0.1; reach < 1; reach *= 3) {
      var root = Roots.firstCrossing(k12 -> bubbleExcess(x, pascals, k12), reach, -reach, 4);
      if (root.isPresent() && Math.abs(bubbleExcess(x, pascals, root.getAsDouble())) < 1e-6) {
        return root.getAsDouble();
      }
    }
    throw new NoAnswer("no k12 makes SRK give this solubility");
  }

  /** The logarithm of the sum of the vapor's mole fractions, which is zero at the bubble point. */
  private double bubbleExcess(double x, double pascals, double k12) {
    Phase liquid = phase(x, pascals, k12, true);
    double y = 1;
    double sum = Double.NaN;
    for (int pass = 0; pass < VAPOR_PASSES; pass++) {
      Phase vapor = phase(y, pascals, k12, false);
      double gasShare = x * StrictMath.exp(liquid.gas() - vapor.gas());
      sum = gasShare + (1 - x) * StrictMath.exp(liquid.solvent() - vapor.solvent());
      double last = y;
      y = gasShare / sum;
      if (!(Math.abs(y - last) > 1e-13)) {
        break;
      }
    }
    return StrictMath.log(sum);
  }

  private Phase phase(double share, double pascals, double k12, boolean liquid) {
    double cross = Math.sqrt(solvent.a() * gas.a()) * (1 - k12);
    double solventPull = (1 - share) * solvent.a() + share * cross;
    double gasPull = (1 - share) * cross + share * gas.a();
    double a = (1 - share) * solventPull + share * gasPull;
    double b = (1 - share) * solvent.b() + share * gas.b();
    Cubic cubic = Cubic.of(a, b, gas.kelvin(), pascals);
    double z = liquid ? cubic.liquidRoot() : cubic.vaporRoot();
    return new Phase(
        z,
        cubic.logFugacityCoefficient(z, solvent.b() / b, solventPull / a),
        cubic.logFugacityCoefficient(z, gas.b() / b, gasPull / a));
  }
}

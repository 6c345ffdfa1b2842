package org.ostwald.reduction.predict.diffusivity;

import static java.lang.StrictMath.PI;
import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sqrt;
import static org.ostwald.reduction.substance.Physics.AVOGADRO;

import org.ostwald.reduction.predict.model.NoAnswer;
import org.ostwald.reduction.substance.Physics;

/** The kinetic theory that several models share, in CGS units with diameters in ångström. */
final class HardSpheres {
  static final double GAS_CONSTANT_ERG = 1e7 * Physics.GAS_CONSTANT;
  static final double BOLTZMANN_ERG = GAS_CONSTANT_ERG / AVOGADRO;

  private static final double CM_PER_ANGSTROM = 1e-8;

  private HardSpheres() {}

  /** The molar volume of close-packed spheres. */
  static double closePacked(double diameter) {
    return AVOGADRO * pow(CM_PER_ANGSTROM * diameter, 3) / sqrt(2);
  }

  /** The solvent's molar volume beyond that at which diffusion would stop. */
  static double freeVolume(Inputs in, double stillVolume) {
    double free = in.molarVolume() - stillVolume;
    NoAnswer.unless(free > 0, "the solvent is too dense for this model: it has no free volume");
    return free;
  }

  /** Enskog's diffusivity with Vadovic's correction for unequal sizes (1972, eq. 104-108). */
  static double enskog(
      double kelvin, double molarVolume, double solute, double solvent, double inverseMasses) {
    double perCm3 = AVOGADRO / molarVolume;
    double packing = PI / 6 * perCm3 * pow(CM_PER_ANGSTROM * solvent, 3);
    NoAnswer.unless(packing < 1, "spheres of this diameter do not fit in the solvent's volume");
    double gap = 1 - packing;
    double y = packing * solute / (solute + solvent);
    double contact = 1 / gap + 3 * y / (gap * gap) + 2 * y * y / (gap * gap * gap);
    double correction = pow(1 + Math.abs(solute - solvent) / solvent, 0.25);
    double speed = sqrt(GAS_CONSTANT_ERG * kelvin / (2 * PI) * inverseMasses);
    return correction
        * 1.5
        * speed
        / (perCm3 * contact * pow(CM_PER_ANGSTROM * (solute + solvent), 2));
  }
}

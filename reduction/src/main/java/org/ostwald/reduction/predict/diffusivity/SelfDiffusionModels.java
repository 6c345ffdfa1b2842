package org.ostwald.reduction.predict.diffusivity;

import static java.lang.StrictMath.cbrt;
import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sqrt;
import static org.ostwald.reduction.predict.diffusivity.Symbol.DBB;
import static org.ostwald.reduction.predict.diffusivity.Symbol.ENSKOG_A;
import static org.ostwald.reduction.predict.diffusivity.Symbol.ENSKOG_B;
import static org.ostwald.reduction.predict.diffusivity.Symbol.KA;
import static org.ostwald.reduction.predict.diffusivity.Symbol.KB;
import static org.ostwald.reduction.predict.diffusivity.Symbol.MA;
import static org.ostwald.reduction.predict.diffusivity.Symbol.MB;
import static org.ostwald.reduction.predict.diffusivity.Symbol.MONOMER_A;
import static org.ostwald.reduction.predict.diffusivity.Symbol.MONOMER_B;
import static org.ostwald.reduction.predict.diffusivity.Symbol.MU;
import static org.ostwald.reduction.predict.diffusivity.Symbol.RHO;
import static org.ostwald.reduction.predict.diffusivity.Symbol.SIGMA_B;
import static org.ostwald.reduction.predict.diffusivity.Symbol.T;
import static org.ostwald.reduction.predict.diffusivity.Symbol.VADOVIC_CASE;
import static org.ostwald.reduction.predict.diffusivity.Symbol.VADOVIC_F;
import static org.ostwald.reduction.predict.diffusivity.Symbol.VC_A;
import static org.ostwald.reduction.predict.diffusivity.Symbol.VC_B;

import java.util.List;
import org.ostwald.reduction.substance.Family;

/** Self-diffusion, and Vadovic's methods that start from it. */
final class SelfDiffusionModels {
  static final double ALCOHOL_FACTOR = 2.08;
  static final double WATER_FACTOR = 1.165;

  static final List<Correlation> ALL =
      List.of(
          Correlation.of("dullien", "Vadovic 1972, eq. 88", 0.15, SelfDiffusionModels::dullien)
              .needs(T, MU, RHO, MB, VC_B)
              .within(Limit.SELF, Limit.AMBIENT),
          Correlation.of("dymond", "Wong 1989, eq. 2.16", Double.NaN, SelfDiffusionModels::dymond)
              .needs(T, RHO, MB, SIGMA_B)
              .within(
                  Limit.SELF,
                  new Limit(
                      "1.5 to 2 times the close-packed volume",
                      m ->
                          Math.abs(m.molarVolume() / HardSpheres.closePacked(m.of(SIGMA_B)) - 1.75)
                              <= 0.25))
              .unconfirmed(),
          Correlation.of("vadovic", "Vadovic 1972, eq. 93-100", 0.12, SelfDiffusionModels::vadovic)
              .needs(T, MU, RHO, MA, MB, VC_A, VC_B, VADOVIC_CASE)
              .within(
                  Limit.LIQUIDS,
                  new Limit("solvents other than alcohols", m -> !m.solvent().is(Family.ALCOHOL)),
                  Limit.AMBIENT),
          Correlation.of(
                  "vadovic-ratio",
                  "Vadovic 1972, eq. 95, 98",
                  0.12,
                  SelfDiffusionModels::vadovicRatio)
              .needs(DBB, VC_A, VC_B, VADOVIC_F)
              .within(Limit.LIQUIDS, Limit.AMBIENT),
          Correlation.of(
                  "vadovic-enskog",
                  "Vadovic 1972, eq. 104-108",
                  0.04,
                  SelfDiffusionModels::vadovicEnskog)
              .needs(T, RHO, MA, MB, ENSKOG_A, ENSKOG_B)
              .within(
                  new Limit(
                      "unassociated liquids",
                      m ->
                          m.solute().isSaturatedHydrocarbon()
                              && m.solvent().isSaturatedHydrocarbon()),
                  Limit.ROOM,
                  Limit.AMBIENT),
          Correlation.of(
                  "vadovic-association",
                  "Vadovic 1972, eq. 117-125",
                  0.05,
                  SelfDiffusionModels::vadovicAssociation)
              .needs(T, RHO, MA, MB, MONOMER_A, MONOMER_B, KA, KB)
              .within(
                  new Limit("solutes other than acetone", m -> !m.solute().is("acetone")),
                  Limit.ROOM,
                  Limit.AMBIENT));

  private SelfDiffusionModels() {}

  private static double dullien(Inputs in) {
    return 1.03e-7 * in.of(T) * pow(in.of(VC_B), 2.0 / 3) / (in.of(MU) * in.molarVolume());
  }

  /** Smooth hard spheres. */
  private static double dymond(Inputs in) {
    double packed = HardSpheres.closePacked(in.of(SIGMA_B));
    return 2.306e-5
        * sqrt(in.of(T) / in.of(MB))
        * HardSpheres.freeVolume(in, 1.384 * packed)
        / pow(packed, 2.0 / 3);
  }

  private static double vadovic(Inputs in) {
    double constant =
        switch (in.word(VADOVIC_CASE)) {
          case "alkane" -> 1.03e-7 * sqrt((in.of(MA) + in.of(MB)) / (2 * in.of(MA)));
          case "alcohol" -> 1.03e-7 * ALCOHOL_FACTOR;
          case "water" -> 0.926e-7 * WATER_FACTOR;
          default -> 1.03e-7;
        };
    return constant
        * in.of(T)
        * pow(in.of(VC_B), 4.0 / 3)
        / (in.of(MU) * in.molarVolume() * pow(in.of(VC_A), 2.0 / 3));
  }

  private static double vadovicRatio(Inputs in) {
    return in.of(VADOVIC_F) * in.of(DBB) * pow(in.of(VC_B) / in.of(VC_A), 2.0 / 3);
  }

  private static double vadovicEnskog(Inputs in) {
    return enskog(in, in.of(ENSKOG_A), in.of(ENSKOG_B), in.of(MB));
  }

  /** The printed eq. 124 lacks the last 1 - kB; only this form gives the source's Table 12. */
  private static double vadovicAssociation(Inputs in) {
    double free = 1 - in.of(KB);
    double solvent = in.of(MONOMER_B) / cbrt(free);
    double q = sqrt(in.of(KA) * in.of(KB)) / free;
    double solute =
        cbrt(pow(in.of(MONOMER_A), 3) + pow(in.of(MONOMER_B), 3) * q / ((1 + q) * free));
    return enskog(in, solute, solvent, in.of(MB) / free);
  }

  private static double enskog(Inputs in, double solute, double solvent, double solventMass) {
    return HardSpheres.enskog(
        in.of(T), in.molarVolume(), solute, solvent, 1 / in.of(MA) + 1 / solventMass);
  }
}

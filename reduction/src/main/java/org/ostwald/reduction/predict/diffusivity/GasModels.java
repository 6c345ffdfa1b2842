package org.ostwald.reduction.predict.diffusivity;

import static java.lang.StrictMath.cbrt;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;
import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sqrt;
import static org.ostwald.reduction.predict.diffusivity.Symbol.CHENG_A;
import static org.ostwald.reduction.predict.diffusivity.Symbol.CHENG_B;
import static org.ostwald.reduction.predict.diffusivity.Symbol.MA;
import static org.ostwald.reduction.predict.diffusivity.Symbol.MB;
import static org.ostwald.reduction.predict.diffusivity.Symbol.MU;
import static org.ostwald.reduction.predict.diffusivity.Symbol.MU1;
import static org.ostwald.reduction.predict.diffusivity.Symbol.MU2;
import static org.ostwald.reduction.predict.diffusivity.Symbol.RA;
import static org.ostwald.reduction.predict.diffusivity.Symbol.RB;
import static org.ostwald.reduction.predict.diffusivity.Symbol.RHO;
import static org.ostwald.reduction.predict.diffusivity.Symbol.SOVOVA_F;
import static org.ostwald.reduction.predict.diffusivity.Symbol.SOVOVA_N;
import static org.ostwald.reduction.predict.diffusivity.Symbol.T;
import static org.ostwald.reduction.predict.diffusivity.Symbol.T1;
import static org.ostwald.reduction.predict.diffusivity.Symbol.T2;
import static org.ostwald.reduction.predict.diffusivity.Symbol.VB_A;
import static org.ostwald.reduction.predict.diffusivity.Symbol.VB_B;
import static org.ostwald.reduction.predict.diffusivity.Symbol.VC_A;
import static org.ostwald.reduction.predict.diffusivity.Symbol.VC_B;
import static org.ostwald.reduction.substance.Physics.AVOGADRO;

import java.util.List;
import org.ostwald.reduction.predict.model.NoAnswer;

/** Correlations for dissolved gases. */
final class GasModels {
  private static final double GAS_CONSTANT_CAL = 1.987204;

  static final List<Correlation> ALL =
      List.of(
          Correlation.of("hayduk-cheng", "Fleury 1973, eq. 22", 0.14, GasModels::haydukCheng)
              .needs(MU, CHENG_A, CHENG_B)
              .within(
                  Limit.GASES,
                  new Limit("hydrocarbon solvents", m -> m.solvent().isHydrocarbon()),
                  Limit.AMBIENT),
          Correlation.of(
                  "akgerman-gainer", "Wong 1989, eq. 2.27-2.31", 0.34, GasModels::akgermanGainer)
              .needs(T, MU, MA, MB, VB_A, VB_B, T1, MU1, T2, MU2)
              .within(Limit.GASES, Limit.AMBIENT),
          Correlation.of("sovova", "Wong 1989, eq. 2.32", 0.26, GasModels::sovova)
              .needs(MU, VB_A, SOVOVA_F, SOVOVA_N)
              .within(
                  Limit.HEAVY_GASES,
                  new Limit(
                      "solvents other than aromatics, whose constants are unconfirmed",
                      m -> !m.solvent().isAromatic()),
                  Limit.AMBIENT),
          Correlation.of("sridhar-potter", "Wong 1989, eq. 2.33", 0.35, GasModels::sridharPotter)
              .needs(T, MU, VC_A, VC_B)
              .within(Limit.HEAVY_GASES, Limit.AMBIENT),
          Correlation.of("umesi-danner", "Wong 1989, eq. 2.35", 0.29, GasModels::umesiDanner)
              .needs(T, MU, RA, RB)
              .within(Limit.IN_NON_POLAR, Limit.AMBIENT),
          Correlation.of("wong-organic", "Wong 1989, eq. 3.12", 0.18, GasModels::wongOrganic)
              .needs(T, MU, MA, MB, VC_A, VC_B)
              .within(
                  Limit.HEAVY_GASES,
                  Limit.IN_ORGANIC,
                  Limit.kelvin(273, 433),
                  Limit.between(MU, 0.207, 39.2, "mPa.s"),
                  Limit.between(VC_A, 73, 301, "cm3/mol"),
                  Limit.between(VC_B, 118, 920, "cm3/mol"),
                  Limit.AMBIENT),
          Correlation.of("wong-water", "Wong 1989, eq. 3.13", 0.14, GasModels::wongWater)
              .needs(T, VC_A)
              .within(
                  Limit.HEAVY_GASES,
                  Limit.IN_WATER,
                  Limit.kelvin(273, 348),
                  Limit.between(VC_A, 42, 225, "cm3/mol"),
                  Limit.AMBIENT),
          Correlation.of("wong-rhs", "Wong 1989, eq. 6.13-6.14", 1.2, GasModels::wongRhs)
              .needs(T, RHO, MA, MB, VB_A, VB_B, VC_B)
              .within(Limit.GASES, Limit.kelvin(273, 567), Limit.megapascals(7))
              .unconfirmed());

  private GasModels() {}

  /** The constants belong to the solute, and are for m2/s and Pa s. */
  private static double haydukCheng(Inputs in) {
    return 1e4 * in.of(CHENG_A) * pow(in.of(MU) / 1000, in.of(CHENG_B));
  }

  /** Activation energies are in cal/mol. */
  private static double akgermanGainer(Inputs in) {
    double neighbours = 6 * pow(in.of(VB_A) / in.of(VB_B), 1.0 / 6);
    double soluteEnergy = 5875.3 * pow(in.of(MA), -0.186);
    double solventEnergy =
        GAS_CONSTANT_CAL
            * (log(in.of(MU1) / in.of(MU2)) + 0.5 * log(in.of(T2) / in.of(T1)))
            / (1 / in.of(T1) - 1 / in.of(T2));
    NoAnswer.unless(solventEnergy > 0, "the solvent's viscosity gives no activation energy");
    double saved = solventEnergy * (1 - pow(soluteEnergy / solventEnergy, 1 / (neighbours + 1)));
    return HardSpheres.BOLTZMANN_ERG
        * in.of(T)
        / (neighbours * in.poise())
        * cbrt(AVOGADRO / in.of(VB_B))
        * sqrt(in.of(MB) / in.of(MA))
        * exp(saved / (GAS_CONSTANT_CAL * in.of(T)));
  }

  private static double sovova(Inputs in) {
    return 14.8e-5 * in.of(SOVOVA_F) * pow(in.of(MU), in.of(SOVOVA_N)) / pow(in.of(VB_A), 0.6);
  }

  private static double sridharPotter(Inputs in) {
    double stillVolume = 0.31 * in.of(VC_B);
    return 0.088
        * pow(in.of(VC_B), 4.0 / 3)
        * HardSpheres.GAS_CONSTANT_ERG
        * in.of(T)
        / (pow(AVOGADRO * in.of(VC_A), 2.0 / 3) * in.poise() * stillVolume);
  }

  private static double umesiDanner(Inputs in) {
    return 2.75e-8 * in.of(T) / in.of(MU) * 10 * in.of(RB) / pow(10 * in.of(RA), 2.0 / 3);
  }

  private static double wongOrganic(Inputs in) {
    return 0.0025
        * exp(-514.81 / in.of(T))
        * pow(in.of(MU), -0.607)
        * pow(in.of(VC_B) / pow(in.of(VC_A), 1.64), 0.358)
        * pow(in.of(MA) * in.of(MB) * in.of(MB), -0.152);
  }

  private static double wongWater(Inputs in) {
    return 2.348 * exp(-2531.67 / in.of(T)) * pow(in.of(VC_A), -0.704);
  }

  private static double wongRhs(Inputs in) {
    return 1e-8
        * sqrt(in.of(T))
        * 11973
        * pow(in.of(MA), -0.2754)
        * pow(in.of(MB), -1.2314)
        * pow(in.of(VB_A) / in.of(VB_B), -0.3565)
        * HardSpheres.freeVolume(in, 0.308 * in.of(VC_B));
  }
}

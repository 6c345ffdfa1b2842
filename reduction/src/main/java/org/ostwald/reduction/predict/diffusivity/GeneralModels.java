package org.ostwald.reduction.predict.diffusivity;

import static java.lang.StrictMath.cbrt;
import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sqrt;
import static org.ostwald.reduction.predict.diffusivity.Symbol.ALCOHOL;
import static org.ostwald.reduction.predict.diffusivity.Symbol.DIMER;
import static org.ostwald.reduction.predict.diffusivity.Symbol.HA;
import static org.ostwald.reduction.predict.diffusivity.Symbol.HB;
import static org.ostwald.reduction.predict.diffusivity.Symbol.H_RATIO;
import static org.ostwald.reduction.predict.diffusivity.Symbol.MA;
import static org.ostwald.reduction.predict.diffusivity.Symbol.MB;
import static org.ostwald.reduction.predict.diffusivity.Symbol.MU;
import static org.ostwald.reduction.predict.diffusivity.Symbol.MU_20;
import static org.ostwald.reduction.predict.diffusivity.Symbol.MU_WATER;
import static org.ostwald.reduction.predict.diffusivity.Symbol.PA;
import static org.ostwald.reduction.predict.diffusivity.Symbol.PB;
import static org.ostwald.reduction.predict.diffusivity.Symbol.PHI;
import static org.ostwald.reduction.predict.diffusivity.Symbol.RA;
import static org.ostwald.reduction.predict.diffusivity.Symbol.RB;
import static org.ostwald.reduction.predict.diffusivity.Symbol.SCHEIBEL_CLASS;
import static org.ostwald.reduction.predict.diffusivity.Symbol.T;
import static org.ostwald.reduction.predict.diffusivity.Symbol.VB_A;
import static org.ostwald.reduction.predict.diffusivity.Symbol.VB_B;

import java.util.List;
import org.ostwald.reduction.substance.Family;

/** Correlations for any dilute solute. */
final class GeneralModels {

  static final List<Correlation> ALL =
      List.of(
          Correlation.of("wilke-chang", "Wong 1989, eq. 2.19", 0.25, GeneralModels::wilkeChang)
              .needs(T, MU, MB, VB_A, PHI)
              .within(
                  new Limit("solutes other than water", m -> !m.solute().is(Family.WATER)),
                  Limit.between(MU, 0, 20, "mPa.s"),
                  Limit.AMBIENT),
          Correlation.of("scheibel", "Vadovic 1972, eq. 44", 0.25, GeneralModels::scheibel)
              .needs(T, MU, VB_A, VB_B, SCHEIBEL_CLASS)
              .within(Limit.AMBIENT),
          Correlation.of(
                  "reddy-doraiswamy",
                  "Vadovic 1972, eq. 47-48",
                  0.23,
                  GeneralModels::reddyDoraiswamy)
              .needs(T, MU, MB, VB_A, VB_B)
              .within(Limit.AMBIENT)
              .unconfirmed(),
          Correlation.of(
                  "lusis-ratcliff", "Vadovic 1972, eq. 52", 0.19, GeneralModels::lusisRatcliff)
              .needs(T, MU, VB_A, VB_B)
              .within(Limit.IN_ORGANIC, Limit.AMBIENT),
          Correlation.of("sitaraman", "Vadovic 1972, eq. 45", 0.26, GeneralModels::sitaraman)
              .needs(T, MU, MA, MB, VB_A, HA, HB)
              .within(Limit.AMBIENT)
              .unconfirmed(),
          Correlation.of("king-hsueh-mao", "Wong 1989, eq. 2.20", 0.17, GeneralModels::kingHsuehMao)
              .needs(T, MU, VB_A, VB_B, HA, HB)
              .within(Limit.IN_ORGANIC, Limit.between(MU, 0, 20, "mPa.s"), Limit.AMBIENT),
          Correlation.of("tyn-calus", "Wong 1989, eq. 2.21", 0.13, GeneralModels::tynCalus)
              .needs(T, MU, VB_A, VB_B, PA, PB, DIMER, ALCOHOL)
              .within(Limit.between(MU, 0, 20, "mPa.s"), Limit.AMBIENT),
          Correlation.of(
                  "hayduk-minhas-parachor",
                  "Wong 1989, eq. 2.23",
                  0.14,
                  GeneralModels::haydukMinhasParachor)
              .needs(T, MU, VB_B, PA, PB, DIMER, ALCOHOL)
              .within(Limit.IN_ORGANIC, Limit.between(MU, 0, 20, "mPa.s"), Limit.AMBIENT),
          Correlation.of(
                  "hayduk-minhas-gyration",
                  "Wong 1989, eq. 2.24",
                  0.15,
                  GeneralModels::haydukMinhasGyration)
              .needs(T, MU, RA, RB)
              .within(
                  Limit.IN_ORGANIC,
                  new Limit("solvents other than alcohols", m -> !m.solvent().is(Family.ALCOHOL)),
                  Limit.AMBIENT),
          Correlation.of("siddiqi-lucas", "Wong 1989, eq. 2.25", 0.19, GeneralModels::siddiqiLucas)
              .needs(T, MU, VB_A, VB_B)
              .within(Limit.IN_ORGANIC, Limit.AMBIENT),
          Correlation.of(
                  "othmer-thakar-organic",
                  "Vadovic 1972, eq. 42",
                  0.41,
                  GeneralModels::othmerThakarOrganic)
              .needs(MU_WATER, MU_20, VB_A, H_RATIO)
              .within(Limit.IN_ORGANIC, Limit.AMBIENT)
              .unconfirmed());

  private GeneralModels() {}

  private static double wilkeChang(Inputs in) {
    return 7.4e-8 * sqrt(in.of(PHI) * in.of(MB)) * in.of(T) / (in.of(MU) * pow(in.of(VB_A), 0.6));
  }

  /** Small solutes take a fixed constant, which joins the general one at the limit. */
  private static double scheibel(Inputs in) {
    double size = in.of(VB_A) / in.of(VB_B);
    double general = 8.2e-8 * (1 + pow(3 / size, 2.0 / 3));
    double constant =
        switch (in.word(SCHEIBEL_CLASS)) {
          case "water" -> size < 1 ? 25.2e-8 : general;
          case "benzene" -> size < 2 ? 18.9e-8 : general;
          default -> size < 2.5 ? 17.5e-8 : general;
        };
    return constant * in.of(T) / (in.of(MU) * cbrt(in.of(VB_A)));
  }

  private static double reddyDoraiswamy(Inputs in) {
    double constant = in.of(VB_B) / in.of(VB_A) <= 1.5 ? 10e-8 : 8.5e-8;
    return constant * sqrt(in.of(MB)) * in.of(T) / (in.of(MU) * cbrt(in.of(VB_A) * in.of(VB_B)));
  }

  private static double lusisRatcliff(Inputs in) {
    double q = in.of(VB_B) / in.of(VB_A);
    return 8.52e-8 * in.of(T) / (in.of(MU) * cbrt(in.of(VB_B))) * (1.40 * cbrt(q) + q);
  }

  /** The latent heats are in cal/g. The printed text has the solvent's twice. */
  private static double sitaraman(Inputs in) {
    double latentA = in.of(HA) / (4.184 * in.of(MA));
    double latentB = in.of(HB) / (4.184 * in.of(MB));
    double group =
        sqrt(in.of(MB) / in.of(VB_A)) * cbrt(latentB) * in.of(T) / (in.of(MU) * pow(latentA, 0.3));
    return 5.4e-8 * pow(group, 0.93);
  }

  private static double kingHsuehMao(Inputs in) {
    return 4.4e-8
        * in.of(T)
        / in.of(MU)
        * pow(in.of(VB_B) / in.of(VB_A), 1.0 / 6)
        * sqrt(in.of(HB) / in.of(HA));
  }

  private static double tynCalus(Inputs in) {
    double solvent = in.of(VB_B) * solventCluster(in);
    double volumes = in.of(VB_A) * soluteCluster(in) / (solvent * solvent);
    double parachors = in.of(PB) * solventCluster(in) / (in.of(PA) * soluteCluster(in));
    return 8.93e-8 * pow(volumes, 1.0 / 6) * pow(parachors, 0.6) * in.of(T) / in.of(MU);
  }

  private static double haydukMinhasParachor(Inputs in) {
    return 1.55e-8
        * pow(in.of(T), 1.29)
        * pow(in.of(MU), -0.92)
        * pow(in.of(VB_B) * solventCluster(in), -0.23)
        * pow(in.of(PA) * soluteCluster(in), -0.42)
        * sqrt(in.of(PB) * solventCluster(in));
  }

  /** The source names no unit for the radii; nm fits the measurements. */
  private static double haydukMinhasGyration(Inputs in) {
    return 6.916e-10
        * pow(in.of(T), 1.7)
        * pow(in.of(MU), -0.8)
        * pow(in.of(RA), -0.4)
        * pow(in.of(RB), 0.2);
  }

  private static double siddiqiLucas(Inputs in) {
    return 9.89e-8
        * in.of(T)
        * pow(in.of(MU), -0.907)
        * pow(in.of(VB_A), -0.45)
        * pow(in.of(VB_B), 0.265);
  }

  /** The printed text turns the exponent into a factor. */
  private static double othmerThakarOrganic(Inputs in) {
    return 14e-5
        / (pow(in.of(MU_WATER), 1.1 * in.of(H_RATIO)) * pow(in.of(VB_A), 0.6) * in.of(MU_20));
  }

  /** Tyn and Calus count water and organic acids as dimers. */
  private static double soluteCluster(Inputs in) {
    return in.of(DIMER) > 0 ? 2 : 1;
  }

  /** To a non-polar solute, an alcohol is a cluster that grows with its viscosity. */
  private static double solventCluster(Inputs in) {
    return in.of(ALCOHOL) > 0 ? 8 * in.of(MU) : 1;
  }
}

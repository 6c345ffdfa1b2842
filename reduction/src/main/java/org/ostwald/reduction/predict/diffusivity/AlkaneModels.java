package org.ostwald.reduction.predict.diffusivity;

import static java.lang.StrictMath.cbrt;
import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log10;
import static java.lang.StrictMath.pow;
import static java.lang.StrictMath.sqrt;
import static org.ostwald.reduction.predict.diffusivity.Symbol.DBB;
import static org.ostwald.reduction.predict.diffusivity.Symbol.MA;
import static org.ostwald.reduction.predict.diffusivity.Symbol.MB;
import static org.ostwald.reduction.predict.diffusivity.Symbol.MU;
import static org.ostwald.reduction.predict.diffusivity.Symbol.NA;
import static org.ostwald.reduction.predict.diffusivity.Symbol.NB;
import static org.ostwald.reduction.predict.diffusivity.Symbol.OLD_VC_B;
import static org.ostwald.reduction.predict.diffusivity.Symbol.RHO;
import static org.ostwald.reduction.predict.diffusivity.Symbol.SIGMA_A;
import static org.ostwald.reduction.predict.diffusivity.Symbol.SIGMA_B;
import static org.ostwald.reduction.predict.diffusivity.Symbol.T;
import static org.ostwald.reduction.predict.diffusivity.Symbol.VB_A;
import static org.ostwald.reduction.predict.diffusivity.Symbol.VB_B;

import java.util.List;

/** Correlations for n-alkane solvents. */
final class AlkaneModels {

  static final List<Correlation> ALL =
      List.of(
          Correlation.of(
                  "hayduk-minhas-alkane",
                  "Wong 1989, eq. 2.37",
                  0.04,
                  AlkaneModels::haydukMinhasAlkane)
              .needs(T, MU, VB_A)
              .within(Limit.alkaneSolutes(5, 32), Limit.alkaneSolvents(5, 16), Limit.AMBIENT),
          Correlation.of("wong-alkane", "Wong 1989, eq. 3.9", 0.04, AlkaneModels::wongAlkane)
              .needs(T, MA, MB)
              .within(
                  Limit.alkaneSolutes(5, 32),
                  Limit.alkaneSolvents(5, 18),
                  Limit.kelvin(273, 373),
                  Limit.AMBIENT),
          Correlation.of("chen-chen", "Wong 1989, eq. 2.38", 0.07, AlkaneModels::chenChen)
              .needs(T, MU, VB_A, VB_B)
              .within(Limit.ALKANES, Limit.between(T, 0, 375, "K"), Limit.AMBIENT),
          Correlation.of("lo", "Wong 1989, eq. 2.36", 0.05, AlkaneModels::lo)
              .needs(NA, NB, DBB)
              .within(Limit.ALKANES, Limit.ROOM, Limit.AMBIENT),
          Correlation.of(
                  "rhs-alkane",
                  "Matthews, Rodden and Akgerman, eq. 5.1-5.4",
                  0.08,
                  AlkaneModels::rhsAlkane)
              .needs(T, RHO, MA, MB, SIGMA_A, SIGMA_B)
              .within(
                  new Limit(
                      "H2, CO, CO2 and n-alkanes C8 to C16",
                      m -> m.isSynthesisGas() || m.solute().isAlkane(8, 16)),
                  Limit.alkaneSolvents(7, 28),
                  Limit.kelvin(298, 567),
                  // When cold, the free volume is a small difference of large numbers.
                  new Limit("solvents with over 3 % of free volume", m -> freeShare(m) > 0.03),
                  Limit.megapascals(3.5)),
          Correlation.of("matthews", "Wong 1989, eq. 2.39", 0.06, AlkaneModels::matthews)
              .needs(T, RHO, MA, MB, SIGMA_A, SIGMA_B, OLD_VC_B)
              .within(
                  Limit.alkaneSolutes(7, 16),
                  new Limit(
                      "n-heptane, n-dodecane and n-hexadecane as solvents",
                      Diameters::hasOldCriticalVolume),
                  Limit.megapascals(3.5)));

  private AlkaneModels() {}

  private static double haydukMinhasAlkane(Inputs in) {
    return 13.3e-8
        * pow(in.of(T), 1.47)
        * pow(in.of(MU), 10.2 / in.of(VB_A) - 0.791)
        * pow(in.of(VB_A), -0.71);
  }

  private static double wongAlkane(Inputs in) {
    double solvent = in.of(MB);
    double energy = -483.81 - 8.317 * solvent + 0.0166 * solvent * solvent;
    return 0.000318 * solvent * exp(energy / in.of(T)) * pow(in.of(MA), -0.504 - 0.0017 * solvent);
  }

  private static double chenChen(Inputs in) {
    return 1e-9
        * in.of(T)
        / in.of(MU)
        * pow(in.of(VB_B), 2.0 / 3)
        * (11.96 / cbrt(in.of(VB_A)) - 0.8796);
  }

  private static double lo(Inputs in) {
    double step = 1e-5 * log10(in.of(NA) / in.of(NB)) / (0.1964 - 0.06785 * in.of(NB));
    return in.of(DBB) + step;
  }

  /** Rough hard spheres. */
  private static double rhsAlkane(Inputs in) {

    return 1e-5
        * sqrt(in.of(T))
        * 94.5
        * HardSpheres.freeVolume(in, stillVolume(in))
        / (pow(in.of(MA), 0.239)
            * pow(in.of(MB), 0.781)
            * pow(in.of(SIGMA_A) * in.of(SIGMA_B), 1.134));
  }

  /** The share of the solvent's volume that the rough-hard-sphere model counts as free. */
  static double freeShare(Inputs in) {
    return 1 - stillVolume(in) / in.molarVolume();
  }

  private static double stillVolume(Inputs in) {
    return (1.206 + 0.0632 * in.of(SIGMA_A) / in.of(SIGMA_B))
        * HardSpheres.closePacked(in.of(SIGMA_B));
  }

  private static double matthews(Inputs in) {
    return 15.8e-5
        * sqrt(in.of(T))
        * pow(in.of(MA), -1.56)
        * pow(in.of(SIGMA_A) / in.of(SIGMA_B), 2.99)
        * HardSpheres.freeVolume(in, 0.308 * in.of(OLD_VC_B));
  }
}

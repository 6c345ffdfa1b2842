package org.ostwald.reduction.predict.diffusivity;

import static java.lang.StrictMath.PI;
import static java.lang.StrictMath.cbrt;
import static org.ostwald.reduction.predict.diffusivity.Symbol.MB;
import static org.ostwald.reduction.predict.diffusivity.Symbol.MU;
import static org.ostwald.reduction.predict.diffusivity.Symbol.RHO;
import static org.ostwald.reduction.predict.diffusivity.Symbol.T;
import static org.ostwald.reduction.predict.diffusivity.Symbol.VB_A;
import static org.ostwald.reduction.predict.diffusivity.Symbol.VB_B;
import static org.ostwald.reduction.substance.Physics.AVOGADRO;

import java.util.List;

/** Hydrodynamic and rate theories, for comparison only. */
final class Theories {

  static final List<Correlation> ALL =
      List.of(
          Correlation.of("stokes-einstein", "Wong 1989, eq. 2.3", 0.6, Theories::stokesEinstein)
              .needs(T, MU, VB_A)
              .within(large()),
          Correlation.of(
                  "stokes-einstein-slip", "Wong 1989, eq. 2.4", 0.4, Theories::stokesEinsteinSlip)
              .needs(T, MU, VB_A)
              .within(large()),
          Correlation.of("eyring", "Wong 1989, eq. 2.8", 6, Theories::eyring)
              .needs(T, MU, MB, RHO)
              .within(Limit.AMBIENT)
              .unconfirmed());

  private Theories() {}

  private static double stokesEinstein(Inputs in) {
    return sphere(in, 6);
  }

  private static double stokesEinsteinSlip(Inputs in) {
    return sphere(in, 4);
  }

  private static double eyring(Inputs in) {
    return HardSpheres.BOLTZMANN_ERG * in.of(T) / in.poise() * cbrt(AVOGADRO / in.molarVolume());
  }

  private static double sphere(Inputs in, int drag) {
    double radius = cbrt(3 * in.of(VB_A) / (4 * PI * AVOGADRO));
    return HardSpheres.BOLTZMANN_ERG * in.of(T) / (drag * PI * in.poise() * radius);
  }

  private static Limit large() {
    return new Limit("solutes much larger than the solvent", m -> m.of(VB_A) > 10 * m.of(VB_B));
  }
}

package org.ostwald.reduction.predict.diffusivity;

import static java.lang.StrictMath.pow;
import static org.ostwald.reduction.predict.diffusivity.Symbol.MU;
import static org.ostwald.reduction.predict.diffusivity.Symbol.T;
import static org.ostwald.reduction.predict.diffusivity.Symbol.VB_A;

import java.util.List;

/** Correlations for solutes in water. */
final class AqueousModels {

  static final List<Correlation> ALL =
      List.of(
          Correlation.of("othmer-thakar", "Wong 1989, eq. 2.41", 0.11, AqueousModels::othmerThakar)
              .needs(MU, VB_A)
              .within(Limit.IN_WATER, Limit.AMBIENT),
          Correlation.of("hayduk-laudie", "Wong 1989, eq. 2.42", 0.06, AqueousModels::haydukLaudie)
              .needs(MU, VB_A)
              .within(Limit.IN_WATER, Limit.AMBIENT),
          Correlation.of(
                  "hayduk-minhas-aqueous",
                  "Wong 1989, eq. 2.43",
                  0.09,
                  AqueousModels::haydukMinhasAqueous)
              .needs(T, MU, VB_A)
              .within(Limit.IN_WATER, Limit.AMBIENT),
          Correlation.of(
                  "siddiqi-lucas-aqueous",
                  "Wong 1989, eq. 2.44",
                  0.24,
                  AqueousModels::siddiqiLucasAqueous)
              .needs(T, MU, VB_A)
              .within(Limit.IN_WATER, Limit.AMBIENT));

  private AqueousModels() {}

  private static double othmerThakar(Inputs in) {
    return 14e-5 / (pow(in.of(MU), 1.1) * pow(in.of(VB_A), 0.6));
  }

  private static double haydukLaudie(Inputs in) {
    return 13.26e-5 / (pow(in.of(MU), 1.14) * pow(in.of(VB_A), 0.589));
  }

  /** The printed text has 2.58 for 9.58. */
  private static double haydukMinhasAqueous(Inputs in) {
    return 1.25e-8
        * (pow(in.of(VB_A), -0.19) - 0.292)
        * pow(in.of(T), 1.52)
        * pow(in.of(MU), 9.58 / in.of(VB_A) - 1.12);
  }

  private static double siddiqiLucasAqueous(Inputs in) {
    return 2.98e-7 * in.of(T) * pow(in.of(MU), -1.026) * pow(in.of(VB_A), -0.5473);
  }
}

package org.ostwald.reduction.predict.diffusivity;

import java.util.List;
import java.util.stream.Stream;
import org.ostwald.reduction.library.Library;
import org.ostwald.reduction.predict.model.Conditions;
import org.ostwald.reduction.predict.model.Estimate;
import org.ostwald.reduction.predict.model.NoAnswer;
import org.ostwald.reduction.predict.model.Recommendation;
import org.ostwald.reduction.predict.model.Worksheet;
import org.ostwald.reduction.substance.Family;

/** Every model of the diffusivity at infinite dilution, and the rule that recommends one. */
public final class Diffusivities {
  static final List<Correlation> ALL =
      Stream.of(
              GeneralModels.ALL,
              GasModels.ALL,
              AlkaneModels.ALL,
              AqueousModels.ALL,
              SelfDiffusionModels.ALL,
              Theories.ALL)
          .flatMap(List::stream)
          .toList();

  private static final String FALLBACK = "wilke-chang";
  private static final double FALLBACK_ERROR = 0.35;
  private static final double VISCOUS_MPA_S = 3;
  private static final double HOT_ALKANE_K = 375;

  /** A class of mixture, its model, and that model's typical error in the class. */
  private record Choice(String mixture, String model, double typicalError) {}

  private Diffusivities() {}

  public static Recommendation predict(Conditions conditions, Library library) {
    List<Estimate> models = ALL.stream().map(model -> run(model, conditions, library)).toList();
    Mixture mixture = new Mixture(new Worksheet(conditions), library);
    Choice choice = choose(mixture);
    Estimate chosen = Recommendation.named(choice.model(), models);
    Estimate fallback = Recommendation.named(FALLBACK, models);
    if (chosen.hasValue() || !fallback.hasValue()) {
      String why = "It is the model for " + choice.mixture() + ".";
      return new Recommendation(chosen, error(choice, chosen, mixture), why, models);
    }
    String why =
        String.join(
            "",
            "It stands in for " + chosen.id() + ", the model for " + choice.mixture(),
            ", because " + chosen.reason() + ".");
    return new Recommendation(fallback, FALLBACK_ERROR, why, models);
  }

  /** The class's error, widened where the pair is unlike the rows that it was found on. */
  private static double error(Choice choice, Estimate chosen, Mixture mixture) {
    double error = choice.typicalError();
    if (chosen.hasValue() && chosen.id().equals("rhs-alkane")) {
      // Half a percent in either volume becomes this much in their difference.
      error = Math.max(error, 0.005 / AlkaneModels.freeShare(mixture));
    }
    // The classes' figures include rows under pressure, so that limit alone widens nothing.
    boolean outOfRange = Double.isNaN(chosen.typicalError()) && holds(Limit.AMBIENT, mixture);
    return outOfRange ? 2 * error : error;
  }

  /** The class of mixture that the rule puts a pair in, in words. */
  public static String mixtureClass(Conditions conditions) {
    return choose(new Mixture(new Worksheet(conditions), Library.of(List.of()))).mixture();
  }

  private static Estimate run(Correlation model, Conditions conditions, Library library) {
    return Estimate.of(
        model.describe(),
        conditions,
        sheet -> {
          Mixture mixture = new Mixture(sheet, library);
          double value = model.diffusivity(mixture);
          sheet.expect(model.typicalError());
          for (Limit limit : model.limits()) {
            if (!holds(limit, mixture)) {
              sheet.caution("meant for " + limit.text());
              sheet.expect(Double.NaN);
            }
          }
          return value;
        });
  }

  private static boolean holds(Limit limit, Mixture mixture) {
    try {
      return limit.holds().test(mixture);
    } catch (NoAnswer unknown) {
      return false;
    }
  }

  private static Choice choose(Mixture m) {
    if (m.solute().is(Family.GAS)) {
      return chooseForGas(m);
    }
    if (m.solvent().is(Family.WATER)) {
      return new Choice("a liquid in water", "wilke-chang", 0.11);
    }
    if (Limit.ALKANES.holds().test(m)) {
      boolean mild = m.of(Symbol.T) <= HOT_ALKANE_K && m.solvent().carbons() <= 18;
      return mild
          ? new Choice("an n-alkane in an n-alkane", "hayduk-minhas-alkane", 0.07)
          : new Choice("an n-alkane in a hot or heavy n-alkane", "rhs-alkane", 0.07);
    }
    if (m.isSelfDiffusion()) {
      return new Choice("self-diffusion", "hayduk-minhas-parachor", 0.14);
    }
    return m.solvent().isMonohydricAlcohol()
        ? new Choice("a liquid in a monohydric alcohol", "tyn-calus", 0.13)
        : new Choice("a liquid in another organic solvent", "hayduk-minhas-parachor", 0.14);
  }

  private static Choice chooseForGas(Mixture m) {
    if (m.isSynthesisGas() && m.solvent().is(Family.N_ALKANE)) {
      return new Choice("H2, CO or CO2 in an n-alkane", "rhs-alkane", 0.07);
    }
    if (m.solute().isQuantumGas()) {
      return new Choice("hydrogen or helium", "akgerman-gainer", 0.34);
    }
    if (m.solvent().is(Family.WATER)) {
      return new Choice("a gas in water", "wong-water", 0.14);
    }
    return holds(new Limit("viscous", viscous -> viscous.of(Symbol.MU) > VISCOUS_MPA_S), m)
        ? new Choice("a gas in a viscous organic solvent", "hayduk-minhas-parachor", 0.35)
        : new Choice("a gas in an organic solvent", "wong-organic", 0.18);
  }
}

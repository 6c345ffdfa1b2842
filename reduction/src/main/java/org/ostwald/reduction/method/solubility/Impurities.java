package org.ostwald.reduction.method.solubility;

import org.ostwald.reduction.method.work.Inputs;
import org.ostwald.reduction.method.work.Key;
import org.ostwald.reduction.method.work.Text;
import org.ostwald.reduction.method.work.Worksheet;
import org.ostwald.reduction.predict.Prediction;
import org.ostwald.reduction.predict.Predictions;
import org.ostwald.reduction.result.Origin;
import org.ostwald.reduction.substance.Physics;
import org.ostwald.reduction.substance.Substance;
import org.ostwald.reduction.uncertainty.Term;

/** What is in the gas and in the solvent that should not be, and that no sensor sees. */
public final class Impurities {
  /** Beyond this the gas is a mixture, whose molar volume is not the solute's. */
  private static final double LEAST_PURITY = 0.8;

  /** Air's mole fraction in an organic solvent that is saturated with it. */
  private static final double TYPICAL_AIR = 0.001;

  /** Oxygen is about twice as soluble as nitrogen. */
  private static final double AIR_OVER_NITROGEN = 1.2;

  private static final double AIR_DOUBT = 0.3;

  private Impurities() {}

  /** The solute's share of the gas in the supply. */
  public static Term gasPurity(Inputs inputs) {
    Term purity = inputs.orAbout(Key.GAS_PURITY, 1);
    if (purity.value() > 1) {
      throw inputs.invalid(Key.GAS_PURITY, "The gas purity is over 1.", "Write it as \"99.9 %\".");
    }
    if (!inputs.has(Key.GAS_PURITY) || inputs.quantity(Key.GAS_PURITY).hasUncertainty()) {
      return purity;
    }
    // A label gives the worst that the gas may be, so all of its impurity is in doubt.
    double doubt = (1 - purity.value()) / Math.sqrt(3);
    Term error = purity.deviation().times(Term.exact(doubt / Key.GAS_PURITY.assumedUncertainty(1)));
    return Term.exact(purity.value()).plus(error);
  }

  /**
   * The solute's share of the gas over the solvent, vapor aside. The rest is inert, and stays
   * behind as the solute dissolves.
   */
  public static Term soluteShare(Worksheet work) {
    Term impurity = Term.exact(1).minus(gasPurity(work.inputs));
    Term share =
        Term.exact(1).minus(impurity.times(work.inputs.orAbout(Key.IMPURITY_ENRICHMENT, 1)));
    if (share.value() < LEAST_PURITY) {
      throw work.inputs.invalid(
          Key.GAS_PURITY,
          "The gas over the solvent is only "
              + Text.percent(share.value())
              + " solute, which is too little to correct for.",
          "Give the purity as a mole fraction, such as \"99.5 %\".");
    }
    return share;
  }

  /** The moles of air that a mole of solvent gives off, which hide as many of uptake. */
  public static Term airGivenOff(Worksheet work) {
    double saturated =
        work.properties
            .known("solvent")
            .map(solvent -> nitrogenIn(work, solvent))
            .filter(Prediction::hasValue)
            .map(nitrogen -> AIR_OVER_NITROGEN * nitrogen.value())
            .orElse(TYPICAL_AIR);
    return work.inputs
        .orAbout(Key.RESIDUAL_AIR, 0)
        .times(
            work.budget.add("air solubility", saturated, AIR_DOUBT * saturated, Origin.PREDICTED));
  }

  private static Prediction nitrogenIn(Worksheet work, Substance solvent) {
    return Predictions.of(work.substances)
        .solubility(work.properties.listed("nitrogen"), solvent, Physics.ROOM_K);
  }
}

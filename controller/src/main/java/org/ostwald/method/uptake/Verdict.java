package org.ostwald.method.uptake;

import org.ostwald.protocol.SavedNumber;
import org.ostwald.protocol.Setback;
import org.ostwald.protocol.StepContext;
import org.ostwald.reduction.method.solubility.UptakeFit;
import org.ostwald.signals.Format;

/**
 * Whether a point's uptake can be believed.
 *
 * @param condition its number; only points of one condition must agree
 */
record Verdict(Uptake uptake, int condition, Purity purity) {
  private static final SavedNumber CONDITION = new SavedNumber("condition of the last uptake");
  private static final SavedNumber ACCEPTED = new SavedNumber("last uptake accepted");
  private static final SavedNumber DOUBTED = new SavedNumber("last uptake doubted");
  private static final SavedNumber ACCEPTED_DOUBT = new SavedNumber("doubt of the last uptake");
  private static final SavedNumber ACCEPTED_ENRICHMENT =
      new SavedNumber("impurity enrichment of the last uptake");

  /** A leak is subtracted as if it were steady, which a large one cannot be trusted to be. */
  private static final double MOST_BACKGROUND = 0.04;

  /** A change of the background may be so many times the straightness, as a share of the uptake. */
  private static final double CHANGE_IN_STRAIGHTNESSES = 5;

  /** An uptake that falls gradually by some share can look like a jump of this much of it. */
  private static final double JUMP_OF_A_BEND = 0.15;

  /** Beyond this the correction would rest on the stated hold-up more than on the readings. */
  private static final double MOST_UNSATURATION = 0.08;

  private static final double DEVIATIONS = 4;

  /** A pool that follows the gas quickly gives more back than a still one. */
  private static final double GIVEN_BACK = 2;

  /**
   * Throws a {@link Setback} unless the point stands.
   *
   * @param doubt the standard error of the fit's ratio
   */
  void on(StepContext rig, UptakeFit fit, double doubt, UptakeLog log) {
    requireTight(fit);
    requireEven(fit, log.fedCubicMetres());
    requireSteadyBackground(fit, log.enrichment());
    requireNoJump(fit, log.fedCubicMetres(), log.enrichment());
    if (fit.unsaturation() > MOST_UNSATURATION) {
      throw Setback.callPerson(
          "uptake.unsaturated",
          "The solvent leaves the film "
              + Format.percent(fit.unsaturation())
              + " short of saturation.",
          "Stop the run, and give a lower flow_rate or a longer min_residence.");
    }
    requireAgreement(rig, fit.ratio(), doubt, log.enrichment());
  }

  private void requireTight(UptakeFit fit) {
    double allowed =
        uptake.checks().background(MOST_BACKGROUND, fit.ratio() * uptake.flow())
            + DEVIATIONS * fit.backgroundNoise();
    if (Math.abs(fit.background()) > allowed) {
      throw LeakTest.failed(
          "the gas still changes by "
              + Format.flow(Math.abs(fit.background()))
              + "; up to "
              + Format.flow(allowed)
              + " is allowed.");
    }
  }

  private void requireEven(UptakeFit fit, double fedCubicMetres) {
    double whole = Math.abs(fit.ratio()) * fedCubicMetres;
    double allowed = fit.allowedMisfit(uptake.checks().straightness() * whole);
    double misfit = fit.worstMisfit(allowed);
    if (misfit > allowed) {
      throw unsteady(
          "The gas uptake strayed from the feed by "
              + Format.percent(misfit / whole)
              + " of the whole; "
              + Format.percent(allowed / whole)
              + " is allowed.");
    }
  }

  /** A leak of seconds as the feed changes would pass for the film's response. */
  private void requireNoJump(UptakeFit fit, double fedCubicMetres, double enrichment) {
    double whole = Math.abs(fit.ratio()) * fedCubicMetres;
    double share = uptake.checks().straightness() + JUMP_OF_A_BEND * byImpurity(enrichment - 1);
    UptakeFit.Event jump = fit.jump();
    if (jump.size() > fit.allowedMisfit(share * whole) + DEVIATIONS * jump.standardError()) {
      throw unsteady(
          "Within the point, the gas jumped by "
              + Format.percent(jump.size() / whole)
              + " of the whole uptake.");
    }
  }

  private void requireSteadyBackground(UptakeFit fit, double enrichment) {
    UptakeFit.Event change = fit.backgroundChange();
    double size = change.size();
    double share =
        CHANGE_IN_STRAIGHTNESSES * uptake.checks().straightness() + byImpurity(enrichment - 1);
    double allowed =
        uptake.checks().background(share, fit.ratio() * uptake.flow())
            + DEVIATIONS * change.standardError();
    if (size > allowed) {
      throw unsteady(
          "Within the point, the gas that is lost besides the uptake changed by "
              + Format.flow(size)
              + "; up to "
              + Format.flow(allowed)
              + " is allowed.");
    }
  }

  /** The share by which so much more enrichment may lower the uptake: most in a rich solution. */
  private double byImpurity(double gathered) {
    return GIVEN_BACK * purity.mostImpurity() * gathered / (1 - uptake.expectedMoleFraction());
  }

  private static Setback unsteady(String seen) {
    return Setback.retry(
        "uptake.unsteady",
        seen,
        "Look for a gas leak that comes and goes, a blocked line, bubbles or drops.");
  }

  /** A point that the one before contradicts is measured again, and the third decides. */
  private void requireAgreement(StepContext rig, double ratio, double doubt, double enrichment) {
    if (CONDITION.get(rig) != condition) {
      CONDITION.set(rig, condition);
      ACCEPTED.forget(rig);
      DOUBTED.forget(rig);
    }
    double gathered = Math.abs(enrichment - ACCEPTED_ENRICHMENT.or(rig, enrichment));
    double allowed =
        (uptake.parts().flowScatter() + byImpurity(gathered)) * Math.abs(ratio)
            + DEVIATIONS * StrictMath.hypot(doubt, ACCEPTED_DOUBT.or(rig, doubt));
    double gap = Math.abs(ratio - ACCEPTED.or(rig, ratio));
    if (gap > allowed) {
      String seen =
          "This point's uptake differs from that of the last valid one by "
              + Format.percent(gap / Math.abs(ratio));
      if (!(Math.abs(ratio - DOUBTED.get(rig)) <= allowed)) {
        DOUBTED.set(rig, ratio);
        throw Setback.retry(
            "uptake.contradicted",
            seen + ".",
            "Look for a gas leak that comes and goes, or air in the gas or the solvent.");
      }
      rig.warn(
          "uptake.contradicted",
          seen + ", twice in a row.",
          "Compare this condition's points, and exclude the earlier ones if they are wrong.");
    }
    ACCEPTED.set(rig, ratio);
    ACCEPTED_DOUBT.set(rig, doubt);
    ACCEPTED_ENRICHMENT.set(rig, enrichment);
    DOUBTED.forget(rig);
  }
}

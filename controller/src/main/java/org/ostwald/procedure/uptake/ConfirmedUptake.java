package org.ostwald.procedure.uptake;

import org.ostwald.procedure.Activity;
import org.ostwald.procedure.Lab;
import org.ostwald.signals.Words;

/**
 * Feeds once more after a leak test. A leak that lasted through the point and closed while the
 * uptake was dying away passes that test, but leaves this uptake lower than the point's.
 */
final class ConfirmedUptake implements Activity {
  private static final double ALLOWED_LEAKS = 3;

  private final Lab lab;
  private final Uptake uptake;
  private final double scatter;
  private final double pointRate;
  private final Activity steadying;

  ConfirmedUptake(Lab lab, Uptake uptake, double scatter) {
    this.lab = lab;
    this.uptake = uptake;
    this.scatter = scatter;
    pointRate = uptake.rate(lab);
    steadying = new SteadyUptake(lab, uptake);
  }

  @Override
  public boolean advance() {
    if (!steadying.advance()) {
      return false;
    }
    lab.feed().stop();
    uptake.hold(lab, 0);
    double allowed =
        scatter * Math.abs(pointRate) + ALLOWED_LEAKS * uptake.checks().leakCubicMetresPerSecond();
    if (pointRate - uptake.rate(lab) > allowed) {
      lab.repeat(
          "gas.leak",
          "The point took up "
              + Words.flow(pointRate)
              + ", and the same feed afterwards "
              + Words.flow(uptake.rate(lab))
              + ", as when a leak closes.",
          "Check the joints and the valves for a leak.");
    }
    return true;
  }

  @Override
  public String detail() {
    return steadying.detail();
  }
}

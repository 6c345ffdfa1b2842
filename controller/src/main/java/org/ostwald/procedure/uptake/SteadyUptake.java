package org.ostwald.procedure.uptake;

import org.jspecify.annotations.Nullable;
import org.ostwald.procedure.Activity;
import org.ostwald.procedure.Lab;
import org.ostwald.signals.Words;

/** Feeds solvent until gas disappears at a constant rate. */
final class SteadyUptake implements Activity {
  /** A lead screw's ripple alone changes the rate by some of this. */
  private static final double STEADY_CHANGE = 0.03;

  /** In allowed leaks: a smaller uptake cannot be told from none. */
  private static final double LEAST_UPTAKE = 3;

  private final Lab lab;
  private final Uptake uptake;
  private final double startSeconds;
  private RateWatch watch;
  private @Nullable Activity refilling;

  SteadyUptake(Lab lab, Uptake uptake) {
    this.lab = lab;
    this.uptake = uptake;
    startSeconds = lab.seconds();
    watch = new RateWatch(lab);
    lab.feed().run(uptake.flow());
  }

  @Override
  public boolean advance() {
    if (refilling != null) {
      if (refilling.advance()) {
        refilling = null;
        watch = new RateWatch(lab);
      }
      return false;
    }
    double elapsed = lab.seconds() - startSeconds;
    // Uptake builds up behind the feed, and the pressure loop finds what this guess misses.
    double share = Math.min(1, 3 * elapsed / uptake.responseSeconds());
    uptake.hold(lab, share * uptake.rate(lab));
    if (watch.nearlyEmpty()) {
      refilling = uptake.refill().start().apply(lab);
      return false;
    }
    return watch.watch() && elapsed >= uptake.responseSeconds() && judge(elapsed);
  }

  private boolean judge(double elapsed) {
    double noise = LEAST_UPTAKE * uptake.checks().leakCubicMetresPerSecond();
    // Under pressure, a solution may displace more gas than it takes up.
    double rate = uptake.pascals() > 0 ? Math.abs(watch.rate()) : watch.rate();
    boolean flowing = rate > noise;
    if (flowing && Math.abs(watch.change()) <= STEADY_CHANGE * rate + noise) {
      lab.notes().put(Uptake.FEED_FORWARD_NOTE, uptake.rate(lab));
      uptake.noteRatio(lab, watch.rate() / uptake.flow());
      return true;
    }
    if (elapsed > 2.5 * uptake.responseSeconds()) {
      if (flowing) {
        lab.repeat(
            "uptake.unsteady",
            "The gas uptake still changes after " + Words.duration(elapsed) + " of feed.",
            "Check that the solvent runs down the wall without drops, and that it is degassed.");
      } else {
        lab.repeat(
            "feed.blocked",
            "The pump runs, but next to no gas is taken up.",
            "Check the solvent line and needle for a blockage, and the gas supply.");
      }
    }
    return false;
  }

  @Override
  public String detail() {
    return Double.isNaN(watch.rate()) ? "" : "Uptake " + Words.flow(watch.rate());
  }
}

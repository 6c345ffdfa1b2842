package org.ostwald.method.uptake;

import static org.ostwald.protocol.Steps.act;
import static org.ostwald.protocol.Steps.alongside;
import static org.ostwald.protocol.Steps.atSetpoint;
import static org.ostwald.protocol.Steps.await;
import static org.ostwald.protocol.Steps.breakingOff;
import static org.ostwald.protocol.Steps.deferred;
import static org.ostwald.protocol.Steps.measuring;
import static org.ostwald.protocol.Steps.pause;
import static org.ostwald.protocol.Steps.repeatUntil;
import static org.ostwald.protocol.Steps.steps;
import static org.ostwald.protocol.kit.Logging.measureUntil;

import org.ostwald.protocol.Step;
import org.ostwald.protocol.StepContext;
import org.ostwald.protocol.kit.Logging;
import org.ostwald.reduction.method.solubility.UptakeFit;
import org.ostwald.reduction.method.solubility.UptakeSearch;

/**
 * The steps of one attempt at a point: half of the solvent, a while with next to no feed, and the
 * other half. What goes on in that while is leak, and a leak that closes in it shows as a second
 * half that differs from the first.
 */
final class PointSteps {
  /** The feed is slowed for this many response times. */
  static final double SLOWED_RESPONSES = 1.8;

  /** The stroke that is kept for the uptake to die away in, in response times of uptake. */
  private static final double RESERVE_RESPONSES = 0.4;

  /** After a refill the pressure and the fresh gas's temperature settle for this long. */
  private static final double SETTLING_SECONDS = 120;

  /** The film smooths the swings of the feed, so they are larger than those of the uptake. */
  private static final double SWING_MARGIN = 1.5;

  /** Of the flow: what a syringe loses while the room cools for the night. */
  private static final double DAILY_SHRINKING = 0.01;

  private static final double MOST_TRICKLE = 0.3;

  private final Uptake uptake;
  private final UptakeLog log;
  private final double feedForward;
  private final double lastPosition;

  /** Since the start of the run; NaN while the gas is settled. */
  private double refilledSeconds = Double.NaN;

  PointSteps(StepContext start, Uptake uptake, UptakeLog log) {
    this.uptake = uptake;
    this.log = log;
    feedForward = Uptake.FEED_FORWARD.or(start, uptake.rate(start));
    double reserve = Math.max(0, uptake.rate(start)) * RESERVE_RESPONSES * uptake.responseSeconds();
    lastPosition = Math.max(uptake.usableStroke() / 2, uptake.usableStroke() - reserve);
  }

  Step all(Logging.Target target, Verdict verdict) {
    return steps(
        overStrokes(measureUntil(await(log::record), log, target, rig -> {})),
        deferred(rig -> slowedAndBack(log.loggedSeconds())),
        deferred(rig -> judging(verdict)));
  }

  /** The supervisor expects a steady uptake while measuring, so it is told only when that holds. */
  private Step slowedAndBack(double halfSeconds) {
    double slowedUntil = halfSeconds + SLOWED_RESPONSES * uptake.responseSeconds();
    return steps(
        feed(trickle()),
        overStrokes(atSetpoint(recordUntil(slowedUntil))),
        feed(uptake.flow()),
        overStrokes(atSetpoint(recordUntil(slowedUntil + uptake.responseSeconds()))),
        overStrokes(measuring(recordUntil(slowedUntil + halfSeconds))));
  }

  /**
   * A syringe that cools draws its line empty, and what then arrives no longer follows the room. So
   * it keeps just enough flow to outweigh that, and the weather, which a lift cannot reverse for.
   */
  private double trickle() {
    UptakeParts parts = uptake.parts();
    if (!parts.hasSyringe()) {
      return 0;
    }
    double share = SWING_MARGIN * log.swing() + DAILY_SHRINKING + log.weatherShare();
    return parts.pump().settable(uptake.flow() * (share < MOST_TRICKLE ? share : MOST_TRICKLE));
  }

  private Step feed(double flow) {
    return act(rig -> rig.work(uptake.parts().pump()).run(flow));
  }

  private Step recordUntil(double loggedSeconds) {
    return repeatUntil(rig -> log.loggedSeconds() >= loggedSeconds, await(log::record));
  }

  private Step overStrokes(Step logging) {
    double settling = Math.max(SETTLING_SECONDS, uptake.quietSeconds());
    return breakingOff(
        rig -> uptake.position(rig) > lastPosition,
        steps(act(log::nextStroke), uptake.refill(), act(rig -> refilledSeconds = rig.seconds()))
            .showing(rig -> "Refilling with gas"),
        alongside(
            this::hold,
            pause(settling).onlyIf(rig -> rig.seconds() - refilledSeconds < settling),
            logging));
  }

  private void hold(StepContext rig) {
    double closedSeconds = rig.seconds() - refilledSeconds;
    uptake.hold(
        rig, feedForward, Double.isNaN(closedSeconds) ? Double.POSITIVE_INFINITY : closedSeconds);
  }

  private Step judging(Verdict verdict) {
    var search = new UptakeSearch(log.model());
    return steps(
        await(rig -> search.advance()),
        act(
            rig -> {
              UptakeFit fit = search.found().orElseThrow(SteadyUptake::blocked);
              verdict.on(rig, fit, search.ratioDoubt(), log);
              Saturation.note(rig, fit.filmSeconds());
              Uptake.RATIO.set(rig, fit.ratio() - uptake.parts().displacement());
            }));
  }
}

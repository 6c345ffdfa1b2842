package org.ostwald.method.uptake;

import static org.ostwald.protocol.Steps.act;
import static org.ostwald.protocol.Steps.alongside;
import static org.ostwald.protocol.Steps.breakingOff;
import static org.ostwald.protocol.Steps.deferred;
import static org.ostwald.protocol.Steps.pause;
import static org.ostwald.protocol.kit.Logging.awaitSteady;
import static org.ostwald.protocol.kit.PumpSteps.pumping;

import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import org.ostwald.hal.signal.Channel;
import org.ostwald.method.Condition;
import org.ostwald.protocol.SavedNumber;
import org.ostwald.protocol.Scope;
import org.ostwald.protocol.Step;
import org.ostwald.protocol.StepContext;
import org.ostwald.protocol.kit.Logging;
import org.ostwald.protocol.kit.Recording;
import org.ostwald.reduction.sheet.SheetWriter;
import org.ostwald.reduction.substance.Physics;
import org.ostwald.rig.part.Drive;

/**
 * The steps of a volumetric solubility: solvent is fed at a steady rate, and the drive supplies the
 * gas that it takes up.
 *
 * @param pascals what the drive holds: absolute, or 0 for a level manometer
 * @param flow of solvent, in m3/s
 * @param expectedRatio volumes of gas for one of solvent
 * @param expectedMoleFraction of the gas in the solution
 * @param responseSeconds how long uptake needs to follow a start or a stop of the feed
 * @param vaporSeconds how long solvent vapor goes on swelling the gas after a fill
 * @param refill fills the drive with gas, while the feed goes on, and closes the valves again
 */
public record Uptake(
    UptakeParts parts,
    double pascals,
    double flow,
    double expectedRatio,
    double expectedMoleFraction,
    double responseSeconds,
    double vaporSeconds,
    Checks checks,
    Step refill) {

  public static final Channel TRACE = new Channel("gas.uptake", "m3");

  /** The span over which a rate is judged. */
  public static final double RATE_WINDOW_SECONDS = 240;

  /** A barometer that falls by 100 Pa an hour swells the gas by this share a second. */
  public static final double WEATHER = 100.0 / Physics.ATMOSPHERE_PA / 3600;

  /** Volumes of gas for one of solvent, as last measured. */
  public static final SavedNumber RATIO = new SavedNumber("uptake ratio");

  /** The gas rate that the loop expected at first. A point keeps it, or the pressure would jump. */
  static final SavedNumber FEED_FORWARD = new SavedNumber("feed-forward");

  /** The supervisor's own limit is a little further. */
  private static final double USABLE_STROKE = 0.93;

  /** Of the expected uptake. It is less than a point allows, so that no sample is wasted. */
  private static final double MOST_LEAK_BEFOREHAND = 0.025;

  /** A lift that has gone both ways needs this long to take up its backlash. */
  private static final double TAKE_UP_SECONDS = 60;

  /**
   * How much solvent a point uses.
   *
   * @param target ends the point sooner, once it has had {@code leastCubicMetres}
   */
  public record Length(double mostCubicMetres, double leastCubicMetres, Logging.Target target) {
    public static Logging.Target targetAt(Condition at) {
      return at.target("Allow more with solvent_per_point, or plan fewer points.");
    }
  }

  public Scope feeding() {
    return pumping(parts.pump(), flow);
  }

  /**
   * While feeding, just after a fill: waits until the uptake has stopped changing.
   *
   * @param fedSeconds how long the feed has been running already
   */
  public Step awaitSteadyUptake(double fedSeconds) {
    double least = Math.max(responseSeconds - fedSeconds, quietSeconds());
    return deferred(
            "Wait for steady uptake",
            start -> {
              var steady = new SteadyUptake(this, start.seconds(), least);
              return breakingOff(
                  this::nearlyEmpty, refill, deferred(rig -> steadying(rig, steady, fedSeconds)));
            })
        .expecting(Math.max(least, RATE_WINDOW_SECONDS))
        .within(
            10 * (least + responseSeconds),
            "The gas is far more soluble than planned. Give a lower flow_rate.");
  }

  private Step steadying(StepContext now, SteadyUptake steady, double fedSeconds) {
    Recording gas = UptakeRate.record(now, parts);
    double closedAt = now.seconds();
    // Uptake builds up behind the feed, and the pressure loop finds what this guess misses.
    ToDoubleFunction<StepContext> builtUp =
        rig ->
            Math.min(1, 3 * (fedSeconds + rig.seconds() - steady.startSeconds()) / responseSeconds);
    return alongside(
        rig -> hold(rig, builtUp.applyAsDouble(rig) * rate(rig), rig.seconds() - closedAt),
        awaitSteady(gas, steady),
        act(
            rig -> {
              FEED_FORWARD.set(rig, rate(rig));
              RATIO.set(rig, UptakeRate.of(gas.rows()) / flow);
            }));
  }

  /** How long after a fill the drive's count is no measure of the uptake. */
  double quietSeconds() {
    return vaporSeconds > 0 ? vaporSeconds + TAKE_UP_SECONDS : 0;
  }

  /** The solvent that a point uses besides its {@link Length}. */
  public double steadyingCubicMetres() {
    return flow * (Math.max(responseSeconds, quietSeconds()) + responseSeconds / 2);
  }

  /**
   * While feeding: begins a point, logs it over as many strokes of the drive as it takes, and has
   * the stage begin again unless the uptake can be believed.
   *
   * @param keys starts the point's sheet from its mean temperature
   */
  public Step measure(Condition at, int point, Length length, DoubleFunction<SheetWriter> keys) {
    double seconds =
        length.mostCubicMetres() / flow + PointSteps.SLOWED_RESPONSES * responseSeconds;
    Purity purity = Purity.at(at);
    return deferred(
            "Measure the uptake",
            start -> {
              var log = new UptakeLog(start, this, length);
              start.beginPoint(point, () -> log.sheet(keys, purity));
              return new PointSteps(start, this, log)
                  .all(length.target(), new Verdict(this, at.number(), purity))
                  .showing(rig -> log.describe())
                  .estimating(rig -> Math.max(0, seconds - log.loggedSeconds()));
            })
        .expecting(seconds)
        .within(10 * seconds, "The gas is far more soluble than planned. Give a lower flow_rate.");
  }

  /** With the feed stopped, just after a fill. A gross leak has the stage begin again. */
  public Step leakTest() {
    // The rate is that of a whole window, which must lie after the uptake has died away.
    double patience = 2 * responseSeconds + Math.max(responseSeconds, RATE_WINDOW_SECONDS);
    return deferred(
            "Test for leaks",
            start -> {
              double closedAt = start.seconds();
              double rate = flow * (expectedRatio + parts.displacement());
              var test = new LeakTest(checks.background(MOST_LEAK_BEFOREHAND, rate), patience);
              return alongside(
                  rig -> holdWithinStroke(rig, rig.seconds() - closedAt),
                  // Returning vapor could hide a leak.
                  pause(vaporSeconds),
                  deferred(rig -> awaitSteady(UptakeRate.record(rig, parts), test)));
            })
        .taking(vaporSeconds + responseSeconds);
  }

  private void holdWithinStroke(StepContext rig, double closedSeconds) {
    hold(rig, 0, closedSeconds);
    if (nearlyEmpty(rig)) {
      throw LeakTest.failed("the drive has used up its stroke.");
    }
  }

  /**
   * A lift's backlash would pass for gas, so once the vapor has returned it never reverses, and the
   * manometer accounts for the rest. A piston must follow a solution that pushes it back.
   */
  void hold(StepContext rig, double expectedRate, double closedSeconds) {
    boolean onlyForward = parts.drive() instanceof Drive.Lift && closedSeconds >= vaporSeconds;
    rig.work(parts.drive()).hold(pascals, expectedRate, onlyForward);
  }

  /** The gas rate to expect: by the ratio last measured, or else by the plan's. */
  double rate(StepContext rig) {
    return flow * RATIO.or(rig, expectedRatio);
  }

  private boolean nearlyEmpty(StepContext rig) {
    return position(rig) > usableStroke();
  }

  double position(StepContext rig) {
    return rig.work(parts.drive()).positionCubicMetres();
  }

  double usableStroke() {
    return USABLE_STROKE * parts.drive().model().travel();
  }
}

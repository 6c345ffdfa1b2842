package org.ostwald.procedure.uptake;

import java.util.List;
import java.util.function.DoubleFunction;
import org.ostwald.hal.signal.Channel;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Step;
import org.ostwald.reduction.sheet.SheetWriter;

/**
 * The steps of a volumetric solubility: solvent is fed at a steady rate, and the drive supplies the
 * gas that it takes up.
 *
 * @param pascals what the drive holds: absolute, or 0 for a level manometer
 * @param flow of solvent, in m3/s
 * @param expectedRatio volumes of gas for one of solvent
 * @param responseSeconds how long uptake needs to follow a start or a stop of the feed
 * @param refill fills the drive with gas, while the feed goes on, and closes the valves again
 */
public record Uptake(
    double pascals,
    double flow,
    double expectedRatio,
    double responseSeconds,
    Checks checks,
    Step refill) {
  public static final String TRACE = "gas.uptake";
  public static final List<Channel> TRACES = List.of(new Channel(TRACE, "m3"));
  public static final double USABLE_STROKE = 0.93;

  /** The span over which a rate is judged. */
  static final double WINDOW_SECONDS = 240;

  /** The pressure loop has made up for this guess; a better one, given abruptly, would jolt it. */
  static final String FEED_FORWARD_NOTE = "feed-forward";

  private static final String RATIO_NOTE = "uptake ratio";

  /**
   * How much solvent a point uses.
   *
   * @param targetPrecision ends the point sooner, once it has had {@code leastCubicMetres}; may be
   *     NaN
   */
  public record Length(double mostCubicMetres, double leastCubicMetres, double targetPrecision) {}

  /** Starts the feed, and waits until the uptake has stopped changing. */
  public Step awaitSteady() {
    return Step.of("Wait for steady uptake", lab -> new SteadyUptake(lab, this))
        .taking(responseSeconds);
  }

  /** The most solvent that {@link #awaitSteady} should need. */
  public double steadyingCubicMetres() {
    return flow * responseSeconds;
  }

  /**
   * Opens a point and logs it. It stays open, for a leak test to follow.
   *
   * @param keys starts the point's sheet from its mean temperature
   */
  public Step measure(int point, Length length, DoubleFunction<SheetWriter> keys) {
    return Step.of("Measure the uptake", lab -> new MeasuredUptake(lab, this, point, length, keys))
        .taking(length.mostCubicMetres() / flow)
        .orFailAfter(
            10 * length.mostCubicMetres() / flow,
            "The gas is far more soluble than planned. Give a lower flow_rate.");
  }

  /** Stops the feed. Uptake that goes on without it is a leak, and has the stage begin again. */
  public Step leakTest() {
    return Step.of("Test for leaks", lab -> new LeakTest(lab, this)).taking(responseSeconds);
  }

  /**
   * After a leak test: feeds until steady again, which must bear the point out, and stops.
   *
   * @param scatter the share by which a few minutes of healthy uptake may differ from a point's
   */
  public Step confirm(double scatter) {
    return Step.of("Confirm the uptake", lab -> new ConfirmedUptake(lab, this, scatter))
        .taking(responseSeconds);
  }

  /** Forgets the measured ratio, when the conditions change. */
  public static void forgetRatio(Lab lab) {
    lab.notes().forget(RATIO_NOTE);
  }

  /**
   * A lift's backlash would pass for gas, so it never reverses, and the manometer accounts for the
   * rest. A piston must follow a solution that pushes it back.
   */
  void hold(Lab lab, double expectedRate) {
    lab.drive().hold(pascals, expectedRate, pascals == 0);
  }

  /** Volumes of gas for one of solvent, as last measured; 0 before that. */
  public static double measuredRatio(Lab lab) {
    return lab.notes().get(RATIO_NOTE, 0);
  }

  /** The gas rate to expect: by the ratio last measured, or else by the plan's. */
  double rate(Lab lab) {
    return flow * lab.notes().get(RATIO_NOTE, expectedRatio);
  }

  void noteRatio(Lab lab, double ratio) {
    lab.notes().put(RATIO_NOTE, ratio);
  }
}

package org.ostwald.safety;

import static org.ostwald.safety.UptakeRates.MEMORY;

import java.util.List;
import org.ostwald.control.filter.ReadingFilter;
import org.ostwald.hal.device.Role;
import org.ostwald.hal.signal.Layout;
import org.ostwald.rig.AlarmLevel;
import org.ostwald.rig.AlarmLevels;
import org.ostwald.rig.DriveModel;
import org.ostwald.signals.Format;
import org.ostwald.signals.Intent;
import org.ostwald.signals.Outputs;

/**
 * Watches the gas that a measured point takes up. At a steady feed that rate is constant, and once
 * the feed stops it dies away ever more slowly. A leak that opens or closes breaks one rule or the
 * other. One that outlasts the point looks like solubility, and is for the protocol's leak test.
 */
final class UptakeWatch implements Watch {
  private enum Sign {
    NONE,
    RISE,
    FALL,
    /** A rise that ends a fall, as when solvent that was held back arrives. */
    REBOUND,
    /** A fall that has levelled off at once, which no film of solvent can do. */
    STEP_DOWN
  }

  private static final double BLOCK_SECONDS = 20;

  /** The blocks are blind for about this long on either side of the feed's stop. */
  private static final double BLIND_SECONDS = 150;

  /** The share of a fall that must come within two blocks for it to be a step. */
  private static final double STEP_SHARE = 0.6;

  /** What noise and a few millikelvin do to the inventory, as a share of all the gas. */
  private static final double NOISE_SHARE = 6e-5;

  /** The least that the usual rate is taken over. */
  private static final int USUAL_BLOCKS = 11;

  /** Three standard deviations of a surge, where the noise is white. */
  private static final double SURGE_ROUGHNESSES = 0.6;

  /** Six standard deviations of the rate over all the remembered blocks, likewise. */
  private static final double CHANGE_ROUGHNESSES = 0.27;

  private static final double STEP_DEVIATIONS = 5;

  /** More than the room does to an uptake in a minute, and less than a blockage does. */
  private static final double BLOCKED_SHARE = 0.1;

  private final UptakeRates rates;
  private final Jolts jolts;
  private final SyringeSwell swell;
  private final double tolerance;
  private final DriveWatch drive;
  private final int feed;
  private final int[] otherFeeds;
  private final Trip leak;
  private final Trip blocked;
  private double feedRate;
  private boolean measuring;
  private Sign lastSign = Sign.NONE;

  /** The uptake of the point that is being measured, or whose feed has just stopped; else NaN. */
  private double pointRate = Double.NaN;

  private double jerkSquares;
  private int jerks;

  UptakeWatch(
      Layout layout,
      List<Role> parts,
      DriveModel model,
      double jacketLagSeconds,
      AlarmLevels levels,
      DriveWatch drive,
      Alarms alarms) {
    rates = UptakeRates.corrected(layout, model, BLOCK_SECONDS, jacketLagSeconds);
    jolts = new Jolts(UptakeRates.quiet(layout, model, Jolts.BLOCK_SECONDS));
    swell = new SyringeSwell(layout, levels.syringeCubicMetres());
    tolerance = levels.of(AlarmLevel.UPTAKE_CHANGE);
    this.drive = drive;
    feed = layout.output("pump.rate");
    otherFeeds =
        parts.stream()
            .filter(part -> part.isOwn() && part.kind() == Role.Kind.PUMP)
            .mapToInt(pump -> layout.output(pump.name() + ".rate"))
            .toArray();
    leak =
        alarms.watchFor(
            Hazard.holdAndRetry(
                "gas.leak",
                Cut.FEED,
                0,
                "Check the joints, the septum and the valves for a leak, the drive for slip, and the solvent line."));
    blocked =
        alarms.watchFor(
            Hazard.holdAndRetry(
                "feed.blocked",
                Cut.FEED,
                0,
                "Check the solvent line and needle for a blockage, and the syringe for a leak."));
  }

  @Override
  public void check(ReadingFilter readings, Intent intent, double[] applied, double seconds) {
    boolean otherFeeding = false;
    for (int other : otherFeeds) {
      otherFeeding |= Outputs.level(applied, other) > 0;
    }
    follow(Outputs.level(applied, feed), otherFeeding, intent);
    swell.follow(readings, seconds);
    Sign sign = Sign.NONE;
    if (rates.add(readings, intent, seconds)) {
      sign = feedRate > 0 ? judgeFeeding() : judgeDecay();
    }
    jolts.add(readings, intent, seconds);
    boolean justStopped =
        feedRate == 0 && !Double.isNaN(pointRate) && rates.blocks() * BLOCK_SECONDS < BLIND_SECONDS;
    sign = justStopped && jolts.droppedWithin(BLIND_SECONDS) ? Sign.STEP_DOWN : sign;
    sign = drive.straining() ? Sign.NONE : sign;
    if (leak.due(sign == Sign.RISE || sign == Sign.STEP_DOWN, seconds)) {
      leak.raise(
          sign == Sign.RISE
              ? "At a steady feed, the gas uptake has jumped, as when a leak opens,"
                  + " the drive slips or a blockage clears."
              : "The gas uptake dropped at a stroke, as when a leak closes.");
    }
    if (blocked.due(sign == Sign.FALL || sign == Sign.REBOUND, seconds)) {
      blocked.raise(
          sign == Sign.REBOUND
              ? "At a steady feed, the gas uptake fell and then jumped, as when a blockage clears."
              : "At a steady feed, the gas uptake has fallen from "
                  + Format.flow(pointRate)
                  + " to "
                  + Format.flow(rates.between(1, 0))
                  + ".");
    }
  }

  /**
   * Starts afresh whenever the protocol changes what it does, and while another pump runs, since
   * nothing tells whether that one feeds the cell.
   */
  private void follow(double commanded, boolean otherFeeding, Intent intent) {
    boolean began = otherFeeding || (intent.measuring() && !measuring);
    if (commanded != feedRate || began) {
      rates.restart();
      jolts.restart();
      lastSign = Sign.NONE;
    }
    if ((commanded != feedRate && commanded > 0) || began || Double.isNaN(intent.pascals())) {
      pointRate = Double.NaN;
      jerkSquares = 0;
      jerks = 0;
      jolts.forget();
    }
    feedRate = commanded;
    measuring = intent.measuring();
  }

  private Sign judgeFeeding() {
    if (!measuring || rates.blocks() <= MEMORY) {
      return Sign.NONE;
    }
    // A leak of seconds hardly moves a mean over minutes, yet leaves a step in the point's line.
    double surge = rates.between(2, 0) - rates.between(MEMORY, 2);
    if (jolts.roseWithin(3 * BLOCK_SECONDS) && surge > SURGE_ROUGHNESSES * roughness()) {
      return fellBeforeSurge() ? Sign.REBOUND : Sign.RISE;
    }
    // A leak that closes may change the uptake by less than the room does, but far more suddenly.
    if (jolts.droppedWithin(3 * BLOCK_SECONDS)
        && -surge > tolerance * Math.abs(pointRate)
        && levelled()) {
      return Sign.STEP_DOWN;
    }
    double jerk = rates.fall(0) - rates.fall(1);
    jerkSquares += jerk * jerk;
    jerks++;
    if (rates.blocks() <= USUAL_BLOCKS + MEMORY) {
      return Sign.NONE;
    }
    pointRate = rates.usual();

    // The swelling may have gone from one extreme to the other.
    double ofRoom = 2 * swell.greatestFlow() / feedRate;
    double change = rates.between(MEMORY, 0) - pointRate;
    Sign before = lastSign;
    double allowed = (tolerance + ofRoom) * Math.abs(pointRate);
    boolean changed = Math.abs(change) > allowed + noise();
    // A great change shows sooner in the latest blocks, though they are noisier.
    double latest = rates.between(2, 0) - pointRate;
    if (!changed && Math.abs(latest) > allowed + noise() * MEMORY / 2) {
      changed = true;
      change = latest;
    }
    lastSign = !changed ? Sign.NONE : change > 0 ? Sign.RISE : Sign.FALL;
    // A second block gives a stalled pump or drive the time to be known for what it is.
    if (lastSign != before) {
      return Sign.NONE;
    }
    return lastSign == Sign.FALL && levelled() ? Sign.STEP_DOWN : lastSign;
  }

  private boolean fellBeforeSurge() {
    double oldest = rates.between(MEMORY, MEMORY - 1);
    return oldest - rates.between(3, 2) > BLOCKED_SHARE * Math.abs(oldest) + MEMORY * noise();
  }

  /** Whether the remembered blocks hold a fall that was sudden, is over, and has left an uptake. */
  private boolean levelled() {
    double whole = Math.max(pointRate, rates.between(MEMORY, MEMORY - 1)) - rates.between(1, 0);
    double steepest = 0;
    for (int back = 0; back < MEMORY - 2; back++) {
      steepest = Math.max(steepest, rates.fall(back) + rates.fall(back + 1));
    }
    // A film that drains as suddenly has no more than a few such falls left in it.
    boolean goesOn = rates.between(1, 0) > noise() + 4 * Math.max(0, rates.fall(0));
    return goesOn && rates.fall(0) < whole / 8 && steepest > STEP_SHARE * whole;
  }

  /** What noise may do to the rate over all the remembered blocks. */
  private double noise() {
    return Math.max(
        NOISE_SHARE * rates.gasCubicMetres() / (MEMORY * BLOCK_SECONDS),
        CHANGE_ROUGHNESSES * roughness());
  }

  /** The scatter of the point's third differences: how rough this rig's healthy uptake is. */
  private double roughness() {
    return Math.sqrt(jerkSquares / jerks);
  }

  private Sign judgeDecay() {
    if (Double.isNaN(pointRate) || rates.blocks() < 5) {
      return Sign.NONE;
    }
    double allowed = tolerance / 2 * pointRate + STEP_DEVIATIONS * roughness();
    // A step that falls inside a block is spread over two or three of them.
    double quickening = rates.fall(0) + rates.fall(1) - 2 * Math.max(0, rates.fall(2));
    return quickening > allowed ? Sign.STEP_DOWN : Sign.NONE;
  }
}

package org.ostwald.safety;

import org.ostwald.hal.signal.Layout;
import org.ostwald.rig.BathModel;
import org.ostwald.rig.DriveModel;
import org.ostwald.signals.Intent;
import org.ostwald.signals.Outputs;
import org.ostwald.signals.Words;

/**
 * Watches the gas that a measured point takes up. At a steady feed that rate is constant, so a rise
 * is a leak and a fall is a blocked line. A leak that is older than the point looks like
 * solubility; only a test with the feed off, which is the procedure's, can tell it.
 */
final class UptakeWatch implements Watch {
  private static final double BLOCK_SECONDS = 20;

  /** The recent rate spans this many blocks, and the usual rate at least twice as many. */
  private static final int RECENT_BLOCKS = 6;

  private static final double TOLERANCE = 0.035;

  /** What noise and a few millikelvin do to the inventory, as a share of all the gas. */
  private static final double NOISE_SHARE = 6e-5;

  private final DriveModel model;
  private final double jacketLagSeconds;
  private final DriveWatch drive;
  private final int probe;
  private final int manometer;
  private final int absolute;
  private final int feed;
  private final Trip leak;
  private final Trip blocked;
  private final double[] recent = new double[RECENT_BLOCKS + 1];
  private int blocks;
  private double firstInventory;
  private double sum;
  private double summedSeconds;
  private int cycles;
  private int lastChange;
  private double feedRate;
  private double referenceDensity;
  private double gasKelvin = Double.NaN;

  UptakeWatch(Layout layout, DriveModel model, BathModel bath, DriveWatch drive, Alarms alarms) {
    this.drive = drive;
    jacketLagSeconds = bath.jacketLagSeconds();
    probe = BathWatch.controlProbe(layout);
    this.model = model;
    manometer = layout.input("manometer");
    absolute = layout.input(manometer == Layout.ABSENT ? "transducer" : "barometer");
    feed = layout.output("pump.rate");
    leak =
        alarms.watchFor(
            Hazard.holdAndRetry(
                "gas.leak",
                Cut.FEED,
                0,
                "Check the joints, the septum and the valves for a leak, and the drive for slip."));
    blocked =
        alarms.watchFor(
            Hazard.holdAndRetry(
                "feed.blocked",
                Cut.FEED,
                0,
                "Check the solvent line and needle for a blockage, and the syringe for a leak."));
  }

  @Override
  public void check(Screen readings, Intent intent, double[] applied, double seconds) {
    double commanded = Outputs.level(applied, feed);
    double kelvin = readings.valueOr(probe, gasKelvin);
    double share = seconds / (jacketLagSeconds + seconds);
    gasKelvin = Double.isNaN(gasKelvin) ? kelvin : gasKelvin + share * (kelvin - gasKelvin);
    double inventory = inventory(readings, intent);
    boolean steady = intent.measuring() && commanded > 0 && commanded == feedRate;
    feedRate = commanded;
    int change = 0;
    if (!steady || Double.isNaN(inventory)) {
      blocks = 0;
      clearBlock();
    } else {
      sum += inventory;
      cycles++;
      summedSeconds += seconds;
      if (summedSeconds > BLOCK_SECONDS - seconds / 2) {
        // A second block gives a stalled pump or drive the time to be known for what it is.
        int before = lastChange;
        lastChange = closeBlock();
        change = lastChange == before && !drive.straining() ? lastChange : 0;
      }
    }
    if (leak.due(change > 0, seconds)) {
      leak.raise(describe("risen"));
    }
    if (blocked.due(change < 0, seconds)) {
      blocked.raise(describe("fallen"));
    }
  }

  /** The gas in the rig, as its volume in the state where the watch began. */
  private double inventory(Screen readings, Intent intent) {
    double position = intent.drivePositionCubicMetres();
    if (Double.isNaN(position) || Double.isNaN(intent.pascals())) {
      return Double.NaN;
    }
    double gauge = manometer == Layout.ABSENT ? 0 : readings.valueOr(manometer, Double.NaN);
    double pascals = readings.valueOr(absolute, Double.NaN) + gauge;
    double density = Double.isNaN(gasKelvin) ? pascals : pascals / gasKelvin;
    if (blocks == 0 && cycles == 0) {
      referenceDensity = density;
    }
    double volume = model.gasVolume(position) + model.wallCubicMetresPerPascal() * gauge;
    return volume * density / referenceDensity;
  }

  /** Returns +1 when the uptake has risen, -1 when it has fallen, and otherwise 0. */
  private int closeBlock() {
    System.arraycopy(recent, 1, recent, 0, RECENT_BLOCKS);
    recent[RECENT_BLOCKS] = sum / cycles;
    if (blocks++ == 0) {
      firstInventory = recent[RECENT_BLOCKS];
    }
    clearBlock();
    if (blocks <= 3 * RECENT_BLOCKS) {
      return 0;
    }
    double noise = NOISE_SHARE * recent[0] / (RECENT_BLOCKS * BLOCK_SECONDS);
    double change = recentRate() - usualRate();
    boolean changed = Math.abs(change) > TOLERANCE * Math.abs(usualRate()) + noise;
    return changed ? (int) Math.signum(change) : 0;
  }

  private void clearBlock() {
    sum = 0;
    cycles = 0;
    summedSeconds = 0;
  }

  private double recentRate() {
    return (recent[0] - recent[RECENT_BLOCKS]) / (RECENT_BLOCKS * BLOCK_SECONDS);
  }

  private double usualRate() {
    return (firstInventory - recent[0]) / ((blocks - 1 - RECENT_BLOCKS) * BLOCK_SECONDS);
  }

  private String describe(String direction) {
    return "At a steady feed, the gas uptake has "
        + direction
        + " from "
        + Words.flow(usualRate())
        + " to "
        + Words.flow(recentRate())
        + ".";
  }
}

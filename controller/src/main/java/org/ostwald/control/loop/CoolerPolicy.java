package org.ostwald.control.loop;

import org.ostwald.rig.BathModel;

/**
 * Decides when the cooler runs. A compressor must not cycle, and each switching jolts the bath, so
 * it runs either for a descent or as a standing load for the heater to work against.
 */
final class CoolerPolicy {
  /** Nearer to the room than this, the losses alone leave the heater too little to trim. */
  private static final double NEAR_ROOM_KELVIN = 1.5;

  private static final double DESCENT_KELVIN = 0.1;
  private static final double STRANDED_SECONDS = 120;

  /** A heater that is full on for this long, under its set point, is no match for the cooler. */
  private static final double OUTMATCHED_SECONDS = 60;

  private final BathModel model;
  private final double strandedKelvin;
  private double setpointKelvin = Double.NaN;
  private boolean standing;
  private boolean descending;
  private double strandedSeconds;
  private double outmatchedSeconds;

  CoolerPolicy(BathModel model, double probeNoiseKelvin) {
    this.model = model;
    strandedKelvin = Math.max(0.002, 2 * probeNoiseKelvin);
  }

  void step(
      double targetKelvin, BathObserver bath, double roomKelvin, double duty, double seconds) {
    if (targetKelvin != setpointKelvin) {
      setpointKelvin = targetKelvin;
      standing = targetKelvin < roomKelvin + NEAR_ROOM_KELVIN;
      strandedSeconds = 0;
    }
    double aboveKelvin = bath.bathKelvin() - setpointKelvin;
    double coastKelvin = model.coolerWatts() * model.heaterLagSeconds() / model.joulesPerKelvin();
    descending = aboveKelvin > coastKelvin + (descending ? 0 : DESCENT_KELVIN);

    // The room or the stirrer warms the bath more than was thought, and the heater is idle.
    boolean stranded = aboveKelvin > strandedKelvin && bath.holdingWatts(roomKelvin) < 0;
    strandedSeconds = Math.max(0, strandedSeconds + (stranded ? seconds : -seconds));
    standing |= strandedSeconds > STRANDED_SECONDS;

    // The tail of an overshoot can look like that, and a weak heater must not be left to lose.
    boolean outmatched = standing && duty >= 1 && aboveKelvin < -DESCENT_KELVIN / 2;
    outmatchedSeconds = outmatched ? outmatchedSeconds + seconds : 0;
    if (outmatchedSeconds > OUTMATCHED_SECONDS) {
      standing = targetKelvin < roomKelvin + NEAR_ROOM_KELVIN;
      strandedSeconds = 0;
    }
  }

  boolean running() {
    return standing || descending;
  }

  /** The cooling that the heater must make up for. */
  double standingWatts() {
    return standing ? model.coolerWatts() : 0;
  }
}

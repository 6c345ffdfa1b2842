package org.ostwald.control.loop;

import org.ostwald.hal.signal.Layout;
import org.ostwald.rig.DriveModel;
import org.ostwald.signals.Readings;

/**
 * Works a mercury lift against a manometer, or a piston against a transducer. Rates are in m3/s,
 * and positive pushes gas out.
 *
 * <p>The gas integrates: compliance · dP/dt = drive − uptake. The drive is given the expected
 * uptake, the rest of the uptake as an observer finds it, and a term that closes the pressure error
 * exponentially. The observer works from the counted motion, so a drive at its limit winds nothing
 * up.
 */
public final class PressureLoop {
  private static final double USUAL_ROOM_PASCALS = 101_325;

  /** The closed loop's time constant, in lags of the drive; the observer's is in those. */
  private static final double RESPONSE_LAGS = 2.5;

  private static final double OBSERVER_RESPONSES = 2;

  /** A piston has no mercury to set swinging, and must follow each stroke of a metering pump. */
  private static final double PISTON_OBSERVER_RESPONSES = 1.5;

  private static final double NOISE_DEVIATIONS = 4;

  private final DriveModel model;
  private final DrivePosition position;
  private final boolean manometer;
  private final int sensor;
  private final int barometer;
  private final int forwardStop;
  private final int reverseStop;
  private final int drive;
  private final double responseSeconds;
  private double targetPascals = Double.NaN;
  private double givenRate;
  private boolean forwardOnly;
  private double pascals = Double.NaN;
  private double unexpectedRate;
  private double approachSeconds;
  private double meanError;
  private double noisePascals;
  private double sampleSeconds;
  private double steadySeconds;
  private boolean atForwardStop;
  private boolean atReverseStop;

  /** For a rig that has a drive. */
  public PressureLoop(Layout layout, DriveModel model) {
    this.model = model;
    position = new DrivePosition(layout, model.backlash());
    manometer = layout.input("manometer") != Layout.ABSENT;
    sensor = layout.input(manometer ? "manometer" : "transducer");
    barometer = layout.input("barometer");
    forwardStop = layout.input("stop_forward");
    reverseStop = layout.input("stop_reverse");
    drive = layout.output("drive.rate");
    responseSeconds = RESPONSE_LAGS * Math.max(model.lagSeconds(), 0.5);
  }

  /**
   * Holds a pressure. It may be called in every cycle.
   *
   * @param target absolute on a transducer; 0 for a level manometer
   * @param expectedUptake the feed-forward; a wrong one only takes a few seconds to make good
   * @param onlyForward true while the count is a measurement, so that it never crosses the backlash
   */
  public void hold(double target, double expectedUptake, boolean onlyForward) {
    if (target != targetPascals) {
      targetPascals = target;
      unexpectedRate = 0;
      approachSeconds = manometer ? 0 : 4 * responseSeconds;
      steadySeconds = 0;
    }
    givenRate = expectedUptake;
    forwardOnly = onlyForward;
  }

  /** Drives at a plain rate, up to the drive's fastest, until told otherwise or a stop is met. */
  public void move(double cubicMetresPerSecond) {
    targetPascals = Double.NaN;
    givenRate = cubicMetresPerSecond;
    steadySeconds = 0;
  }

  public void stop() {
    move(0);
  }

  /** Runs one cycle. Call it in every cycle, also while the drive rests. */
  public void step(Readings readings, double[] outputs, double seconds) {
    double moved = position.follow(readings);
    if (readings.fresh(sensor)) {
      // The error is smoothed over about a response time, which holds only so many samples.
      noisePascals =
          readings.noise(sensor) * Math.sqrt(Math.min(1, sampleSeconds / responseSeconds));
      sampleSeconds = 0;
    }
    sampleSeconds += seconds;
    double before = pascals;
    double reading = readings.valueOr(sensor, Double.NaN);
    double share = seconds / (responseSeconds / 8 + seconds);
    pascals = Double.isNaN(before) ? reading : before + share * (reading - before);
    atForwardStop = readings.on(forwardStop);
    atReverseStop = readings.on(reverseStop);

    double rate = givenRate;
    if (!Double.isNaN(targetPascals)) {
      boolean blind = Double.isNaN(pascals - before);
      rate = blind ? 0 : holdingRate(readings, moved, pascals - before, seconds);
      double error = targetPascals - pascals;
      double weight = seconds / (responseSeconds / 2 + seconds);
      meanError = steadySeconds > 0 ? meanError + weight * (error - meanError) : error;
      boolean steady = Math.abs(meanError) <= tolerancePascals();
      steadySeconds = steady ? steadySeconds + seconds : 0;
    }
    boolean barred = rate > 0 ? atForwardStop : atReverseStop;
    outputs[drive] = barred ? 0 : Bounds.within(rate, model.maxCubicMetresPerSecond());
  }

  private double holdingRate(Readings readings, double moved, double risePascals, double seconds) {
    double absolute = manometer ? readings.valueOr(barometer, USUAL_ROOM_PASCALS) : pascals;
    double compliance =
        model.cubicMetresPerPascal(position.cubicMetres(), Math.max(absolute, 1000));
    double closingRate = compliance * (targetPascals - pascals) / responseSeconds;

    if (approachSeconds > 0) {
      // In a fast move an error in the compliance would pass for uptake, and end in overshoot.
      if (Math.abs(closingRate) < model.maxCubicMetresPerSecond()) {
        approachSeconds -= seconds;
      }
    } else {
      double surprise = moved - compliance * risePascals - (givenRate + unexpectedRate) * seconds;
      double responses = manometer ? OBSERVER_RESPONSES : PISTON_OBSERVER_RESPONSES;
      unexpectedRate += surprise / (responses * responseSeconds + seconds);
    }

    double rate = givenRate + unexpectedRate + closingRate;
    if (forwardOnly && rate <= 0) {
      return 0;
    }
    boolean astray = Math.abs(targetPascals - pascals) > tolerancePascals() / 2;
    if (forwardOnly || (astray && rate * closingRate > 0)) {
      rate += Math.signum(rate) * position.slack(rate > 0) / responseSeconds;
    }
    return rate;
  }

  private double tolerancePascals() {
    double usual = manometer ? 2 : Math.max(3e-4 * targetPascals, 60);
    return Math.max(usual, NOISE_DEVIATIONS * noisePascals);
  }

  /** The pressure being held; NaN when none is. */
  public double targetPascals() {
    return targetPascals;
  }

  /** Whether the pressure has stayed at its target for a while. */
  public boolean settled() {
    return steadySeconds >= 8 * responseSeconds;
  }

  /** The counted displacement from the reverse stop; NaN until homed, or once the count is lost. */
  public double positionCubicMetres() {
    return position.cubicMetres();
  }

  /** Declares the position, for a drive without a reverse stop; NaN forgets it. */
  public void assumePosition(double cubicMetres) {
    position.assume(cubicMetres);
  }

  public boolean atForwardStop() {
    return atForwardStop;
  }

  /** Meeting this stop homes the drive. */
  public boolean atReverseStop() {
    return atReverseStop;
  }
}

package org.ostwald.control.filter;

import org.ostwald.hal.signal.Channel;
import org.ostwald.rig.SensorModel;

/** One input's screening: which samples are believed, and how old the last of those is. */
public final class FilteredInput {
  /** A late reply or two is no fault, so a reading is stale only after several have been missed. */
  private static final double LEAST_STALE_SECONDS = 3;

  private static final double STALE_PERIODS = 5;
  private static final int CONFIRMING_SAMPLES = 3;

  /** Noise that spans several counts does not repeat one value so long and so often by chance. */
  private static final double FROZEN_SECONDS = 10;

  private static final int FROZEN_SAMPLES = 40;

  /** No probe and bath hold one count of this size for a minute, whatever noise has been seen. */
  private static final double FINE_KELVIN = 0.0002;

  private static final double FINE_FROZEN_SECONDS = 60;

  private final Plausibility plausibility;
  private final SensorModel sensor;
  private final double staleSeconds;
  private final boolean fine;
  private final NoiseMeter noise;
  private double value = Double.NaN;
  private double zeroShift;
  private double ageSeconds;
  private boolean fresh;
  private boolean rejected;
  private boolean spiked;
  private double lastRejected = Double.NaN;
  private double doubtedValue = Double.NaN;
  private int doubtedSamples;
  private double doubtedSeconds;
  private int sameSamples;
  private double sameSeconds;
  private double lastChange;
  private double finestChange = Double.POSITIVE_INFINITY;
  private double jitterShare;
  private boolean noisy;

  /** Kept, because each cycle asks for it many times. */
  private boolean usable;

  FilteredInput(Channel channel, SensorModel sensor) {
    plausibility = Plausibility.of(channel);
    this.sensor = sensor;
    noise = new NoiseMeter(sensor.resolution());
    fine =
        channel.unit().equals("K") && sensor.resolution() > 0 && sensor.resolution() <= FINE_KELVIN;
    staleSeconds = Math.max(LEAST_STALE_SECONDS, STALE_PERIODS * sensor.periodSeconds());
  }

  void step(boolean arrived, double sample, double seconds) {
    ageSeconds += seconds;
    doubtedSeconds += seconds;
    sameSeconds += seconds;
    double calibrated = sample * sensor.scale() + sensor.offset();
    fresh = arrived && believable(calibrated);
    rejected = arrived && !fresh;
    spiked = fresh && !Double.isNaN(lastRejected) && !stale() && near(calibrated);
    if (fresh) {
      if (plausibility.analogue()) {
        watchNoise(calibrated - value);
        noise.add(calibrated - value);
      }
      value = calibrated;
      ageSeconds = 0;
      doubtedSamples = 0;
      lastRejected = Double.NaN;
    } else if (rejected) {
      lastRejected = calibrated;
    }
    judge();
  }

  /** Takes a value that a person has typed, which needs no screening. */
  void enter(double typed) {
    value = typed * sensor.scale() + sensor.offset();
    ageSeconds = 0;
    judge();
  }

  private void judge() {
    usable = !Double.isNaN(value) && !stale() && !frozen();
  }

  private boolean near(double sample) {
    return plausibility.reachable(value, sample, sensor.periodSeconds(), noise());
  }

  private boolean believable(double sample) {
    if (!plausibility.inRange(sample)) {
      return false;
    }
    if (Double.isNaN(value) || !plausibility.analogue() || near(sample)) {
      return true;
    }
    // A real step, or a fast ramp, stays on one side and does not turn back.
    double stride = sample - doubtedValue;
    boolean continues =
        doubtedSamples > 0
            && (stride * (doubtedValue - value) > 0
                || plausibility.reachable(doubtedValue, sample, sensor.periodSeconds(), noise()));
    if (!continues) {
      doubtedSamples = 0;
      doubtedSeconds = 0;
    }
    doubtedValue = sample;
    doubtedSamples++;
    return doubtedSamples >= CONFIRMING_SAMPLES && doubtedSeconds >= plausibility.confirmSeconds();
  }

  /**
   * Learns whether the noise spans several counts. Only then does a constant value prove a fault: a
   * coarse converter in a steady bath repeats itself for hours.
   */
  private void watchNoise(double change) {
    if (change == 0) {
      sameSamples++;
      return;
    }
    sameSamples = 0;
    sameSeconds = 0;
    if (noisy || Double.isNaN(change)) {
      return;
    }
    finestChange = Math.min(finestChange, Math.abs(change));
    double count = Math.max(finestChange, sensor.resolution());
    boolean jitter = change * lastChange < 0 && Math.abs(change) > 2.5 * count;
    lastChange = change;
    jitterShare += ((jitter ? 1 : 0) - jitterShare) / 50;
    noisy = jitterShare > 0.3;
    jitterShare = jitterShare < 1e-100 ? 0 : jitterShare;
  }

  double value() {
    return value + zeroShift;
  }

  void shiftZero(double by) {
    zeroShift += by;
  }

  double zeroShift() {
    return zeroShift;
  }

  double noise() {
    return noise.deviation();
  }

  public double ageSeconds() {
    return ageSeconds;
  }

  boolean fresh() {
    return fresh;
  }

  boolean rejected() {
    return rejected;
  }

  /** Whether the input has just come back to where it was before a wild sample. */
  public boolean spiked() {
    return spiked;
  }

  /** The latest sample if it was not believed, and otherwise NaN. */
  public double lastRejected() {
    return lastRejected;
  }

  public boolean stale() {
    return ageSeconds > staleSeconds;
  }

  public boolean frozen() {
    // A probe that was frozen before the program started has never shown its noise.
    return sameSamples >= FROZEN_SAMPLES
        && ((noisy && sameSeconds >= FROZEN_SECONDS)
            || (fine && sameSeconds >= FINE_FROZEN_SECONDS));
  }

  public boolean usable() {
    return usable;
  }
}

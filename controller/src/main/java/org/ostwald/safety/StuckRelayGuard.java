package org.ostwald.safety;

import org.ostwald.control.filter.ReadingFilter;
import org.ostwald.hal.signal.Layout;
import org.ostwald.hal.signal.Rack;
import org.ostwald.rig.AlarmLevel;
import org.ostwald.rig.AlarmLevels;
import org.ostwald.rig.BathModel;
import org.ostwald.signals.Intent;

/**
 * Finds a heater relay that is stuck on, without knowing the heater's power or the bath's size. As
 * soon as the bath heads past its set point, the second contactor opens, which costs a sound rig
 * nothing. What the bath does next shows whether the relay is to blame.
 */
final class StuckRelayGuard {
  /** The contactor opens when the heat on its way would take the bath this far too high. */
  private static final double MARGIN_KELVIN = 0.1;

  /** It also opens when the longest lag that the bath might have would take it this far. */
  private static final double WORST_KELVIN = 0.7;

  /** A relay that stuck for a moment leaves the bath off its target for longer than this. */
  private static final double LINGER_SECONDS = 30;

  /** Within this of its set point, a bath gets only the heat that holds it. */
  private static final double BAND_KELVIN = 0.05;

  private static final double LEAST_SMOOTHING_SECONDS = 0.7;
  private static final double MARGIN_DEVIATIONS = 8;
  private static final double LEAST_LAG_SHARE = 0.35;

  /** With the heater off, a bath's rise slows to under this share within its lags. */
  private static final double UNSLOWED_SHARE = 0.7;

  /** More than the last of the heat that was asked for. A noisy probe must show more. */
  private static final double LEAST_RISE_KELVIN = 0.03;

  /** From this far over its set point, a bath needs its cooler to make room for a trial. */
  private static final double NO_ROOM_KELVIN = 0.4;

  /** A bath that has not fallen in so many lags with the contactor open has some other heat. */
  private static final double FALL_LAGS = 3;

  private final int probe;
  private final int heater;
  private final int cutoff;
  private final double offTargetKelvin;
  private final double lagSeconds;
  private final double longestLagSeconds;
  private final double excessKelvin;
  private final double riseKelvin;
  private final double coolerSlope;
  private final Trend trend;
  private final CoolerDelay cooler;
  private final RelayTrial trial;
  private double setpointKelvin = Double.NaN;
  private double floorKelvin;
  private double inBandSeconds;
  private double outOfBandSeconds;
  private boolean held;
  private boolean open;
  private boolean cautious;
  private boolean surgedFromHold;
  private double lingerSeconds;
  private double openSeconds;
  private double steepest;
  private double steepestOfRun;
  private double highestKelvin;
  private double lagShare = 1;
  private double heldSecondKelvin = Double.NaN;

  StuckRelayGuard(Layout layout, BathModel model, AlarmLevels levels) {
    probe = layout.input("bath_probe");
    heater = layout.output("heater");
    cutoff = layout.output("heater_cutoff");
    offTargetKelvin = levels.of(AlarmLevel.OFF_TARGET);
    lagSeconds = model.heaterLagSeconds() + model.delaySeconds();
    longestLagSeconds = lagSeconds * levels.of(AlarmLevel.LAG_DOUBT);
    excessKelvin = levels.of(AlarmLevel.EXCESS_HEAT);
    coolerSlope = 2 * model.coolerWatts() / model.joulesPerKelvin();
    double quietSlope = MARGIN_KELVIN / MARGIN_DEVIATIONS / lagSeconds;
    double smoothingSeconds =
        Math.max(
            LEAST_SMOOTHING_SECONDS,
            Trend.secondsFor(levels.noiseOfMean("bath_probe", 1), quietSlope));
    trend = new Trend(smoothingSeconds);
    riseKelvin =
        Math.max(
            LEAST_RISE_KELVIN,
            MARGIN_DEVIATIONS * levels.noiseOfMean("bath_probe", 2 * smoothingSeconds));
    trial = new RelayTrial(longestLagSeconds / 2, riseKelvin);
    cooler = new CoolerDelay(layout, 2 * longestLagSeconds);
  }

  /**
   * Takes one cycle, and returns whether the bath has shown heat that nobody commanded.
   *
   * @param secondKelvin the safety probe, smoothed; the bath probe where there is none
   * @param passiveSlope the fastest that the room and the stirrer could warm the bath, in K/s
   */
  boolean check(
      ReadingFilter readings,
      Intent intent,
      double[] applied,
      double secondKelvin,
      double passiveSlope,
      boolean warmerThanRoom,
      double seconds) {
    trend.follow(readings.valueOr(probe, Double.NaN), seconds);
    double kelvin = trend.level();
    if (Double.isNaN(kelvin)
        || intent.bathKelvin() != setpointKelvin
        || seconds > Rack.LEASE_SECONDS) {
      restart(Double.isNaN(kelvin) ? Double.NaN : intent.bathKelvin());
      return false;
    }
    followBand(kelvin, secondKelvin, seconds);
    cooler.follow(applied, kelvin < setpointKelvin, warmerThanRoom, seconds);
    steepestOfRun = Math.max(steepestOfRun, trend.slope());
    boolean warming = trend.slope() > passiveSlope;
    double worstKelvin = kelvin + trend.slope() * longestLagSeconds - floorKelvin;
    cautious = worstKelvin > (cautious ? WORST_KELVIN / 2 : WORST_KELVIN);
    double headingKelvin = kelvin + trend.slope() * lagSeconds * lagShare;
    if (open) {
      followSurge(kelvin, headingKelvin, warming, seconds);
    } else if (headingKelvin > floorKelvin + MARGIN_KELVIN && warming) {
      surgedFromHold |= held && !cooler.stoppedLately();
      beginSurge(kelvin);
    } else if (cooler.waiting() && !trial.underWay()) {
      // The room or the stirrer may be to blame, so only a trial can tell against the relay.
      held = false;
      beginSurge(kelvin);
    } else {
      // A bath that is above its set point is judged from the lowest that it has been.
      floorKelvin =
          Math.max(setpointKelvin, Math.min(floorKelvin + passiveSlope * seconds, kelvin));
    }
    boolean failed = trial.failed(kelvin, warming, seconds);
    if (!(open || trial.underWay()) || kelvin > setpointKelvin + NO_ROOM_KELVIN) {
      cooler.end();
    }
    return lingers(kelvin, seconds)
        || failed
        || (open && goesOnRising(kelvin, secondKelvin, warming));
  }

  private void beginSurge(double kelvin) {
    open = true;
    openSeconds = 0;
    steepest = trend.slope();
    highestKelvin = kelvin;
  }

  /** Closes the contactor again when the heat has arrived, or has turned out to be too little. */
  private void followSurge(double kelvin, double headingKelvin, boolean warming, double seconds) {
    openSeconds += seconds;
    steepest = Math.max(steepest, trend.slope());
    highestKelvin = Math.max(highestKelvin, kelvin);
    if (cooler.waiting()) {
      awaitFall(kelvin, warming);
      return;
    }
    boolean overshot = highestKelvin > setpointKelvin + BAND_KELVIN;
    boolean great = highestKelvin > setpointKelvin + MARGIN_KELVIN;
    boolean spent = trend.slope() <= 0 && kelvin < floorKelvin + excessKelvin;
    boolean trialDue = overshot && trial.dueAfter(great);
    boolean over =
        trialDue
            // A trial needs the element cold, and room for the heat that it may let in.
            ? spent
                && openSeconds > longestLagSeconds
                && headingKelvin < floorKelvin + MARGIN_KELVIN
            : spent || headingKelvin < setpointKelvin - MARGIN_KELVIN;
    if (!over) {
      return;
    }
    endSurge(kelvin);
    if (trialDue) {
      trial.begin(kelvin, steepestOfRun, hasFallen(kelvin) && !cooler.ranLately());
    } else if (overshot) {
      trial.count(great);
    } else {
      // Less heat was on its way than the model says, and the contactor must not chatter.
      lagShare = Math.max(LEAST_LAG_SHARE, 0.8 * lagShare);
    }
  }

  /** A bath that falls with everything off can rise in a trial only by its heater. */
  private void awaitFall(double kelvin, boolean warming) {
    if (openSeconds > longestLagSeconds && hasFallen(kelvin)) {
      endSurge(kelvin);
      trial.begin(kelvin, steepestOfRun, true);
    } else if (openSeconds > (warming ? 1 : FALL_LAGS) * longestLagSeconds) {
      cooler.end();
    }
  }

  private boolean hasFallen(double kelvin) {
    return kelvin < highestKelvin - riseKelvin / 2;
  }

  private void endSurge(double kelvin) {
    open = false;
    held = false;
    floorKelvin = Math.max(setpointKelvin, kelvin);
  }

  /** Whether a steady bath has surged and stays off its target, as after a relay stuck briefly. */
  private boolean lingers(double kelvin, double seconds) {
    boolean warm = kelvin > setpointKelvin + Math.max(MARGIN_KELVIN, offTargetKelvin);
    surgedFromHold &= open || warm;
    lingerSeconds = surgedFromHold && warm ? lingerSeconds + seconds : 0;
    return lingerSeconds > LINGER_SECONDS;
  }

  private boolean goesOnRising(double kelvin, double secondKelvin, boolean warming) {
    double rise = kelvin - floorKelvin;
    // A probe that has left a cold bath warms too, but alone.
    boolean leftHold = held && rise > excessKelvin && secondKelvin - heldSecondKelvin > rise / 2;
    // A pump's heat can raise the bath gently for as long as its cooler has to wait.
    boolean excused = cooler.waitedLately() && trend.slope() < coolerSlope;
    boolean unslowed =
        openSeconds > longestLagSeconds
            && warming
            && !excused
            && trend.slope() > UNSLOWED_SHARE * steepest
            && rise > excessKelvin;
    return leftHold || unslowed;
  }

  private void followBand(double kelvin, double secondKelvin, double seconds) {
    boolean inBand = Math.abs(kelvin - setpointKelvin) < BAND_KELVIN;
    boolean under = !inBand && kelvin < setpointKelvin;
    inBandSeconds = inBand && !open ? inBandSeconds + seconds : 0;
    outOfBandSeconds = inBand ? 0 : outOfBandSeconds + seconds;
    boolean steady = inBandSeconds > 2 * longestLagSeconds;
    held = steady || (held && !under && outOfBandSeconds < 2 * longestLagSeconds);
    heldSecondKelvin = steady ? secondKelvin : heldSecondKelvin;
    if (steady && !trial.underWay()) {
      trial.forget();
      cooler.allowAgain();
    }
  }

  /** Forgets what the bath has done, as after an alarm about it. */
  void restart(double newSetpointKelvin) {
    setpointKelvin = newSetpointKelvin;
    floorKelvin = Double.POSITIVE_INFINITY;
    inBandSeconds = 0;
    held = false;
    open = false;
    cautious = false;
    surgedFromHold = false;
    steepestOfRun = Double.isNaN(newSetpointKelvin) ? 0 : steepestOfRun;
    trial.forget();
    cooler.restart();
  }

  void restrain(double[] outputs) {
    cooler.restrain(outputs);
    if ((open || cautious || trial.betweenClosings()) && cutoff != Layout.ABSENT) {
      outputs[heater] = Rack.SAFE;
      outputs[cutoff] = Rack.SAFE;
    } else if (trial.underWay()) {
      outputs[heater] = Rack.SAFE;
    }
  }
}

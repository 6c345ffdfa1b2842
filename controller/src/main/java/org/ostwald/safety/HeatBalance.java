package org.ostwald.safety;

import org.ostwald.control.filter.ReadingFilter;
import org.ostwald.hal.signal.Layout;
import org.ostwald.hal.signal.Rack;
import org.ostwald.rig.AlarmLevel;
import org.ostwald.rig.AlarmLevels;
import org.ostwald.rig.BathModel;
import org.ostwald.signals.Format;
import org.ostwald.signals.Intent;
import org.ostwald.signals.Outputs;

/**
 * Compares the bath's warming with the most and the least that the commanded heat could give, if
 * each figure of the model were well off. What falls outside is summed (Page's CUSUM), so the
 * expectation is this rig's own, and a slow bath is as welcome as a fast one.
 */
final class HeatBalance implements Watch {
  /** The least factor by which the loss may differ from the model, since a lid changes it. */
  private static final double LOSS_DOUBT = 2.5;

  private static final double ROOM_DOUBT_KELVIN = 5;

  /** Where no probe measures the room, a cold night or a hot day must raise no alarm. */
  private static final double UNMEASURED_ROOM_DOUBT_KELVIN = 15;

  /** A stirrer, a pump or evaporation, as a share of the heater's power. */
  private static final double STRAY_SHARE = 0.04;

  /** Any heater that can reach its set point gains this within a few lags at full power. */
  private static final double HEADWAY_KELVIN = 0.05;

  private static final double HEADWAY_LAGS = 2.5;

  /** The least share of its stated power that a working heater has left for warming the bath. */
  private static final double WEAKEST_SHARE = 0.02;

  private final BathModel model;
  private final double excessLevel;
  private final double missingLevel;
  private final double overshootLevel;
  private final BathWatch bath;
  private final StuckRelayGuard guard;
  private final double powerDoubt;
  private final double lossDoubt;
  private final double patienceSeconds;
  private final Trend smoothed = new Trend(AlarmLevels.SMOOTHING_SECONDS);
  private final Trend control = new Trend(AlarmLevels.SMOOTHING_SECONDS);
  private final Trend duty = new Trend(AlarmLevels.SMOOTHING_SECONDS);
  private final int probe;
  private final int controlProbe;
  private final int room;
  private final int heater;
  private final int cutoff;
  private final int cooler;
  private final Envelope heating;
  private final Envelope cooling;
  private final String stuckRelayWarning;
  private final Trip uncommanded;
  private final Trip missing;
  private double lowestKelvin = Double.NaN;
  private double fruitlessSeconds;
  private double excessKelvin;
  private double shortfallKelvin;
  private double setpointKelvin = Double.NaN;
  private boolean wasUnderSetpoint;

  HeatBalance(Layout layout, BathModel model, AlarmLevels levels, BathWatch bath, Alarms alarms) {
    this.model = model;
    this.bath = bath;
    guard = new StuckRelayGuard(layout, model, levels);
    excessLevel = levels.of(AlarmLevel.EXCESS_HEAT);
    missingLevel = levels.of(AlarmLevel.MISSING_HEAT);
    overshootLevel = levels.of(AlarmLevel.OVERSHOOT);
    powerDoubt = levels.of(AlarmLevel.POWER_DOUBT);
    lossDoubt = Math.max(LOSS_DOUBT, powerDoubt);
    int safetyProbe = layout.input("safety_probe");
    controlProbe = layout.input("bath_probe");
    probe = safetyProbe == Layout.ABSENT ? controlProbe : safetyProbe;
    room = layout.input("room_probe");
    heater = layout.output("heater");
    cutoff = layout.output("heater_cutoff");
    cooler = layout.output("cooler");
    stuckRelayWarning = BathWatch.stuckRelayWarning(layout);
    double lagSeconds = model.heaterLagSeconds() + model.delaySeconds();
    double lagDoubt = levels.of(AlarmLevel.LAG_DOUBT);
    heating =
        new Envelope(lagSeconds / lagDoubt, lagSeconds * lagDoubt + AlarmLevels.SMOOTHING_SECONDS);
    double slowestSeconds =
        HEADWAY_KELVIN * model.joulesPerKelvin() / (WEAKEST_SHARE * model.heaterWatts());
    patienceSeconds = Math.max(HEADWAY_LAGS * lagSeconds * lagDoubt, slowestSeconds + lagSeconds);
    cooling = new Envelope(lagSeconds / 4, lagSeconds * 4);
    uncommanded =
        alarms.watchFor(
            Hazard.latch(
                "bath.uncommanded-heat",
                0,
                "Unplug the heater and test its relay, which may be stuck on. If the relay is"
                    + " sound, or hot liquid was added, tune the rig again."));
    String remedy =
        "Check the heater, its fuse and cut-out, and that the probes are in the liquid."
            + " If the bath has changed, tune the rig again.";
    // A lone probe may be hanging in the air, and then each new try would heat the bath unseen.
    missing =
        alarms.watchFor(
            safetyProbe == Layout.ABSENT
                ? Hazard.latch("bath.not-heating", 0, remedy)
                : Hazard.holdAndRetry("bath.not-heating", Cut.HEAT, 0, remedy));
  }

  @Override
  public void check(ReadingFilter readings, Intent intent, double[] applied, double seconds) {
    heating.follow(Outputs.level(applied, heater), seconds);
    cooling.follow(Outputs.level(applied, cooler), seconds);
    double lastKelvin = smoothed.level();
    smoothed.follow(readings.valueOr(probe, Double.NaN), seconds);
    double kelvin = smoothed.level();
    double riseKelvin = kelvin - lastKelvin;
    // While an open cut-off guards a bath that is off, people may pour in what they like.
    boolean guarded = Double.isNaN(intent.bathKelvin()) && cutoff != Layout.ABSENT;
    boolean judged = !intent.tuning() && !guarded;
    if (judged && !Double.isNaN(riseKelvin) && seconds <= Rack.LEASE_SECONDS) {
      balance(readings, kelvin, riseKelvin, seconds);
    } else {
      excessKelvin = 0;
      shortfallKelvin = 0;
    }

    boolean overshot = overshot(readings, intent, kelvin);
    boolean stuck =
        guard.check(
            readings,
            intent,
            applied,
            kelvin,
            passiveSlope(readings, kelvin),
            aboveRoom(readings, kelvin) > roomDoubt(readings) / 2,
            seconds);
    if (bath.doubtsProbe() || uncommanded.standing()) {
      guard.restart(intent.bathKelvin());
      stuck = false;
    }
    if (uncommanded.due(excessKelvin > excessLevel || overshot || stuck, seconds)) {
      uncommanded.raise(
          "The bath, at "
              + Format.celsius(kelvin)
              + ", is warming by more than the commanded heat explains.",
          stuckRelayWarning);
    }
    boolean fruitless = makesNoHeadway(readings, applied, seconds);
    boolean wanting = fruitless || shortfallKelvin > missingLevel;
    if (missing.due(wanting && !Double.isNaN(intent.bathKelvin()), seconds)) {
      missing.raise(
          "The bath, at "
              + Format.celsius(kelvin)
              + (fruitless
                  ? ", has not warmed in "
                      + Format.duration(fruitlessSeconds)
                      + " at full power: its heater is dead, or too weak for this temperature."
                  : ", has gained "
                      + Format.number(shortfallKelvin, 2)
                      + " K less than the least that its heater should give."));
    }
    if (uncommanded.standing() || missing.standing() || Double.isNaN(intent.bathKelvin())) {
      fruitlessSeconds = 0;
      shortfallKelvin = 0;
    }
    if (uncommanded.standing()) {
      excessKelvin = 0;
      wasUnderSetpoint = false;
    }
  }

  private void balance(ReadingFilter readings, double kelvin, double riseKelvin, double seconds) {
    double aboveRoom = aboveRoom(readings, kelvin);
    double roomDoubt = roomDoubt(readings);
    double strayWatts = STRAY_SHARE * model.heaterWatts();
    double mostWatts =
        model.heaterWatts() * heating.most() * powerDoubt
            - model.coolerWatts() * cooling.least() / lossDoubt
            + greatestFlow(roomDoubt - aboveRoom)
            + strayWatts;
    double leastWatts =
        model.heaterWatts() * heating.least() / powerDoubt
            - model.coolerWatts() * cooling.most() * powerDoubt
            - greatestFlow(aboveRoom + roomDoubt)
            - strayWatts;
    double kelvinPerWatt = seconds / model.joulesPerKelvin();
    excessKelvin = Math.max(0, excessKelvin + riseKelvin - mostWatts * kelvinPerWatt);
    shortfallKelvin = Math.max(0, shortfallKelvin + leastWatts * kelvinPerWatt - riseKelvin);
  }

  private double aboveRoom(ReadingFilter readings, double kelvin) {
    return kelvin - readings.valueOr(room, BathModel.USUAL_ROOM_KELVIN);
  }

  private double roomDoubt(ReadingFilter readings) {
    return readings.usable(room) ? ROOM_DOUBT_KELVIN : UNMEASURED_ROOM_DOUBT_KELVIN;
  }

  /** How fast the room and the stirrer alone might warm the bath, in K/s. */
  private double passiveSlope(ReadingFilter readings, double kelvin) {
    double downhill = Math.max(0, roomDoubt(readings) - aboveRoom(readings, kelvin));
    double watts =
        LOSS_DOUBT * model.lossWattsPerKelvin() * downhill + STRAY_SHARE * model.heaterWatts();
    return watts / model.joulesPerKelvin();
  }

  /** This sign of a dead heater needs no model, so it serves a rig that has not been tuned. */
  private boolean makesNoHeadway(ReadingFilter readings, double[] applied, double seconds) {
    duty.follow(Outputs.level(applied, heater) + 1e-12, seconds);
    control.follow(readings.valueOr(controlProbe, Double.NaN), seconds);
    boolean waiting = duty.level() > 0.9 && control.level() < lowestKelvin + HEADWAY_KELVIN;
    lowestKelvin = waiting ? Math.min(lowestKelvin, control.level()) : control.level();
    fruitlessSeconds = waiting ? fruitlessSeconds + Math.min(seconds, Rack.LEASE_SECONDS) : 0;
    return fruitlessSeconds > patienceSeconds;
  }

  @Override
  public void restrain(ReadingFilter readings, Intent intent, double[] outputs) {
    guard.restrain(outputs);
  }

  /** The most heat that could pass through the walls down this difference, which may be uphill. */
  private double greatestFlow(double kelvin) {
    return model.lossWattsPerKelvin() * (kelvin > 0 ? kelvin * lossDoubt : kelvin / lossDoubt);
  }

  /** A relay that sticks during a warm-up looks commanded until the set point is passed. */
  private boolean overshot(ReadingFilter readings, Intent intent, double kelvin) {
    if (Double.compare(intent.bathKelvin(), setpointKelvin) != 0) {
      setpointKelvin = intent.bathKelvin();
      wasUnderSetpoint = false;
    }
    double controlKelvin = readings.valueOr(controlProbe, Double.NaN);
    wasUnderSetpoint |= controlKelvin < setpointKelvin && heating.least() > 0.5;
    wasUnderSetpoint &= heating.most() > 0.02;
    return wasUnderSetpoint
        && !intent.tuning()
        && Math.min(kelvin, controlKelvin) > setpointKelvin + overshootLevel;
  }

  /** The most and the least that a level can be after any lag from the shortest to the longest. */
  private static final class Envelope {
    private final double shortSeconds;
    private final double longSeconds;
    private double quick;
    private double most;
    private double least;

    Envelope(double shortSeconds, double longSeconds) {
      this.shortSeconds = shortSeconds;
      this.longSeconds = longSeconds;
    }

    void follow(double level, double seconds) {
      // The offset keeps an endless decay away from slow subnormal numbers.
      quick += (level + 1e-12 - quick) * seconds / (shortSeconds + seconds);
      double share = seconds / (longSeconds + seconds);
      most = Math.max(quick, most + share * (level + 1e-12 - most));
      least = Math.min(quick, least + share * (level + 1e-12 - least));
    }

    double most() {
      return most;
    }

    double least() {
      return least;
    }
  }
}

package org.ostwald.safety;

import org.ostwald.control.filter.ReadingFilter;
import org.ostwald.hal.signal.Layout;
import org.ostwald.rig.AlarmLevel;
import org.ostwald.rig.AlarmLevels;
import org.ostwald.rig.BathModel;
import org.ostwald.rig.Limits;
import org.ostwald.signals.Format;
import org.ostwald.signals.Intent;
import org.ostwald.signals.Outputs;

/** The bath's hard limits, its two probes against each other, and its set point. */
final class BathWatch implements Watch {
  private static final double USUAL_DIFFERENCE_SECONDS = 600;

  /** A probe that leaves the bath must be known within seconds, so this is short. */
  private static final double SMOOTHING_SECONDS = 1.5;

  /** A thermostat whose heat returns after a lapse overshoots within this time. */
  private static final double REBOUND_SECONDS = 300;

  private final Limits limits;
  private final double delaySeconds;
  private final double apartKelvin;
  private final double partingKelvin;
  private final double offTargetKelvin;
  private final Trend differenceTrend = new Trend(SMOOTHING_SECONDS);
  private final Trend ramp;
  private final int probe;
  private final int safetyProbe;
  private final int cooler;
  private final int circulator;
  private final String stuckRelayWarning;
  private final Trip tooHot;
  private final Trip tooCold;
  private final Trip disagree;
  private final Trip offTarget;
  private final Trip shortOfHeat;
  private double usualDifference = Double.NaN;

  private double sinceSagSeconds = Double.POSITIVE_INFINITY;

  BathWatch(Layout layout, Limits limits, BathModel model, AlarmLevels levels, Alarms alarms) {
    this.limits = limits;
    delaySeconds = Math.max(1, model.delaySeconds()) * levels.of(AlarmLevel.LAG_DOUBT);
    ramp = new Trend(AlarmLevels.SMOOTHING_SECONDS);
    apartKelvin = levels.of(AlarmLevel.PROBES_APART);
    partingKelvin = levels.of(AlarmLevel.PROBES_PARTING);
    offTargetKelvin = levels.of(AlarmLevel.OFF_TARGET);
    probe = controlProbe(layout);
    safetyProbe = layout.input("safety_probe");
    cooler = layout.output("cooler");
    circulator = layout.output("circulator.target");
    stuckRelayWarning = stuckRelayWarning(layout);
    tooHot =
        alarms.watchFor(
            Hazard.latch("bath.too-hot", 0.5, "Let it cool, and check the heater's relay."));
    tooCold =
        alarms.watchFor(
            Hazard.latch("bath.too-cold", 0.5, "Check the cooler's relay and the heater."));
    disagree =
        alarms.watchFor(
            Hazard.holdWhileSeen(
                "bath.probes-disagree",
                Cut.HEAT,
                2,
                "Check that both probes are in the liquid and that the stirrer turns."));
    offTarget =
        alarms.watchFor(
            Hazard.holdWhileSeen(
                "bath.off-target",
                Cut.FEED,
                45,
                "Check the lid, the stirrer and the cooler, or tune the rig again."));
    // A heater that fails in a steady bath spoils a point before the heat balance can be sure.
    shortOfHeat =
        alarms.watchFor(
            Hazard.holdWhileSeen(
                "bath.short-of-heat",
                Cut.FEED,
                45,
                "Check the heater, its fuse and cut-out, then the lid and the stirrer."));
  }

  /** What an alarm about heat must add on a rig that cannot overrule its heater's relay. */
  static String stuckRelayWarning(Layout layout) {
    return layout.output("heater") != Layout.ABSENT
            && layout.output("heater_cutoff") == Layout.ABSENT
        ? "This rig has no heater_cutoff, so a relay that is stuck on may go on heating."
        : "";
  }

  /** The input that the bath is controlled by. */
  static int controlProbe(Layout layout) {
    int probe = layout.input("bath_probe");
    return probe == Layout.ABSENT ? layout.input("circulator.temperature") : probe;
  }

  @Override
  public void check(ReadingFilter readings, Intent intent, double[] applied, double seconds) {
    double kelvin = readings.valueOr(probe, Double.NaN);
    double safetyKelvin = readings.valueOr(safetyProbe, Double.NaN);
    boolean cooling = Outputs.level(applied, cooler) > 0 || Outputs.level(applied, circulator) > 0;
    checkLimits(
        Double.isNaN(kelvin) ? safetyKelvin : kelvin,
        Double.isNaN(safetyKelvin) ? kelvin : safetyKelvin,
        cooling,
        seconds);
    boolean compared = !Double.isNaN(kelvin - safetyKelvin) && !Double.isNaN(intent.bathKelvin());
    if (disagree.due(apart(kelvin, safetyKelvin, intent, seconds), compared, seconds)) {
      disagree.raise(
          "The bath probe reads "
              + Format.celsius(kelvin)
              + " and the safety probe "
              + Format.celsius(safetyKelvin)
              + ".");
    }
    checkSetpoint(kelvin, intent, seconds);
  }

  private void checkSetpoint(double kelvin, Intent intent, double seconds) {
    double overKelvin = intent.needsSetpoint() ? kelvin - intent.bathKelvin() : 0;
    boolean warm = overKelvin > offTargetKelvin;
    // The clock stands while it is warm, so that one excursion keeps one cause.
    if (!warm) {
      sinceSagSeconds = overKelvin < -offTargetKelvin / 2 ? 0 : sinceSagSeconds + seconds;
    }
    boolean rebound = warm && sinceSagSeconds < REBOUND_SECONDS;
    if (offTarget.due(warm && !rebound, seconds)) {
      offTarget.raise(strayed("risen", kelvin, intent));
    }
    if (shortOfHeat.due(rebound || overKelvin < -offTargetKelvin, seconds)) {
      shortOfHeat.raise(
          rebound
              ? strayed("sagged, then overshot", kelvin, intent) + " Its heat lapsed for a while."
              : strayed("fallen", kelvin, intent) + " It gets too little heat.");
    }
  }

  private static String strayed(String how, double kelvin, Intent intent) {
    return "The bath has "
        + how
        + " to "
        + Format.celsius(kelvin)
        + " while a point is measured at "
        + Format.celsius(intent.bathKelvin())
        + ".";
  }

  private void checkLimits(double one, double other, boolean cooling, double seconds) {
    double highest = Math.max(one, other);
    if (tooHot.due(highest > limits.maxKelvin(), !Double.isNaN(highest), seconds)) {
      tooHot.raise(beyond(highest, "above", limits.maxKelvin()), stuckRelayWarning);
    }
    // A bath that is merely cold, as after a winter weekend, may be warmed.
    double lowest = Math.min(one, other);
    boolean warmEnough = lowest >= limits.minKelvin();
    if (tooCold.due(cooling && lowest < limits.minKelvin(), warmEnough, seconds)) {
      tooCold.raise(beyond(lowest, "below", limits.minKelvin()));
    }
  }

  private static String beyond(double kelvin, String side, double limitKelvin) {
    return "The bath is at "
        + Format.celsius(kelvin)
        + ", "
        + side
        + " its limit of "
        + Format.celsius(limitKelvin)
        + ".";
  }

  /** Whether the probes disagree or have begun to, so that the bath probe proves nothing. */
  boolean doubtsProbe() {
    return disagree.standing() || disagree.suspected();
  }

  private boolean apart(double kelvin, double safetyKelvin, Intent intent, double seconds) {
    differenceTrend.follow(kelvin - safetyKelvin, seconds);
    ramp.follow(safetyKelvin, seconds);
    double difference = differenceTrend.level();
    if (Double.isNaN(difference)) {
      return disagree.standing() && !Double.isNaN(intent.bathKelvin());
    }
    if (Double.isNaN(usualDifference) || Double.isNaN(intent.bathKelvin())) {
      usualDifference = difference;
    }
    // On a ramp the slower probe trails, by up to the whole delay.
    double rampKelvin = Math.abs(ramp.slope()) * delaySeconds;
    double parting = Math.abs(difference - usualDifference);
    double allowed = disagree.standing() ? partingKelvin / 2 : partingKelvin + rampKelvin;
    if (parting < allowed && !disagree.standing()) {
      usualDifference +=
          (difference - usualDifference) * seconds / (USUAL_DIFFERENCE_SECONDS + seconds);
    }
    boolean inUse = !Double.isNaN(intent.bathKelvin());
    return inUse && (parting > allowed || Math.abs(difference) > apartKelvin + rampKelvin);
  }
}

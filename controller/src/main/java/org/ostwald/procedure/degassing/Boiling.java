package org.ostwald.procedure.degassing;

import org.ostwald.procedure.Activity;
import org.ostwald.procedure.Lab;
import org.ostwald.rig.BathModel;
import org.ostwald.signals.Words;

/**
 * Boils the charge at an even pace. Nothing measures the level, so a balance of heat tells what has
 * gone: what the heater and the room gave, less what warmed the flask, over the latent heat.
 */
final class Boiling implements Activity {
  /** The share of the charge that may have boiled away, over all attempts. */
  static final String GONE = "boiled_away";

  /** The heater is switched no oftener than this. */
  private static final double SWITCHING_SECONDS = 2;

  /** A boiling liquid stays at its boiling point, so a flask this far above it is not boiling. */
  private static final double OVERHEATED_KELVIN = 15;

  /** How fast a volatile liquid is taken to cool itself, where no probe tells. */
  private static final double COOLING_SECONDS = 20;

  private static final double EVACUATING_SECONDS = 30;

  /** Of the latent heat: the most that is put down to warming and losses that no probe has seen. */
  private static final double MOST_UNSEEN = 0.25;

  private final Lab lab;
  private final Flask flask;
  private final Charge charge;
  private final double startSeconds;
  private final double boilingKelvin;
  private double roomKelvin;
  private double kelvin;
  private final double ceilingKelvin;
  private double boiledJoules;
  private double switchedSeconds;
  private boolean heating;

  Boiling(Lab lab, Flask flask, Charge charge) {
    this.lab = lab;
    this.flask = flask;
    this.charge = charge;
    startSeconds = lab.seconds();
    roomKelvin = BathModel.USUAL_ROOM_KELVIN;
    kelvin = readOr(Flask.PROBE, roomKelvin);
    double unseenKelvin =
        MOST_UNSEEN
            * charge.latentJoules()
            / (charge.joulesPerKelvin() + flask.lossWattsPerKelvin() * charge.longestSeconds());
    boilingKelvin =
        lab.rig().has(Flask.PROBE)
            ? charge.boilingKelvin()
            : Math.min(charge.boilingKelvin(), roomKelvin + unseenKelvin);
    ceilingKelvin =
        Math.min(
            Math.max(kelvin, charge.boilingKelvin()) + OVERHEATED_KELVIN,
            lab.rig().limits().maxKelvin() - Charge.MARGIN_KELVIN / 2);
    // Booked in advance, so that a power cut cannot lose count of it.
    lab.notes().put(GONE, lab.notes().get(GONE, 0) + charge.boilOff());
    lab.checkpoint();
  }

  @Override
  public boolean advance() {
    account(lab.cycleSeconds());
    double elapsed = lab.seconds() - startSeconds;
    if (kelvin > ceilingKelvin) {
      empty();
      lab.holdForPerson(
          "flask.not-boiling",
          "The flask has reached "
              + Words.celsius(kelvin)
              + ", so it is dry or has no vacuum. Its heater is off.",
          "Check the vacuum, the septum and the charge, let the flask cool, then resume.");
      return false;
    }
    if (share() >= charge.boilOff() || elapsed >= charge.longestSeconds()) {
      empty();
      lab.log(
          "About "
              + Words.percent(Math.max(0, share()))
              + " boiled off in "
              + Words.duration(elapsed)
              + ".");
      return true;
    }
    if (lab.seconds() - switchedSeconds >= SWITCHING_SECONDS) {
      switchedSeconds = lab.seconds();
      double boilingSeconds = Math.max(0, elapsed - charge.warmingSeconds());
      boolean cold = kelvin < boilingKelvin && boilingSeconds == 0;
      heat(cold || share() < charge.boilOff() * boilingSeconds / charge.boilSeconds());
    }
    return false;
  }

  private void account(double seconds) {
    roomKelvin = readOr("room_probe", roomKelvin);
    double watts =
        (heating ? flask.heaterWatts() : 0) + flask.lossWattsPerKelvin() * (roomKelvin - kelvin);
    double now =
        lab.rig().has(Flask.PROBE) ? readOr(Flask.PROBE, kelvin) : assumedKelvin(watts, seconds);
    boiledJoules += watts * seconds - charge.joulesPerKelvin() * (now - kelvin);
    kelvin = now;
  }

  /** Without a probe: the liquid warms up to its boiling point, or cools down to it by boiling. */
  private double assumedKelvin(double watts, double seconds) {
    if (kelvin <= boilingKelvin) {
      return Math.min(boilingKelvin, kelvin + watts * seconds / charge.joulesPerKelvin());
    }
    boolean evacuated = lab.seconds() - startSeconds > EVACUATING_SECONDS;
    return evacuated
        ? kelvin + (boilingKelvin - kelvin) * seconds / (COOLING_SECONDS + seconds)
        : kelvin;
  }

  private double readOr(String probe, double fallback) {
    double reading = lab.read(probe);
    return Double.isNaN(reading) ? fallback : reading;
  }

  private double share() {
    return boiledJoules / charge.latentJoules();
  }

  private void heat(boolean on) {
    heating = on;
    lab.set(Flask.HEATER, on);
  }

  /** From here on the flask may be empty, so it is never heated again without a new charge. */
  private void empty() {
    heat(false);
    lab.notes().forget(GONE);
    lab.checkpoint();
  }

  @Override
  public String detail() {
    return "About " + Math.round(100 * Math.max(0, share())) + " % boiled off";
  }
}

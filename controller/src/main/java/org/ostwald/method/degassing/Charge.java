package org.ostwald.method.degassing;

import java.util.Optional;
import org.ostwald.method.ProtocolBuilder;
import org.ostwald.reduction.substance.Physics;
import org.ostwald.reduction.substance.Property;
import org.ostwald.reduction.substance.Substance;
import org.ostwald.rig.BathModel;
import org.ostwald.signals.Format;

/**
 * The solvent in the flask, and how it is to be boiled.
 *
 * @param boilingKelvin under the rig's vacuum
 * @param latentJoules the heat that would boil all of it away
 * @param joulesPerKelvin of the flask and the liquid together
 * @param warmingSeconds the time that it takes to come to the boil
 * @param boilOff the share to boil away
 */
record Charge(
    Substance solvent,
    double boilingKelvin,
    double latentJoules,
    double joulesPerKelvin,
    double warmingSeconds,
    double boilSeconds,
    double boilOff) {
  /** The estimate of what has boiled away may be short by half, and the flask still not dry. */
  static final double MOST_GONE = 0.5;

  /** The heater stays this far below the rig's limit. */
  static final double MARGIN_KELVIN = 5;

  private static final double ROOM_KELVIN = BathModel.USUAL_ROOM_KELVIN;
  private static final double MOST_BOIL_OFF = 0.4;
  private static final double LONGEST_SECONDS = 4 * 3600;

  /** Typical of organic liquids. Water's is twice that, but small beside its latent heat. */
  private static final double JOULES_PER_KG_KELVIN = 2000;

  /** The most that the heater may boil off between two looks at the flask. */
  private static final double MOST_PER_SECOND = 0.02;

  static Charge of(ProtocolBuilder plan, Flask flask) {
    Substance solvent = plan.solvent();
    solvent
        .whyNotLiquid(ROOM_KELVIN, Physics.ATMOSPHERE_PA)
        .ifPresent(
            why ->
                plan.object(
                    "solvent",
                    "The solvent is no liquid in the room: " + why + ".",
                    "Degas it another way."));
    double kg = flask.chargeCubicMetres() * known(plan, solvent.liquidDensity(ROOM_KELVIN));
    double boiling = boilingKelvin(plan, solvent, flask.vacuumPascals());
    double joulesPerKelvin = flask.joulesPerKelvin() + JOULES_PER_KG_KELVIN * kg;
    double rise = Math.max(0, boiling - ROOM_KELVIN);
    double spareWatts = flask.heaterWatts() - flask.lossWattsPerKelvin() * rise;
    // The heat lost on the way is about half of that at the boil.
    double warming = joulesPerKelvin * rise / ((flask.heaterWatts() + Math.max(0, spareWatts)) / 2);
    var charge =
        new Charge(
            solvent,
            boiling,
            kg * latentJoulesPerKg(plan, solvent, Math.max(boiling, ROOM_KELVIN)),
            joulesPerKelvin,
            Math.min(warming, LONGEST_SECONDS),
            plan.table().positive("boil_time", "s", 25 * 60),
            // Fleury 1973 boiled off about a fifth.
            plan.table().positive("boil_off", "", 0.2));
    charge.check(plan, flask, spareWatts);
    return charge;
  }

  private void check(ProtocolBuilder plan, Flask flask, double spareWatts) {
    if (boilOff > MOST_BOIL_OFF) {
      plan.object(
          "boil_off",
          "Boiling off over 40 % could leave the heated flask dry.",
          "Give a share such as \"20 %\".");
    }
    if (boilSeconds < 60 || boilSeconds > LONGEST_SECONDS) {
      plan.object("boil_time", "The time must be from 1 min to 4 h.", "20 to 30 min is usual.");
    }
    if (flask.heaterWatts() > MOST_PER_SECOND * latentJoules) {
      plan.object(
          "solvent",
          "The heater would boil this charge dry in under a minute.",
          "Use a weaker heater or a larger charge.");
    }
    String boils =
        "At "
            + Format.pressure(flask.vacuumPascals())
            + ", "
            + solvent.name()
            + " boils at "
            + Format.celsius(Math.rint(boilingKelvin - 273.15) + 273.15);
    if (spareWatts <= 0 || boilingKelvin > flask.limitKelvin() - MARGIN_KELVIN) {
      plan.object(
          "solvent",
          boils + ", which the flask's heater or the rig's limit does not allow.",
          "Use a better vacuum or a stronger heater, and say so under [flask] in the rig file.");
    }
    double share = Math.min(boilOff, spareWatts * boilSeconds / latentJoules);
    plan.choose(
        boils
            + ". It is boiled for "
            + Format.duration(boilSeconds)
            + ", or until "
            + Format.percent(boilOff)
            + " has gone.");
    if (share > 0 && share < boilOff / 2) {
      plan.choose("In that time the heater boils off only " + Format.percent(share) + ".");
    }
    if (flask.probe().isEmpty()) {
      plan.choose("Without a flask_probe the heat is rationed, and less may boil off. Watch it.");
    }
    if (solvent.meltingPoint().filter(melting -> melting.value() > boilingKelvin).isPresent()) {
      plan.choose("It may freeze as it boils; throttle the vacuum if it does.");
    }
    plan.consume(Format.volume(flask.chargeCubicMetres()) + " of " + solvent.name());
  }

  /** The longest that warming and boiling can take together. */
  double longestSeconds() {
    return warmingSeconds + boilSeconds;
  }

  private static double boilingKelvin(ProtocolBuilder plan, Substance solvent, double pascals) {
    if (known(plan, solvent.vaporPressure(ROOM_KELVIN)) == 0) {
      throw plan.table()
          .invalid(
              "solvent",
              solvent.name() + " has no vapor pressure, so no vacuum brings it to the boil.",
              "Degas it another way, such as by stirring it warm under vacuum.");
    }
    double low = ROOM_KELVIN - 100;
    double high = ROOM_KELVIN + 300;
    while (high - low > 0.01) {
      double middle = (low + high) / 2;
      boolean boils =
          solvent
              .vaporPressure(middle)
              .map(vapor -> vapor.value() > pascals)
              .orElse(middle > ROOM_KELVIN);
      low = boils ? low : middle;
      high = boils ? middle : high;
    }
    return high;
  }

  /** From the slope of the vapor pressure, by Clausius and Clapeyron. */
  private static double latentJoulesPerKg(ProtocolBuilder plan, Substance solvent, double kelvin) {
    double ratio =
        known(plan, solvent.vaporPressure(kelvin + 1)) / known(plan, solvent.vaporPressure(kelvin));
    return Physics.GAS_CONSTANT
        * kelvin
        * (kelvin + 1)
        * StrictMath.log(ratio)
        / solvent.molarMass().value();
  }

  private static double known(ProtocolBuilder plan, Optional<Property> property) {
    return property
        .orElseThrow(
            () ->
                plan.table()
                    .invalid(
                        "solvent",
                        "The solvent's density or vapor pressure is not known, so the flask could boil dry.",
                        "Add them to substances.csv in the data folder."))
        .value();
  }
}

package org.ostwald.procedure.atmospheric;

import org.ostwald.config.Table;
import org.ostwald.hal.device.Traits;
import org.ostwald.procedure.uptake.Checks;
import org.ostwald.procedure.uptake.FeedTemperature;
import org.ostwald.rig.DriveModel;
import org.ostwald.rig.Rig;

/**
 * The atmospheric apparatus, from its rig file. Volumes are in m3.
 *
 * @param holdUp the liquid in the spiral
 * @param purgeFlow what the gas supply passes with the vent open
 */
record Glassware(
    DriveModel lift,
    Traits.OfPump pump,
    double holdUp,
    double residenceSeconds,
    double solutionBurette,
    double purgeFlow,
    Checks checks) {
  private static final Checks USUAL_CHECKS = new Checks(0.5e-9 / 60, 0.005);

  static Glassware of(Rig rig) {
    rig.require("manometer", "barometer", "drive", "stop_reverse", "pump");
    rig.require("gas_valve", "vent_valve");
    if (!rig.has("circulator")) {
      rig.require("bath_probe");
    }
    // Read now, so that a mistake shows before a run does.
    FeedTemperature.stated(rig);
    Table root = rig.table();
    return new Glassware(
        rig.drive().orElseThrow(),
        rig.traits("pump", Traits.OfPump.class),
        root.table("spiral").positive("hold_up", "m3"),
        root.table("spiral").positive("min_residence", "s", 900),
        root.table("solution_burette").positive("volume", "m3"),
        root.table("gas_burette").positive("purge_flow", "m3/s", 1e-6),
        Checks.of(rig, USUAL_CHECKS));
  }

  double usableSyringe() {
    return 0.97 * pump.syringeCubicMetres();
  }

  double fastestFeed() {
    return holdUp / residenceSeconds;
  }

  /** Wets the spiral and renews all that stood in it. */
  double primingVolume() {
    return 1.2 * holdUp;
  }

  /** The inlet of the spiral, where the gas dissolves, is renewed well within a residence time. */
  double responseSeconds() {
    return residenceSeconds * 2 / 3;
  }
}

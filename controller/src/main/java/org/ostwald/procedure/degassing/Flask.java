package org.ostwald.procedure.degassing;

import org.ostwald.config.Table;
import org.ostwald.procedure.Lab;
import org.ostwald.rig.Rig;

/**
 * The rig's {@code [flask]} table and its switches.
 *
 * @param joulesPerKelvin of the empty flask with its heater
 * @param vacuumPascals what the vacuum holds while the solvent boils
 */
record Flask(
    Rig rig,
    double chargeCubicMetres,
    double heaterWatts,
    double joulesPerKelvin,
    double lossWattsPerKelvin,
    double vacuumPascals) {
  static final String HEATER = "flask_heater";
  static final String PROBE = "flask_probe";

  static Flask of(Rig rig) {
    rig.require(HEATER);
    Table table = rig.table().table("flask");
    if (!Double.isFinite(rig.limits().maxKelvin())) {
      throw rig.table()
          .invalid(
              "limits",
              "A rig with a flask heater needs a highest temperature.",
              "Give max_temperature under [limits].");
    }
    return new Flask(
        rig,
        table.positive("charge", "m3"),
        table.positive("heater_power", "W"),
        table.positive("heat_capacity", "J/K", 60),
        table.positive("heat_loss", "W/K", 0.08),
        table.positive("vacuum", "Pa", 2000));
  }

  /** On another method's rig, the valves belong to that apparatus. */
  private boolean owns(String valve) {
    return rig.method().equals("degassing") && rig.has(valve);
  }

  boolean switchesVacuum() {
    return rig.has("vacuum_pump") || owns("vacuum_valve");
  }

  boolean switchesDrain() {
    return owns("drain_valve");
  }

  void vacuum(Lab lab, boolean on) {
    lab.set("vacuum_pump", on);
    if (owns("vacuum_valve")) {
      lab.set("vacuum_valve", on);
    }
  }
}

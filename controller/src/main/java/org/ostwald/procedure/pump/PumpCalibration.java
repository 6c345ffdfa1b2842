package org.ostwald.procedure.pump;

import java.util.List;
import org.ostwald.procedure.Fields;
import org.ostwald.procedure.Method;
import org.ostwald.procedure.Plan;
import org.ostwald.procedure.Stage;
import org.ostwald.procedure.uptake.FeedTemperature;
import org.ostwald.rig.Rig;
import org.ostwald.station.RigDescription.Chart;
import org.ostwald.station.RigDescription.Field;
import org.ostwald.station.RigDescription.Field.Kind;

/** A pump's true volume over its nominal one, from the mass that it delivers onto a balance. */
public final class PumpCalibration implements Method {
  private final Rig rig;

  public PumpCalibration(Rig rig) {
    rig.require("pump");
    FeedTemperature.stated(rig);
    this.rig = rig;
  }

  /** A densitometer's pump only stirs, so no result depends on its volume. */
  public static boolean suits(Rig rig) {
    return rig.has("pump") && !rig.method().equals("density");
  }

  @Override
  public String title() {
    return "Pump calibration";
  }

  @Override
  public List<Field> fields() {
    return List.of(
        Fields.optional("solvent", "Liquid", Kind.LIQUID, "", "water"),
        Fields.quantity("flow_rate", "Flow that the pump is set to", "cm3/min", "0.04"),
        Fields.quantity("solvent_per_point", "Liquid for a point", "cm3", "2.4"),
        Fields.REPEATS,
        Fields.TARGET_PRECISION);
  }

  @Override
  public List<Chart> charts() {
    return rig.has("balance")
        ? List.of(new Chart("Balance", "g", List.of("balance"), ""))
        : List.of();
  }

  @Override
  public List<Stage> stages(Plan plan) {
    return new Protocol(plan, Delivery.of(plan)).stages();
  }
}

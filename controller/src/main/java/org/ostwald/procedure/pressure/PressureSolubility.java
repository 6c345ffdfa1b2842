package org.ostwald.procedure.pressure;

import java.util.List;
import org.ostwald.hal.signal.Channel;
import org.ostwald.procedure.Fields;
import org.ostwald.procedure.Method;
import org.ostwald.procedure.Plan;
import org.ostwald.procedure.Stage;
import org.ostwald.procedure.uptake.FeedTemperature;
import org.ostwald.procedure.uptake.Uptake;
import org.ostwald.rig.Rig;
import org.ostwald.station.RigDescription.Chart;
import org.ostwald.station.RigDescription.Field;
import org.ostwald.station.RigDescription.Field.Kind;

/**
 * Gas solubility under pressure: a piston supplies the gas that a steady feed of solvent takes up.
 */
public final class PressureSolubility implements Method {
  private final Cell cell;

  public PressureSolubility(Rig rig) {
    cell = Cell.of(rig);
    FeedTemperature.stated(rig);
  }

  @Override
  public String title() {
    return "Gas solubility under pressure";
  }

  @Override
  public List<Field> fields() {
    return List.of(
        Fields.GAS,
        Fields.SOLVENT,
        Fields.TEMPERATURES,
        Fields.required("pressures", "Pressures, absolute", Kind.QUANTITY_LIST, "MPa", "0.5"),
        Fields.REPEATS,
        Fields.optional(
            Conditions.DENSITIES, "Densities of the solutions", Kind.QUANTITY_LIST, "kg/m3", "650"),
        Fields.quantity("flow_rate", "Flow of solvent", "cm3/min", "0.1"),
        Fields.quantity("solvent_per_point", "Solvent for a point", "cm3", "3"),
        Fields.TARGET_PRECISION,
        Fields.choice(Protocol.SAMPLES, "Take a sample before draining", List.of("no", "yes")));
  }

  @Override
  public List<Chart> charts() {
    return List.of(
        new Chart("Pressure", "kPa", List.of("transducer"), "pressure.setpoint"),
        new Chart("Gas uptake", "cm3", List.of(Uptake.TRACE), ""));
  }

  @Override
  public List<Channel> traces() {
    return Uptake.TRACES;
  }

  @Override
  public List<Stage> stages(Plan plan) {
    return new Protocol(plan, cell).stages();
  }
}

package org.ostwald.procedure.density;

import java.util.List;
import org.ostwald.procedure.Fields;
import org.ostwald.procedure.Method;
import org.ostwald.procedure.Plan;
import org.ostwald.procedure.Stage;
import org.ostwald.rig.Rig;
import org.ostwald.station.RigDescription.Chart;
import org.ostwald.station.RigDescription.Field;
import org.ostwald.station.RigDescription.Field.Kind;

/**
 * Density by vibrating tube: of a liquid, at the room's pressure or above, or saturated with a gas.
 */
public final class Density implements Method {
  private final Meter meter;

  public Density(Rig rig) {
    meter = Meter.of(rig);
  }

  @Override
  public String title() {
    return "Density";
  }

  @Override
  public List<Field> fields() {
    return List.of(
        Fields.required("solvent", "Liquid", Kind.LIQUID, "", "n-octane"),
        Fields.TEMPERATURES,
        Fields.optional(
            "pressures",
            "Pressures, absolute, if above the room's",
            Kind.QUANTITY_LIST,
            "MPa",
            "0.5"),
        Fields.optional("solute", "Gas to saturate it with", Kind.GAS, "", "propene"),
        Fields.optional("repeats", "Fillings", Kind.COUNT, "", "2"),
        Fields.choice(Calibrating.KEY, "Calibrate", Calibrating.CHOICES),
        Fields.quantity("target_precision", "End a point at this precision", "%", "0.001"));
  }

  @Override
  public List<Chart> charts() {
    var reading =
        new Chart(
            meter.showsDensity() ? "Density" : "Period",
            meter.shownUnit(),
            List.of(Meter.ROLE),
            "");
    var pressure = new Chart("Pressure", "kPa", List.of("transducer"), "");
    return meter.rig().has("transducer") ? List.of(reading, pressure) : List.of(reading);
  }

  @Override
  public List<Stage> stages(Plan plan) {
    return new Protocol(plan, meter).stages();
  }
}

package org.ostwald.procedure.chromatograph;

import java.util.ArrayList;
import java.util.List;
import org.ostwald.procedure.Fields;
import org.ostwald.procedure.Method;
import org.ostwald.procedure.Plan;
import org.ostwald.procedure.Stage;
import org.ostwald.reduction.substance.Physics;
import org.ostwald.rig.Rig;
import org.ostwald.station.RigDescription.Chart;
import org.ostwald.station.RigDescription.Field;
import org.ostwald.station.RigDescription.Field.Kind;

/**
 * Solubility by gas chromatography of samples that were saturated elsewhere. A plan's temperatures
 * and pressures are theirs, not this rig's.
 */
public final class ChromatographSolubility implements Method {
  private final SampleCell cell;

  public ChromatographSolubility(Rig rig) {
    cell = SampleCell.of(rig);
  }

  @Override
  public String title() {
    return "Gas solubility by chromatography";
  }

  @Override
  public List<Field> fields() {
    return List.of(
        Fields.GAS,
        Fields.SOLVENT,
        Fields.TEMPERATURES,
        Fields.optional("pressures", "Pressures, absolute", Kind.QUANTITY_LIST, "MPa", "0.5"),
        Fields.REPEATS,
        Fields.optional(Analysis.INJECTIONS, "Injections of each", Kind.COUNT, "", "3"),
        Fields.TARGET_PRECISION,
        Fields.optional(Analysis.STANDARDS, "Standards", Kind.COUNT, "", "3"),
        Fields.quantity(Analysis.RESPONSE_FACTOR, "Known response factor", "", "2.2"),
        Fields.quantity(Analysis.CELL_TEMPERATURE, "Temperature of the cell", "°C", "50"));
  }

  @Override
  public List<Chart> charts() {
    return List.of(new Chart("Pressure in the cell", "kPa", List.of("transducer"), ""));
  }

  @Override
  public List<Stage> stages(Plan plan) {
    List<Double> pressures = List.of(Physics.ATMOSPHERE_PA);
    if (plan.table().has("pressures")) {
      pressures = plan.table().quantities("pressures", "Pa");
    } else {
      plan.choose("The samples are taken to be saturated at 1 atm; \"pressures\" says otherwise.");
    }
    if (pressures.stream().anyMatch(pascals -> pascals <= 0)) {
      throw plan.table().invalid("pressures", "A pressure is not above zero.", "Give it absolute.");
    }
    List<Sample> samples = new ArrayList<>();
    for (double kelvin : plan.table().quantities("temperatures", "K")) {
      for (double pascals : pressures) {
        plan.requireLiquid(kelvin, pascals);
        plan.requireGas("pressures", kelvin, pascals);
        samples.add(new Sample(kelvin, pascals));
      }
    }
    int repeats = plan.repeats(1);
    plan.consume(repeats * samples.size() + " filled samplers");
    return new Analysis(plan, cell).stages(samples, repeats);
  }
}

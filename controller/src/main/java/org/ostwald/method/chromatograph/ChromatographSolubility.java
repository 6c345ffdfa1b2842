package org.ostwald.method.chromatograph;

import static org.ostwald.rig.part.PartNames.TRANSDUCER;

import java.util.List;
import java.util.Map;
import org.ostwald.method.Condition;
import org.ostwald.method.Fields;
import org.ostwald.method.Method;
import org.ostwald.method.MethodDescriptor;
import org.ostwald.method.ProtocolBuilder;
import org.ostwald.method.Schedule;
import org.ostwald.protocol.Stage;
import org.ostwald.rig.Rig;
import org.ostwald.station.RigDescription.Chart;
import org.ostwald.station.RigDescription.Field;
import org.ostwald.station.RigDescription.Field.Kind;

/**
 * Solubility by gas chromatography of samples that were saturated elsewhere. A plan's temperatures
 * and pressures are theirs, not this rig's.
 */
public final class ChromatographSolubility implements Method {
  public static final MethodDescriptor DESCRIPTOR =
      new MethodDescriptor("solubility-gc", SampleCell.NEEDS, ChromatographSolubility::new);

  private final SampleCell cell;

  private ChromatographSolubility(Rig rig) {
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
        Fields.PRESSURES,
        Fields.REPEATS,
        Fields.optional(
            ChromatographProtocol.INJECTIONS, "Injections of each", Kind.COUNT, "", "3"),
        Fields.TARGET_PRECISION,
        Fields.optional(ChromatographProtocol.STANDARDS, "Standards", Kind.COUNT, "", "3"),
        Fields.quantity(ChromatographProtocol.RESPONSE_FACTOR, "Known response factor", "", "2.2"),
        Fields.quantity(
            ChromatographProtocol.CELL_TEMPERATURE, "Temperature of the cell", "°C", "50"));
  }

  @Override
  public Map<String, String> unswept() {
    return Map.of(ChromatographProtocol.STANDARDS, "one calibration serves all of a run's samples");
  }

  @Override
  public List<Chart> charts() {
    return List.of(new Chart("Pressure in the cell", "kPa", List.of(TRANSDUCER.name()), ""));
  }

  @Override
  public List<Stage> stages(ProtocolBuilder plan) {
    List<Condition> conditions = plan.conditions(Schedule.Order.ISOTHERMS, 1);
    for (Condition at : conditions) {
      if (!at.underPressure()) {
        plan.choose(
            "The samples are taken to be saturated at 1 atm; \"pressures\" says otherwise.");
      } else if (at.pascals() <= 0) {
        throw plan.table()
            .invalid("pressures", "A pressure is not above zero.", "Give it absolute.");
      }
      plan.requireLiquid(at.kelvin(), at.nominalPascals());
      plan.requireGas("pressures", at.kelvin(), at.nominalPascals());
    }
    plan.consume(Condition.points(conditions).size() + " filled samplers");
    return new ChromatographProtocol(plan, cell)
        .stages(conditions.stream().map(Sample::new).toList());
  }
}

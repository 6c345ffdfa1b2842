package org.ostwald.procedure.viscosity;

import java.util.ArrayList;
import java.util.List;
import org.ostwald.procedure.Fields;
import org.ostwald.procedure.Method;
import org.ostwald.procedure.Plan;
import org.ostwald.procedure.Stage;
import org.ostwald.procedure.Step;
import org.ostwald.procedure.tube.Liquid;
import org.ostwald.reduction.substance.Physics;
import org.ostwald.reduction.substance.Property;
import org.ostwald.rig.Rig;
import org.ostwald.signals.Words;
import org.ostwald.station.RigDescription.Chart;
import org.ostwald.station.RigDescription.Field;

/** A liquid's viscosity, with whichever viscometer the rig has. */
public final class Viscosity implements Method {
  private static final String EXPECTED = "expected_viscosity";

  /** The lowest air pressure that a bench may meet; the liquid must not boil there. */
  private static final double LOW_PASCALS = 0.95 * Physics.ATMOSPHERE_PA;

  private final Viscometer viscometer;

  public Viscosity(Rig rig) {
    viscometer = rig.table().has("tube") ? new DropViscometer(rig) : new GlassViscometer(rig);
  }

  @Override
  public String title() {
    return viscometer.title();
  }

  @Override
  public List<Field> fields() {
    return List.of(
        Fields.required("solvent", "Liquid", Field.Kind.LIQUID, "", "n-octane"),
        Fields.TEMPERATURES,
        Fields.REPEATS,
        Fields.TARGET_PRECISION,
        Fields.quantity(EXPECTED, "Expected viscosity", "mPa.s", "0.5"));
  }

  @Override
  public List<Chart> charts() {
    return viscometer.charts();
  }

  @Override
  public List<Stage> stages(Plan plan) {
    plan.solvent();
    List<Double> temperatures = plan.temperatures();
    int repeats = plan.repeats(3);
    temperatures.forEach(kelvin -> plan.requireLiquid(kelvin, LOW_PASCALS));
    List<Sample> samples = temperatures.stream().map(kelvin -> sample(plan, kelvin)).toList();
    viscometer.explain(samples, repeats);

    List<Stage> stages = new ArrayList<>();
    stages.add(Stage.of("Set up", viscometer.charge(plan)));
    for (Sample sample : samples) {
      String where = Words.celsius(sample.kelvin());
      List<Step> prepare = viscometer.prepare(sample);
      stages.add(Stage.of("Prepare " + where, prepare));
      for (int repeat = 0; repeat < repeats; repeat++) {
        int point = plan.nextPoint();
        String title = "Point " + point + " of " + repeats * samples.size() + ": " + where;
        stages.add(
            Stage.of(title, viscometer.measure(sample, point))
                .measuring(point)
                .afterInterruption(prepare));
      }
    }
    return stages;
  }

  private static Sample sample(Plan plan, double kelvin) {
    double tabulated = plan.solvent().viscosity(kelvin).map(Property::value).orElse(Double.NaN);
    double expected = plan.table().positive(EXPECTED, "Pa.s", tabulated);
    if (Double.isNaN(expected)) {
      throw plan.table()
          .invalid(
              "solvent",
              "The liquid's viscosity at " + Words.celsius(kelvin) + " cannot be estimated.",
              "Give a rough value as " + EXPECTED + ".");
    }
    return new Sample(
        plan, kelvin, Liquid.tabulatedKgPerM3(plan, kelvin), expected, plan.targetPrecision());
  }
}

package org.ostwald.procedure.taylor;

import java.util.ArrayList;
import java.util.List;
import org.ostwald.procedure.Plan;
import org.ostwald.procedure.tube.Liquid;
import org.ostwald.reduction.predict.Prediction;
import org.ostwald.reduction.predict.Predictions;
import org.ostwald.reduction.substance.Physics;
import org.ostwald.signals.Words;

/**
 * One temperature and pressure of a plan, with what is expected there.
 *
 * @param number its place in the plan, from 0
 * @param regulated false when the tube's outlet is left at the room's pressure
 * @param diffusivity as predicted, in m2/s
 */
record Condition(
    int number,
    double kelvin,
    double pascals,
    boolean regulated,
    Liquid liquid,
    double pascalSeconds,
    double diffusivity) {

  /** Pressures are the outer loop, since each change needs a person. Empty after an objection. */
  static List<Condition> all(Plan plan) {
    plan.solute();
    List<Double> temperatures = plan.temperatures();
    boolean regulated = plan.table().has("pressures");
    List<Double> pressures = regulated ? plan.pressures() : List.of(Physics.ATMOSPHERE_PA);
    for (double pascals : pressures) {
      if (pascals < 0.9 * Physics.ATMOSPHERE_PA) {
        plan.object(
            "pressures",
            Words.pressure(pascals) + " is below the room's pressure.",
            "Give absolute pressures, or none for an open outlet.");
      }
      temperatures.forEach(kelvin -> plan.requireLiquid(kelvin, pascals));
    }
    List<Condition> conditions = new ArrayList<>();
    if (plan.objected()) {
      return conditions;
    }
    for (double pascals : pressures) {
      for (double kelvin : temperatures) {
        conditions.add(
            new Condition(
                conditions.size(),
                kelvin,
                pascals,
                regulated,
                Liquid.of(plan, kelvin, pascals),
                viscosity(plan, kelvin),
                expectedDiffusivity(plan, kelvin, pascals)));
      }
    }
    return conditions;
  }

  private static double viscosity(Plan plan, double kelvin) {
    return plan.solvent()
        .viscosity(kelvin)
        .orElseThrow(
            () ->
                plan.table()
                    .invalid(
                        "solvent",
                        "The solvent's viscosity at " + Words.celsius(kelvin) + " is not known.",
                        "Add it to substances.csv in the data folder."))
        .value();
  }

  private static double expectedDiffusivity(Plan plan, double kelvin, double pascals) {
    String key = "expected_diffusivity";
    if (plan.table().has(key)) {
      double stated = plan.table().positive(key, "m2/s");
      if (stated < 1e-12 || stated > 1e-6) {
        throw plan.table()
            .invalid(key, "No liquid has this diffusivity.", "Write it as \"3e-9 m2/s\".");
      }
      return stated;
    }
    Prediction prediction =
        Predictions.of(plan.substances())
            .diffusivity(plan.solute(), plan.solvent(), kelvin, pascals);
    if (!prediction.hasValue()) {
      throw plan.table()
          .invalid(
              "solute",
              "The diffusivity cannot be predicted at " + Words.celsius(kelvin) + ".",
              "Give a rough value as " + key + ".");
    }
    return prediction.value();
  }

  String title() {
    return Words.celsius(kelvin) + (regulated ? ", " + Words.pressure(pascals) : "");
  }
}

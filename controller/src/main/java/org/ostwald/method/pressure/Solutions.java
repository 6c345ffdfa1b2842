package org.ostwald.method.pressure;

import java.util.List;
import java.util.Optional;
import org.ostwald.method.Condition;
import org.ostwald.method.ProtocolBuilder;
import org.ostwald.method.Schedule;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.predict.Prediction;
import org.ostwald.reduction.predict.Predictions;
import org.ostwald.reduction.substance.Property;
import org.ostwald.reduction.substance.Substance;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.signals.Format;

/** Works out the solution at each of a plan's conditions, and objects to the unfit. */
final class Solutions {
  static final String DENSITIES = "solution_densities";

  /** The cell is drained and vented by its own pressure, which must exceed the room's. */
  private static final double LEAST_PASCALS = 120e3;

  private static final double LEAST_KG_PER_M3 = 200;
  private static final double MOST_KG_PER_M3 = 3500;

  /** Beyond this a thousandth of the pressure moves the uptake by over 2 %. */
  private static final double RICHEST_MOLE_FRACTION = 0.95;

  /** Paces a pair that no model covers until the trial feed has shown better. */
  private static final double UNKNOWN_MOLE_FRACTION = 0.5;

  private final ProtocolBuilder plan;
  private final Cell cell;
  private final Substance gas;
  private final Substance solvent;
  private final Predictions predictions;
  private final StoredDensities stored;

  private Solutions(ProtocolBuilder plan, Cell cell) {
    this.plan = plan;
    this.cell = cell;
    gas = plan.solute();
    solvent = plan.solvent();
    predictions = Predictions.of(plan.substances());
    stored = new StoredDensities(plan.rig().calibrations(), gas, solvent);
  }

  static List<Solution> of(ProtocolBuilder plan, Cell cell) {
    return new Solutions(plan, cell).all();
  }

  private List<Solution> all() {
    List<Condition> conditions = plan.conditionsInBath(Schedule.Order.ISOTHERMS, 3);
    conditions.forEach(at -> check(at.kelvin(), at.pascals()));
    return plan.objected() ? List.of() : conditions.stream().map(this::solution).toList();
  }

  private void check(double kelvin, double pascals) {
    if (pascals < LEAST_PASCALS) {
      plan.object(
          "pressures",
          Format.pressure(pascals) + " is too near the room's pressure for this rig.",
          "Give an absolute pressure of at least " + Format.pressure(LEAST_PASCALS) + ".");
      return;
    }
    plan.requireLiquid(kelvin, pascals);
    plan.requireGas("pressures", Math.min(kelvin, cell.coldestKelvin()), pascals);
  }

  private SolutionDensity density(Condition at) {
    Optional<Quantity> given =
        plan.listed(
            DENSITIES,
            "kg/m3",
            at,
            "Give one for each pressure at the first temperature, then at the second, and so on.");
    if (given.filter(d -> d.value() < LEAST_KG_PER_M3 || d.value() > MOST_KG_PER_M3).isPresent()) {
      throw plan.table()
          .invalid(DENSITIES, "One of these is no liquid's density.", "Check its unit.");
    }
    return given
        .map(kgPerM3 -> new SolutionDensity(kgPerM3, "given in the plan"))
        .or(() -> stored.at(at.kelvin(), at.pascals()))
        .orElseGet(() -> estimate(at.kelvin(), at.pascals()));
  }

  private SolutionDensity estimate(double kelvin, double pascals) {
    Prediction estimate = predictions.solutionDensity(gas, solvent, kelvin, pascals);
    if (!estimate.hasValue()) {
      throw plan.table()
          .invalid(
              "solute",
              "The density of the solution cannot be estimated: "
                  + estimate.recommended().reason()
                  + ".",
              "Give " + DENSITIES + " in the plan, or measure them on the density rig first.");
    }
    return new SolutionDensity(
        new Quantity(estimate.value(), estimate.standardUncertainty()),
        estimate.recommended().evidence().isEmpty()
            ? "estimated by the model " + estimate.recommended().id()
            : "estimated from published densities (" + estimate.recommended().evidence() + ")");
  }

  private Solution solution(Condition at) {
    double kelvin = at.kelvin();
    double pascals = at.pascals();
    SolutionDensity density = density(at);
    Prediction solubility = predictions.solubility(gas, solvent, kelvin, pascals);
    if (solubility.hasValue() && solubility.value() > RICHEST_MOLE_FRACTION) {
      plan.object(
          "pressures",
          "At "
              + Format.celsius(kelvin)
              + " and "
              + Format.pressure(pascals)
              + ", "
              + gas.name()
              + " is too near condensing: the liquid would be "
              + Format.percent(solubility.value())
              + " gas, and its uptake would never be steady.",
          "Choose a lower pressure or a higher temperature.");
    }
    double feedKelvin = cell.parts().feedKelvin().value();
    double solventKgPerMol = solvent.molarMass().value();
    return new Solution(
        at,
        solubility.hasValue() ? solubility.value() : UNKNOWN_MOLE_FRACTION,
        density,
        known(gas.gasMolarVolume(kelvin, pascals), "molar volume of " + gas.name()),
        solventKgPerMol / known(solvent.liquidDensity(feedKelvin), "density of " + solvent.name()),
        gas.molarMass().value(),
        solventKgPerMol);
  }

  private static double known(Optional<Property> property, String what) {
    return property
        .orElseThrow(
            () ->
                new InputException(
                    "",
                    "The " + what + " is not known at the plan's conditions.",
                    "Check the solute and the solvent, or add what is missing to a substance file."))
        .value();
  }
}

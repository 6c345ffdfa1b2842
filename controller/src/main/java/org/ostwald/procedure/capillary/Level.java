package org.ostwald.procedure.capillary;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ostwald.procedure.Plan;
import org.ostwald.reduction.method.Reductions;
import org.ostwald.reduction.predict.Prediction;
import org.ostwald.reduction.predict.Predictions;
import org.ostwald.reduction.result.Result;
import org.ostwald.reduction.sheet.SheetReader;
import org.ostwald.reduction.sheet.SheetWriter;
import org.ostwald.reduction.substance.Physics;
import org.ostwald.reduction.substance.Property;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.signals.Words;

/**
 * One temperature of a plan, and what is expected there.
 *
 * @param solubility the mole fraction at 1 atm of the gas
 * @param slowing how much longer the profile takes to settle than a dilute one would
 * @param diffusivityPerRate for each cell, D over the bead's rate and the path's length
 */
record Level(
    double kelvin,
    Quantity solubility,
    double vaporPascals,
    double expectedDiffusivity,
    double slowing,
    List<Double> diffusivityPerRate) {
  static final String SOLUBILITIES = "solubilities";
  static final String EXPECTED = "expected_diffusivity";

  private static final List<String> CAUTIONS =
      List.of("short-path", "volatile-solvent", "convection");
  private static final double SPECIMEN_RATE = 1e-6;

  static List<Level> of(Plan plan, List<Cell> cells, List<Double> temperatures) {
    Predictions predictions = Predictions.of(plan.substances());
    List<Level> levels = new ArrayList<>();
    for (double kelvin : temperatures) {
      Quantity solubility =
          plan.table().has(SOLUBILITIES)
              ? stated(plan, temperatures.size()).get(levels.size())
              : predicted(plan, predictions, kelvin);
      List<Result> rehearsals =
          cells.stream().map(cell -> rehearse(plan, cell, kelvin, solubility)).toList();
      levels.add(
          new Level(
              kelvin,
              solubility,
              plan.solvent().vaporPressure(kelvin).map(Property::value).orElse(0.0),
              expectedDiffusivity(plan, predictions, kelvin),
              slowing(plan, kelvin, cells.get(0).path(), rehearsals.get(0)),
              IntStream.range(0, cells.size())
                  .mapToObj(
                      i ->
                          rehearsals.get(i).headline().value()
                              / (SPECIMEN_RATE * cells.get(i).path()))
                  .toList()));
    }
    return levels;
  }

  private static List<Quantity> stated(Plan plan, int count) {
    List<Quantity> stated = plan.table().measuredList(SOLUBILITIES, "");
    if (stated.size() != count || !stated.stream().allMatch(x -> x.value() > 0 && x.value() < 1)) {
      throw plan.table()
          .invalid(
              SOLUBILITIES,
              "This needs one mole fraction, between 0 and 1, for each temperature.",
              "Give them at 1 atm of the gas, in the order of the temperatures.");
    }
    return stated;
  }

  private static Quantity predicted(Plan plan, Predictions predictions, double kelvin) {
    Prediction prediction = predictions.solubility(plan.solute(), plan.solvent(), kelvin);
    if (!prediction.hasValue()) {
      throw plan.table()
          .invalid(
              SOLUBILITIES,
              "The solubility at " + Words.celsius(kelvin) + " is needed and cannot be predicted.",
              "Add \"solubilities\": the mole fraction at 1 atm for each temperature.");
    }
    plan.choose(
        "The solubility at "
            + Words.celsius(kelvin)
            + " is predicted: x = "
            + Words.number(prediction.value(), 3)
            + ", typically off by "
            + Words.percent(prediction.typicalError())
            + ". That error passes whole into the diffusivity; give measured \"solubilities\".");
    return new Quantity(prediction.value(), prediction.value() * prediction.typicalError());
  }

  private static double expectedDiffusivity(Plan plan, Predictions predictions, double kelvin) {
    if (plan.table().has(EXPECTED)) {
      return plan.table().positive(EXPECTED, "m2/s");
    }
    Prediction prediction =
        predictions.diffusivity(plan.solute(), plan.solvent(), kelvin, Physics.ATMOSPHERE_PA);
    if (!prediction.hasValue()) {
      throw plan.table()
          .invalid(
              EXPECTED,
              "The wait depends on the diffusivity, which cannot be predicted for this pair.",
              "Add a guess, such as expected_diffusivity = \"2e-9 m2/s\".");
    }
    return prediction.value();
  }

  /**
   * Reduces a made-up bead. That ties rate to diffusivity by the reduction's own law, and shows a
   * missing property or an unsuitable pair now, and not after days.
   */
  private static Result rehearse(Plan plan, Cell cell, double kelvin, Quantity solubility) {
    SheetWriter sheet =
        cell.describe(plan.sheet(kelvin), cell.path())
            .key("pressure", Physics.ATMOSPHERE_PA, "Pa")
            .key("solubility", solubility, "")
            .column("time", "s", new double[] {0, 1})
            .column("bead position", "m", new double[] {0, SPECIMEN_RATE});
    Result result =
        Reductions.reduce(SheetReader.parse("the plan", sheet.toCsv()), plan.substances()).get(0);
    result.warnings().stream()
        .filter(warning -> CAUTIONS.contains(warning.code()))
        .forEach(warning -> plan.choose(warning.message() + " " + warning.remedy()));
    return result;
  }

  /**
   * In a rich solution a disturbance spreads by D/(1 + y), and along the steady profile 1 + y has
   * the geometric mean √(1 + y0). The steady flux gives ln(1 + y0): the flow of dissolved gas by
   * volume, times L/D.
   */
  private static double slowing(Plan plan, double kelvin, double pathMetres, Result rehearsal) {
    double partial = rehearsal.get("partial_pressure").value();
    double molarFlux =
        rehearsal.get("gas_velocity").value() * partial / (Physics.GAS_CONSTANT * kelvin);
    double dissolved = plan.solute().dissolvedVolume(kelvin).map(Property::value).orElse(0.0);
    return StrictMath.exp(molarFlux * dissolved * pathMetres / rehearsal.headline().value() / 2);
  }

  /** The profile's time scale, which is L²/D in a dilute solution. */
  double lagSeconds(double pathMetres, double diffusivity) {
    return slowing * pathMetres * pathMetres / diffusivity;
  }

  /** How long a fresh filling is expected to take. */
  double expectedWait(Cell cell) {
    return new Transient(0, List.of()).steadyAt(lagSeconds(cell.path(), expectedDiffusivity));
  }

  /** The diffusivity that a steady bead of this rate shows. */
  double diffusivity(Cell cell, double pathMetres, double metresPerSecond) {
    return diffusivityPerRate.get(cell.number() - 1) * pathMetres * metresPerSecond;
  }

  /** The rate of a steady bead at this diffusivity. */
  double rate(Cell cell, double pathMetres, double diffusivity) {
    return diffusivity / diffusivity(cell, pathMetres, 1);
  }
}

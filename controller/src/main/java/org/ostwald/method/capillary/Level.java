package org.ostwald.method.capillary;

import static org.ostwald.rig.part.PartNames.BAROMETER;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ostwald.method.Condition;
import org.ostwald.method.ProtocolBuilder;
import org.ostwald.reduction.compare.OwnValues;
import org.ostwald.reduction.method.Reductions;
import org.ostwald.reduction.predict.Prediction;
import org.ostwald.reduction.predict.Predictions;
import org.ostwald.reduction.result.Result;
import org.ostwald.reduction.sheet.SheetReader;
import org.ostwald.reduction.sheet.SheetWriter;
import org.ostwald.reduction.substance.Physics;
import org.ostwald.reduction.substance.Property;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.rig.part.Sensor;
import org.ostwald.signals.Format;

/**
 * One condition of a plan, and what is expected there.
 *
 * @param solubility the mole fraction at 1 atm of the gas
 * @param solubilitySource in words for the sheet; empty if the plan states the value
 * @param slowing how much longer the profile takes to settle than a dilute one would
 * @param diffusivityPerRate for each cell, D over the bead's rate and the path's length
 */
record Level(
    Condition at,
    Sensor barometer,
    Quantity solubility,
    String solubilitySource,
    double vaporPascals,
    double expectedDiffusivity,
    double slowing,
    List<Double> diffusivityPerRate) {
  static final String SOLUBILITIES = "solubilities";
  static final String EXPECTED = "expected_diffusivity";

  private static final List<String> CAUTIONS =
      List.of("short-path", "volatile-solvent", "convection");
  private static final double SPECIMEN_RATE = 1e-6;

  private record Solubility(Quantity fraction, String source) {}

  static Level of(ProtocolBuilder plan, List<Cell> cells, Condition at) {
    Predictions predictions = Predictions.of(plan.substances());
    double kelvin = at.kelvin();
    Solubility found =
        stated(plan, at)
            .map(x -> new Solubility(x, ""))
            .or(() -> measured(plan, kelvin))
            .orElseGet(() -> predicted(plan, predictions, kelvin));
    Quantity solubility = found.fraction();
    List<Result> rehearsals =
        cells.stream().map(cell -> rehearse(plan, cell, at, solubility)).toList();
    return new Level(
        at,
        BAROMETER.on(plan.rig()),
        solubility,
        found.source(),
        plan.solvent().vaporPressure(kelvin).map(Property::value).orElse(0.0),
        expectedDiffusivity(plan, predictions, at),
        slowing(plan, kelvin, cells.get(0).path(), rehearsals.get(0)),
        IntStream.range(0, cells.size())
            .mapToObj(
                i -> rehearsals.get(i).headline().value() / (SPECIMEN_RATE * cells.get(i).path()))
            .toList());
  }

  double kelvin() {
    return at.kelvin();
  }

  private static Optional<Quantity> stated(ProtocolBuilder plan, Condition at) {
    String order = "Give one mole fraction for each temperature, at 1 atm of the gas.";
    Optional<Quantity> stated = plan.listed(SOLUBILITIES, "", at, order);
    if (stated.filter(x -> !(x.value() > 0 && x.value() < 1)).isPresent()) {
      throw plan.table().invalid(SOLUBILITIES, "A mole fraction lies between 0 and 1.", order);
    }
    return stated;
  }

  private static Optional<Solubility> measured(ProtocolBuilder plan, double kelvin) {
    Optional<OwnValues.Found> own = plan.ownSolubility(kelvin);
    own.ifPresent(
        found ->
            plan.choose(
                "The solubility at "
                    + Format.celsius(kelvin)
                    + " is x = "
                    + Format.number(found.quantity().value(), 4)
                    + ", as "
                    + found.source()
                    + "."));
    return own.map(found -> new Solubility(found.quantity(), found.source()));
  }

  private static Solubility predicted(
      ProtocolBuilder plan, Predictions predictions, double kelvin) {
    Prediction prediction = predictions.solubility(plan.solute(), plan.solvent(), kelvin);
    if (!prediction.hasValue()) {
      throw plan.table()
          .invalid(
              SOLUBILITIES,
              "The solubility at " + Format.celsius(kelvin) + " is needed and cannot be predicted.",
              "Add \"solubilities\": the mole fraction at 1 atm for each temperature.");
    }
    plan.choose(
        "The solubility at "
            + Format.celsius(kelvin)
            + " is predicted: x = "
            + Format.number(prediction.value(), 3)
            + ", typically off by "
            + Format.percent(prediction.typicalError())
            + ". That error passes whole into the diffusivity; measure it first, or give \"solubilities\".");
    return new Solubility(
        new Quantity(prediction.value(), prediction.standardUncertainty()), prediction.source());
  }

  private static double expectedDiffusivity(
      ProtocolBuilder plan, Predictions predictions, Condition at) {
    if (plan.table().has(EXPECTED)) {
      return at.keys().positive(EXPECTED, "m2/s");
    }
    Prediction prediction =
        predictions.diffusivity(plan.solute(), plan.solvent(), at.kelvin(), Physics.ATMOSPHERE_PA);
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
  private static Result rehearse(
      ProtocolBuilder plan, Cell cell, Condition at, Quantity solubility) {
    SheetWriter sheet =
        cell.describe(plan.sheet(at, at.kelvin()), cell.path())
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
  private static double slowing(
      ProtocolBuilder plan, double kelvin, double pathMetres, Result rehearsal) {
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

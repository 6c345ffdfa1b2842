package org.ostwald.simulation;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.ostwald.hal.sim.physics.Room;
import org.ostwald.hal.sim.setup.Chemistry;
import org.ostwald.hal.sim.setup.Flaws;
import org.ostwald.protocol.Protocol;
import org.ostwald.reduction.compare.Reference;
import org.ostwald.reduction.predict.Prediction;
import org.ostwald.reduction.predict.Predictions;
import org.ostwald.reduction.predict.model.Compression;
import org.ostwald.reduction.substance.CalibrationFluids;
import org.ostwald.reduction.substance.Physics;
import org.ostwald.reduction.substance.Property;
import org.ostwald.reduction.substance.Substance;
import org.ostwald.reduction.units.Quantity;

/**
 * What the simulated bench is charged with: the given truths, and else the table and the
 * predictions. Where those are silent, as on the way through a freezing point, a typical figure
 * keeps the bench going.
 */
final class TrueChemistry implements Chemistry {
  /** Typical of organic liquids, per pascal. */
  private static final double COMPRESSIBILITY = 1e-9;

  private static final double VISCOSITY_PRESSURE_COEFFICIENT = 1e-8;

  private final Protocol protocol;
  private final Predictions predictions;
  private final Map<Truth, Double> truths;

  // Each is a number of the table's standard uncertainties.
  private final double densityError;
  private final double vaporError;
  private final double compressibilityError;
  private final double viscosityError;
  private final double gasError;
  private final double waterError;
  private final double referenceGasError;
  private final double dissolvedError;

  private double airMoleFraction = Double.NaN;
  private @Nullable TrueDiffusivity diffusivity;

  TrueChemistry(
      Protocol protocol, Predictions predictions, Map<Truth, Double> truths, Flaws flaws) {
    densityError = flaws.tableError("density " + nameOf(protocol.solvent()));
    compressibilityError = flaws.tableError("compressibility " + nameOf(protocol.solvent()));
    vaporError = flaws.tableError("vapor pressure " + nameOf(protocol.solvent()));
    viscosityError = flaws.tableError("viscosity " + nameOf(protocol.solvent()));
    gasError = flaws.tableError("gas volume " + nameOf(protocol.solute()));
    dissolvedError = flaws.tableError("dissolved volume " + nameOf(protocol.solute()));
    waterError = flaws.tableError("density water");
    referenceGasError = flaws.tableError("density of the reference gas");
    this.protocol = protocol;
    this.predictions = predictions;
    this.truths = truths;
  }

  @Override
  public double solventKgPerMol() {
    return solvent().molarMass().value();
  }

  @Override
  public double solventKgPerM3(double kelvin, double pascals) {
    return given(
        Truth.DENSITY,
        () ->
            solvent().name().equals("water")
                ? referenceKgPerM3(Reference.WATER, kelvin, pascals)
                : or(solvent().liquidDensity(kelvin), densityError, 800)
                    * (1 + COMPRESSIBILITY * excess(pascals)));
  }

  @Override
  public double solventPerPascal(double kelvin) {
    Quantity tabled = Compression.perPascal(solvent(), kelvin);
    return tabled.value()
        * StrictMath.exp(compressibilityError * tabled.uncertainty() / tabled.value());
  }

  @Override
  public double solventVaporPascals(double kelvin) {
    return or(solvent().vaporPressure(kelvin), vaporError, 0);
  }

  @Override
  public double solventPascalSeconds(double kelvin, double pascals) {
    return given(
        Truth.VISCOSITY,
        () ->
            or(solvent().viscosity(kelvin), viscosityError, 1e-3)
                * (1 + VISCOSITY_PRESSURE_COEFFICIENT * excess(pascals)));
  }

  @Override
  public double soluteKgPerMol() {
    return solute().molarMass().value();
  }

  @Override
  public double gasM3PerMol(double kelvin, double pascals) {
    // Past saturation the equation may have no gas root; the gas is then taken as it was there.
    double reachable = Math.min(pascals, 1.1 * soluteVaporPascals(kelvin));
    double ideal = Physics.GAS_CONSTANT * kelvin / reachable;
    return or(solute().gasMolarVolume(kelvin, reachable), gasError, ideal / 2)
        * reachable
        / pascals;
  }

  @Override
  public double soluteVaporPascals(double kelvin) {
    return or(solute().vaporPressure(kelvin), 0, Double.POSITIVE_INFINITY);
  }

  @Override
  public double dissolvedGasM3PerMol(double kelvin) {
    return or(solute().dissolvedVolume(kelvin), dissolvedError, 60e-6);
  }

  @Override
  public double moleFractionAt1Atm(double kelvin) {
    return given(
        Truth.MOLE_FRACTION_1ATM,
        () -> Math.min(0.9, or(predictions.solubility(solute(), solvent(), kelvin), 0.05)));
  }

  @Override
  public double moleFraction(double kelvin, double pascals) {
    double byHenry = Math.min(0.98, moleFractionAt1Atm(kelvin) * pascals / Physics.ATMOSPHERE_PA);
    return given(
        Truth.MOLE_FRACTION,
        () ->
            Math.min(
                0.98, or(predictions.solubility(solute(), solvent(), kelvin, pascals), byHenry)));
  }

  @Override
  public double solutionKgPerM3(double kelvin, double pascals) {
    return given(
        Truth.DENSITY,
        () -> {
          Prediction tabled = predictions.solutionDensity(solute(), solvent(), kelvin, pascals);
          return tabled.hasValue()
              ? tabled.value() / volumeShift(kelvin, pascals)
              : solventKgPerM3(kelvin, pascals);
        });
  }

  /** The saturated solution's true volume over the predicted one, from the errors of its parts. */
  private double volumeShift(double kelvin, double pascals) {
    if (densityError == 0 && dissolvedError == 0) {
      return 1;
    }
    double x = moleFraction(kelvin, pascals);
    double solventM3 = (1 - x) * solventKgPerMol() / solventKgPerM3(kelvin, pascals);
    double soluteM3 = x * dissolvedGasM3PerMol(kelvin);
    double solventShift =
        solvent().liquidDensity(kelvin).map(tabled -> shift(tabled, densityError)).orElse(1.0);
    double soluteShift =
        solute().dissolvedVolume(kelvin).map(tabled -> shift(tabled, dissolvedError)).orElse(1.0);
    return (solventM3 + soluteM3) / (solventM3 * solventShift + soluteM3 / soluteShift);
  }

  @Override
  public double airMoleFraction() {
    if (Double.isNaN(airMoleFraction)) {
      airMoleFraction = 0.79 * inRoom("nitrogen") + 0.21 * inRoom("oxygen");
    }
    return airMoleFraction;
  }

  private double inRoom(String gas) {
    return or(
        predictions.solubility(predictions.substances().find(gas), solvent(), Room.USUAL_KELVIN),
        1e-3);
  }

  @Override
  public double diffusivityM2PerSecond(double kelvin, double pascals) {
    return given(Truth.DIFFUSIVITY, () -> diffusivity().m2PerSecond(kelvin, pascals));
  }

  private TrueDiffusivity diffusivity() {
    if (diffusivity == null) {
      diffusivity = new TrueDiffusivity(predictions, solute(), solvent());
    }
    return diffusivity;
  }

  @Override
  public double referenceKgPerM3(Reference fluid, double kelvin, double pascals) {
    Property tabled =
        switch (fluid) {
          case AIR -> CalibrationFluids.air(kelvin, pascals, 0);
          case NITROGEN -> CalibrationFluids.nitrogen(kelvin, pascals);
          case WATER -> CalibrationFluids.water(kelvin, pascals);
        };
    return tabled.value()
        * shift(tabled, fluid == Reference.WATER ? waterError : referenceGasError);
  }

  /** The true value of a property at some conditions. */
  double of(Truth truth, double kelvin, double pascals) {
    return switch (truth) {
      case MOLE_FRACTION_1ATM -> moleFractionAt1Atm(kelvin);
      case MOLE_FRACTION -> moleFraction(kelvin, pascals);
      case DIFFUSIVITY -> diffusivityM2PerSecond(kelvin, pascals);
      case DENSITY ->
          protocol.solute() == null
              ? solventKgPerM3(kelvin, pascals)
              : solutionKgPerM3(kelvin, pascals);
      case VISCOSITY -> solventPascalSeconds(kelvin, pascals);
    };
  }

  private Substance solvent() {
    return Objects.requireNonNullElseGet(
        protocol.solvent(), () -> predictions.substances().find("water"));
  }

  private Substance solute() {
    return Objects.requireNonNullElseGet(
        protocol.solute(), () -> predictions.substances().find("nitrogen"));
  }

  private double given(Truth truth, DoubleSupplier otherwise) {
    Double value = truths.get(truth);
    return value == null ? otherwise.getAsDouble() : value;
  }

  private static double excess(double pascals) {
    return pascals - Physics.ATMOSPHERE_PA;
  }

  private static double or(Optional<Property> property, double error, double typical) {
    return property
        .map(tabled -> tabled.value() * shift(tabled, error))
        .filter(Double::isFinite)
        .orElse(typical);
  }

  /** The true value over the table's. */
  private static double shift(Property tabled, double error) {
    return error == 0 ? 1 : StrictMath.exp(error * tabled.relativeUncertainty());
  }

  private static String nameOf(@Nullable Substance substance) {
    return substance == null ? "" : substance.name();
  }

  private static double or(Prediction prediction, double typical) {
    return prediction.hasValue() ? prediction.value() : typical;
  }
}

package org.ostwald.reduction.method.liquid;

import static org.ostwald.reduction.substance.Physics.ATMOSPHERE_PA;

import java.util.List;
import org.ostwald.reduction.method.work.Key;
import org.ostwald.reduction.method.work.Method;
import org.ostwald.reduction.method.work.Series;
import org.ostwald.reduction.method.work.Text;
import org.ostwald.reduction.method.work.Worksheet;
import org.ostwald.reduction.result.Result;
import org.ostwald.reduction.substance.CalibrationFluids;
import org.ostwald.reduction.substance.Property;
import org.ostwald.reduction.uncertainty.Term;
import org.ostwald.reduction.uncertainty.Vectors;

/** Density from a vibrating tube (Asatani 1986, Wong 1989). The table's columns select the form. */
public final class Density implements Method {
  private static final double MOST_SPREAD_KG_PER_M3 = 0.2;

  /** Assumed for a single period, as a share of its square. */
  private static final double REPEATABILITY = 2e-6;

  @Override
  public String id() {
    return "density";
  }

  @Override
  public List<Key> keys() {
    return List.of(
        Key.REFERENCE_1_DENSITY,
        Key.REFERENCE_1_PERIOD,
        Key.REFERENCE_2_DENSITY,
        Key.REFERENCE_2_PERIOD,
        Key.REFERENCE_TEMPERATURE,
        Key.NITROGEN_SECOND_VIRIAL_COEFFICIENT,
        Key.WATER_DENSITY,
        Key.WATER_COMPRESSIBILITY,
        Key.DENSITY_SCALE,
        Key.DENSITY_DRIFT,
        Key.GAS_PURITY);
  }

  @Override
  public List<String> textKeys() {
    return List.of("fit", "reference 1 fluid", "reference 2 fluid");
  }

  @Override
  public List<String> columns() {
    return List.of("time", "period", "fluid", "pressure", "density");
  }

  @Override
  public int mostRows() {
    return 20_000;
  }

  @Override
  public List<Result> reduce(Worksheet work) {

    if (work.sheet.hasColumn("fluid")) {
      new PressureCalibration(work).report();
    } else if (work.sheet.hasColumn("period") || !work.sheet.hasColumn("density")) {
      reportTwoFluid(work);
    } else {
      Series densities = work.positiveColumn("density", "kg/m3");
      Term scale =
          work.inputs.orAbout(Key.DENSITY_SCALE, 1).times(atTrueTemperature(work, "water"));
      new Isotherm(work, densities, row -> scale.times(Term.exact(densities.values[row]))).report();
    }
    return List.of(work.result());
  }

  /** The square of the period is linear in the density, and two known fluids fix the line. */
  private static void reportTwoFluid(Worksheet work) {
    Series periods = Periods.read(work);
    Term first = referenceDensity(work, Key.REFERENCE_1_DENSITY, "reference 1 fluid");
    Term second = referenceDensity(work, Key.REFERENCE_2_DENSITY, "reference 2 fluid");
    Term firstSquare = Periods.squareOf(work, Key.REFERENCE_1_PERIOD);
    Term secondSquare = Periods.squareOf(work, Key.REFERENCE_2_PERIOD);
    Term constant = secondSquare.minus(firstSquare).over(second.minus(first));
    if (!(constant.value() > 0 && Double.isFinite(constant.value()))) {
      throw work.inputs.invalid(
          Key.REFERENCE_2_PERIOD,
          "The denser reference must have the longer period.",
          "Check that each period is beside its own density, and that the two fluids differ.");
    }
    Series squares = periods.derive("period", "", i -> periods.values[i] * periods.values[i]);
    Term meanSquare = work.fits.mean("period", squares, REPEATABILITY);
    double offset = first.value() - firstSquare.value() / constant.value();
    double slope = 1 / constant.value();
    Series densities = squares.derive("density", "kg/m3", i -> offset + slope * squares.values[i]);
    Periods.requirePositive(work, periods, densities);
    SampleState.report(work, first.plus(meanSquare.minus(firstSquare).over(constant)));
    work.report("calibration_constant", Periods.constantUnit(periods), constant);
    work.fits.showMean(densities);
    double spread = Vectors.range(densities.values);
    if (spread > MOST_SPREAD_KG_PER_M3) {
      work.warn(
          "scatter",
          "The readings span " + Text.number(spread) + " kg/m3; the limit is 0.2.",
          "Wait until the period is steady, and look for a bubble in the tube.");
    }
  }

  private static Term referenceDensity(Worksheet work, Key density, String fluidKey) {
    if (!work.sheet.has(fluidKey)
        || (work.inputs.has(density) && !work.inputs.has(Key.REFERENCE_TEMPERATURE))) {
      return work.properties.given(density, "sheet");
    }
    String fluid = work.sheet.choice(fluidKey, List.of("air", "nitrogen", "water"));
    if (work.inputs.has(density)) {
      return work.properties.given(density, "sheet").times(atTrueTemperature(work, fluid));
    }
    double pascals = work.inputs.orExactly(Key.PRESSURE, ATMOSPHERE_PA).value();
    return work.properties.calibration(density, fluid, kelvin -> of(fluid, kelvin, pascals));
  }

  /**
   * A reference fluid's density in the tube, over that at the {@code reference temperature}. The
   * thermometer that misleads about the sample has misled about the references too, so a part of
   * its error cancels.
   */
  private static Term atTrueTemperature(Worksheet work, String fluid) {
    if (!work.inputs.has(Key.REFERENCE_TEMPERATURE)) {
      return Term.exact(1);
    }
    Term stated = work.inputs.get(Key.REFERENCE_TEMPERATURE);
    Term tube = work.inputs.get(Key.TEMPERATURE);
    double pascals =
        work.inputs.has(Key.PRESSURE) ? work.inputs.quantity(Key.PRESSURE).value() : ATMOSPHERE_PA;
    return shift ->
        of(fluid, tube.at(shift), pascals).value() / of(fluid, stated.at(shift), pascals).value();
  }

  private static Property of(String fluid, double kelvin, double pascals) {
    return switch (fluid) {
      case "air" -> CalibrationFluids.air(kelvin, pascals, 0);
      case "nitrogen" -> CalibrationFluids.nitrogen(kelvin, pascals);
      default -> CalibrationFluids.water(kelvin, pascals);
    };
  }
}

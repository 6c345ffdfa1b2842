package org.ostwald.reduction.predict.solubility;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;
import static org.ostwald.reduction.predict.model.Worksheet.constant;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ostwald.reduction.library.Library;
import org.ostwald.reduction.library.Measurement;
import org.ostwald.reduction.library.Observable;
import org.ostwald.reduction.predict.model.Conditions;
import org.ostwald.reduction.predict.model.NoAnswer;
import org.ostwald.reduction.predict.model.Worksheet;
import org.ostwald.reduction.substance.Constant;
import org.ostwald.reduction.substance.Family;
import org.ostwald.reduction.substance.Physics;
import org.ostwald.reduction.substance.Substance;
import org.ostwald.reduction.substance.Varying;

/** What has been measured of one gas in one solvent, carried to other conditions. */
final class MeasuredPair {
  private static final double SAME_KELVIN = 0.1;
  private static final double MEASUREMENT_ERROR = 0.03;

  /** A published factor rests on an ideal solubility that is not quite the one used here. */
  private static final double FACTOR_ERROR = 0.12;

  private static final Pattern TABLES = Pattern.compile(",? Tables? .*");

  private final Conditions pair;
  private final List<Measurement> measurements;
  private final boolean fromFactor;

  /** Mole fractions at 1 atm partial pressure, along temperature. */
  private final Corrections points = new Corrections(SAME_KELVIN);

  MeasuredPair(Conditions pair, Library library) {
    this.pair = pair;
    String gas = pair.solute().name();
    String solvent = pair.solvent().name();
    List<Measurement> direct = library.pair(Observable.SOLUBILITY, gas, solvent);
    fromFactor = direct.isEmpty();
    measurements = fromFactor ? library.pair(Observable.BONDING_FACTOR, gas, solvent) : direct;
    boolean anyAtmospheric = measurements.stream().anyMatch(Measurement::isAtmospheric);
    for (Measurement m : measurements) {
      if (m.isAtmospheric() || !anyAtmospheric) {
        addPoint(m);
      }
    }
  }

  private void addPoint(Measurement m) {
    try {
      double x = fromFactor ? m.value() * BondingFactor.ideal(pair.solute()) : partial(m);
      if (x > 0 && x < 1) {
        points.add(m.kelvin(), x);
      }
    } catch (NoAnswer none) {
      // A measurement that cannot be brought to 1 atm says nothing about the curve there.
    }
  }

  private double partial(Measurement m) {
    if (Double.isNaN(m.pascals())) {
      return m.value();
    }
    Worksheet there = new Worksheet(pair.at(m.kelvin(), Double.NaN));
    if (m.isAtmospheric()) {
      return Basis.toPartial(there, m.value(), m.pascals());
    }
    if (pair.solvent().family() == Family.WATER) {
      return m.value() / Basis.fugacityRatio(there, m.pascals(), m.value());
    }
    Srk srk = Srk.of(there);
    double k12 = srk.interaction(m.value(), m.pascals());
    return Basis.fromTotal(there, pascals -> srk.solubility(pascals, k12));
  }

  boolean exists() {
    return !points.isEmpty();
  }

  /** Whether solubilities of the pair are known, and not just its hydrogen-bonding factor. */
  boolean isDirect() {
    return exists() && !fromFactor;
  }

  /** Through every measurement, at the conditions asked for. */
  double carried(Worksheet sheet) {
    double x = Basis.carry(sheet, atOneAtmosphere(sheet));
    Conditions asked = sheet.conditions();
    if (!(asked.pascals() > Physics.ATMOSPHERE_PA)) {
      return x;
    }
    Isotherms isotherms =
        new Isotherms(
            asked,
            measurements.stream().filter(m -> !m.isAtmospheric()).toList(),
            true,
            (there, m) -> logit(m.value()) - logit(Basis.carry(there, curve(m.kelvin()))));
    if (isotherms.covers()) {
      sheet.expect(MEASUREMENT_ERROR);
    }
    return 1 / (1 + exp(-logit(x) - isotherms.gap()));
  }

  /** Through every atmospheric measurement, at 1 atm partial pressure. */
  double atOneAtmosphere(Worksheet sheet) {
    cite(sheet);
    double outside = points.outside(sheet.kelvin());
    sheet.expect(fromFactor ? FACTOR_ERROR : MEASUREMENT_ERROR);
    sheet.widen(ReferenceSolubility.ERROR_PER_KELVIN * outside);
    sheet.cautionUnless(
        outside <= ReferenceSolubility.REACH_KELVIN,
        String.format(Locale.ROOT, "the nearest measurement is %.0f K away", outside));
    return curve(sheet.kelvin());
  }

  private double curve(double kelvin) {
    // In water, solubility passes through a minimum that the reference curve cannot follow.
    DoubleUnaryOperator shape =
        pair.solvent().family() == Family.WATER
            ? at -> HenryInWater.solubility(new Worksheet(pair.at(at, Double.NaN)))
            : ReferenceSolubility.through(pair.solvent(), points.means())::at;
    return shape.applyAsDouble(kelvin) * exp(points.against(shape).at(kelvin));
  }

  /** Hayduk and Buckley's line through one temperature, or Asatani's curve fitted to several. */
  double reference(Worksheet sheet) {
    requireReferenceRange(sheet);
    SolventClass solvent = SolventClass.of(pair.solvent());
    sheet.expect(
        points.outside(sheet.kelvin()) == 0
            ? solvent.error(0.03, 0.03, 0.04)
            : solvent.error(0.05, 0.14, 0.09));
    return ReferenceSolubility.through(pair.solvent(), points.means()).at(sheet.kelvin());
  }

  /** Asatani's curve from the nearest measurement and the solvent's expansion. */
  double referenceFromOnePoint(Worksheet sheet) {
    requireReferenceRange(sheet);
    Substance solvent = pair.solvent();
    Map.Entry<Double, Double> nearest =
        points.means().entrySet().stream()
            .min(Comparator.comparingDouble(point -> Math.abs(point.getKey() - sheet.kelvin())))
            .orElseThrow();
    double kelvin = nearest.getKey();
    double critical = constant(solvent, Constant.CRITICAL_TEMPERATURE);
    double density = sheet.property(solvent, Varying.DENSITY, kelvin);
    double expansivity = log(density / sheet.property(solvent, Varying.DENSITY, kelvin + 1));
    sheet.cautionUnless(
        kelvin >= 0.5 * critical && kelvin <= 0.65 * critical,
        "meant for a measurement at 0.5 to 0.65 of the solvent's critical temperature");
    sheet.expect(SolventClass.of(solvent).error(0.07, 0.15, 0.20));
    return ReferenceSolubility.onePoint(
            critical,
            ReferenceSolubility.reference(solvent),
            kelvin,
            nearest.getValue(),
            expansivity,
            solvent.molarMass().value() / density)
        .at(sheet.kelvin());
  }

  /** The k12 that fits the atmospheric measurements at this very temperature; NaN without any. */
  double interaction(Worksheet sheet, Srk srk) {
    Map.Entry<Double, Double> point = points.means().ceilingEntry(sheet.kelvin() - SAME_KELVIN);
    if (point == null || point.getKey() > sheet.kelvin() + SAME_KELVIN) {
      return Double.NaN;
    }
    cite(sheet);
    return srk.interaction(point.getValue(), Basis.totalFor(sheet, point.getValue()));
  }

  private void requireReferenceRange(Worksheet sheet) {
    cite(sheet);
    NoAnswer.unless(pair.solvent().family() != Family.WATER, "it does not hold in water");
    NoAnswer.unless(
        sheet.kelvin() <= constant(pair.solvent(), Constant.BOILING_POINT),
        "it holds only up to the solvent's normal boiling point");
  }

  private void cite(Worksheet sheet) {
    NoAnswer.unless(exists(), "it needs a measured solubility of this pair");
    sheet.restsOn(sources(measurements));
  }

  /** The works that measurements come from, without their tables. */
  static String sources(List<Measurement> measurements) {
    return measurements.stream()
        .map(Measurement::source)
        .distinct()
        .map(source -> TABLES.matcher(source).replaceFirst(""))
        .distinct()
        .collect(Collectors.joining("; "));
  }

  private static double logit(double x) {
    return log(x / (1 - x));
  }
}

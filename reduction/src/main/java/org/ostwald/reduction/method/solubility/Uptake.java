package org.ostwald.reduction.method.solubility;

import static org.ostwald.reduction.substance.Physics.ROOM_K;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.method.work.FittedLine;
import org.ostwald.reduction.method.work.Gas;
import org.ostwald.reduction.method.work.Key;
import org.ostwald.reduction.method.work.Segments;
import org.ostwald.reduction.method.work.Series;
import org.ostwald.reduction.method.work.Text;
import org.ostwald.reduction.method.work.Worksheet;
import org.ostwald.reduction.result.Origin;
import org.ostwald.reduction.sheet.Sheet;
import org.ostwald.reduction.uncertainty.Term;
import org.ostwald.reduction.uncertainty.Vectors;

/**
 * The gas that a feed of solvent takes up, as both volumetric solubility methods measure it.
 *
 * <p>A logged sheet balances moles. Each row's whole gas space is converted to the volume that its
 * gas would fill at the run's temperature and mean pressure, and each increment of solvent to its
 * volume at the mean feed temperature. The slope then goes into the same formulas as a hand run's.
 * Where the feed was slowed for a while, {@link SlowedFeed} gives the slope.
 */
public final class Uptake {
  static final List<Key> KEYS =
      List.of(
          Key.FLOW_RATE,
          Key.FEED_TEMPERATURE,
          Key.DEAD_VOLUME,
          Key.GAS_VOLUME_SCALE,
          Key.SOLVENT_VOLUME_SCALE,
          Key.HOLD_UP,
          Key.SYRINGE_VOLUME,
          Key.LEAK_FLOW,
          Key.GAS_PURITY,
          Key.IMPURITY_ENRICHMENT,
          Key.RESIDUAL_AIR);
  static final List<String> COLUMNS =
      List.of(
          "time",
          "gas volume",
          "solvent volume",
          "pressure",
          "gas temperature",
          "feed temperature",
          "stroke");

  /** A glass syringe is sold as good to 1 %, and its maker aims at the middle of that range. */
  private static final double SYRINGE_DOUBT = 0.01 / Math.sqrt(6);

  /** Of all the solvent. */
  private static final double MOST_MISREADING = 0.01;

  private static final double LEAST_R_SQUARED = 0.999;
  private static final double UNKNOWN_ROOM_K = 2;
  private static final double MOST_PRESSURE_MISMATCH = 0.05;
  private static final double MOST_TEMPERATURE_MISMATCH_K = 1;

  /**
   * What a method adds to the balance of a logged run. Both functions take a row's pressure.
   *
   * @param soluteShare the solute's share of the gas, relative to that at the mean pressure
   * @param appetite what a mole of solvent takes up, relative to that at the mean pressure
   * @param expansion the gas space that solution fills, per volume of solvent fed
   */
  record Solution(DoubleUnaryOperator soluteShare, DoubleUnaryOperator appetite, double expansion) {
    static Solution filling(double expansion) {
      return new Solution(pascals -> 1, pascals -> 1, expansion);
    }
  }

  final Term temperature;
  final Term pressure;
  final Term feedTemperature;
  final Term solventMolarVolume;
  final Term gasMolarVolume;

  private final Worksheet work;
  private final Sheet sheet;
  private final Gas gas;
  private final @Nullable Series pressures;
  private final @Nullable Series feedTemperatures;
  private @Nullable SlowedFeed slowed;

  Uptake(Worksheet work) {
    this.work = work;
    sheet = work.sheet;
    temperature = work.inputs.get(Key.TEMPERATURE);
    pressures = optional("pressure", "Pa");
    feedTemperatures = optional("feed temperature", "K");
    pressure = pressures == null ? work.inputs.get(Key.PRESSURE) : meanPressure(pressures);
    feedTemperature =
        feedTemperatures == null
            ? work.inputs.orElse(Key.FEED_TEMPERATURE, ROOM_K, UNKNOWN_ROOM_K)
            : work.inputs.logged(Key.FEED_TEMPERATURE, Vectors.mean(feedTemperatures.values));
    solventMolarVolume = work.properties.solventMolarVolume(feedTemperature);
    gas = Gas.solute(work);
    gasMolarVolume = gas.at(temperature, pressure);
  }

  /** The solvent's vapor pressure, which must leave room for the gas. */
  public static Term vaporPressure(Worksheet work) {
    Term vapor = work.properties.vaporPressure();
    double pascals = work.inputs.get(Key.PRESSURE).value();
    if (vapor.value() >= pascals) {
      throw work.inputs.invalid(
          Key.PRESSURE,
          "The solvent boils: its vapor pressure is "
              + Text.kilopascals(vapor.value())
              + " and the pressure only "
              + Text.kilopascals(pascals)
              + ".",
          "Check the temperature, and that the pressure is absolute.");
    }
    return vapor;
  }

  /**
   * The volume of gas taken up per volume of solvent.
   *
   * @param solutionGiven the solution, from a first estimate of that ratio
   */
  Term volumeRatio(DoubleFunction<Solution> solutionGiven) {
    Term gasScale = work.inputs.orAbout(Key.GAS_VOLUME_SCALE, 1);
    Series burette = work.column("gas volume", "m3");
    Segments strokes =
        sheet.hasColumn("stroke")
            ? Segments.between(work.column("stroke", ""), sheet)
            : Segments.whole(burette.size());
    Term solventScale = solventScale();
    Series fed = solventFed(solventScale.value());
    double nominalGasScale = gasScale.value();
    double nominalSolventScale = solventScale.value();
    burette = burette.corrected("gas volume", scaled(burette.values, nominalGasScale));
    Term ratio =
        isLogged()
            ? balanceMoles(fed, burette, strokes, solutionGiven)
            : work.fits
                .slope("gas uptake", work.fits.line(fed, burette, strokes), LEAST_R_SQUARED)
                .magnitude();
    return shift ->
        ratio.at(shift)
            * (gasScale.at(shift) / nominalGasScale)
            * (nominalSolventScale / solventScale.at(shift));
  }

  /**
   * A ratio without the leak. A slowed feed has left that out already, and a sheet with neither a
   * flow rate nor times cannot tell its share.
   */
  Term lessLeak(Term volumeRatio) {
    double flow = slowed == null ? flow() : Double.NaN;
    return flow > 0 && Double.isFinite(flow)
        ? volumeRatio.minus(work.inputs.orAbout(Key.LEAK_FLOW, 0).over(Term.exact(flow)))
        : volumeRatio;
  }

  private double flow() {
    if (work.inputs.has(Key.FLOW_RATE)) {
      return work.inputs.get(Key.FLOW_RATE).value();
    }
    // A table with volumes does not need its times, so they may have gaps or no unit.
    if (!sheet.hasColumn("time") || !work.inputs.has(Key.LEAK_FLOW)) {
      return Double.NaN;
    }
    return Vectors.range(work.column("solvent volume", "m3").values)
        / Vectors.range(work.column("time", "s").values);
  }

  /** Adds what a slowed feed has shown of the apparatus to the results. */
  void reportApparatus() {
    if (slowed != null) {
      slowed.report();
    }
  }

  /** Whether moles are balanced, which gives the ratio its sign; otherwise it is a magnitude. */
  boolean isLogged() {
    return pressures != null || sheet.hasColumn("gas temperature");
  }

  /** What turns the solvent column, or else the time, into a volume. */
  private Term solventScale() {
    if (!sheet.hasColumn("solvent volume")) {
      return work.inputs.get(Key.FLOW_RATE);
    }
    if (work.inputs.has(Key.FLOW_RATE)) {
      // The column is then the pump's rate times the time, and as uncertain as that rate.
      Term flow = work.inputs.get(Key.FLOW_RATE);
      if (!work.inputs.has(Key.SOLVENT_VOLUME_SCALE)) {
        return flow.over(Term.exact(flow.value())).times(syringeBore());
      }
    }
    return work.inputs.orAbout(Key.SOLVENT_VOLUME_SCALE, 1);
  }

  /** A pump's accuracy is that of its plunger's travel. Only a calibration includes the syringe. */
  private Term syringeBore() {
    boolean uncalibrated =
        work.inputs.has(Key.SYRINGE_VOLUME)
            && !work.inputs.quantity(Key.FLOW_RATE).hasUncertainty();
    return work.budget.add("syringe bore", 1, uncalibrated ? SYRINGE_DOUBT : 0, Origin.ASSUMED);
  }

  /** The solvent fed since the first row, at the mean feed temperature. */
  private Series solventFed(double scale) {
    Series read =
        sheet.hasColumn("solvent volume")
            ? work.column("solvent volume", "m3")
            : work.column("time", "s");
    // A burette's scale may run either way.
    double direction = Math.signum(read.values[read.size() - 1] - read.values[0]);
    double toVolume = direction < 0 ? -scale : scale;
    Series fed =
        read.derive("solvent volume", "m3", i -> toVolume * (read.values[i] - read.values[0]));
    if (feedTemperatures == null) {
      return fed;
    }
    Term mean = Term.exact(feedTemperature.value());
    return weighted(
        fed,
        feedTemperatures.values,
        kelvin -> work.properties.densityRatio(Term.exact(kelvin), mean).value());
  }

  private Term balanceMoles(
      Series fed, Series burette, Segments strokes, DoubleFunction<Solution> solutionGiven) {
    double[] compression = compression(pascalsByRow());

    // What the solution does to the balance is small, so one refinement settles it.
    Balance first = balance(fed, burette, compression, Solution.filling(0));
    double firstSlope = work.fits.line(first.solvent, first.left, strokes).slope();
    Solution solution = solutionGiven.apply(-firstSlope);
    if (!(solution.expansion() > firstSlope)) {
      throw work.impossible(
          "The gas volume rises, so no gas dissolves. With a logged pressure or gas temperature it"
              + " must be the gas that is left.",
          "Give the volume left in the burette or cylinder, not the volume taken up.");
    }
    Term deadError = work.inputs.get(Key.DEAD_VOLUME).deviation();
    if (work.inputs.has(Key.HOLD_UP)) {
      // Without the room that the solvent takes, what is left falls even if a piston runs back.
      double atOnce = Math.min(1, solution.expansion());
      Balance rows =
          balance(
              fed,
              burette,
              compression,
              new Solution(solution.soluteShare(), solution.appetite(), atOnce));
      Series time = risingTime();
      UptakeModel model = model(time, rows, strokes);
      if (model.feed.slowed()) {
        requireOnward(fed);
        slowed = new SlowedFeed(work, model, time, rows.left);
        Term perDeadVolume = Term.exact(slowed.ratioChange(rows.factors.values));
        return slowed.ratio.plus(deadError.times(perDeadVolume)).minus(Term.exact(atOnce));
      }
    }
    Balance refined = balance(fed, burette, compression, solution);
    FittedLine line = work.fits.line(refined.solvent, refined.left, strokes);
    Term slope = work.fits.slope("gas uptake", line, LEAST_R_SQUARED);
    double slopePerDeadVolume = Vectors.dot(line.fit().influence(0), refined.factors.values);
    // The piston supplies what dissolves, less what the solution displaces: it can run backwards.
    return shift ->
        -slope.at(shift) - deadError.at(shift) * slopePerDeadVolume - solution.expansion();
  }

  private UptakeModel model(Series time, Balance rows, Segments strokes) {
    return new UptakeModel(
        time.values,
        rows.solvent.values,
        rows.left.values,
        sheet.hasColumn("gas temperature")
            ? work.column("gas temperature", "K").values
            : new double[0],
        feedTemperatures == null ? new double[0] : feedTemperatures.values,
        strokes,
        work.inputs.quantity(Key.HOLD_UP).value(),
        work.inputs.orExactly(Key.SYRINGE_VOLUME, 0).value());
  }

  /** A counter that was reset, or a misread row, would pass for a feed that was slowed. */
  private void requireOnward(Series fed) {
    double slack = MOST_MISREADING * Vectors.range(fed.values);
    for (int i = 1; i < fed.size(); i++) {
      if (fed.values[i] < fed.values[i - 1] - slack) {
        throw fed.invalid(sheet, i, "runs back from the row before");
      }
    }
  }

  private Series risingTime() {
    Series time = work.column("time", "s");
    for (int i = 1; i < time.size(); i++) {
      if (!(time.values[i] > time.values[i - 1])) {
        throw time.invalid(sheet, i, "is no later than in the row before");
      }
    }
    return time;
  }

  /**
   * The rows of a balance of moles.
   *
   * @param left the gas that is left, less a constant
   * @param factors what each row's gas space was multiplied by
   */
  private record Balance(Series solvent, Series left, Series factors) {}

  private Balance balance(Series fed, Series burette, double[] compression, Solution solution) {
    double dead = work.inputs.get(Key.DEAD_VOLUME).value();
    double[] pascals = pascalsByRow();
    Series factors =
        burette.derive(
            "factor", "", i -> compression[i] * solution.soluteShare().applyAsDouble(pascals[i]));
    double[] left = new double[pascals.length];
    for (int i = 0; i < left.length; i++) {
      double gasSpace = burette.values[i] + dead - solution.expansion() * fed.values[i];
      left[i] = gasSpace * factors.values[i] - dead;
    }
    return new Balance(
        weighted(fed, pascals, solution.appetite()),
        burette.corrected("corrected gas volume", left),
        factors);
  }

  private double[] pascalsByRow() {
    return pressures == null ? constant(pressure) : pressures.values;
  }

  /** For each row, the density of the gas over that at the run's temperature and mean pressure. */
  private double[] compression(double[] pascals) {
    Series logged = optional("gas temperature", "K");
    double[] kelvins = logged == null ? constant(temperature) : logged.values;
    double offset = Vectors.mean(kelvins) - temperature.value();
    if (Math.abs(offset) > MOST_TEMPERATURE_MISMATCH_K) {
      warnOfMismatch("gas temperature", Text.number(offset) + " K");
    }
    double reference = gasMolarVolume.value();
    double[] compression = new double[pascals.length];
    for (int i = 0; i < compression.length; i++) {
      compression[i] = reference / gas.at(Term.exact(kelvins[i]), Term.exact(pascals[i])).value();
      if (Double.isNaN(compression[i])) {
        throw new InputException(
            sheet.rowPlace(i),
            "The solute is no gas at this row's pressure and temperature.",
            "Correct the row, or leave it out with the key \"exclude rows\".");
      }
    }
    return compression;
  }

  private Term meanPressure(Series logged) {
    double mean = Vectors.mean(logged.values);
    if (work.inputs.has(Key.PRESSURE)) {
      double offset = mean - work.inputs.quantity(Key.PRESSURE).value();
      if (Math.abs(offset) > MOST_PRESSURE_MISMATCH * mean) {
        warnOfMismatch("pressure", Text.kilopascals(offset));
      }
    }
    return work.inputs.logged(Key.PRESSURE, mean);
  }

  private void warnOfMismatch(String column, String offset) {
    work.warn(
        "conditions-differ",
        "The logged " + column + " is " + offset + " off the sheet's key, on average.",
        "Check the column's unit and its sensor; a pressure must be absolute.");
  }

  /** The sum of the increments, each weighted by a function of the condition during it. */
  private static Series weighted(Series total, double[] condition, DoubleUnaryOperator weight) {
    double[] sum = new double[total.size()];
    for (int i = 1; i < sum.length; i++) {
      double during = weight.applyAsDouble((condition[i - 1] + condition[i]) / 2);
      sum[i] = sum[i - 1] + (total.values[i] - total.values[i - 1]) * during;
    }
    return total.corrected(total.axis.label(), sum);
  }

  private static double[] scaled(double[] values, double factor) {
    return Arrays.stream(values).map(value -> value * factor).toArray();
  }

  private double[] constant(Term term) {
    double[] values = new double[sheet.rowCount()];
    Arrays.fill(values, term.value());
    return values;
  }

  private @Nullable Series optional(String column, String unit) {
    return sheet.hasColumn(column) ? work.positiveColumn(column, unit) : null;
  }
}

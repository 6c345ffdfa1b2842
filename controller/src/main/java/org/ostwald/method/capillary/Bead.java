package org.ostwald.method.capillary;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.ostwald.protocol.SavedRows;
import org.ostwald.protocol.kit.Column;
import org.ostwald.protocol.kit.DataLog;
import org.ostwald.reduction.method.diffusion.BeadBend;
import org.ostwald.reduction.method.diffusion.BeadWeather;
import org.ostwald.reduction.sheet.SheetWriter;
import org.ostwald.reduction.uncertainty.Vectors;

/**
 * The readings of one bead, and the line through them once the weather and the gas's impurity are
 * taken out.
 */
final class Bead {
  /** Of normal noise, the median second difference over the standard deviation: 0.6745·√6. */
  private static final double MEDIAN_KINK = 1.652;

  /** Three readings on a line show a fourth to be off it. */
  private static final int FEWEST_TO_OUTVOTE = 4;

  private static final int MOST_SLIPS = 2;

  /** A slip bends the line at least so many times as much as all the other readings do. */
  private static final double SLIP_BENDS = 8;

  private static final Column TIME = new Column("time", "s", 10);
  private static final Column POSITION = new Column("bead position", "mm", 1e7);
  private static final Column PRESSURE = new Column("pressure", "Pa", 10);

  private final Cell cell;
  private final double vaporPascals;
  private final double diffusionSeconds;
  private final double mostImpurity;
  private final int first;

  /** Time, pressure and scale reading; the rows before {@link #first} have only the barometer. */
  private final List<double[]> rows = new ArrayList<>();

  private int slips;
  private double impurity;
  private double coldestKelvin;
  private double warmestKelvin;
  private double[] times = {};
  private double[] positions = {};
  private SimpleRegression line = new SimpleRegression();

  /** {@code weather} holds rows of time and pressure from before the bead. */
  Bead(
      Cell cell,
      double vaporPascals,
      double diffusionSeconds,
      double mostImpurity,
      List<double[]> weather) {
    this.mostImpurity = mostImpurity;
    this.cell = cell;
    this.vaporPascals = vaporPascals;
    this.diffusionSeconds = diffusionSeconds;
    weather.forEach(row -> rows.add(new double[] {row[0], row[1], Double.NaN}));
    first = rows.size();
  }

  Cell cell() {
    return cell;
  }

  /** Takes a reading of the scale, and fits again. */
  void add(double seconds, double scaleMetres, double pascals) {
    rows.add(new double[] {seconds, pascals, scaleMetres});
    fit();
  }

  /** Takes how far the bath is over its set point; NaN if that is unknown. */
  void noteBath(double overKelvin) {
    coldestKelvin = overKelvin < coldestKelvin ? overKelvin : coldestKelvin;
    warmestKelvin = overKelvin > warmestKelvin ? overKelvin : warmestKelvin;
  }

  /** The furthest that the bath has strayed while it was followed; negative for a cold one. */
  double strayKelvin() {
    return warmestKelvin > -2 * coldestKelvin ? warmestKelvin : coldestKelvin;
  }

  /** Whether the reading of that moment is among those that count. */
  boolean has(double seconds) {
    return readings().stream().anyMatch(row -> row[0] == seconds);
  }

  /** Puts another reading in place of the one taken at that moment. */
  void correct(double seconds, double scaleMetres) {
    readings().stream().filter(row -> row[0] == seconds).forEach(row -> row[2] = scaleMetres);
    fit();
  }

  /**
   * Leaves out one earlier reading that is far off a line which all the others keep to. A leak
   * moves every later reading too, so it cannot pass for such a slip.
   *
   * @return that reading of the scale; NaN if there is none
   */
  double leaveOutSlip() {
    int suspect = suspect();
    if (suspect < 0) {
      return Double.NaN;
    }
    slips++;
    double scaleMetres = rows.remove(first + suspect)[2];
    fit();
    return scaleMetres;
  }

  /** The place of such a reading, which is never the latest; or −1. */
  private int suspect() {
    int found = -1;
    double straightest = Double.POSITIVE_INFINITY;
    for (int i = 0; count() >= FEWEST_TO_OUTVOTE && slips < MOST_SLIPS && i < count() - 1; i++) {
      Bead others = copy();
      others.rows.remove(first + i);
      others.fit();
      double bend = others.bend();
      boolean straight = bend <= Math.max(4 * Cell.DIVISION_METRES, cell.allowedBend() * fallen());
      if (straight
          && bend < straightest
          && bend() > SLIP_BENDS * Math.max(Cell.DIVISION_METRES, bend)) {
        found = i;
        straightest = bend;
      }
    }
    return found;
  }

  private Bead copy() {
    var copy = new Bead(cell, vaporPascals, diffusionSeconds, mostImpurity, rows.subList(0, first));
    copy.rows.addAll(readings());
    copy.slips = slips;
    return copy;
  }

  private List<double[]> readings() {
    return rows.subList(first, rows.size());
  }

  private void fit() {
    BeadWeather weather = weather();
    times = weather.times(diffusionSeconds);
    positions = weather.positions(cell.trappedMetres());
    double[] lost = weather.lostToImpurity(cell.trappedMetres(), diffusionSeconds);
    double seen = BeadBend.of(times, positions, lost).map(BeadBend::impurity).orElse(0.0);
    impurity = seen > 0 ? Math.min(seen, mostImpurity) : 0;
    Vectors.addScaled(times, -impurity, lost);
    line = DataLog.line(times, positions);
  }

  int count() {
    return rows.size() - first;
  }

  double startSeconds() {
    return rows.get(first)[0];
  }

  double endSeconds() {
    return rows.get(rows.size() - 1)[0];
  }

  /** How far it has fallen by the latest reading, with the weather taken out. */
  double fallen() {
    return positions[count() - 1] - positions[0];
  }

  /** The fall that the line gives for the latest reading. */
  double fitted() {
    return line.predict(times[count() - 1]) - positions[0];
  }

  /** In m/s, downwards; NaN under two readings. */
  double rate() {
    return line.getSlope();
  }

  /** The rate's relative standard error; NaN under three readings. */
  double precision() {
    return line.getSlopeStdErr() / Math.abs(rate());
  }

  /**
   * Whether a reading is near where the line puts the bead, or shows an earlier one to be a slip.
   */
  boolean expects(double seconds, double scaleMetres) {
    if (count() < 2) {
      return true;
    }
    double step = rate() * (seconds - endSeconds());
    double[] last = rows.get(rows.size() - 1);
    double miss = fall(scaleMetres) - fall(last[2]) - step;
    if (Math.abs(miss) <= 0.02 * Math.abs(step) + 8 * Math.max(Cell.DIVISION_METRES, noise())) {
      return true;
    }
    Bead with = copy();
    with.add(seconds, scaleMetres, last[1]);
    return with.suspect() >= 0;
  }

  /** The share of the solute that gathered impurity has displaced, on average over the readings. */
  double dilution() {
    return impurity * fallen() / (2 * cell.trappedMetres() - fallen());
  }

  /** The largest distance of a reading from the line. */
  double bend() {
    return Arrays.stream(residuals()).map(Math::abs).max().orElse(0);
  }

  /** The bend that the rig file allows, or that the readings' own scatter explains. */
  double allowedBend() {
    double scatter = Math.max(4 * Cell.DIVISION_METRES, 5 * noise());
    return Math.max(cell.allowedBend() * fallen(), scatter);
  }

  /**
   * For a bead over saturated solvent: the line of the fall that the weather does not explain.
   *
   * @param steadyRate that of a bead over degassed solvent, which scales what the weather dissolves
   */
  SimpleRegression drift(double steadyRate) {
    double[] stored = weather().stored(diffusionSeconds);
    double[] unexplained = new double[count()];
    Arrays.setAll(unexplained, i -> positions[i] - steadyRate * stored[i]);
    return DataLog.line(SavedRows.column(readings(), 0), unexplained);
  }

  double meanPascals() {
    return Vectors.mean(SavedRows.column(readings(), 1));
  }

  /** Adds the table, with its times counted from the filling. */
  SheetWriter tabulate(SheetWriter sheet, double filledSeconds) {
    TIME.write(sheet, rows.stream().mapToDouble(row -> row[0] - filledSeconds).toArray());
    POSITION.write(sheet, falls());
    return PRESSURE.write(sheet, SavedRows.column(rows, 1));
  }

  private double fall(double scaleMetres) {
    return cell.scaleSign() * (scaleMetres - rows.get(first)[2]);
  }

  private double[] falls() {
    return rows.stream().mapToDouble(row -> fall(row[2])).toArray();
  }

  /** One reading's scatter, from second differences, which a bend or a jump hardly touches. */
  private double noise() {
    double[] residuals = residuals();
    double[] kinks = new double[Math.max(0, residuals.length - 2)];
    Arrays.setAll(kinks, i -> Math.abs(residuals[i] - 2 * residuals[i + 1] + residuals[i + 2]));
    Arrays.sort(kinks);
    return kinks.length == 0 ? 0 : kinks[(kinks.length - 1) / 2] / MEDIAN_KINK;
  }

  private double[] residuals() {
    double[] residuals = new double[count()];
    Arrays.setAll(residuals, i -> positions[i] - line.predict(times[i]));
    return residuals;
  }

  private BeadWeather weather() {
    return new BeadWeather(
        SavedRows.column(rows, 0), falls(), SavedRows.column(rows, 1), meanPascals(), vaporPascals);
  }
}

package org.ostwald.procedure.capillary;

import java.util.List;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.NotedRows;
import org.ostwald.procedure.Notes;

/**
 * What is known of the solvent that stands in the cells: its age, what upset it, and the weather
 * that it has seen. All of it is in the run's notes, so the countdown outlasts an outage.
 */
final class Filling {
  /** How often {@link #watch} is to be called. */
  static final double WATCH_SECONDS = 10;

  private static final String FILLED = "filled at";
  private static final String FILLED_FOR = "filled for";
  private static final String BAROMETER = "barometer at";
  private static final String CALM = "calm at";
  private static final String DEPARTURE = "bath departure";

  private static final double BAROMETER_SECONDS = 600;
  private static final int MOST_BAROMETER_ROWS = 48;
  private static final int MOST_UPSETS = 8;
  private static final double CALM_KELVIN = 0.05;

  /** The solubility of the more soluble gases falls by about this much for each kelvin. */
  private static final double SOLUBILITY_PER_KELVIN = 0.03;

  /** Assumed, and meant to be short: how soon air reaches the meniscus while the gas is off. */
  private static final double AIRING_SECONDS = 5 * 3600;

  private final Lab lab;
  private final Level level;
  private final Notes notes;
  private final NotedRows barometer;
  private final NotedRows upsets;

  Filling(Lab lab, Level level) {
    this.lab = lab;
    this.level = level;
    notes = lab.notes();
    barometer = new NotedRows(notes, "barometer", 2);
    upsets = new NotedRows(notes, "upset", 3);
  }

  /** Starts the countdown. */
  void begin(List<Cell> cells) {
    discard();
    notes.put(FILLED, lab.seconds());
    notes.put(FILLED_FOR, level.kelvin());
    notes.put(CALM, lab.seconds());
    for (Cell cell : cells) {
      notes.forget(pathNote(cell));
      notes.forget(lagNote(cell));
    }
    watch();
  }

  /** The cells no longer hold a profile that can be measured. */
  void discard() {
    notes.forget(FILLED);
    notes.forget(DEPARTURE);
    notes.forget(BAROMETER);
    barometer.clear();
    upsets.clear();
    lab.checkpoint();
  }

  boolean present() {
    return notes.has(FILLED) && notes.get(FILLED_FOR, 0) == level.kelvin();
  }

  /** Keeps the record. A gap between calls is a time in which the gas was off. */
  void watch() {
    if (!present()) {
      return;
    }
    double now = lab.seconds();
    noteBarometer(now);
    double departure = Math.abs(lab.bath().kelvin() - level.kelvin());
    if (!(departure <= CALM_KELVIN)) {
      notes.put(DEPARTURE, Math.max(notes.get(DEPARTURE, 0), departure > 0 ? departure : 0));
      return;
    }
    double calm = notes.get(CALM, now);
    if (now - calm > 3 * WATCH_SECONDS) {
      double share =
          (now - calm) / AIRING_SECONDS + SOLUBILITY_PER_KELVIN * notes.get(DEPARTURE, 0);
      noteUpset(calm, now, Math.min(1, share));
    }
    notes.forget(DEPARTURE);
    notes.put(CALM, now);
  }

  private void noteUpset(double from, double until, double share) {
    List<double[]> rows = upsets.read();
    rows.add(new double[] {from, until, share});
    if (rows.size() > MOST_UPSETS) {
      double[] oldest = rows.remove(0);
      rows.get(0)[0] = Math.min(oldest[0], rows.get(0)[0]);
      rows.get(0)[2] = Math.max(oldest[2], rows.get(0)[2]);
    }
    upsets.write(rows);
    lab.checkpoint();
  }

  private void noteBarometer(double now) {
    double pascals = lab.read("barometer");
    if (Double.isNaN(pascals)
        || now - notes.get(BAROMETER, -BAROMETER_SECONDS) < BAROMETER_SECONDS) {
      return;
    }
    notes.put(BAROMETER, now);
    List<double[]> rows = barometer.read();
    rows.add(new double[] {now, pascals});
    if (rows.size() > MOST_BAROMETER_ROWS) {
      rows.remove(leastMissed(rows, now));
    }
    barometer.write(rows);
  }

  /** The liquid forgets the details of old weather, so rows may lie further apart as they age. */
  private static int leastMissed(List<double[]> rows, double now) {
    int chosen = 1;
    double least = Double.POSITIVE_INFINITY;
    for (int i = 1; i < rows.size() - 1; i++) {
      double gap = (rows.get(i + 1)[0] - rows.get(i - 1)[0]) / (now - rows.get(i)[0]);
      if (gap < least) {
        least = gap;
        chosen = i;
      }
    }
    return chosen;
  }

  /** Rows of time and pressure, from the filling on. */
  List<double[]> weather() {
    return barometer.read();
  }

  Transient history() {
    return new Transient(
        notes.get(FILLED, lab.seconds()),
        upsets.read().stream().map(row -> new Transient.Upset(row[0], row[1], row[2])).toList());
  }

  boolean hasPath(Cell cell) {
    return notes.has(pathNote(cell));
  }

  double path(Cell cell) {
    return notes.get(pathNote(cell), cell.path());
  }

  void setPath(Cell cell, double metres) {
    notes.put(pathNote(cell), metres);
    lab.checkpoint();
  }

  /** The profile was that of the old path until now, which is an upset like any other. */
  void changePath(Cell cell, double metres) {
    double ratio = metres / path(cell);
    noteUpset(notes.get(FILLED, 0), lab.seconds(), Math.abs(ratio - 1));
    notes.put(lagNote(cell), diffusionSeconds(cell) * ratio * ratio);
    setPath(cell, metres);
  }

  /** Whether a bead has shown this cell's diffusivity. */
  boolean timed(Cell cell) {
    return notes.has(lagNote(cell));
  }

  /** The profile's time scale, by the latest bead or else as expected. */
  double diffusionSeconds(Cell cell) {
    return notes.get(lagNote(cell), level.lagSeconds(path(cell), level.expectedDiffusivity()));
  }

  double diffusivity(Cell cell) {
    return level.lagSeconds(path(cell), 1) / diffusionSeconds(cell);
  }

  /** The rate of a bead once the cell is steady. */
  double steadyRate(Cell cell) {
    return level.rate(cell, path(cell), diffusivity(cell));
  }

  /** Learns the diffusivity from a bead's rate at a time. */
  void learn(Cell cell, double metresPerSecond, double seconds) {
    double apparent =
        level.lagSeconds(path(cell), level.diffusivity(cell, path(cell), metresPerSecond));
    notes.put(lagNote(cell), history().diffusionSeconds(apparent, seconds));
    lab.checkpoint();
  }

  /** The time until the slowest of these cells is steady; 0 or less once all are. */
  double secondsToSteady(List<Cell> cells) {
    double slowest = cells.stream().mapToDouble(this::diffusionSeconds).max().orElseThrow();
    return history().steadyAt(slowest) - lab.seconds();
  }

  private static String pathNote(Cell cell) {
    return "path " + cell.number();
  }

  private static String lagNote(Cell cell) {
    return "diffusion time " + cell.number();
  }
}

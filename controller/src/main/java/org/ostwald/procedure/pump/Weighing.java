package org.ostwald.procedure.pump;

import java.util.Arrays;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.jspecify.annotations.Nullable;
import org.ostwald.hal.sim.Gauge;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Prompt;
import org.ostwald.procedure.Rows;
import org.ostwald.procedure.TypedReading;

/** The balance against time: 10 s means from its driver, or readings that a person types. */
final class Weighing {
  static final int SECONDS = 0;
  static final int KG = 1;

  /** By the pump's own reports, without its factor. */
  static final int NOMINAL_M3 = 2;

  static final int KELVIN = 3;
  static final int PASCALS = 4;

  /** The pump runs on while a prompt waits, so it cannot wait long. */
  private static final double ANSWER_SECONDS = 600;

  /** A typed reading is asked for again if it is off by more than these, of its step and in all. */
  private static final double SLIP_SHARE = 0.03;

  private static final double SLIP_KG = 5e-6;

  private static final int CYCLES_PER_ROW = 100;
  private static final Prompt READ =
      Prompt.number("Read the balance, and type the reading at once.", "g", -1, 10)
          .reading(Gauge.BALANCE);

  private final Lab lab;
  private final boolean typed;
  private final double intervalSeconds;
  private final double factor;
  private final double startSeconds;
  private final Rows rows;
  private @Nullable TypedReading asked;

  /** A person is asked at the start and then at each interval. */
  Weighing(Lab lab, boolean typed, double intervalSeconds) {
    this.lab = lab;
    this.typed = typed;
    this.intervalSeconds = intervalSeconds;
    factor = lab.rig().calibrations().value(Protocol.FACTOR, 1);
    startSeconds = lab.seconds();
    rows = new Rows(PASCALS + 1, typed ? 1 : CYCLES_PER_ROW);
  }

  /** Does one cycle's work, and returns true when that adds a row. */
  boolean advance() {
    double kg = typed ? typedKg() : lab.read("balance");
    return !Double.isNaN(kg)
        && rows.add(
            elapsedSeconds(),
            kg,
            lab.fedCubicMetres() / factor,
            lab.read("room_probe"),
            lab.read("barometer"));
  }

  private double typedKg() {
    if (asked != null) {
      double kg = asked.poll();
      asked = Double.isNaN(kg) ? asked : null;
      return kg;
    }
    // After a late answer the next reading is still half an interval away.
    boolean rested =
        rows.count() == 0 || elapsedSeconds() >= rows.last(SECONDS) + intervalSeconds / 2;
    if (rested && elapsedSeconds() >= rows.count() * intervalSeconds) {
      asked = new TypedReading(lab, READ, ANSWER_SECONDS, this::followsTheOthers);
    }
    return Double.NaN;
  }

  private boolean followsTheOthers(double kg) {
    if (rows.count() < 2) {
      return true;
    }
    double expected = line(KG).predict(elapsedSeconds());
    return Math.abs(kg - expected) <= SLIP_SHARE * Math.abs(expected - rows.last(KG)) + SLIP_KG;
  }

  double elapsedSeconds() {
    return lab.seconds() - startSeconds;
  }

  Rows rows() {
    return rows;
  }

  /** The straight line of a column against time. */
  SimpleRegression line(int column) {
    var line = new SimpleRegression();
    for (int row = 0; row < rows.count(); row++) {
      line.addData(rows.at(SECONDS, row), rows.at(column, row));
    }
    return line;
  }

  /** How far the worst reading is from the line. */
  double strayKg() {
    SimpleRegression line = line(KG);
    double worst = 0;
    for (int row = 0; row < rows.count(); row++) {
      worst = Math.max(worst, Math.abs(rows.at(KG, row) - line.predict(rows.at(SECONDS, row))));
    }
    return worst;
  }

  /** The mean of a column that a sensor may have missed; NaN on a rig without it. */
  double mean(int column) {
    return Arrays.stream(rows.column(column)).filter(Double::isFinite).average().orElse(Double.NaN);
  }
}

package org.ostwald.procedure.density;

import java.util.Arrays;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.apache.commons.math3.stat.StatUtils;
import org.ostwald.procedure.Activity;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Rows;
import org.ostwald.procedure.Step;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.reduction.units.Unit;
import org.ostwald.signals.Words;

/**
 * Watches the meter until three blocks of readings in a row agree. Two could agree by lying on
 * either side of a turn, as when a filling warms while it takes up gas.
 */
final class SteadyReading implements Activity {
  /** A fresh filling comes to the cell's temperature in minutes. */
  static final int SETTLING_BLOCK_ROWS = 12;

  static final int SATURATING_BLOCK_ROWS = 30;
  static final double ROW_SECONDS = 10;

  private static final int BLOCKS = 3;
  private static final int CYCLES_PER_ROW = 100;
  private static final int READING = 0;
  private static final int PASCALS = 1;

  /** The pressure has this long to arrive after a person has set it. */
  private static final int ARRIVING_ROWS = 12;

  private static final double SILENT_SECONDS = 1800;

  private final Lab lab;
  private final Meter meter;
  private final Tube tube;
  private final Condition at;
  private final int blockRows;
  private final Rows rows = new Rows(2, CYCLES_PER_ROW);
  private final double startSeconds;
  private BooleanSupplier enough = () -> true;
  private boolean pressureWasMet;
  private int rowsAtTemperature;
  private int firstSteadyRow = -1;

  SteadyReading(Lab lab, Meter meter, Tube tube, Condition at, int blockRows) {
    this.lab = lab;
    this.meter = meter;
    this.tube = tube;
    this.at = at;
    this.blockRows = blockRows;
    startSeconds = lab.seconds();
  }

  /** A step whose activity rests on one of these. */
  static Step step(String title, double expectedSeconds, Function<Lab, Activity> start) {
    return Step.of(title, start)
        .expecting(expectedSeconds)
        .orFailAfter(
            Math.max(3 * 3600, 12 * expectedSeconds),
            "The reading does not come to rest. Look for a bubble, a leak or an unsteady bath.");
  }

  /** Has each row of a steady reading judged, and is done when that gives true. */
  Activity until(BooleanSupplier judge) {
    enough = judge;
    return this;
  }

  @Override
  public boolean advance() {
    boolean done = addsSteadyRow() && enough.getAsBoolean();
    if (done) {
      lab.measuring(false);
    }
    return done;
  }

  private boolean addsSteadyRow() {
    double reading = lab.read(Meter.ROLE);
    double pascals = tube.pascals(lab);
    if (Double.isNaN(reading) || Double.isNaN(pascals)) {
      awaitMeter();
      return false;
    }
    lab.measuring(true);
    if (!rows.add(reading, pascals) || !pressureHolds()) {
      return false;
    }
    rowsAtTemperature = meter.isAt(lab, at.kelvin()) ? rowsAtTemperature + 1 : 0;
    if (rowsAtTemperature < BLOCKS * blockRows || (firstSteadyRow < 0 && !blocksAgree())) {
      firstSteadyRow = -1;
      return false;
    }
    firstSteadyRow = firstSteadyRow < 0 ? rows.count() - blockRows : firstSteadyRow;
    return true;
  }

  /** The supervisor lets a meter with a thermostat be silent until it is measured with. */
  private void awaitMeter() {
    if (rows.count() == 0 && lab.seconds() - startSeconds > SILENT_SECONDS) {
      lab.holdForPerson(
          Meter.ROLE + ".silent",
          "The densitometer has given no reading for " + Words.duration(SILENT_SECONDS) + ".",
          "Check its cable, and that its cell is at temperature; \"ostwald probe\" tests it.");
    }
  }

  private boolean pressureHolds() {
    double pascals = rows.last(PASCALS);
    if (!at.underPressure() || at.isMetBy(pascals)) {
      pressureWasMet = true;
      return true;
    }
    rowsAtTemperature = 0;
    if (rows.count() > ARRIVING_ROWS) {
      boolean falling = pascals < rows.at(PASCALS, rows.count() - ARRIVING_ROWS / 2);
      boolean leaks = pressureWasMet && falling && pascals < at.pascals();
      lab.holdForPerson(
          leaks ? "gas.leak" : "pressure.off-target",
          "The pressure "
              + (leaks ? "has fallen to " : "is ")
              + Words.pressure(pascals)
              + ", and should be "
              + Words.pressure(at.pascals())
              + ".",
          "Check the fittings, the regulator and the gas supply, then resume.");
    }
    return false;
  }

  private boolean blocksAgree() {
    double[] readings = rows.column(READING);
    int last = readings.length - blockRows;
    double[] means = new double[BLOCKS];
    for (int block = 0; block < BLOCKS; block++) {
      means[block] = StatUtils.mean(readings, last - block * blockRows, blockRows);
    }
    double noise = noiseOfMean(Arrays.copyOfRange(readings, last, readings.length));
    return StatUtils.max(means) - StatUtils.min(means) <= meter.repeatability(means[0]) + 2 * noise;
  }

  /** From second differences, which a steady drift does not enter. */
  private static double noiseOfMean(double[] values) {
    double sum = 0;
    for (int i = 2; i < values.length; i++) {
      double bend = values[i] - 2 * values[i - 1] + values[i - 2];
      sum += bend * bend;
    }
    return Math.sqrt(sum / 6 / (values.length - 2) / values.length);
  }

  /** The rows since it became steady. */
  double[] readings() {
    return steady(READING);
  }

  /** Their mean and its standard error. */
  Quantity mean() {
    double[] readings = readings();
    return new Quantity(
        StatUtils.mean(readings), Math.sqrt(StatUtils.variance(readings) / readings.length));
  }

  Quantity pascals() {
    return tube.withUncertainty(StatUtils.mean(steady(PASCALS)));
  }

  private double[] steady(int column) {
    return Arrays.copyOfRange(rows.column(column), firstSteadyRow, rows.count());
  }

  @Override
  public String detail() {
    if (rows.count() == 0) {
      return "Waiting for a reading";
    }
    double shown = Unit.parse(meter.shownUnit()).fromSi(rows.last(READING));
    return Words.number(shown, meter.showsDensity() ? 6 : 8) + " " + meter.shownUnit();
  }
}

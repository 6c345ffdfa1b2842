package org.ostwald.method.density;

import static org.ostwald.protocol.Steps.await;
import static org.ostwald.protocol.Steps.deferred;
import static org.ostwald.protocol.Steps.measuring;
import static org.ostwald.protocol.Steps.steps;
import static org.ostwald.protocol.kit.Logging.awaitSteady;

import java.util.function.Function;
import org.apache.commons.math3.stat.StatUtils;
import org.ostwald.protocol.Deadline;
import org.ostwald.protocol.Setback;
import org.ostwald.protocol.Step;
import org.ostwald.protocol.StepContext;
import org.ostwald.protocol.kit.Column;
import org.ostwald.protocol.kit.DataLog;
import org.ostwald.protocol.kit.Logging;
import org.ostwald.protocol.kit.Recording;
import org.ostwald.reduction.uncertainty.Vectors;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.reduction.units.Unit;
import org.ostwald.signals.Format;

/**
 * Watches the meter until three blocks of readings in a row agree. Two could agree by lying on
 * either side of a turn, as when a filling warms while it takes up gas.
 */
final class SteadyReading implements Logging.Criterion {
  /** A fresh filling comes to the cell's temperature in minutes. */
  static final int SETTLING_BLOCK_ROWS = 12;

  static final int SATURATING_BLOCK_ROWS = 30;
  static final double ROW_SECONDS = 10;

  private static final int BLOCKS = 3;
  private static final int CYCLES_PER_ROW = 100;
  private static final Column READING = Column.unwritten("reading");
  private static final Column PASCALS = Column.unwritten("pressure");
  private static final Column BATH_ERROR = Column.unwritten("bath error");

  /** For the mean over the blocks. */
  private static final double MOST_BATH_ERROR_KELVIN = 0.005;

  /** Blocks this many times as long average out a bath that cycles. */
  private static final int LONGER = 3;

  /** The pressure has this long to arrive after a person has set it. */
  private static final int ARRIVING_ROWS = 12;

  private static final double SILENT_SECONDS = 1800;

  private final Meter meter;
  private final Tube tube;
  private final TubeState at;
  private final int blockRows;
  private final DataLog rows = new DataLog(CYCLES_PER_ROW, READING, PASCALS, BATH_ERROR);

  private boolean pressureWasMet;
  private int rowsAtTemperature;
  private int firstSteadyRow = -1;

  SteadyReading(Meter meter, Tube tube, TubeState at, int blockRows) {

    this.meter = meter;
    this.tube = tube;
    this.at = at;
    this.blockRows = blockRows;
  }

  /** A step that rests on one of these. */
  static Step step(String title, double expectedSeconds, Function<StepContext, Step> start) {
    return deferred(title, start)
        .expecting(expectedSeconds)
        .within(
            Math.max(3 * 3600, 12 * expectedSeconds),
            "The reading does not come to rest. Look for a bubble, a leak or an unsteady bath.");
  }

  /** The supervisor lets a meter with a thermostat be silent until it is measured with. */
  Step awaitMeter() {
    return await(rig -> !Double.isNaN(rig.read(meter.sensor()) + tube.pascals(rig)))
        .showing(rig -> "Waiting for a reading")
        .within(
            Deadline.raising(
                SILENT_SECONDS,
                rig ->
                    Setback.callPerson(
                        meter.sensor().name() + ".silent",
                        "The densitometer has given no reading for "
                            + Format.duration(SILENT_SECONDS)
                            + ".",
                        "Check its cable, and that its cell is at temperature.")));
  }

  /** Ends with the first row of a steady reading, or with its next one. */
  Step nextSteadyRow() {
    return awaitSteady(Recording.of(rows, this::sample), this);
  }

  Step untilSteady() {
    return steps(awaitMeter(), measuring(nextSteadyRow()));
  }

  private boolean sample(StepContext rig) {
    double reading = rig.read(meter.sensor());
    double pascals = tube.pascals(rig);
    return !Double.isNaN(reading + pascals)
        && rows.add(reading, pascals, meter.bathError(rig, at.kelvin()));
  }

  @Override
  public boolean holds(StepContext rig, DataLog unused) {
    if (!pressureHolds()) {
      return false;
    }
    rowsAtTemperature = meter.isAt(rig, at.kelvin()) ? rowsAtTemperature + 1 : 0;
    if (rowsAtTemperature < BLOCKS * blockRows) {
      firstSteadyRow = -1;
    } else if (firstSteadyRow < 0 && blocksAgree(blockRows)) {
      firstSteadyRow = rows.count() - blockRows;
    } else if (firstSteadyRow < 0 && blocksAgree(LONGER * blockRows)) {
      firstSteadyRow = rows.count() - BLOCKS * LONGER * blockRows;
    }
    return firstSteadyRow >= 0;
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
      throw Setback.callPerson(
          leaks ? "gas.leak" : "pressure.off-target",
          "The pressure "
              + (leaks ? "has fallen to " : "is ")
              + Format.pressure(pascals)
              + ", and should be "
              + Format.pressure(at.pascals())
              + ".",
          "Check the fittings, the regulator and the gas supply, then resume.");
    }
    return false;
  }

  private boolean blocksAgree(int length) {
    int first = rows.count() - BLOCKS * length;
    if (rowsAtTemperature < BLOCKS * length
        || Math.abs(StatUtils.mean(rows.values(BATH_ERROR, first, rows.count())))
            > MOST_BATH_ERROR_KELVIN) {
      return false;
    }
    double[] means = Vectors.blockMeans(rows.values(READING, first, rows.count()), length);
    double noise = rows.noise(READING, length) / Math.sqrt(length);
    return Vectors.range(means) <= meter.steadyWithin(means[0]) + 2 * noise;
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

  private double[] steady(Column column) {
    return rows.values(column, firstSteadyRow, rows.count());
  }

  @Override
  public String describe(DataLog unused) {
    if (rows.count() == 0) {
      return "";
    }
    double shown = Unit.parse(meter.shownUnit()).fromSi(rows.last(READING));
    return Format.number(shown, meter.showsDensity() ? 6 : 8) + " " + meter.shownUnit();
  }
}

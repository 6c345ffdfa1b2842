package org.ostwald.procedure.taylor;

import java.util.Arrays;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Rows;
import org.ostwald.procedure.tube.FlowMeter;
import org.ostwald.reduction.uncertainty.Vectors;

/**
 * The detector's signal against the volume that has passed through the tube, counted in tube
 * volumes. On that axis a peak keeps its shape while the flow follows the room's temperature.
 */
final class DetectorLog {
  static final int SECONDS = 0;
  static final int PASSED = 1;
  static final int VOLTS = 2;
  static final int KELVIN = 3;
  static final int PASCALS = 4;

  /** So many rows to a peak's standard deviation add 0.002 % to its variance. */
  private static final double ROWS_PER_SIGMA = 70;

  private static final double CYCLES_PER_SECOND = 10;

  private final Lab lab;
  private final Condition at;
  private final FlowMeter meter;
  private final double tubeCubicMetres;
  private final int detector;
  private final int transducer;
  private final Rows rows;
  private double passed;

  DetectorLog(Lab lab, Condition at, double tubeCubicMetres, double sigmaSeconds) {
    this.lab = lab;
    this.at = at;
    this.tubeCubicMetres = tubeCubicMetres;
    meter = new FlowMeter(lab, at.liquid());
    detector = lab.rig().layout().input("detector");
    transducer = lab.rig().layout().input("transducer");
    rows = new Rows(5, (int) Math.max(1, CYCLES_PER_SECOND * sigmaSeconds / ROWS_PER_SIGMA));
  }

  /** Takes one cycle's readings, and returns true when they complete a row. */
  boolean record() {
    if (meter.lostTrack()) {
      return false;
    }
    passed += meter.read() * lab.cycleSeconds() / tubeCubicMetres;
    double kelvin = lab.bath().kelvin();
    double pascals = transducer < 0 ? at.pascals() : lab.readings().value(transducer);
    return lab.readings().usable(detector)
        && rows.add(
            lab.seconds(),
            passed,
            lab.readings().value(detector),
            Double.isNaN(kelvin) ? at.kelvin() : kelvin,
            pascals);
  }

  double passed() {
    return passed;
  }

  double last(int column) {
    return rows.last(column);
  }

  /** A column over the rows between two volumes. */
  double[] between(int column, double from, double to) {
    int first = rowAt(from);
    double[] values = new double[rowAt(to) - first];
    Arrays.setAll(values, i -> rows.at(column, first + i));
    return values;
  }

  /** The same as the means of about so many blocks of rows. */
  double[] between(int column, double from, double to, int blocks) {
    double[] values = between(column, from, to);
    return Vectors.blockMeans(values, 1 + values.length / blocks);
  }

  /** The clock's time when this volume had passed. */
  double secondsAt(double volume) {
    int row = Math.max(1, Math.min(rows.count() - 1, rowAt(volume)));
    double secondsPerVolume =
        (rows.at(SECONDS, row) - rows.at(SECONDS, row - 1))
            / (rows.at(PASSED, row) - rows.at(PASSED, row - 1));
    return rows.at(SECONDS, row) + secondsPerVolume * (volume - rows.at(PASSED, row));
  }

  /** The first row that is not before a volume. */
  private int rowAt(double volume) {
    int low = 0;
    int high = rows.count();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (rows.at(PASSED, middle) < volume) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}

package org.ostwald.procedure.uptake;

import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Rows;
import org.ostwald.procedure.Trend;

/** The rate at which gas disappears, over the last minutes. */
final class RateWatch {
  private static final int CYCLES_PER_ROW = 100;
  private static final int WINDOW_ROWS = (int) (Uptake.WINDOW_SECONDS / 10);

  private final Lab lab;
  private final GasMeter meter;
  private final Rows rows = new Rows(2, CYCLES_PER_ROW);
  private double first = Double.NaN;

  RateWatch(Lab lab) {
    this.lab = lab;
    meter = new GasMeter(lab);
  }

  /** Takes this cycle's readings, and returns true when there is a new rate. */
  boolean watch() {
    if (!meter.read()) {
      return false;
    }
    if (Double.isNaN(first)) {
      first = meter.inventory();
    }
    return rows.add(lab.seconds(), first - meter.inventory()) && rows.count() >= WINDOW_ROWS;
  }

  boolean nearlyEmpty() {
    return meter.nearlyEmpty();
  }

  /** Over the whole window, in m3/s; NaN until it is full. */
  double rate() {
    return slope(WINDOW_ROWS, 0);
  }

  /** The second half of the window less the first. */
  double change() {
    return slope(WINDOW_ROWS / 2, 0) - slope(WINDOW_ROWS, WINDOW_ROWS / 2);
  }

  private double slope(int fromBack, int toBack) {
    int count = rows.count();
    return count < WINDOW_ROWS
        ? Double.NaN
        : Trend.slope(rows.column(0), rows.column(1), count - fromBack, count - toBack);
  }
}

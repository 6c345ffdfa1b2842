package org.ostwald.export;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.ostwald.store.StoredRun;
import org.ostwald.store.entry.Series;

/**
 * How fast the drive supplies gas while it holds the pressure, for charts. A leak is a step in this
 * rate, or a rate that outlasts the feed, where the volume shows only a slight bend. It is worked
 * out from the logged volume, so every stored run has it.
 */
public final class GasRate {
  public static final String NAME = "gas.rate";

  private static final String VOLUME = "gas.volume";
  private static final String HELD = "pressure.setpoint";
  private static final String STROKE = "drive.fraction";
  static final List<String> SOURCES = List.of(VOLUME, HELD, STROKE);

  /** The slope is taken over this long on each side, which smooths out the drive's steps. */
  private static final double REACH_SECONDS = 30;

  private static final int ROWS = 2400;

  /** A long span has rows further apart, and a slope needs several on each side. */
  private static final int REACH_ROWS = 6;

  /** A drive that moves by this share of its stroke between two rows is being refilled. */
  private static final double REFILL_SHARE = 0.1;

  private GasRate() {}

  /** As {@link StoredRun#series}, where one of the names may be {@link #NAME}. */
  public static Series seriesOf(
      StoredRun run, List<String> names, double from, double to, int rows) {
    List<String> logged = names.stream().filter(name -> !name.equals(NAME)).toList();
    if (logged.size() == names.size()) {
      return run.series(names, from, to, rows);
    }
    double start = Math.max(0, from);
    double end = Math.max(start, Math.min(to, run.elapsedSeconds()));
    double reach = Math.max(REACH_SECONDS, REACH_ROWS * (end - start) / ROWS);
    // Reading is most of the work, so one fine reading serves the rate and the other channels.
    List<String> needed = Stream.concat(logged.stream(), SOURCES.stream()).toList();
    Series fine = run.series(needed, start - reach, end + reach, Math.max(ROWS, 2 * rows));
    Series series = Thinning.of(fine, logged, start, end, rows);
    Map<String, double[]> channels = new LinkedHashMap<>(series.channels());
    channels.put(NAME, at(series.seconds(), fine, reach));
    return new Series(series.seconds(), channels);
  }

  /**
   * In m3/s at each of these times, or NaN where the pressure was not held. A slope stops short at
   * the end of the holding, since an alarm ends it and the last seconds before one matter most.
   */
  static double[] at(double[] seconds, Series sources, double reach) {
    double[] times = sources.seconds();
    double[] volume = column(sources, VOLUME);
    boolean[] holding = holding(sources);
    double[] rates = new double[seconds.length];
    int here = 0;
    for (int i = 0; i < seconds.length; i++) {
      while (here + 2 < times.length && times[here + 1] <= seconds[i]) {
        here++;
      }
      var line = new SimpleRegression();
      for (int step : new int[] {-1, 1}) {
        int row = step < 0 ? here : here + 1;
        while (row >= 0
            && row < holding.length
            && holding[here]
            && holding[row]
            && Math.abs(times[row] - seconds[i]) <= reach) {
          // Rows are an interval's lowest and then its highest value, whichever came first, which
          // would flatten a falling line. The mean of two neighbours lies on the line.
          line.addData((times[row] + times[row + 1]) / 2, (volume[row] + volume[row + 1]) / 2);
          row += step;
        }
      }
      // Times spread evenly over a span have a variance of a twelfth of its square.
      double span = Math.sqrt(12 * line.getXSumSquares() / line.getN());
      rates[i] = span > 0.8 * reach ? -line.getSlope() : Double.NaN;
    }
    return rates;
  }

  /** Whether the pressure was held from each row to the next. */
  private static boolean[] holding(Series sources) {
    double[] held = column(sources, HELD);
    double[] stroke = column(sources, STROKE);
    boolean[] holding = new boolean[Math.max(0, held.length - 1)];
    for (int row = 0; row < holding.length; row++) {
      // An interval's two rows are in no order of time, so a move either way may be a refill.
      boolean refilled = Math.abs(stroke[row + 1] - stroke[row]) > REFILL_SHARE;
      // An interval counts as held even if the holding began or ended in it, so those are left out.
      double around = held[Math.max(0, row - 2)] + held[Math.min(held.length - 1, row + 3)];
      holding[row] = !Double.isNaN(held[row] + held[row + 1] + around) && !refilled;
    }
    return holding;
  }

  private static double[] column(Series series, String name) {
    return Objects.requireNonNull(series.channels().get(name), name);
  }
}

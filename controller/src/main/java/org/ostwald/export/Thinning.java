package org.ostwald.export;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ostwald.store.entry.Series;

/** Makes a series with fewer rows from a finer one. Extremes and outages survive. */
final class Thinning {
  private Thinning() {}

  /** These channels between two times, in at most so many rows. */
  static Series of(Series fine, List<String> names, double from, double to, int rows) {
    double[] times = fine.seconds();
    int buckets = Math.max(1, rows / 2);
    double[] seconds = new double[2 * buckets];
    Map<String, double[]> channels = new LinkedHashMap<>();
    names.forEach(name -> channels.put(name, new double[seconds.length]));
    int row = 0;
    int next = 0;
    while (next < times.length && times[next] < from) {
      next++;
    }
    for (int bucket = 1; bucket <= buckets; bucket++) {
      int first = next;
      double end = bucket == buckets ? to : from + (to - from) * bucket / buckets;
      while (next < times.length && times[next] <= end) {
        next++;
      }
      if (next == first) {
        continue;
      }
      int last = next - first > 1 ? row + 1 : row;
      seconds[row] = times[first];
      seconds[last] = times[next - 1];
      for (Map.Entry<String, double[]> channel : channels.entrySet()) {
        double[] values = Objects.requireNonNull(fine.channels().get(channel.getKey()));
        channel.getValue()[row] = extreme(values, first, next, -1);
        channel.getValue()[last] = extreme(values, first, next, 1);
      }
      row = last + 1;
    }
    int count = row;
    channels.replaceAll((name, values) -> Arrays.copyOf(values, count));
    return new Series(Arrays.copyOf(seconds, count), channels);
  }

  /** The lowest for a sign of -1, and the highest for 1; NaN if every reading failed. */
  private static double extreme(double[] values, int from, int to, int sign) {
    double found = Double.NaN;
    for (int i = from; i < to; i++) {
      if (Double.isNaN(found) || sign * values[i] > sign * found) {
        found = values[i];
      }
    }
    return found;
  }
}

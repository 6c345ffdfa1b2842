package org.ostwald.reduction.report;

import java.util.BitSet;
import java.util.stream.IntStream;

/** Chooses which points of a long series to draw, so that no spike or gap is lost. */
final class Thinning {
  private Thinning() {}

  /** Indices, in order: both ends, and each bucket's lowest, highest and first missing value. */
  static int[] keepExtremes(double[] y, int buckets) {
    if (y.length <= 2 * buckets) {
      return IntStream.range(0, y.length).toArray();
    }
    var kept = new BitSet();
    kept.set(0);
    kept.set(y.length - 1);
    for (long bucket = 0; bucket < buckets; bucket++) {
      int from = (int) (bucket * y.length / buckets);
      int to = (int) ((bucket + 1) * y.length / buckets);
      int lowest = from;
      int highest = from;
      int missing = -1;
      for (int i = from; i < to; i++) {
        lowest = y[i] < y[lowest] || Double.isNaN(y[lowest]) ? i : lowest;
        highest = y[i] > y[highest] || Double.isNaN(y[highest]) ? i : highest;
        missing = missing < 0 && Double.isNaN(y[i]) ? i : missing;
      }
      kept.set(lowest);
      kept.set(highest);
      kept.set(missing < 0 ? lowest : missing);
    }
    return kept.stream().toArray();
  }
}

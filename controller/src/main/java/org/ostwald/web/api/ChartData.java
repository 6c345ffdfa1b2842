package org.ostwald.web.api;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.Map;

/** Channels for a chart, rounded to the digits that one can show. That halves what is sent. */
record ChartData(double[] seconds, Map<String, double[]> channels) {
  /** A microkelvin in a bath's temperature. */
  private static final int DIGITS = 9;

  /** A coarse value is good to this share of its channel's range, which is under a pixel. */
  private static final double COARSE_VALUE = 1e-3;

  private static final double COARSE_TIME = 1e-4;

  /** Coarse data serves a small chart that has no cursor and no zoom. */
  static ChartData of(double[] seconds, Map<String, double[]> channels, boolean coarse) {
    Map<String, double[]> rounded = new LinkedHashMap<>();
    channels.forEach(
        (name, values) -> rounded.put(name, rounded(values, coarse ? COARSE_VALUE : 0)));
    return new ChartData(rounded(seconds, coarse ? COARSE_TIME : 0), rounded);
  }

  private static double[] rounded(double[] values, double shareOfRange) {
    DoubleSummaryStatistics finite =
        Arrays.stream(values).filter(Double::isFinite).summaryStatistics();
    double largest = Math.max(finite.getMax(), -finite.getMin());
    if (largest <= 0) {
      return values;
    }
    double step = shareOfRange * (finite.getMax() - finite.getMin());
    double decimals =
        Math.min(
            DIGITS - Math.ceil(Math.log10(largest)), Math.max(0, -Math.floor(Math.log10(step))));
    double scale = Math.pow(10, decimals);
    return Arrays.stream(values).map(value -> Math.rint(value * scale) / scale).toArray();
  }
}

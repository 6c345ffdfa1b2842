package org.ostwald.web.api;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** Channels for a chart, rounded to the digits that one can show. That halves what is sent. */
record ChartData(double[] seconds, Map<String, double[]> channels) {
  /** A microkelvin in a bath's temperature. */
  private static final int DIGITS = 9;

  static ChartData of(double[] seconds, Map<String, double[]> channels) {
    Map<String, double[]> rounded = new LinkedHashMap<>();
    channels.forEach((name, values) -> rounded.put(name, rounded(values)));
    return new ChartData(rounded(seconds), rounded);
  }

  private static double[] rounded(double[] values) {
    double largest = Arrays.stream(values).map(Math::abs).filter(Double::isFinite).max().orElse(0);
    if (largest == 0) {
      return values;
    }
    double scale = Math.pow(10, DIGITS - Math.ceil(Math.log10(largest)));
    return Arrays.stream(values).map(value -> Math.rint(value * scale) / scale).toArray();
  }
}

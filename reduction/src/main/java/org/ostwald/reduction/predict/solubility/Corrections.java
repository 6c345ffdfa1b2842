package org.ostwald.reduction.predict.solubility;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;

/**
 * The gaps between measurements and a model along one variable, joined by straight lines and held
 * level beyond the ends. A model plus these passes through the measurements and keeps its shape.
 */
final class Corrections {
  private final NavigableMap<Double, List<Double>> values = new TreeMap<>();
  private final double resolution;

  /** Values whose places differ by less than {@code resolution} are repeats, and are averaged. */
  Corrections(double resolution) {
    this.resolution = resolution;
  }

  void add(double place, double value) {
    Double near = values.ceilingKey(place - resolution);
    double key = near != null && near <= place + resolution ? near : place;
    values.computeIfAbsent(key, unused -> new ArrayList<>()).add(value);
  }

  boolean isEmpty() {
    return values.isEmpty();
  }

  /** The mean at each place. */
  NavigableMap<Double, Double> means() {
    NavigableMap<Double, Double> means = new TreeMap<>();
    values.forEach((place, repeats) -> means.put(place, mean(repeats)));
    return means;
  }

  /** The gaps, as logarithms of ratios, between these values and a curve. */
  Corrections against(DoubleUnaryOperator curve) {
    Corrections gaps = new Corrections(resolution);
    means().forEach((at, value) -> gaps.add(at, StrictMath.log(value / curve.applyAsDouble(at))));
    return gaps;
  }

  /** How far a place lies beyond the ends. */
  double outside(double place) {
    return Math.max(0, Math.max(values.firstKey() - place, place - values.lastKey()));
  }

  /** Zero if there are none. */
  double at(double place) {
    Map.Entry<Double, List<Double>> low = values.floorEntry(place);
    Map.Entry<Double, List<Double>> high = values.higherEntry(place);
    if (low == null) {
      return high == null ? 0 : mean(high.getValue());
    }
    if (high == null) {
      return mean(low.getValue());
    }
    double share = (place - low.getKey()) / (high.getKey() - low.getKey());
    return (1 - share) * mean(low.getValue()) + share * mean(high.getValue());
  }

  private static double mean(List<Double> repeats) {
    return repeats.stream().mapToDouble(Double::doubleValue).average().orElseThrow();
  }
}

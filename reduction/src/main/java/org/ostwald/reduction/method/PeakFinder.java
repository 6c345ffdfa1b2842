package org.ostwald.reduction.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.ostwald.reduction.uncertainty.Vectors;

/** Locates the peaks of a detector trace, of either sign, well enough to start their fits. */
final class PeakFinder {
  private static final int MOST_BINS = 32_768;
  private static final int FEWEST_BINS = 50;
  private static final double CROWDED_SIGMAS = 14;
  private static final double FOOT_SIGMAS = 7;
  private static final double FOOT_SHARE = 0.25;

  /** A peak rises and falls by this many times the noise, and by this share of the tallest. */
  private static final double LEAST_NOISE_MULTIPLE = 8;

  private static final double LEAST_SHARE = 0.02;

  /** Rows are averaged further until the tallest peak is this many times the noise. */
  private static final double CLEAR_NOISE_MULTIPLE = 40;

  /**
   * A rough peak.
   *
   * @param height above the baseline; negative for a dip
   * @param width the full width at half height
   */
  record Peak(double time, double height, double width) {
    double size() {
      return Math.abs(height);
    }

    double sigma() {
      return width / PeakFit.WIDTH_PER_SIGMA;
    }
  }

  private final double[] times;
  private final double[] excursions;
  private final double noise;
  private final double tallest;

  private PeakFinder(double[] allTimes, double[] allSignals, int binSize) {
    times = Vectors.blockMeans(allTimes, binSize);
    double[] signals = Vectors.blockMeans(allSignals, binSize);
    double[] level = withoutBaseline(times, signals);
    excursions = withoutSpikes(level);
    noise = Math.max(noise(level), 1e-10 * Vectors.rms(signals));
    tallest = Math.max(Vectors.max(excursions), -Vectors.min(excursions));
  }

  /** The peaks in order of time. The trace has at least three rows, in order of time. */
  static List<Peak> find(double[] times, double[] signals) {
    int binSize = (times.length + MOST_BINS - 1) / MOST_BINS;
    PeakFinder best = new PeakFinder(times, signals, binSize);
    for (binSize *= 4; times.length / binSize >= FEWEST_BINS; binSize *= 4) {
      if (best.clarity() >= CLEAR_NOISE_MULTIPLE) {
        break;
      }
      PeakFinder coarser = new PeakFinder(times, signals, binSize);
      best = coarser.clarity() > best.clarity() ? coarser : best;
    }
    List<Peak> peaks = new ArrayList<>(best.peaks(1));
    peaks.addAll(best.peaks(-1));
    peaks.sort(Comparator.comparingDouble(Peak::time));
    return IntStream.range(0, peaks.size())
        .filter(i -> !isValley(peaks, i) && !isFoot(peaks, i))
        .mapToObj(peaks::get)
        .toList();
  }

  /** Crowded peaks raise the estimate of the baseline, and the gaps between them look like dips. */
  private static boolean isValley(List<Peak> peaks, int index) {
    if (index == 0 || index == peaks.size() - 1) {
      return false;
    }
    Peak before = peaks.get(index - 1);
    Peak after = peaks.get(index + 1);
    double height = peaks.get(index).height;
    return before.height / height < -1
        && after.height / height < -1
        && after.time - before.time < CROWDED_SIGMAS * before.sigma();
  }

  /** So does a peak that fills most of the trace, and then its own foot looks like one. */
  private static boolean isFoot(List<Peak> peaks, int index) {
    Peak dip = peaks.get(index);
    return peaks.subList(Math.max(0, index - 1), Math.min(peaks.size(), index + 2)).stream()
        .anyMatch(
            peak ->
                peak.height / dip.height < -1 / FOOT_SHARE
                    && Math.abs(dip.time - peak.time) < FOOT_SIGMAS * peak.sigma());
  }

  private double clarity() {
    return tallest / noise;
  }

  private List<Peak> peaks(int sign) {
    double least = Math.max(LEAST_NOISE_MULTIPLE * noise, LEAST_SHARE * tallest);
    double[] heights = Arrays.stream(excursions).map(value -> sign * value).toArray();
    List<Integer> turns = turningPoints(heights, least);
    List<Peak> peaks = new ArrayList<>();
    for (int turn = 1; turn + 1 < turns.size(); turn += 2) {
      int apex = turns.get(turn);
      double foot =
          Math.max(0, Math.max(heights[turns.get(turn - 1)], heights[turns.get(turn + 1)]));
      double height = heights[apex] - foot;
      if (height > least) {
        double left = crossing(heights, apex, -1, foot + height / 2);
        double right = crossing(heights, apex, 1, foot + height / 2);
        peaks.add(new Peak((left + right) / 2, sign * height, right - left));
      }
    }
    return peaks;
  }

  /** Troughs and crests by turns, beginning with a trough; smaller swings are passed over. */
  private static List<Integer> turningPoints(double[] heights, double leastSwing) {
    List<Integer> turns = new ArrayList<>();
    int extreme = 0;
    int direction = -1;
    for (int i = 1; i < heights.length; i++) {
      double beyond = direction * (heights[i] - heights[extreme]);
      if (beyond > 0) {
        extreme = i;
      } else if (-beyond > leastSwing) {
        turns.add(extreme);
        extreme = i;
        direction = -direction;
      }
    }
    turns.add(extreme);
    return turns;
  }

  private double crossing(double[] heights, int apex, int step, double level) {
    int outside = apex;
    while (heights[outside] > level) {
      outside += step;
    }
    int inside = outside - step;
    double share = (heights[inside] - level) / (heights[inside] - heights[outside]);
    return times[inside] + share * (times[outside] - times[inside]);
  }

  /**
   * A line through the outer thirds is tilted by a peak that fills one of them, and one through the
   * outer tenths by a peak at the very end. The one that more of the trace lies on is taken.
   */
  private static double[] withoutBaseline(double[] times, double[] signals) {
    double[] byThirds = withoutResistantLine(times, signals, 3);
    double[] byTenths = withoutResistantLine(times, signals, 10);
    return medianSize(byTenths) < medianSize(byThirds) / 2 ? byTenths : byThirds;
  }

  private static double medianSize(double[] values) {
    return median(Arrays.stream(values).map(Math::abs).toArray(), 0, values.length);
  }

  /** Tukey's line, through the medians of the first and the last of so many parts. */
  private static double[] withoutResistantLine(double[] times, double[] signals, int parts) {
    int count = times.length;
    int part = Math.max(1, count / parts);
    double span = median(times, count - part, count) - median(times, 0, part);
    double[] rest = signals.clone();
    for (int pass = 0; pass < 3 && span > 0; pass++) {
      double rise = median(rest, count - part, count) - median(rest, 0, part);
      Vectors.addScaled(rest, -rise / span, times);
    }
    double level = median(rest, 0, count);
    Arrays.setAll(rest, i -> rest[i] - level);
    return rest;
  }

  private static double[] withoutSpikes(double[] values) {
    int reach = values.length < FEWEST_BINS ? 1 : 2;
    double[] smooth = new double[values.length];
    Arrays.setAll(
        smooth,
        i -> median(values, Math.max(0, i - reach), Math.min(values.length, i + reach + 1)));
    return smooth;
  }

  /** From second differences, which a smooth peak hardly touches; their median is 1.65 σ. */
  private static double noise(double[] values) {
    double[] bends = new double[values.length - 2];
    Arrays.setAll(bends, i -> Math.abs(values[i] - 2 * values[i + 1] + values[i + 2]));
    // A coarse digitizer can make most differences zero.
    return Math.max(median(bends, 0, bends.length) / 1.65, Vectors.mean(bends) / 20);
  }

  private static double median(double[] values, int from, int to) {
    double[] sorted = Arrays.copyOfRange(values, from, to);
    Arrays.sort(sorted);
    return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
  }
}

package org.ostwald.reduction.method;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.method.PeakFinder.Peak;
import org.ostwald.reduction.uncertainty.Vectors;
import org.ostwald.reduction.units.Quantity;

/** A detector trace: which of its peaks belongs to which injection, and the fit of each. */
final class Trace {
  private static final int FEWEST_ROWS = 10;
  private static final int MOST_INJECTIONS = 200;
  private static final double FITTED_SIGMAS = 12;

  /** Averaging rows into this many points adds under 0.002 % to a peak's variance. */
  private static final int MOST_FITTED_POINTS = 4000;

  /** A peak is this many times its own uncertainty, and the slow part of its residuals. */
  private static final double LEAST_CLEARANCE = 8;

  /** Another injection of the same sample is at least this tall, and about as wide. */
  private static final double LIKE_HEIGHT = 0.25;

  private static final double LIKE_WIDTH = 1.5;
  private static final double NOTABLE_HEIGHT = 0.1;
  private static final double NOTABLE_WIDTH = 3;

  /**
   * One injection and its peak.
   *
   * @param from the first row of its stretch of the trace
   * @param to the row after the last
   */
  record Injection(Quantity time, PeakFit fit, int from, int to) {}

  final Series times;
  final Series signals;
  private final Worksheet work;
  private final List<Quantity> injectionTimes;
  private final List<Peak> peaks;
  private final Peak tallest;
  private final List<Peak> chosen;

  /**
   * Finds the peaks.
   *
   * @param narrowestShare the least σ/tR that the tube can give; narrower things are spikes
   */
  Trace(Worksheet work, double narrowestShare) {
    this.work = work;
    times = work.column("time", "s").requireRising(work.sheet);
    signals = Series.readAsWritten(work.sheet, "signal");
    injectionTimes = readInjectionTimes(work);
    if (times.size() < FEWEST_ROWS) {
      throw work.impossible(
          "A trace needs at least " + FEWEST_ROWS + " rows.",
          "Give the whole peak, or the columns \"retention time\" and \"half width\".");
    }
    peaks = dispersionPeaks(PeakFinder.find(times.values, signals.values), narrowestShare);
    tallest = peaks.stream().max(Comparator.comparingDouble(Peak::size)).orElseThrow();
    chosen =
        injectionTimes.size() > 1
            ? onePeakEach()
            : peaks.stream().filter(this::isLikeTallest).toList();
  }

  /** The injections in order. Those without a time get the first one's retention time. */
  List<Injection> injections() {
    List<Injection> injections = new ArrayList<>();
    for (int i = 0; i < Math.min(chosen.size(), MOST_INJECTIONS); i++) {
      Peak peak = chosen.get(i);
      boolean timed = injectionTimes.size() > 1 || injections.isEmpty();
      Optional<Injection> found =
          timed
              ? fit(peak, injectionTimes.get(injections.size()))
              : fitLike(peak, injections.get(0));
      if (found.isEmpty() && (injectionTimes.size() > 1 || peak.equals(tallest))) {
        throw flat(
            "What looks like a peak at "
                + Text.seconds(peak.time())
                + " cannot be fitted: it is not clear of the noise, or has too few rows.");
      }
      found.ifPresent(injections::add);
    }
    return injections;
  }

  boolean listsEveryInjection(int injections) {
    return injectionTimes.size() == injections;
  }

  /** The times of sizeable peaks that belong to no injection. */
  List<String> strayPeaks(List<Injection> injections) {
    return peaks.stream()
        .filter(this::isNotable)
        .filter(peak -> injections.stream().noneMatch(injection -> owns(injection, peak)))
        .map(peak -> Text.seconds(peak.time()))
        .toList();
  }

  /** The index of the first of these rising times that is not before the given one. */
  static int firstFrom(double[] times, double time) {
    int found = Arrays.binarySearch(times, time);
    return found >= 0 ? found : -found - 1;
  }

  private static boolean owns(Injection injection, Peak peak) {
    double arrival = injection.time.value() + injection.fit.shape().retention();
    return Math.abs(peak.time() - arrival) < injection.fit.shape().sigma();
  }

  private static List<Quantity> readInjectionTimes(Worksheet work) {
    List<Quantity> listed = work.sheet.times(Key.INJECTION_TIME.label);
    for (int i = 1; i < listed.size(); i++) {
      if (listed.get(i).value() <= listed.get(i - 1).value() || i >= MOST_INJECTIONS) {
        throw work.inputs.invalid(
            Key.INJECTION_TIME,
            "The injection times must rise, and number at most " + MOST_INJECTIONS + ".",
            "List each once, in order.");
      }
    }
    return listed;
  }

  private List<Peak> dispersionPeaks(List<Peak> found, double narrowestShare) {
    if (found.isEmpty()) {
      throw flat("The trace is flat: no peak rises from the baseline and returns to it.");
    }
    double first = injectionTimes.get(0).value();
    double last = injectionTimes.get(injectionTimes.size() - 1).value();
    List<Peak> later = found.stream().filter(peak -> peak.time() > first).toList();
    if (later.isEmpty()) {
      throw work.inputs.invalid(
          Key.INJECTION_TIME,
          "No peak comes after the injection.",
          "Give the injection time on the same clock as the time column.");
    }
    List<Peak> wide =
        later.stream()
            .filter(peak -> peak.sigma() > narrowestShare * (peak.time() - last) / 2)
            .toList();
    if (wide.isEmpty()) {
      throw flat("The trace has only spikes, narrower than any peak that this tube can give.");
    }
    return wide;
  }

  private List<Peak> onePeakEach() {
    int wanted = injectionTimes.size();
    if (peaks.size() < wanted) {
      throw work.inputs.invalid(
          Key.INJECTION_TIME,
          "There are "
              + wanted
              + " injection times, but the number of peaks is "
              + peaks.size()
              + ".",
          "List only the injections whose peaks are wholly in the trace.");
    }
    List<Peak> matched =
        peaks.stream()
            .sorted(Comparator.comparingDouble(Peak::size).reversed())
            .limit(wanted)
            .sorted(Comparator.comparingDouble(Peak::time))
            .toList();
    for (int i = 0; i < wanted; i++) {
      if (matched.get(i).time() <= injectionTimes.get(i).value()) {
        throw work.inputs.invalid(
            Key.INJECTION_TIME,
            "Peak " + (i + 1) + " comes before injection " + (i + 1) + ".",
            "List one time for each peak, on the same clock as the time column.");
      }
    }
    return matched;
  }

  private boolean isLikeTallest(Peak peak) {
    double width = peak.width() / tallest.width();
    return peak.height() / tallest.height() >= LIKE_HEIGHT
        && width < LIKE_WIDTH
        && width > 1 / LIKE_WIDTH;
  }

  private boolean isNotable(Peak peak) {
    return peak.size() >= NOTABLE_HEIGHT * tallest.size()
        && peak.width() < NOTABLE_WIDTH * tallest.width();
  }

  private Optional<Injection> fitLike(Peak peak, Injection first) {
    double retention = first.fit.shape().retention();
    double uncertainty = first.time.uncertainty();
    return fit(peak, new Quantity(peak.time() - retention, uncertainty))
        .map(rough -> rough.time.value() + rough.fit.shape().retention() - retention)
        .flatMap(seconds -> fit(peak, new Quantity(seconds, uncertainty)));
  }

  /** Fits the rows near a peak, up to halfway to its neighbours. */
  private Optional<Injection> fit(Peak peak, Quantity injected) {
    double start = peak.time() - FITTED_SIGMAS * peak.sigma();
    double end = peak.time() + FITTED_SIGMAS * peak.sigma();
    for (Peak other : peaks) {
      if (chosen.contains(other) || isNotable(other)) {
        double halfway = (other.time() + peak.time()) / 2;
        start = other.time() < peak.time() ? Math.max(start, halfway) : start;
        end = other.time() > peak.time() ? Math.min(end, halfway) : end;
      }
    }
    int from = firstFrom(times.values, start);
    int to = firstFrom(times.values, end);
    int binSize = 1 + (to - from) / MOST_FITTED_POINTS;
    double[] t = Vectors.blockMeans(Arrays.copyOfRange(times.values, from, to), binSize);
    double[] y = Vectors.blockMeans(Arrays.copyOfRange(signals.values, from, to), binSize);
    Arrays.setAll(t, i -> t[i] - injected.value());
    return PeakFit.of(t, y, peak.time() - injected.value(), peak)
        .filter(Trace::standsClear)
        .map(fit -> new Injection(injected, fit, from, to));
  }

  private static boolean standsClear(PeakFit fit) {
    double[] residuals = fit.linearized().residuals();
    double slowNoise = Vectors.rms(Vectors.blockMeans(residuals, 1 + residuals.length / 100));
    double[] influence = fit.influence(PeakFit.HEIGHT);
    double uncertainty = Math.sqrt(fit.noise().covariance(influence)[0][0]);
    return Math.abs(fit.shape().height()) > LEAST_CLEARANCE * Math.max(slowNoise, uncertainty);
  }

  private InputException flat(String problem) {
    return new InputException(
        work.sheet.column("signal").place() + ", column \"signal\"",
        problem,
        "Check that this is the detector's column, that it covers a whole peak, and the tube's size.");
  }
}

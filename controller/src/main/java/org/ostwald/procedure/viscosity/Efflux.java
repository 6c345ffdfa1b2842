package org.ostwald.procedure.viscosity;

import java.util.ArrayList;
import java.util.List;
import org.ostwald.procedure.Activity;
import org.ostwald.procedure.Lab;
import org.ostwald.reduction.uncertainty.Vectors;
import org.ostwald.signals.Words;

/** One point: timings, until enough of them in a row agree. */
final class Efflux implements Activity {
  /** The reduction's limit for the range of the times. */
  private static final double MOST_SCATTER = 0.002;

  /** The error of one timing, by a person or a pair of gates, that agreement cannot disprove. */
  private static final double TIMING_SECONDS = 0.05;

  private static final double LONG_SECONDS = 1000;
  private static final int MOST_TIMINGS = 20;
  private static final int MOST_DISCARDED = 6;

  private final Lab lab;
  private final GlassViscometer viscometer;
  private final Sample sample;
  private final int point;
  private final List<Double> times = new ArrayList<>();
  private Timing timing;
  private int discarded;
  private double expectedSeconds;
  private double kelvinSum;
  private long cycles;

  Efflux(Lab lab, GlassViscometer viscometer, Sample sample, int point) {
    this.lab = lab;
    this.viscometer = viscometer;
    this.sample = sample;
    this.point = point;
    expectedSeconds = viscometer.expectedSeconds(sample);
    timing = viscometer.startTiming(lab, expectedSeconds);
    lab.open(point, this::sheet);
    lab.measuring(true);
  }

  /** Two timings are the rule; a third is cheap unless they are long. */
  static int usualTimings(double seconds) {
    return seconds > LONG_SECONDS ? 2 : 3;
  }

  @Override
  public boolean advance() {
    kelvinSum += sample.measuredKelvin(lab);
    cycles++;
    if (!timing.advance()) {
      return false;
    }
    take(timing.seconds());
    if (enough()) {
      return finish();
    }
    if (discarded > MOST_DISCARDED) {
      lab.repeat(
          "efflux.scatter",
          "The efflux times do not agree within " + Words.percent(MOST_SCATTER) + ".",
          "Look for dust or bubbles in the capillary, and for a loose gate.");
    } else {
      timing = viscometer.startTiming(lab, expectedSeconds);
    }
    return false;
  }

  private void take(double seconds) {
    if (Double.isNaN(seconds)) {
      discarded++;
      lab.log("A timing is left out: the gates were not being read as the meniscus passed.");
      return;
    }
    lab.log("Efflux time " + Words.number(seconds, 7) + " s.");
    times.add(seconds);
    expectedSeconds = seconds;
    // Short times cannot agree more closely than they are timed.
    while (Vectors.range(values()) > Math.max(MOST_SCATTER * seconds, 5 * TIMING_SECONDS)) {
      discarded++;
      lab.log(
          "The time "
              + Words.number(times.remove(0), 7)
              + " s is left out: a later one disagrees.");
    }
  }

  private boolean enough() {
    if (Double.isNaN(sample.targetPrecision())) {
      return times.size() >= usualTimings(expectedSeconds);
    }
    return times.size() >= MOST_TIMINGS
        || (times.size() >= 2 && precision() <= sample.targetPrecision());
  }

  private boolean finish() {
    if (expectedSeconds < GlassViscometer.SHORTEST_SECONDS) {
      lab.holdForPerson(
          "efflux.too-short",
          "The liquid runs out in " + Words.duration(expectedSeconds) + ", too fast to time well.",
          "Stop the run, and use a narrower viscometer, for 200 to 1000 s.");
      return false;
    }
    lab.measuring(false);
    sample.checkPrecision(lab, precision());
    lab.accept(point);
    return true;
  }

  /** The relative standard error of the mean. */
  private double precision() {
    double mean = Vectors.mean(values());
    double squares = times.stream().mapToDouble(time -> (time - mean) * (time - mean)).sum();
    double deviation = Math.max(TIMING_SECONDS, Math.sqrt(squares / (times.size() - 1)));
    return deviation / Math.sqrt(times.size()) / mean;
  }

  private double[] values() {
    return times.stream().mapToDouble(Double::doubleValue).toArray();
  }

  private String sheet() {
    return times.isEmpty()
        ? ""
        : viscometer
            .describe(sample.sheet(kelvinSum / cycles))
            .column("efflux time", "s", values())
            .toCsv();
  }

  @Override
  public String detail() {
    String doing = timing.detail();
    return "Timing " + (times.size() + 1) + (doing.isEmpty() ? "" : ": " + doing);
  }
}

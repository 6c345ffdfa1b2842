package org.ostwald.method.viscosity;

import java.util.ArrayList;
import java.util.List;
import org.ostwald.protocol.Correction;
import org.ostwald.protocol.SavedNumber;
import org.ostwald.protocol.Setback;
import org.ostwald.protocol.StepContext;
import org.ostwald.protocol.kit.Logging;
import org.ostwald.reduction.uncertainty.Vectors;
import org.ostwald.signals.Format;

/** The timings of one point, of which those that agree are kept. */
final class Efflux implements Logging.Extent {
  /** The reduction's limit for the range of the times. */
  private static final double MOST_SCATTER = 0.002;

  /** The error of one timing, by a person or a pair of gates, that agreement cannot disprove. */
  private static final double TIMING_SECONDS = 0.05;

  private static final double LONG_SECONDS = 1000;
  private static final int MOST_TIMINGS = 20;
  private static final int MOST_DISCARDED = 6;

  /** Timings of one liquid differ by far less, so one that is further off is asked about. */
  private static final double SLIP_SHARE = 0.05;

  /** A point's first timing has only a predicted viscosity to be compared with. */
  private static final double FIRST_SLIP_SHARE = 0.25;

  /** The last time that a person's timings agreed on, over the time that the plan expected. */
  private static final SavedNumber OVER_PLANNED = new SavedNumber("efflux over planned");

  private final GlassViscometer viscometer;
  private final Sample sample;

  private final List<Double> all = new ArrayList<>();

  /** Those that count. */
  private final List<Double> times = new ArrayList<>();

  private List<Double> leftOut = List.of();
  private int missed;
  private double expectedSeconds;
  private double kelvinSum;
  private long cycles;

  Efflux(GlassViscometer viscometer, Sample sample) {
    this.viscometer = viscometer;
    this.sample = sample;
    expectedSeconds = viscometer.expectedSeconds(sample);
  }

  /** Two timings are the rule; a third is cheap unless they are long. */
  static int usualTimings(double seconds) {
    return seconds > LONG_SECONDS ? 2 : 3;
  }

  /** Call it in every cycle. */
  void noteTemperature(StepContext rig) {
    kelvinSum += sample.measuredKelvin(rig);
    cycles++;
  }

  /** The latest time, or else the plan's. */
  double expectedSeconds() {
    return expectedSeconds;
  }

  void requireAgreement() {
    if (missed + leftOut.size() > MOST_DISCARDED) {
      throw Setback.retry(
          "efflux.scatter",
          "The efflux times do not agree within " + Format.percent(MOST_SCATTER) + ".",
          "Look for dust or bubbles in the capillary, and for a loose gate.");
    }
  }

  /** What the next typed time should be near. */
  double likelySeconds(StepContext rig) {
    return times.isEmpty() ? expectedSeconds * OVER_PLANNED.or(rig, 1) : expectedSeconds;
  }

  /** How far from that it may be and go unquestioned, as a share of it. */
  double slipShare() {
    return times.isEmpty() ? FIRST_SLIP_SHARE : SLIP_SHARE;
  }

  /** The last time that is kept; NaN before the first. */
  private double latestSeconds() {
    return times.isEmpty() ? Double.NaN : times.get(times.size() - 1);
  }

  /** How many more timings a point of the usual length needs; at least the one in hand. */
  int timingsToDo() {
    return Math.max(1, usualTimings(expectedSeconds) - times.size());
  }

  void take(StepContext rig, double seconds) {
    if (Double.isNaN(seconds)) {
      missed++;
      rig.log("A timing is left out: the gates were not being read as the meniscus passed.");
      return;
    }
    rig.log("Efflux time " + Format.number(seconds, 7) + " s.");
    all.add(seconds);
    choose(rig);
  }

  /** The same for a time that a person gives, and may correct. */
  void takeTyped(StepContext rig, double seconds) {
    int place = all.size();
    take(rig, seconds);
    if (least()) {
      OVER_PLANNED.set(rig, latestSeconds() / viscometer.expectedSeconds(sample));
    }
    rig.offerCorrection(
        Correction.storing(
            (later, right) -> {
              all.set(place, right);
              choose(later);
            }));
  }

  /**
   * Keeps the latest times that agree. One that disagrees with two or more before it is more likely
   * wrong than they are, so they give way only if the next disagrees with them too.
   */
  private void choose(StepContext rig) {
    List<Double> leftOutBefore = leftOut;
    times.clear();
    double dissenting = Double.NaN;
    for (double seconds : all) {
      times.add(seconds);
      if (agree()) {
        dissenting = Double.NaN;
      } else if (times.size() > 2 && Double.isNaN(dissenting)) {
        dissenting = times.remove(times.size() - 1);
      } else {
        if (!Double.isNaN(dissenting)) {
          times.add(times.size() - 1, dissenting);
        }
        dissenting = Double.NaN;
        while (!agree()) {
          times.remove(0);
        }
      }
    }
    expectedSeconds = latestSeconds();
    leftOut = new ArrayList<>(all);
    times.forEach(leftOut::remove);
    leftOut.stream()
        .filter(time -> !leftOutBefore.contains(time))
        .forEach(
            time ->
                rig.log("The time " + Format.number(time, 7) + " s is left out: others disagree."));
  }

  /** Short times cannot agree more closely than they are timed. */
  private boolean agree() {
    return Vectors.range(values()) <= Math.max(MOST_SCATTER * latestSeconds(), 5 * TIMING_SECONDS);
  }

  @Override
  public boolean usual() {
    return times.size() >= usualTimings(expectedSeconds);
  }

  @Override
  public boolean least() {
    return times.size() >= 2;
  }

  @Override
  public boolean most() {
    return times.size() >= MOST_TIMINGS;
  }

  void requireLongEnough() {
    if (expectedSeconds < GlassViscometer.SHORTEST_SECONDS) {
      throw Setback.callPerson(
          "efflux.too-short",
          "The liquid runs out in " + Format.duration(expectedSeconds) + ", too fast to time well.",
          "Stop the run, and use a narrower viscometer, for 200 to 1000 s.");
    }
  }

  @Override
  public double precision() {
    double mean = Vectors.mean(values());
    double squares = times.stream().mapToDouble(time -> (time - mean) * (time - mean)).sum();
    double deviation = Math.max(TIMING_SECONDS, Math.sqrt(squares / (times.size() - 1)));
    return deviation / Math.sqrt(times.size()) / mean;
  }

  private double[] values() {
    return times.stream().mapToDouble(Double::doubleValue).toArray();
  }

  String sheet() {
    return times.isEmpty()
        ? ""
        : viscometer
            .describe(sample.sheet(kelvinSum / cycles))
            .column("efflux time", "s", values())
            .toCsv();
  }
}

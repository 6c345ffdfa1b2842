package org.ostwald.procedure.capillary;

import org.jspecify.annotations.Nullable;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.TypedReading;
import org.ostwald.reduction.units.Rounding;
import org.ostwald.signals.Words;

/** Reads one bead at intervals, from its gauge or through a person, until it has run its span. */
final class Follower {
  /** A fresh bead comes to rest on its gas, and a gauge lets go of the old one. */
  private static final double LEAD_SECONDS = 15;

  private static final double SHORTEST_TYPED_SECONDS = 20;
  private static final double PATIENCE_SECONDS = 3600;
  private static final int GAUGE_ROWS_PER_TYPED = 5;
  private static final int FEWEST_READINGS = 5;

  /** Fewer readings than this say too little of their own scatter to stop on. */
  private static final int FEWEST_FOR_PRECISION = 10;

  private final Lab lab;
  private final Bead bead;
  private final Cell cell;
  private final Span span;
  private final double plannedRate;
  private final double beginSeconds;
  private final int gaugeInput;
  private final int barometerInput;
  private final Mean time = new Mean();
  private final Mean position = new Mean();
  private final Mean pressure = new Mean();
  private @Nullable TypedReading asked;
  private double dueSeconds;
  private boolean done;

  Follower(Lab lab, Bead bead, Span span, double plannedRate) {
    this.lab = lab;
    this.bead = bead;
    this.span = span;
    this.plannedRate = plannedRate;
    cell = bead.cell();
    beginSeconds = lab.seconds() + LEAD_SECONDS;
    // Each of a gauge's rows is a mean over an interval, the first too.
    dueSeconds = beginSeconds + (cell.typed() ? 0 : intervalSeconds());
    gaugeInput = lab.rig().layout().input(cell.gauge());
    barometerInput = lab.rig().layout().input("barometer");
  }

  Bead bead() {
    return bead;
  }

  boolean done() {
    return done;
  }

  /** Whether its prompt is out, or answered and not yet taken. */
  boolean asking() {
    return asked != null;
  }

  /** Runs one cycle. Only one prompt can wait, so it asks only when it {@code mayAsk}. */
  void advance(boolean mayAsk) {
    if (done || lab.seconds() < beginSeconds) {
      return;
    }
    if (cell.typed()) {
      takeTyped(mayAsk);
    } else if (lab.readings().fresh(gaugeInput)) {
      takeGauge();
    }
  }

  private void takeTyped(boolean mayAsk) {
    if (asked == null) {
      if (mayAsk && lab.seconds() >= dueSeconds) {
        asked =
            new TypedReading(
                lab,
                cell.beadPrompt(),
                PATIENCE_SECONDS,
                metres -> bead.expects(lab.seconds(), metres));
      }
      return;
    }
    double metres = asked.poll();
    if (!Double.isNaN(metres)) {
      asked = null;
      record(lab.seconds(), metres, lab.read("barometer"));
    }
  }

  private void takeGauge() {
    time.add(lab.seconds());
    position.add(lab.readings().valueOr(gaugeInput, Double.NaN));
    pressure.add(lab.readings().valueOr(barometerInput, Double.NaN));
    if (lab.seconds() >= dueSeconds) {
      record(time.take(), position.take(), pressure.take());
    }
  }

  private void record(double seconds, double metres, double pascals) {
    if (Double.isNaN(metres + pascals)) {
      return;
    }
    bead.add(seconds, metres, pascals);
    double interval = intervalSeconds();
    dueSeconds = lab.seconds() + interval;
    lab.trace(cell.trace("fall"), bead.fallen());
    lab.trace(cell.trace("fit"), bead.fitted());
    boolean outOfRoom = Math.abs(bead.fallen() + bead.rate() * interval) > cell.usableTravel();
    done = (bead.count() >= FEWEST_READINGS && spanIsRun()) || (bead.count() > 2 && outOfRoom);
  }

  private boolean spanIsRun() {
    double elapsed = bead.endSeconds() - bead.startSeconds();
    double fallen = Math.abs(bead.fallen());
    boolean longEnough =
        Double.isNaN(span.precision())
            ? elapsed >= span.seconds()
            : bead.count() >= FEWEST_FOR_PRECISION && bead.precision() <= span.precision();
    return (longEnough && fallen >= span.leastMetres())
        || fallen >= span.mostMetres()
        || elapsed >= Span.LONGEST_SECONDS;
  }

  private double intervalSeconds() {
    double typed = Math.min(Span.LONGEST_SECONDS, expectedSeconds()) / span.typedReadings();
    return cell.typed() ? Math.max(SHORTEST_TYPED_SECONDS, typed) : typed / GAUGE_ROWS_PER_TYPED;
  }

  private double expectedSeconds() {
    boolean known = bead.count() > 2 && bead.precision() < 0.1;
    return span.expectedSeconds(cell, known ? Math.abs(bead.rate()) : plannedRate);
  }

  double remainingSeconds() {
    return done ? 0 : Math.max(0, beginSeconds + expectedSeconds() - lab.seconds());
  }

  String describe() {
    if (!(bead.precision() > 0)) {
      return cell.name() + ": " + bead.count() + " readings";
    }
    double rate = 1e6 * bead.rate();
    String next = "; next reading in " + Words.duration(Math.max(0, dueSeconds - lab.seconds()));
    return cell.name()
        + ": "
        + Rounding.withUncertainty(rate, Math.abs(rate) * bead.precision())
        + " µm/s from "
        + bead.count()
        + " readings"
        + (cell.typed() && !done && asked == null ? next : "");
  }

  /** The mean of a gauge's samples since the last row. */
  private static final class Mean {
    private double sum;
    private int count;

    void add(double value) {
      sum += value;
      count++;
    }

    double take() {
      double mean = sum / count;
      sum = 0;
      count = 0;
      return mean;
    }
  }
}

package org.ostwald.procedure.interferometer;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ostwald.hal.sim.Gauge;
import org.ostwald.procedure.Activity;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Prompt;
import org.ostwald.procedure.Rows;
import org.ostwald.procedure.Step;
import org.ostwald.procedure.TypedReading;
import org.ostwald.reduction.sheet.SheetWriter;
import org.ostwald.signals.Words;

/**
 * Asks for the distance between a pair of fringes until it is well past its widest. The curve has
 * one shape on a logarithmic time axis, so readings at a fixed ratio suit any diffusivity.
 */
final class Fringes implements Activity {
  static final String TRACE = "fringe.width";

  private static final int TIME = 0;
  private static final int WIDTH = 1;
  private static final double SHORTEST_INTERVAL_SECONDS = 15;
  private static final double GROWTH = 0.15;

  /**
   * The fringes have closed to this share of their widest at 1.7 times the time of the maximum,
   * which leaves room for two more readings before they meet, at e times it.
   */
  private static final double CLOSED = 0.9;

  /** From one reading to the next the width changes by less than this share. */
  private static final double LARGEST_STEP = 0.3;

  private static final int FEWEST_READINGS = 6;
  private static final double PATIENCE_SECONDS = 1800;
  private static final double LONGEST_SECONDS = 48 * 3600;

  private static final Prompt PROMPT =
      Prompt.number(
              "Measure the distance between the same pair of fringes on the picture, and enter it"
                  + " at once.",
              "mm",
              1e-5,
              1)
          .reading(Gauge.FRINGE_WIDTH);

  private final Lab lab;
  private final Rows rows = new Rows(2, 1);
  private final double closedSeconds;
  private @Nullable TypedReading asked;
  private double dueSeconds = SHORTEST_INTERVAL_SECONDS;

  /** The widest that two readings in a row agree on, so that one slip cannot set it. */
  private double widest;

  private Fringes(Lab lab) {
    this.lab = lab;
    closedSeconds = lab.seconds();
    lab.measuring(true);
  }

  /** Starts the clock, and leaves the point open. */
  static Step step(int point, double expectedSeconds, Supplier<SheetWriter> keys) {
    return new Step(
        "Read the fringes",
        expectedSeconds,
        LONGEST_SECONDS,
        "Follow a pair of fringes further out, which closes in sooner.",
        true,
        lab -> {
          var fringes = new Fringes(lab);
          lab.open(point, () -> fringes.sheet(keys));
          return fringes;
        });
  }

  @Override
  public boolean advance() {
    if (asked == null) {
      if (elapsed() >= dueSeconds) {
        asked = new TypedReading(lab, PROMPT, PATIENCE_SECONDS, this::follows);
      }
      return false;
    }
    double width = asked.poll();
    if (Double.isNaN(width)) {
      return false;
    }
    asked = null;
    return record(width);
  }

  private boolean record(double width) {
    double before = rows.count() == 0 ? 0 : rows.last(WIDTH);
    rows.add(Math.rint(10 * elapsed()) / 10, width);
    lab.trace(TRACE, width);
    dueSeconds = elapsed() + Math.max(SHORTEST_INTERVAL_SECONDS, GROWTH * elapsed());
    widest = Math.max(widest, Math.min(before, width));
    boolean closed = rows.count() >= FEWEST_READINGS && Math.max(before, width) < CLOSED * widest;
    lab.measuring(!closed);
    return closed;
  }

  private boolean follows(double width) {
    return rows.count() == 0 || Math.abs(width / rows.last(WIDTH) - 1) < LARGEST_STEP;
  }

  private double elapsed() {
    return lab.seconds() - closedSeconds;
  }

  private String sheet(Supplier<SheetWriter> keys) {
    return rows.count() < FEWEST_READINGS
        ? ""
        : keys.get()
            .column("time", "s", rows.column(TIME))
            .column("fringe width", "mm", rows.column(WIDTH))
            .toCsv();
  }

  @Override
  public String detail() {
    String next = "; the next in " + Words.duration(Math.max(0, dueSeconds - elapsed()));
    return rows.count() + " readings" + (asked == null ? next : "");
  }
}

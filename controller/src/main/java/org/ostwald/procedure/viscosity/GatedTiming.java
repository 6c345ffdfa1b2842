package org.ostwald.procedure.viscosity;

import org.jspecify.annotations.Nullable;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Steps;
import org.ostwald.signals.Words;

/** Optical gates time the meniscus, which suction or a person has drawn up. */
final class GatedTiming implements Timing {
  /** A poll may be missed at a mark, or more where that is under this share of the time. */
  private static final double MOST_BLUR_SECONDS = 0.25;

  private static final double MOST_BLUR_SHARE = 0.001;

  /**
   * The fall to the upper mark shows the liquid's pace: the bulb takes at most this much longer.
   */
  private static final double BULB_PER_LEAD = 200;

  private static final double LONGEST_LEAD_SECONDS = 3 * 3600;

  /**
   * How the liquid is drawn up.
   *
   * @param overdrawSeconds how long suction goes on after the liquid has reached the upper gate
   * @param longestSeconds ends it if that gate fails, before the liquid leaves the glass
   */
  record Suction(double overdrawSeconds, double longestSeconds) {}

  private enum Phase {
    DRAWING,
    ABOVE_MARKS,
    BETWEEN_MARKS
  }

  private final Lab lab;
  private final @Nullable Suction suction;
  private final double expectedSeconds;
  private final Gate upper;
  private final Gate lower;
  private Phase phase = Phase.DRAWING;
  private double phaseSeconds;
  private double allowedSeconds;
  private double blurSeconds;
  private double seconds = Double.NaN;

  GatedTiming(Lab lab, @Nullable Suction suction, double expectedSeconds) {
    this.lab = lab;
    this.suction = suction;
    this.expectedSeconds = expectedSeconds;
    upper = new Gate(lab, "gate_upper");
    lower = new Gate(lab, "gate_lower");
    phaseSeconds = lab.seconds();
    if (suction == null) {
      allowedSeconds = Steps.PROMPT_DEADLINE_SECONDS;
      lab.questions().ask(HandTiming.DRAW_UP, lab.seconds() + allowedSeconds);
    } else {
      allowedSeconds = suction.longestSeconds();
      suck(true);
    }
  }

  @Override
  public boolean advance() {
    upper.watch();
    lower.watch();
    if (suction == null) {
      HandTiming.mindDeadline(lab);
    }
    if (phase == Phase.DRAWING && drawn()) {
      suck(false);
      enter(Phase.ABOVE_MARKS, lab.seconds(), Math.max(LONGEST_LEAD_SECONDS, expectedSeconds));
    } else if (phase == Phase.ABOVE_MARKS && upper.emptied()) {
      double lead = upper.changedSeconds() - phaseSeconds;
      blurSeconds = upper.blurSeconds();
      enter(
          Phase.BETWEEN_MARKS,
          upper.changedSeconds(),
          Math.max(BULB_PER_LEAD * lead, 3 * expectedSeconds));
    } else if (phase == Phase.BETWEEN_MARKS && upper.full()) {
      // A person has drawn the liquid up again.
      enter(Phase.ABOVE_MARKS, lab.seconds(), LONGEST_LEAD_SECONDS);
    } else if (phase == Phase.BETWEEN_MARKS && lower.emptied()) {
      stopClock();
      return suction != null || lab.questions().answered();
    } else if (lab.seconds() - phaseSeconds > allowedSeconds + 1) {
      giveUp();
    }
    return false;
  }

  private boolean drawn() {
    return lower.full()
        && (suction == null ? upper.full() : upper.fullFor(suction.overdrawSeconds()));
  }

  private void stopClock() {
    double timed = lower.changedSeconds() - phaseSeconds;
    double blur = Math.max(blurSeconds, lower.blurSeconds());
    boolean sharp = blur <= Math.max(MOST_BLUR_SECONDS, MOST_BLUR_SHARE * timed);
    seconds = sharp ? Math.rint(timed * 100) / 100 : Double.NaN;
  }

  private void enter(Phase next, double sinceSeconds, double mostSeconds) {
    phase = next;
    phaseSeconds = sinceSeconds;
    allowedSeconds = mostSeconds;
  }

  private void suck(boolean on) {
    lab.set("vacuum_pump", on);
    lab.set("vacuum_valve", on);
  }

  private void giveUp() {
    String within = " within " + Words.duration(allowedSeconds) + ".";
    if (phase == Phase.DRAWING) {
      lab.holdForPerson(
          "efflux.not-drawn",
          "The liquid did not reach both gates" + within,
          "Check the charge, the suction and the gates. A thick liquid needs a greater"
              + " [viscometer] longest_draw.");
    } else {
      lab.holdForPerson(
          "efflux.stuck",
          "The meniscus did not pass the "
              + (phase == Phase.ABOVE_MARKS ? "upper" : "lower")
              + " gate"
              + within,
          "Check that the capillary is clear, that both arms are open, and the gate.");
    }
  }

  @Override
  public String detail() {
    return switch (phase) {
      case DRAWING -> "drawing up";
      case ABOVE_MARKS -> "falling to the upper mark";
      case BETWEEN_MARKS -> Math.round(lab.seconds() - phaseSeconds) + " s so far";
    };
  }

  @Override
  public double seconds() {
    return seconds;
  }
}

package org.ostwald.procedure.capillary;

import java.util.List;
import org.ostwald.procedure.Activity;
import org.ostwald.procedure.Lab;
import org.ostwald.signals.Words;

/** Waits until the uptake in every cell is steady. An upset on the way puts the end back. */
final class Countdown implements Activity {
  static final String TRACE = "steady.countdown";

  private static final double REVIEW_SECONDS = 60;

  private final Lab lab;
  private final Filling filling;
  private final List<Cell> cells;
  private double endSeconds;
  private double reviewSeconds;

  Countdown(Lab lab, Filling filling, List<Cell> cells) {
    this.lab = lab;
    this.filling = filling;
    this.cells = cells;
  }

  @Override
  public boolean advance() {
    if (lab.seconds() < reviewSeconds) {
      return false;
    }
    double left = Math.max(0, filling.secondsToSteady(cells));
    endSeconds = lab.seconds() + left;
    reviewSeconds = lab.seconds() + REVIEW_SECONDS;
    lab.trace(TRACE, left);
    return left == 0;
  }

  @Override
  public String detail() {
    boolean timed = cells.stream().allMatch(filling::timed);
    return "steady in "
        + Words.duration(remainingSeconds())
        + (timed ? ", by the measured diffusivity" : ", by the expected diffusivity");
  }

  @Override
  public double remainingSeconds() {
    return Math.max(0, endSeconds - lab.seconds());
  }
}

package org.ostwald.procedure.capillary;

import org.ostwald.procedure.Activity;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Step;

/** A step during which the record of the {@link Filling} is kept. */
final class Watched implements Activity {
  private final Lab lab;
  private final Filling filling;
  private final Activity inner;
  private double dueSeconds;

  private Watched(Lab lab, Level level, Step step) {
    this.lab = lab;
    filling = new Filling(lab, level);
    // The step must start from a record that knows of the interruption before it.
    watch();
    inner = step.start().apply(lab);
  }

  static Step of(Level level, Step step) {
    return new Step(
        step.title(),
        step.expectedSeconds(),
        step.deadlineSeconds(),
        step.remedy(),
        step.needsPerson(),
        lab -> new Watched(lab, level, step));
  }

  @Override
  public boolean advance() {
    if (lab.seconds() >= dueSeconds) {
      watch();
    }
    return inner.advance();
  }

  private void watch() {
    filling.watch();
    dueSeconds = lab.seconds() + Filling.WATCH_SECONDS;
  }

  @Override
  public String detail() {
    return inner.detail();
  }

  @Override
  public double remainingSeconds() {
    return inner.remainingSeconds();
  }
}

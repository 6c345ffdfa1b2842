package org.ostwald.procedure;

import java.util.function.DoublePredicate;
import org.ostwald.signals.Words;

/** One number of a timed series. A slip of the finger is caught by asking for it once more. */
public final class TypedReading {
  private final Lab lab;
  private final Prompt prompt;
  private final double patienceSeconds;
  private final DoublePredicate believable;
  private double deadlineSeconds;
  private boolean doubted;

  /** Asks at once. With no answer in {@code patienceSeconds}, the run is held for a person. */
  public TypedReading(Lab lab, Prompt prompt, double patienceSeconds, DoublePredicate believable) {
    this.lab = lab;
    this.prompt = prompt;
    this.patienceSeconds = patienceSeconds;
    this.believable = believable;
    ask(prompt);
  }

  /** The reading in SI, in the cycle in which it is given; until then NaN. */
  public double poll() {
    if (!lab.questions().answered()) {
      if (lab.seconds() > deadlineSeconds) {
        lab.holdForPerson(
            "prompt.unanswered",
            "Nobody typed a reading within " + Words.duration(patienceSeconds) + ".",
            "Resume when you are at the bench.");
      }
      return Double.NaN;
    }
    double value = lab.questions().answer();
    if (doubted || believable.test(value)) {
      return value;
    }
    doubted = true;
    ask(
        new Prompt(
            prompt.kind(),
            "That does not follow from the readings before it. Look again. " + prompt.text(),
            prompt.unit(),
            prompt.least(),
            prompt.most(),
            prompt.deeds(),
            prompt.gauge()));
    return Double.NaN;
  }

  private void ask(Prompt question) {
    deadlineSeconds = lab.seconds() + patienceSeconds;
    lab.questions().ask(question, deadlineSeconds);
  }
}

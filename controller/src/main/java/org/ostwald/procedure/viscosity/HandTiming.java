package org.ostwald.procedure.viscosity;

import org.ostwald.hal.sim.Action;
import org.ostwald.hal.sim.Gauge;
import org.ostwald.procedure.Activity;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Prompt;
import org.ostwald.procedure.Step;
import org.ostwald.procedure.Steps;
import org.ostwald.signals.Words;

/** A person draws the liquid up, and times it with the page's stopwatch or their own. */
final class HandTiming implements Timing {
  static final Prompt DRAW_UP =
      Prompt.confirm("Draw the liquid about 7 mm above the upper mark. Confirm, and let it go.")
          .doing(Action.DRAW_UP);

  private static final Prompt STOPWATCH =
      Prompt.stopwatch(
              "Start as the meniscus passes the upper mark, and stop as it passes the lower.",
              5,
              Steps.PROMPT_DEADLINE_SECONDS)
          .reading(Gauge.EFFLUX_TIME);

  private final Lab lab;
  private final Activity prompts;
  private double seconds = Double.NaN;

  HandTiming(Lab lab) {
    this.lab = lab;
    prompts =
        Step.sequence(
                "Time by hand",
                Steps.confirm("Draw the liquid up", DRAW_UP),
                Steps.ask("Time the efflux", STOPWATCH, (unused, answer) -> seconds = answer))
            .start()
            .apply(lab);
  }

  /** Holds the run if the waiting prompt is past its deadline. */
  static void mindDeadline(Lab lab) {
    if (!lab.questions().answered() && lab.seconds() > lab.questions().deadlineSeconds()) {
      lab.holdForPerson(
          "prompt.unanswered",
          "Nobody worked the viscometer within "
              + Words.duration(Steps.PROMPT_DEADLINE_SECONDS)
              + ".",
          "Resume when you are at the bench.");
    }
  }

  @Override
  public boolean advance() {
    mindDeadline(lab);
    return prompts.advance();
  }

  @Override
  public double seconds() {
    return seconds;
  }
}

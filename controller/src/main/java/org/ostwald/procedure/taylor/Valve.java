package org.ostwald.procedure.taylor;

import org.ostwald.hal.sim.Action;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Prompt;
import org.ostwald.procedure.Steps;
import org.ostwald.signals.Words;

/** The injection valve, turned by an actuator or by a person. */
final class Valve {
  /** Laminar flow needs several loop volumes to sweep the loop's wall clean. */
  private static final double SWEEP_LOOPS = 5;

  private static final double TURNING_SECONDS = 10;

  private static final Prompt BY_HAND =
      Prompt.confirm(
              "With the valve at load, fill the loop with saturated solvent. Turn it to inject,"
                  + " and confirm at that moment. Leave it there until the next injection.")
          .doing(Action.INJECT);

  private final Lab lab;
  private final boolean automatic;
  private final int position;
  private final double sweepSeconds;
  private boolean asking;
  private boolean injecting;
  private double movedSeconds;

  Valve(Lab lab, Apparatus apparatus, double pumpFlow) {
    this.lab = lab;
    automatic = apparatus.automaticValve();
    position = lab.rig().layout().input("inject_valve.position");
    sweepSeconds = Math.max(2 * TURNING_SECONDS, SWEEP_LOOPS * apparatus.loop().value() / pumpFlow);
    movedSeconds = lab.seconds() - TURNING_SECONDS;
  }

  /** Call it in each cycle while an injection is due. Returns true in the one that makes it. */
  boolean inject() {
    if (automatic) {
      boolean loaded = !injecting && lab.seconds() - movedSeconds > TURNING_SECONDS;
      if (loaded) {
        turn(true);
      }
      return loaded;
    }
    if (!asking) {
      asking = true;
      lab.questions().ask(BY_HAND, lab.seconds() + Steps.PROMPT_DEADLINE_SECONDS);
    } else if (lab.questions().answered()) {
      asking = false;
      return true;
    } else if (lab.seconds() > lab.questions().deadlineSeconds()) {
      lab.holdForPerson(
          "prompt.unanswered",
          "Nobody made the injection within " + Words.duration(Steps.PROMPT_DEADLINE_SECONDS) + ".",
          "Resume when you are at the bench.");
    }
    return false;
  }

  /** Sees that the actuator obeys, and returns it to load once the loop is swept. */
  void tend() {
    double since = lab.seconds() - movedSeconds;
    if (since > TURNING_SECONDS
        && lab.readings().usable(position)
        && lab.readings().on(position) != injecting) {
      lab.repeat(
          "inject_valve.stuck",
          "The injection valve is not at "
              + (injecting ? "inject" : "load")
              + ", where it was sent.",
          "Check that it turns freely.");
    } else if (injecting && since > sweepSeconds) {
      turn(false);
    }
  }

  private void turn(boolean toInject) {
    injecting = toInject;
    movedSeconds = lab.seconds();
    lab.set("inject_valve", toInject);
  }
}

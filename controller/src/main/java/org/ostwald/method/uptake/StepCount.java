package org.ostwald.method.uptake;

import static org.ostwald.protocol.Steps.act;
import static org.ostwald.protocol.Steps.await;
import static org.ostwald.protocol.Steps.deferred;
import static org.ostwald.protocol.Steps.during;
import static org.ostwald.protocol.Steps.repeatUntil;
import static org.ostwald.protocol.Steps.steps;
import static org.ostwald.protocol.kit.DriveSteps.advanceTo;
import static org.ostwald.protocol.kit.DriveSteps.moving;
import static org.ostwald.protocol.kit.DriveSteps.retract;

import java.util.function.Predicate;
import org.ostwald.protocol.SavedNumber;
import org.ostwald.protocol.Setback;
import org.ostwald.protocol.Step;
import org.ostwald.protocol.StepContext;
import org.ostwald.rig.part.Drive;
import org.ostwald.signals.Format;

/**
 * Checks that a drive has made the steps that it counted: when it comes back to its reverse stop,
 * the count must be back at zero. A motor that loses steps both ways comes back nearly right, so
 * the stop is met slowly, and a run begins with a few whole strokes.
 */
public record StepCount(Drive drive, Checks checks) {
  /** The whole strokes that the drive has yet to make without a miscount. */
  private static final SavedNumber STROKES_DUE = new SavedNumber("test strokes due");

  /** Since the drive last passed all its test strokes. */
  private static final SavedNumber MISCOUNTS = new SavedNumber("miscounts in a row");

  /** A drive that miscounts this often in a row will not mend itself. */
  private static final int MOST_MISCOUNTS = 3;

  private static final int STROKES_AT_FIRST = 4;
  private static final int STROKES_AFTER_MISCOUNT = 6;
  private static final double TEST_STROKE = 0.85;

  /** Of the stroke: more than any backlash, and than the way from the switch to the frame. */
  private static final double CLEARANCE = 0.015;

  /** Near the stop the drive slows down with this time constant. */
  private static final double BRAKING_SECONDS = 3;

  /** Of the stroke in a second: its slowest, at which it meets the stop. */
  private static final double CREEP = 5e-5;

  /** One return to the stop. */
  public final class Return {
    private double lastPosition = Double.NaN;

    /** The fastest that the drive may reverse in this cycle, in m3/s. */
    public double rate(StepContext rig) {
      lastPosition = rig.work(drive).positionCubicMetres();
      return Double.isNaN(lastPosition)
          ? Double.POSITIVE_INFINITY
          : Math.max(Math.abs(lastPosition) / BRAKING_SECONDS, CREEP * drive.model().travel());
    }

    /** Whether the stop has been met. A count that is off by then has the stage begin again. */
    public boolean arrived(StepContext rig) {
      boolean arrived = rig.work(drive).atReverseStop();
      if (arrived && Math.abs(lastPosition) > checks.miscountCubicMetres()) {
        throw miscounted(rig, Math.abs(lastPosition));
      }
      return arrived;
    }
  }

  /** Draws the drive back to its stop, and checks the count. A valve must let gas in meanwhile. */
  public Step checkAtStop(double rate) {
    return deferred(
            start -> {
              var back = new Return();
              return returning(rate, back, back::arrived);
            })
        .expecting(drive.model().travel() / rate / 3);
  }

  /** Finds the stop whatever the count was, and meets it again slowly to set the count's zero. */
  public Step home(String title, double rate) {
    return steps(
        title,
        retract("", drive, rate),
        advanceTo("", drive, CLEARANCE * drive.model().travel(), rate),
        deferred(start -> returning(rate, new Return(), rig -> rig.work(drive).atReverseStop())));
  }

  /** From the stop: the strokes that are due, each checked. Gas must be free to come and go. */
  public Step testStrokes(double rate) {
    return repeatUntil(
            rig -> strokesDue(rig) == 0,
            advanceTo("", drive, TEST_STROKE * drive.model().travel(), rate),
            checkAtStop(rate),
            act(StepCount::notePassedStroke))
        .titled("Test the drive for lost steps")
        .within(3 * testSeconds(rate), "Check the drive and its reverse stop switch.")
        .onlyIf(rig -> strokesDue(rig) > 0);
  }

  /** How long {@link #testStrokes} takes at the start of a run. */
  public double testSeconds(double rate) {
    return STROKES_AT_FIRST * (2 * TEST_STROKE * drive.model().travel() / rate + 20);
  }

  private static void notePassedStroke(StepContext rig) {
    STROKES_DUE.set(rig, strokesDue(rig) - 1);
    if (strokesDue(rig) == 0) {
      MISCOUNTS.forget(rig);
    }
  }

  private Setback miscounted(StepContext rig, double cubicMetres) {
    STROKES_DUE.set(rig, STROKES_AFTER_MISCOUNT);
    MISCOUNTS.set(rig, MISCOUNTS.or(rig, 0) + 1);
    String seen =
        "Back at its stop, the drive's count was off by "
            + Format.volume(cubicMetres)
            + "; up to "
            + Format.volume(checks.miscountCubicMetres())
            + " is allowed. It loses steps, so its volumes cannot be trusted.";
    String remedy =
        "Check the motor's current and coupling, the lead screw for binding, and that the stop"
            + " switch is firm.";
    return MISCOUNTS.get(rig) < MOST_MISCOUNTS
        ? Setback.retry("drive.lost-steps", seen, remedy)
        : Setback.callPerson("drive.lost-steps", seen, remedy);
  }

  private static int strokesDue(StepContext rig) {
    return (int) STROKES_DUE.or(rig, STROKES_AT_FIRST);
  }

  private Step returning(double rate, Return back, Predicate<StepContext> arrived) {
    return during(
            moving(drive, 0),
            await(
                rig -> {
                  if (arrived.test(rig)) {
                    return true;
                  }
                  rig.work(drive).move(-Math.min(rate, back.rate(rig)));
                  return false;
                }))
        .within(
            1.3 * drive.model().travel() / rate + 120,
            "Check the drive and its reverse stop switch.");
  }
}

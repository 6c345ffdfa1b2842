package org.ostwald.procedure;

import java.util.function.ObjDoubleConsumer;
import org.ostwald.loop.BathLoop;
import org.ostwald.rig.BathModel;
import org.ostwald.rig.DriveModel;
import org.ostwald.rig.Rig;
import org.ostwald.signals.Words;

/** The steps that many procedures share. */
public final class Steps {
  /** Long enough for a prompt that comes in the evening to be answered in the morning. */
  public static final double PROMPT_DEADLINE_SECONDS = 16 * 3600;

  private static final double PROMPT_SECONDS = 60;
  private static final double LONGEST_SETTLING_SECONDS = 72 * 3600;

  private Steps() {}

  /**
   * Brings the bath to a set point and waits until the jacket has followed. It is over at once when
   * the bath is there already. Its deadline follows from where the bath is when it starts.
   */
  public static Step settleBath(Rig rig, double kelvin) {
    String title = "Settle the bath at " + Words.celsius(kelvin);
    if (!rig.controlsBath()) {
      return confirm(
          title,
          Prompt.confirm("Bring the bath to " + Words.celsius(kelvin) + " and let it settle."));
    }
    return Step.of(title, lab -> new Settling(lab, kelvin))
        .orFailAfter(LONGEST_SETTLING_SECONDS, Settling.REMEDY);
  }

  /** A checklist item. */
  public static Step confirm(String title, Prompt prompt) {
    return ask(title, prompt, (lab, unused) -> {});
  }

  public static Step ask(String title, Prompt prompt, ObjDoubleConsumer<Lab> answerInSi) {
    return ask(title, prompt, PROMPT_DEADLINE_SECONDS, answerInSi);
  }

  public static Step ask(
      String title, Prompt prompt, double deadlineSeconds, ObjDoubleConsumer<Lab> answerInSi) {
    return new Step(
        title,
        PROMPT_SECONDS,
        deadlineSeconds,
        "Resume when you are at the bench.",
        true,
        lab -> {
          lab.questions().ask(prompt, lab.seconds() + deadlineSeconds);
          return () -> {
            if (lab.questions().answered()) {
              answerInSi.accept(lab, lab.questions().answer());
            }
            return lab.questions().answered();
          };
        });
  }

  /**
   * Draws the drive back to its reverse stop, which homes it. A valve must let gas in meanwhile.
   */
  public static Step retract(String title, DriveModel drive, double cubicMetresPerSecond) {
    double fullStroke = drive.travel() / cubicMetresPerSecond;
    return Step.until(
            title,
            lab -> {
              boolean home = lab.drive().atReverseStop();
              lab.drive().move(home ? 0 : -cubicMetresPerSecond);
              return home;
            })
        .expecting(fullStroke / 3)
        .orFailAfter(1.3 * fullStroke + 30, "Check the drive and its reverse stop switch.");
  }

  /** Drives forward to a displacement from the reverse stop. A valve must let gas out meanwhile. */
  public static Step advanceTo(String title, double cubicMetres, double cubicMetresPerSecond) {
    return Step.until(
            title,
            lab -> {
              boolean there = lab.drive().positionCubicMetres() >= cubicMetres;
              lab.drive().move(there ? 0 : cubicMetresPerSecond);
              return there;
            })
        .taking(cubicMetres / cubicMetresPerSecond);
  }

  /** Pumps a volume, and stops the pump. */
  public static Step deliver(String title, double cubicMetres, double cubicMetresPerSecond) {
    return Step.of(
            title,
            lab -> {
              lab.feed().deliver(cubicMetres, cubicMetresPerSecond);
              return () -> !lab.feed().running();
            })
        .taking(cubicMetres / cubicMetresPerSecond);
  }

  private static final class Settling implements Activity {
    static final String REMEDY = "Check the stirrer, heater and cooling, or run \"ostwald tune\".";

    private final Lab lab;
    private final BathLoop bath;
    private final double deadlineSeconds;

    Settling(Lab lab, double kelvin) {
      this.lab = lab;
      bath = lab.bath();
      bath.hold(kelvin);
      double expected = bath.secondsToSettle();
      if (!Double.isFinite(expected)) {
        BathModel model = lab.rig().bath();
        expected = model.joulesPerKelvin() / model.lossWattsPerKelvin();
      }
      deadlineSeconds = lab.seconds() + 3 * expected + 3600;
    }

    @Override
    public boolean advance() {
      if (lab.seconds() > deadlineSeconds) {
        lab.holdForPerson(
            "bath.not-settling",
            "The bath is at "
                + Words.celsius(bath.kelvin())
                + " and has not settled at "
                + Words.celsius(bath.setpointKelvin())
                + " in three times the expected time.",
            REMEDY);
      }
      return bath.settled();
    }

    @Override
    public String detail() {
      return Words.number(Math.abs(bath.kelvin() - bath.setpointKelvin()), 2) + " K to go";
    }

    @Override
    public double remainingSeconds() {
      return bath.secondsToSettle();
    }
  }
}

package org.ostwald.procedure.degassing;

import java.util.List;
import org.ostwald.hal.sim.Action;
import org.ostwald.procedure.Fields;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Method;
import org.ostwald.procedure.Plan;
import org.ostwald.procedure.Prompt;
import org.ostwald.procedure.Stage;
import org.ostwald.procedure.Step;
import org.ostwald.procedure.Steps;
import org.ostwald.rig.Rig;
import org.ostwald.signals.Words;
import org.ostwald.station.RigDescription.Chart;
import org.ostwald.station.RigDescription.Field;

/** Boils the air out of a solvent under vacuum, ahead of a measurement. It has no result. */
public final class Degassing implements Method {
  private static final double FLASH_SECONDS = 30;

  /** A volatile solvent goes on boiling under vacuum, so these prompts cannot wait for a night. */
  private static final double DRAIN_DEADLINE_SECONDS = 600;

  private static final double DRAW_SECONDS = 900;

  private final Flask flask;

  public Degassing(Rig rig) {
    flask = Flask.of(rig);
  }

  public static boolean suits(Rig rig) {
    return rig.has(Flask.HEATER);
  }

  @Override
  public String title() {
    return "Degassing";
  }

  @Override
  public List<Field> fields() {
    return List.of(
        Fields.SOLVENT,
        Fields.quantity("boil_time", "Boil for", "min", "25"),
        Fields.quantity("boil_off", "Share to boil off", "%", "20"));
  }

  @Override
  public List<Chart> charts() {
    return flask.rig().has(Flask.PROBE)
        ? List.of(new Chart("Flask", "°C", List.of(Flask.PROBE), ""))
        : List.of();
  }

  @Override
  public List<Stage> stages(Plan plan) {
    Charge charge = Charge.of(plan, flask);
    Step boil =
        Step.of("Boil under vacuum", lab -> new Boiling(lab, flask, charge))
            .expecting(charge.boilSeconds())
            .orFailAfter(charge.longestSeconds() + 60, "Check the flask's heater and the vacuum.");
    // Air comes back with any interruption, so all of it is one stage.
    return List.of(
        Stage.of(
            "Degas " + charge.solvent().name(),
            charge(charge),
            evacuate(),
            boil,
            drain(),
            release(),
            draw()));
  }

  /** After an interruption the old charge serves again, if enough of it is known to be left. */
  private Step charge(Charge charge) {
    String text =
        "Charge the empty flask with "
            + Words.volume(flask.chargeCubicMetres())
            + " of "
            + charge.solvent().name()
            + ", fit a new septum to the column, and fill the cold trap.";
    return Steps.ask(
            "Charge the flask",
            Prompt.confirm(text).doing(Action.CHARGE_FLASK),
            (lab, unused) -> lab.notes().put(Boiling.GONE, 0))
        .onlyIf(
            lab ->
                !flask.switchesVacuum()
                    || lab.notes().get(Boiling.GONE, 1) + charge.boilOff() > Charge.MOST_GONE);
  }

  private Step evacuate() {
    String title = "Evacuate flask and column";
    return flask.switchesVacuum()
        ? Step.action(title, lab -> flask.vacuum(lab, true))
        : Steps.confirm(
            title,
            Prompt.confirm("Open the vacuum, and confirm at once.").doing(Action.EVACUATE_FLASK));
  }

  private Step drain() {
    String title = "Flash the liquid into the column";
    if (!flask.switchesDrain()) {
      Prompt prompt =
          Prompt.confirm("The heater is off. Let the liquid flash into the column.")
              .doing(Action.DRAIN_FLASK);
      return Steps.ask(title, prompt, DRAIN_DEADLINE_SECONDS, (lab, unused) -> {});
    }
    return Step.sequence(
        title,
        Step.action("Open the drain", lab -> lab.set("drain_valve", true)),
        Step.waiting("Drain", FLASH_SECONDS),
        Step.action("Close the drain", lab -> lab.set("drain_valve", false)));
  }

  private Step release() {
    String title = "Release the vacuum";
    return flask.switchesVacuum()
        ? Step.action(title, lab -> flask.vacuum(lab, false))
        : Steps.confirm(title, Prompt.confirm("Release the vacuum.").doing(Action.VENT_FLASK));
  }

  /** The prompt lapses by itself, so that a finished run keeps nothing waiting. */
  private static Step draw() {
    Prompt prompt =
        Prompt.confirm(
            "At once, draw the liquid from the bottom of the column into a gas-tight syringe or the cell.");
    return new Step(
        "Draw off the liquid",
        60,
        2 * DRAW_SECONDS,
        "Degas again.",
        true,
        lab -> {
          double end = lab.seconds() + DRAW_SECONDS;
          lab.questions().ask(prompt, end);
          return () -> lab.questions().answered() || lapsed(lab, end);
        });
  }

  private static boolean lapsed(Lab lab, double endSeconds) {
    if (lab.seconds() < endSeconds) {
      return false;
    }
    lab.warn(
        "flask.left-standing",
        "Nobody drew the liquid off within "
            + Words.duration(DRAW_SECONDS)
            + ", and it takes up air again.",
        "Degas it again before you measure with it.");
    return true;
  }
}

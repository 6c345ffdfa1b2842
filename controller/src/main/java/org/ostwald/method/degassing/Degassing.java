package org.ostwald.method.degassing;

import static org.ostwald.protocol.Steps.act;
import static org.ostwald.protocol.Steps.confirm;
import static org.ostwald.protocol.Steps.deferred;
import static org.ostwald.protocol.Steps.during;
import static org.ostwald.protocol.Steps.firstOf;
import static org.ostwald.protocol.Steps.pause;
import static org.ostwald.protocol.Steps.steps;
import static org.ostwald.protocol.kit.Si.minutes;
import static org.ostwald.rig.part.PartNames.FLASK_PROBE;

import java.util.List;
import java.util.Map;
import org.ostwald.hal.manual.ManualAction;
import org.ostwald.method.Fields;
import org.ostwald.method.Method;
import org.ostwald.method.MethodDescriptor;
import org.ostwald.method.ProtocolBuilder;
import org.ostwald.protocol.Prompt;
import org.ostwald.protocol.Stage;
import org.ostwald.protocol.Step;
import org.ostwald.rig.Rig;
import org.ostwald.signals.Format;
import org.ostwald.station.RigDescription.Chart;
import org.ostwald.station.RigDescription.Field;

/** Boils the air out of a solvent under vacuum, ahead of a measurement. It has no result. */
public final class Degassing implements Method {
  public static final MethodDescriptor DESCRIPTOR =
      new MethodDescriptor("degassing", Flask.NEEDS, Degassing::new);

  private static final double FLASH_SECONDS = 30;

  /** A volatile solvent goes on boiling under vacuum, so these prompts cannot wait for a night. */
  private static final double DRAIN_DEADLINE_SECONDS = 600;

  private static final double DRAW_SECONDS = 900;

  private final Flask flask;

  private Degassing(Rig rig) {
    flask = Flask.of(rig);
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
  public Map<String, String> unswept() {
    String why = "degassing measures nothing that could be compared";
    return Map.of("boil_time", why, "boil_off", why);
  }

  @Override
  public List<Chart> charts() {
    return flask.probe().isPresent()
        ? List.of(new Chart("Flask", "°C", List.of(FLASK_PROBE.name()), ""))
        : List.of();
  }

  @Override
  public List<Stage> stages(ProtocolBuilder plan) {
    Charge charge = Charge.of(plan, flask);
    Step boil =
        deferred("Boil under vacuum", rig -> new Boiling(rig, flask, charge).step())
            .expecting(charge.boilSeconds())
            .within(charge.longestSeconds() + 60, "Check the flask's heater and the vacuum.");
    // Air comes back with any interruption, so all of it is one stage.
    return List.of(
        Stage.of(
            "Degas " + charge.solvent().name(),
            charge(charge),
            underVacuum(boil, drain()),
            draw()));
  }

  /** After an interruption the old charge serves again, if enough of it is known to be left. */
  private Step charge(Charge charge) {
    String text =
        "Charge the empty flask with "
            + Format.volume(flask.chargeCubicMetres())
            + " of "
            + charge.solvent().name()
            + ", fit a new septum to the column, and fill the cold trap.";
    return confirm(
            "Charge the flask",
            Prompt.confirm(text).doing(ManualAction.CHARGE_FLASK),
            rig -> Boiling.GONE.set(rig, 0))
        .onlyIf(
            rig ->
                !flask.vacuum().switched()
                    || Boiling.GONE.or(rig, 1) + charge.boilOff() > Charge.MOST_GONE);
  }

  private Step underVacuum(Step... parts) {
    if (flask.vacuum().switched()) {
      return during(flask.vacuum().on(), parts);
    }
    return steps(
        confirm(
            "Evacuate flask and column",
            Prompt.confirm("Open the vacuum, and confirm at once.")
                .doing(ManualAction.EVACUATE_FLASK)),
        steps(parts),
        confirm(
            "Release the vacuum",
            Prompt.confirm("Release the vacuum.").doing(ManualAction.VENT_FLASK)));
  }

  private Step drain() {
    String title = "Flash the liquid into the column";
    Prompt byHand =
        Prompt.confirm("The heater is off. Let the liquid flash into the column.")
            .doing(ManualAction.DRAIN_FLASK)
            .waitingUpTo(DRAIN_DEADLINE_SECONDS);
    return flask
        .drain()
        .map(valve -> during(valve.open(), pause(title, FLASH_SECONDS)))
        .orElseGet(() -> confirm(title, byHand));
  }

  /** The prompt lapses by itself, so that a finished run keeps nothing waiting. */
  private static Step draw() {
    Prompt prompt =
        Prompt.confirm(
            "At once, draw the liquid from the bottom of the column into a gas-tight syringe or the cell.");
    String title = "Draw off the liquid";
    Step lapse =
        steps(
            pause(DRAW_SECONDS),
            act(
                rig ->
                    rig.warn(
                        "flask.left-standing",
                        "Nobody drew the liquid off within "
                            + Format.duration(DRAW_SECONDS)
                            + ", and it takes up air again.",
                        "Degas it again before you measure with it.")));
    return firstOf(lapse, confirm(title, prompt.waitingUpTo(DRAW_SECONDS + 1)))
        .titled(title)
        .expecting(minutes(1));
  }
}

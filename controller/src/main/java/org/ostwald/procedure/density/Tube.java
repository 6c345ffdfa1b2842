package org.ostwald.procedure.density;

import java.util.List;
import org.ostwald.hal.sim.Action;
import org.ostwald.hal.sim.Gauge;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Prompt;
import org.ostwald.procedure.Step;
import org.ostwald.procedure.Steps;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.rig.Rig;
import org.ostwald.signals.Words;

/** What a person does to the tube: fills it, and sets its pressure. Neither is asked for twice. */
final class Tube {
  /** Which filling the tube holds. */
  private static final String FILLING = "filling";

  /** Set once a person has put this filling under pressure. */
  private static final String PRESSED = "pressed";

  private static final String TYPED_PASCALS = "typed_pressure";

  /** Assumed for a gauge whose uncertainty is not known. */
  private static final double GAUGE_SHARE = 0.002;

  private final Rig rig;
  private final boolean underPressure;
  private int fillings;

  Tube(Rig rig, boolean underPressure) {
    this.rig = rig;
    this.underPressure = underPressure;
  }

  /** A new filling. The step is skipped while the tube still holds it. */
  Step fill(String what, String instruction, Action... actions) {
    int filling = ++fillings;
    Prompt prompt = Prompt.confirm((underPressure ? "Release the pressure. " : "") + instruction);
    for (Action action : actions) {
      prompt = prompt.doing(action);
    }
    Step ask =
        Steps.ask(
            "Fill the tube with " + what,
            prompt,
            (lab, unused) -> {
              lab.notes().put(FILLING, filling);
              lab.notes().forget(PRESSED);
              lab.checkpoint();
            });
    return ask.onlyIf(lab -> lab.notes().get(FILLING, 0) != filling);
  }

  static void doubtFilling(Lab lab) {
    lab.notes().forget(FILLING);
  }

  /** The steps after which {@link #pascals} is the condition's pressure. */
  List<Step> bringTo(Condition at) {
    if (!underPressure) {
      return rig.has("barometer") ? List.of() : List.of(askBarometer());
    }
    String wanted = Words.pressure(at.pascals());
    Step set =
        Steps.ask(
            "Set the pressure to " + wanted,
            Prompt.confirm(
                    "Set the pressure to "
                        + wanted
                        + " absolute, within "
                        + Words.pressure(at.tolerancePascals())
                        + ".")
                .doing(Action.SET_PRESSURE, at.pascals()),
            (lab, unused) -> lab.notes().put(PRESSED, 1));
    return rig.has("transducer")
        ? List.of(set.onlyIf(lab -> !lab.notes().has(PRESSED) || !at.isMetBy(pascals(lab))))
        : List.of(set, Step.waiting("Let the pressure settle", 120), askGauge(at));
  }

  private static Step askBarometer() {
    Prompt prompt =
        Prompt.number("Read the barometer.", "kPa", 50e3, 115e3).reading(Gauge.BAROMETER);
    return Steps.ask("Read the barometer", prompt, Tube::noteTyped)
        .onlyIf(lab -> !lab.notes().has(TYPED_PASCALS));
  }

  private static Step askGauge(Condition at) {
    Prompt prompt =
        Prompt.number(
                "Read the tube's absolute pressure.", "kPa", at.pascals() / 2, at.pascals() * 2)
            .reading(Gauge.PRESSURE);
    return Steps.ask("Read the gauge", prompt, Tube::noteTyped);
  }

  private static void noteTyped(Lab lab, double pascals) {
    lab.notes().put(TYPED_PASCALS, pascals);
  }

  double pascals(Lab lab) {
    return rig.has(gauge()) ? lab.read(gauge()) : lab.notes().get(TYPED_PASCALS, Double.NaN);
  }

  Quantity withUncertainty(double pascals) {
    double ofZero = rig.uncertaintyOf(gauge());
    double ofScale = pascals * rig.calibrations().uncertainty(gauge() + ".scale", 0);
    return new Quantity(
        pascals, StrictMath.hypot(Double.isNaN(ofZero) ? GAUGE_SHARE * pascals : ofZero, ofScale));
  }

  private String gauge() {
    return underPressure ? "transducer" : "barometer";
  }
}

package org.ostwald.procedure.pump;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.ostwald.hal.sim.Action;
import org.ostwald.procedure.Activity;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Plan;
import org.ostwald.procedure.Prompt;
import org.ostwald.procedure.Stage;
import org.ostwald.procedure.Step;
import org.ostwald.procedure.Steps;
import org.ostwald.procedure.uptake.FeedTemperature;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.method.Means;
import org.ostwald.reduction.result.Measured;
import org.ostwald.reduction.result.Result;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.rig.Adjustment;
import org.ostwald.rig.Calibration;
import org.ostwald.signals.Words;

/** A pump calibration as stages, and the factor that follows from its points. */
final class Protocol {
  static final String FACTOR = "pump.factor";

  /** What the run had pumped when the syringe was last filled. */
  private static final String FILLED_AT = "filled_at";

  private static final double RESTING_SECONDS = 60;
  private static final double LATE_ANSWERS_SECONDS = 2 * 3600;

  private final Plan plan;
  private final Delivery delivery;
  private final double factorInForce;
  private final Quantity statedKelvin;

  Protocol(Plan plan, Delivery delivery) {
    this.plan = plan;
    this.delivery = delivery;
    factorInForce = plan.rig().calibrations().value(FACTOR, 1);
    statedKelvin = FeedTemperature.stated(plan.rig());
  }

  List<Stage> stages() {
    List<Stage> stages = new ArrayList<>(List.of(Stage.of("Set up", prime())));
    int inSyringe = 0;
    for (int repeat = 1; repeat <= delivery.repeats(); repeat++) {
      boolean refills = !delivery.fitsAfter(inSyringe * delivery.pointCubicMetres());
      inSyringe = refills ? 1 : inSyringe + 1;
      stages.add(point(refills));
    }
    plan.conclude(this::factor);
    explain();
    return stages;
  }

  private void explain() {
    plan.rig()
        .calibrations()
        .find(FACTOR)
        .ifPresent(
            old ->
                plan.choose(
                    "The factor found replaces "
                        + Words.number(old.value(), 5)
                        + ", from "
                        + old.source()
                        + "."));
    plan.choose(
        plan.rig().method().equals("pump-calibration")
            ? "The factor is stored for this rig only. For the rig that uses the pump, type it on its Control page, or run this plan there."
            : "The factor is stored for this rig's later runs. Reconnect the pump's outlet afterwards.");
  }

  private Step prime() {
    String text =
        "Fill and prime the pump with degassed "
            + delivery.liquid().name()
            + ". Lead its outlet under the liquid in a covered vessel on the balance, clear of the vessel's wall.";
    return Steps.confirm(
        "Prime the pump, and lead it to the balance",
        Prompt.confirm(text).doing(Action.REFILL_FEED).doing(Action.FEED_TO_BALANCE));
  }

  private Step refill() {
    return Steps.ask(
            "Refill the syringe",
            Prompt.confirm(
                    "Refill the syringe with " + delivery.liquid().name() + ", and prime the line.")
                .doing(Action.REFILL_FEED),
            (lab, unused) -> {
              lab.notes().put(FILLED_AT, lab.fedCubicMetres());
              lab.checkpoint();
            })
        .onlyIf(
            lab ->
                !delivery.fitsAfter(
                    (lab.fedCubicMetres() - lab.notes().get(FILLED_AT, 0)) / factorInForce));
  }

  private Stage point(boolean refills) {
    int number = plan.nextPoint();
    return Stage.of(
            "Weighing " + number,
            refills ? refill() : refill().unplanned(),
            Step.waiting("Let the balance come to rest", RESTING_SECONDS),
            weigh(
                "Weigh the loss with the pump off",
                Evaporation.SECONDS,
                lab -> new Evaporation(lab, delivery)),
            // The feed divides by the factor in force, and the pump is to be set to the plan's
            // flow.
            Step.action("Start the pump", lab -> lab.feed().run(factorInForce * delivery.flow())),
            Step.waiting("Take up the slack", Delivery.LEAD_IN_SECONDS),
            weigh(
                "Weigh what is delivered",
                delivery.seconds(),
                lab -> new WeighedDelivery(lab, plan, delivery, statedKelvin, number)),
            Step.action("Stop the pump", lab -> lab.feed().stop()))
        .measuring(number);
  }

  private Step weigh(String title, double seconds, Function<Lab, Activity> start) {
    return new Step(
        title,
        seconds,
        seconds + LATE_ANSWERS_SECONDS,
        "Check the balance.",
        delivery.typed(),
        start);
  }

  private List<Calibration> factor(List<Result> points) {
    Measured factor = Means.of(points).get("pump_factor");
    Adjustment allowed =
        plan.rig().adjustments().stream()
            .filter(one -> one.name().equals(FACTOR))
            .findFirst()
            .orElseThrow();
    if (!(factor.value() >= allowed.least() && factor.value() <= allowed.most())) {
      throw new InputException(
          "",
          "The pump delivered "
              + Words.percent(factor.value())
              + " of its nominal volume, which is too far off to correct.",
          "Check the syringe's diameter in the rig file, and look for a leak.");
    }
    return List.of(Calibration.of(FACTOR, factor.value(), factor.uncertainty(), ""));
  }
}

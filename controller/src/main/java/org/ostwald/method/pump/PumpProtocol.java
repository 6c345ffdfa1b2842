package org.ostwald.method.pump;

import static org.ostwald.protocol.Steps.deferred;
import static org.ostwald.protocol.Steps.during;
import static org.ostwald.protocol.Steps.pause;
import static org.ostwald.protocol.kit.Logging.measureDrift;
import static org.ostwald.protocol.kit.Logging.measureUntil;
import static org.ostwald.protocol.kit.PumpSteps.pumping;
import static org.ostwald.protocol.kit.Si.hours;
import static org.ostwald.protocol.kit.Si.minutes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.ostwald.hal.manual.ManualAction;
import org.ostwald.method.ProtocolBuilder;
import org.ostwald.protocol.Prompt;
import org.ostwald.protocol.SavedNumber;
import org.ostwald.protocol.SavedQuantity;
import org.ostwald.protocol.Setback;
import org.ostwald.protocol.Stage;
import org.ostwald.protocol.Step;
import org.ostwald.protocol.StepContext;
import org.ostwald.protocol.kit.Recording;
import org.ostwald.protocol.kit.Reservoir;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.signals.Format;

/** A pump's calibration: weigh what evaporates, then weigh what the pump delivers. */
final class PumpProtocol {
  /** In kg/s. */
  private static final SavedQuantity EVAPORATION = new SavedQuantity("evaporation");

  private static final double EVAPORATION_SECONDS = minutes(10);
  private static final int TYPED_INTERVALS = 6;
  private static final double LATE_ANSWERS_SECONDS = hours(2);

  /** A 0.1 mg balance cannot tell a change smaller than this from none. */
  private static final double UNSEEN_KG = 0.1e-6;

  /** Evaporation follows the room, so the rate of ten minutes holds only roughly for an hour. */
  private static final double VARYING_SHARE = 0.1;

  /** Of the pump's flow; a greater gain with the pump off would spoil the factor. */
  private static final double MOST_GAIN = 0.001;

  /** The standard deviation of the change in a syringe's temperature, in minutes or in an hour. */
  private static final double SWING_KELVIN = 0.5;

  /** What a covered vessel may lose. */
  private static final double USUAL_LOSS_KG_PER_SECOND = 0.03e-6 / 60;

  private final ProtocolBuilder plan;
  private final WeighingParts parts;
  private final Reservoir syringe;

  PumpProtocol(ProtocolBuilder plan, WeighingParts parts) {
    this.plan = plan;
    this.parts = parts;
    syringe = new Reservoir(parts.pump(), new SavedNumber("filled_at"));
  }

  List<Stage> stages(List<Delivery> deliveries) {
    List<Stage> stages = new ArrayList<>(List.of(Stage.of("Set up", prime(deliveries.get(0)))));
    double used = 0;
    for (Delivery delivery : deliveries) {
      for (int point : delivery.at().points()) {
        boolean refills = !delivery.fitsAfter(used);
        used = (refills ? 0 : used) + delivery.pointCubicMetres();
        stages.add(
            Stage.ofPoint(
                "Weighing " + point + delivery.at().sweptWords(),
                point,
                refill(delivery).plannedIf(refills),
                pause("Let the balance come to rest", minutes(1)),
                weighEvaporation(delivery),
                during(
                    // The feed divides by the factor in force, and the plan's flow is the nominal.
                    pumping(parts.pump(), parts.pump().factor() * delivery.flow()),
                    pause("Take up the slack", Delivery.LEAD_IN_SECONDS),
                    weighDelivery(delivery, point))));
      }
    }
    return stages;
  }

  private Step prime(Delivery delivery) {
    return syringe.refill(
        "Prime the pump, and lead it to the balance",
        Prompt.confirm(
                "Fill and prime the pump with degassed "
                    + delivery.liquid().name()
                    + ". Lead its outlet under the liquid in a covered vessel on the balance, clear"
                    + " of the vessel's wall.")
            .doing(ManualAction.FEED_TO_BALANCE));
  }

  private Step refill(Delivery delivery) {
    return syringe
        .refill(
            "Refill the syringe",
            Prompt.confirm(
                "Refill the syringe with " + delivery.liquid().name() + ", and prime the line."))
        .onlyIf(rig -> !delivery.fitsAfter(syringe.usedCubicMetres(rig) / parts.pump().factor()));
  }

  private Step weighEvaporation(Delivery delivery) {
    return weighing(
        "Weigh the loss with the pump off",
        EVAPORATION_SECONDS,
        now ->
            measureDrift(
                Weighing.record(now, parts, EVAPORATION_SECONDS / 2),
                Weighing.KG,
                EVAPORATION_SECONDS,
                (rig, line) ->
                    EVAPORATION.set(
                        rig,
                        evaporation(
                            line,
                            delivery,
                            delivery.swellingKgPerKelvin(syringe.usedCubicMetres(rig))))));
  }

  /**
   * The loss, with an uncertainty that covers all that the room does to the mass during a point.
   */
  private static Quantity evaporation(
      SimpleRegression line, Delivery delivery, double kgPerKelvin) {
    double swelling = kgPerKelvin * SWING_KELVIN / EVAPORATION_SECONDS;
    double loss = -line.getSlope();
    double unseen = UNSEEN_KG / EVAPORATION_SECONDS;
    if (-loss > MOST_GAIN * delivery.kgPerSecond() + 3 * unseen + 3 * swelling) {
      throw Setback.retry(
          "balance.gaining",
          "The vessel gains " + Format.number(-loss * 6e7, 2) + " mg/min with the pump off.",
          "Look for a siphon, a bubble in the syringe, or a line that leans on the vessel.");
    }
    double scatter = Math.max(line.getSlopeStdErr(), unseen / 2);
    // The syringe's swelling may have hidden a loss, or its shrinking have made any part of it.
    double masked = Math.min(swelling, Math.max(USUAL_LOSS_KG_PER_SECOND, loss / Math.sqrt(3)));
    double ofRoom = StrictMath.hypot(masked, kgPerKelvin * SWING_KELVIN / delivery.seconds());
    return new Quantity(
        Math.max(0, loss),
        StrictMath.hypot(StrictMath.hypot(scatter, VARYING_SHARE * Math.max(0, loss)), ofRoom));
  }

  private Step weighDelivery(Delivery delivery, int point) {
    return weighing(
        "Weigh what is delivered",
        delivery.seconds(),
        now -> {
          Recording balance = Weighing.record(now, parts, delivery.seconds() / TYPED_INTERVALS);
          var weighed =
              new WeighedDelivery(plan, parts, delivery, EVAPORATION.get(now), balance.rows());
          now.beginPoint(point, weighed::sheet);
          return measureUntil(
                  balance.nextRow(), weighed, delivery.target(), rig -> weighed.requireEven())
              .showing(rig -> weighed.describe());
        });
  }

  private Step weighing(String title, double seconds, Function<StepContext, Step> step) {
    return deferred(title, step)
        .expecting(seconds)
        .needingPerson(parts.typed())
        .within(seconds + LATE_ANSWERS_SECONDS, "Check the balance.");
  }
}

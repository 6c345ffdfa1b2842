package org.ostwald.procedure.tube;

import java.util.function.ToDoubleFunction;
import org.ostwald.hal.device.Traits;
import org.ostwald.hal.sim.Action;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Plan;
import org.ostwald.procedure.Prompt;
import org.ostwald.procedure.Step;
import org.ostwald.procedure.Steps;
import org.ostwald.procedure.uptake.FeedTemperature;
import org.ostwald.rig.Rig;
import org.ostwald.signals.Words;

/** The tank and the pump that feed the tube. Flows are true flows at the pump, in m3/s. */
public record Supply(Traits.OfPump pump, double factor, double tankCubicMetres) {
  private static final String FILLED_NOTE = "tank filled at";

  /** The rest keeps the pump's inlet covered. */
  private static final double USABLE_SHARE = 0.9;

  public static Supply of(Rig rig) {
    rig.require("pump");
    // Read now, so that a mistake shows before a run does.
    FeedTemperature.stated(rig);
    Traits.OfPump pump = rig.traits("pump", Traits.OfPump.class);
    double tank = rig.table().table("feed").positive("volume", "m3", Double.POSITIVE_INFINITY);
    return new Supply(pump, factor(rig), USABLE_SHARE * Math.min(tank, pump.syringeCubicMetres()));
  }

  static double factor(Rig rig) {
    return rig.calibrations().value("pump.factor", 1);
  }

  public double leastFlow() {
    return factor * pump.minFlow();
  }

  public double mostFlow() {
    return factor * pump.maxFlow();
  }

  /** The pump's nearest setting at or below a flow, or else its lowest. */
  public double settable(double flow) {
    double step = factor * pump.flowResolution();
    double wanted = Math.min(flow, mostFlow());
    return Math.max(leastFlow(), step > 0 ? step * Math.floor(wanted / step + 1e-6) : wanted);
  }

  /** States what a plan uses, and objects if one filling cannot last through its longest stage. */
  public void budget(Plan plan, double totalCubicMetres, double stageCubicMetres) {
    plan.consume("about " + Words.volume(totalCubicMetres) + " of " + plan.solvent().name());
    String holds = "One filling of the pump's supply gives " + Words.volume(tankCubicMetres);
    if (stageCubicMetres > tankCubicMetres) {
      plan.object(
          "repeats",
          holds + ", and " + Words.volume(stageCubicMetres) + " must flow without a break.",
          "Plan fewer repeats, or fit a larger tank or syringe.");
    } else if (totalCubicMetres > tankCubicMetres) {
      plan.choose(holds + ", so the run will wait for a person to refill it.");
    }
  }

  /** Stops the pump and asks for solvent, but only if less is left than is needed. */
  public Step refillUnlessEnough(Plan plan, ToDoubleFunction<Lab> neededCubicMetres) {
    Prompt prompt =
        Prompt.confirm("Refill the pump's supply with " + plan.solvent().name() + ".")
            .doing(Action.REFILL_FEED);
    return Step.sequence(
            "Refill the tank",
            Step.action("Stop the pump", lab -> lab.feed().stop()),
            Steps.ask("Refill", prompt, (lab, unused) -> noteFilled(lab)))
        .onlyIf(lab -> neededCubicMetres.applyAsDouble(lab) > leftCubicMetres(lab))
        .unplanned();
  }

  private static void noteFilled(Lab lab) {
    lab.notes().put(FILLED_NOTE, lab.fedCubicMetres());
    lab.checkpoint();
  }

  private double leftCubicMetres(Lab lab) {
    return tankCubicMetres - lab.fedCubicMetres() + lab.notes().get(FILLED_NOTE, 0);
  }
}

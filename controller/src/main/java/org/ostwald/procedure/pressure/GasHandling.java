package org.ostwald.procedure.pressure;

import java.util.List;
import org.ostwald.hal.sim.Action;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Prompt;
import org.ostwald.procedure.Step;
import org.ostwald.procedure.Steps;
import org.ostwald.rig.DriveModel;
import org.ostwald.rig.Rig;
import org.ostwald.signals.Words;

/** The steps that empty the cell and fill it with gas. */
final class GasHandling {
  private static final double DRAIN_SECONDS = 45;

  /** Low enough to open the vacuum pump to, and above the room in any weather. */
  private static final double VENTED_PASCALS = 112e3;

  /** The transducer cannot see the 3 Pa that are wanted, so the rest is pumped by the clock. */
  private static final double ROUGH_VACUUM_PASCALS = 2e3;

  private static final double PUMPING_SECONDS = 180;

  /**
   * The piston makes up the rest: the pressure comes from below, and the piston has room behind.
   */
  private static final double ADMITTED_SHARE = 0.98;

  /** The least stroke to keep behind the piston, for a solution that pushes it back. */
  private static final double ROOM_BEHIND_SHARE = 0.06;

  private static final double PUFF_INTERVAL_SECONDS = 3;

  private final Rig rig;
  private final DriveModel piston;

  GasHandling(Rig rig, Cell cell) {
    this.rig = rig;
    piston = cell.piston();
  }

  /** Lets the solution out while there is pressure to push it, and then the gas. */
  List<Step> empty() {
    return List.of(
        drain(),
        Step.until(
                "Vent the cell",
                lab -> {
                  boolean vented = lab.read("transducer") < VENTED_PASCALS;
                  lab.set("vent_valve", !vented);
                  return vented;
                })
            .expecting(200)
            .orFailAfter(
                1800, "Check the vent valve and its line, and that the gas valve closes."));
  }

  private Step drain() {
    Step rest = Step.action("Stop feed and piston", Lab::rest);
    if (!rig.has("drain_valve")) {
      Prompt byHand = Prompt.confirm("Drain any solution from the cell.").doing(Action.DRAIN);
      return Step.sequence("Drain the cell", rest, Steps.confirm("Drain the cell", byHand));
    }
    return Step.sequence(
        "Drain the cell",
        rest,
        Step.action("Open the drain", lab -> lab.set("drain_valve", true)),
        Step.waiting("Drain", DRAIN_SECONDS),
        Step.action("Close the drain", lab -> lab.set("drain_valve", false)));
  }

  /** From a vented cell to a tight one that holds pure gas at the pressure. */
  List<Step> fill(double pascals) {
    return List.of(
        Step.until(
                "Evacuate the cell",
                lab -> {
                  vacuum(lab, true);
                  return lab.read("transducer") < ROUGH_VACUUM_PASCALS;
                })
            .expecting(90)
            .orFailAfter(1200, "Check the vacuum pump, the valves and the transducer's zero."),
        Steps.retract("Draw the piston back", piston, piston.maxCubicMetresPerSecond()),
        Step.waiting("Pump down", PUMPING_SECONDS),
        Step.action("Close the vacuum line", lab -> vacuum(lab, false)),
        Step.of("Test the vacuum for leaks", VacuumTest::new).taking(VacuumTest.SECONDS),
        admit(pascals),
        Step.until(
                "Bring the piston to hold the pressure",
                lab -> {
                  lab.drive().hold(pascals, 0, false);
                  return lab.drive().settled();
                })
            .expecting(60)
            .orFailAfter(900, "Check that the piston moves and that the gas valve closes."));
  }

  private static void vacuum(Lab lab, boolean on) {
    lab.set("vacuum_pump", on);
    lab.set("vacuum_valve", on);
  }

  private static Step admit(double pascals) {
    return Step.until(
            "Admit gas to " + Words.pressure(pascals),
            lab -> {
              double now = lab.read("transducer");
              lab.set("gas_valve", now < ADMITTED_SHARE * pascals);
              return now >= ADMITTED_SHARE * pascals;
            })
        .expecting(300)
        .orFailAfter(3600, "Check that the gas store is open, and neither empty nor cold.");
  }

  /** Draws a fresh stroke of gas from the store, at a steady pressure. */
  Step refill(double pascals) {
    return Step.of("Refill the piston", lab -> new Refill(lab, piston, pascals));
  }

  /** Vents in puffs while the piston holds the pressure, which moves it forward. */
  Step makeRoomBehindPiston(double pascals) {
    double wanted = ROOM_BEHIND_SHARE * piston.travel();
    return Step.until(
            "Make room behind the piston",
            lab -> {
              lab.drive().hold(pascals, 0, false);
              boolean cramped = lab.drive().positionCubicMetres() < wanted;
              boolean puff = lab.seconds() % PUFF_INTERVAL_SECONDS < 1.5 * lab.cycleSeconds();
              lab.set("vent_valve", cramped && puff);
              return !cramped;
            })
        .orFailAfter(1800, "Check the vent valve and the piston.");
  }
}

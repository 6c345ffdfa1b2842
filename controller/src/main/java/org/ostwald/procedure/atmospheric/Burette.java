package org.ostwald.procedure.atmospheric;

import static org.ostwald.procedure.Step.action;
import static org.ostwald.procedure.Step.sequence;
import static org.ostwald.procedure.Step.until;
import static org.ostwald.procedure.Step.waiting;

import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Step;
import org.ostwald.procedure.Steps;
import org.ostwald.rig.DriveModel;

/** The steps that handle the gas burette and its two valves. */
record Burette(Glassware glass) {
  /** Changes of the gas, after which a hundredth of a percent of air is left. */
  private static final double PURGE_VOLUMES = 9;

  /** Of the stroke: more than the backlash of any lift. */
  private static final double TAKE_UP = 0.003;

  private static final double SETTLING_SECONDS = 15;
  private static final double LEVEL_PASCALS = 5;

  Step vent() {
    return action("Open the vent", lab -> valves(lab, false, true));
  }

  /** Lets gas flow through and out. */
  Step flow() {
    return action("Open the gas and the vent", lab -> valves(lab, true, true));
  }

  /** Washes the air out, and leaves the gas flowing. */
  Step purge() {
    DriveModel lift = glass.lift();
    return sequence(
        "Purge with gas",
        flow(),
        Steps.retract("Lower the mercury", lift, liftRate()),
        waiting("Purge", PURGE_VOLUMES * (lift.travel() + lift.deadVolume()) / glass.purgeFlow()));
  }

  /** Fills the burette from the supply, and closes it at the room's pressure. */
  Step fill(double cubicMetres) {
    double travel = glass.lift().travel();
    return sequence(
        "Fill the gas burette",
        flow(),
        Steps.retract("Lower the mercury", glass.lift(), liftRate()),
        Steps.advanceTo(
            "Raise it to the start",
            Math.max(TAKE_UP * travel, travel - cubicMetres),
            liftRate() / 2),
        waiting("Let the mercury settle", SETTLING_SECONDS),
        // The vent is closed promptly: without the supply, uptake would draw air in through it.
        action("Shut the gas off", lab -> valves(lab, false, true)),
        until("Level the manometer", lab -> lab.read("manometer") < LEVEL_PASCALS)
            .orFailAfter(60, "Check that the gas valve shuts, and that the vent is clear."),
        action("Close the vent", lab -> valves(lab, false, false)));
  }

  /** Leaves the mercury at the bottom, where it cannot be pushed over. */
  Step lower() {
    return sequence(
        "Lower the mercury", vent(), Steps.retract("Lower it", glass.lift(), liftRate()));
  }

  double gasUsed(int purges) {
    return purges * PURGE_VOLUMES * (glass.lift().travel() + glass.lift().deadVolume());
  }

  /** No faster than the supply can follow, or air would come in by the vent. */
  private double liftRate() {
    return Math.min(glass.lift().maxCubicMetresPerSecond(), glass.purgeFlow() / 2);
  }

  private static void valves(Lab lab, boolean gas, boolean vent) {
    lab.drive().stop();
    lab.set("gas_valve", gas);
    lab.set("vent_valve", vent);
  }
}

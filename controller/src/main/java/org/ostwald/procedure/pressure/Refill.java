package org.ostwald.procedure.pressure;

import org.ostwald.procedure.Activity;
import org.ostwald.procedure.Lab;
import org.ostwald.rig.DriveModel;

/**
 * Draws the piston back while the gas valve makes up for it. The valve cuts off at the set pressure
 * and the piston slows below it, so the solution in the cell neither gains nor loses gas.
 */
final class Refill implements Activity {
  // As shares of the set pressure.
  private static final double VALVE_CLOSES = 1.002;
  private static final double VALVE_OPENS = 0.9995;
  private static final double PISTON_HALTS = 0.999;
  private static final double PISTON_FULL_SPEED = 1.0015;

  private static final double LONGEST_SECONDS = 3600;

  private final Lab lab;
  private final DriveModel piston;
  private final double pascals;
  private final double deadlineSeconds;
  private boolean open;

  Refill(Lab lab, DriveModel piston, double pascals) {
    this.lab = lab;
    this.piston = piston;
    this.pascals = pascals;
    deadlineSeconds = lab.seconds() + LONGEST_SECONDS;
  }

  @Override
  public boolean advance() {
    double share = lab.read("transducer") / pascals;
    boolean home = lab.drive().atReverseStop();
    open = !home && share < (open ? VALVE_CLOSES : VALVE_OPENS);
    lab.set("gas_valve", open);
    double pace = Math.min(1, (share - PISTON_HALTS) / (PISTON_FULL_SPEED - PISTON_HALTS));
    lab.drive().move(!home && pace > 0 ? -pace * piston.maxCubicMetresPerSecond() : 0);
    if (lab.seconds() > deadlineSeconds) {
      lab.holdForPerson(
          "gas.supply",
          "The piston has not refilled within an hour.",
          "Check that the gas store is open, and neither empty nor cold.");
    }
    return home;
  }
}

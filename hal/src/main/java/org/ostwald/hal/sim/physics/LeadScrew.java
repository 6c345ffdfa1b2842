package org.ostwald.hal.sim.physics;

/**
 * The carriage of a lift or piston, in volume displaced from its reverse stop switch. The nut has
 * play, and a little past each switch the carriage meets the frame and the motor slips.
 */
public final class LeadScrew {
  private static final double FORWARD_SWITCH_SHARE = 0.995;
  private static final double OVERTRAVEL_SHARE = 0.005;

  private final double strokeM3;
  private final double backlashM3;
  private double carriageM3;
  private double playM3;

  public LeadScrew(double strokeM3, double backlashM3, double startM3) {
    this.strokeM3 = strokeM3;
    this.backlashM3 = backlashM3;
    carriageM3 = startM3;
    playM3 = backlashM3 / 2;
  }

  /** Turns the screw; positive pushes gas out. */
  public void turn(double m3) {
    double free = playM3 + m3;
    playM3 = Math.max(0, Math.min(backlashM3, free));
    double moved = carriageM3 + (free - playM3);
    carriageM3 = Math.max(-OVERTRAVEL_SHARE * strokeM3, Math.min(strokeM3, moved));
  }

  public double displacedM3() {
    return carriageM3;
  }

  public boolean atReverseStop() {
    return carriageM3 <= 0;
  }

  public boolean atForwardStop() {
    return carriageM3 >= FORWARD_SWITCH_SHARE * strokeM3;
  }
}

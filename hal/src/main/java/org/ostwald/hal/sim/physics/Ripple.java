package org.ostwald.hal.sim.physics;

/**
 * The unevenness of a pump, periodic in its travel: a bent lead screw, or the strokes of a piston.
 * Over whole periods it adds nothing.
 */
public final class Ripple {
  private final double amplitudeM3;
  private final double radiansPerM3;
  private double radians;
  private double aheadM3;

  /**
   * Makes a ripple that starts at the given phase.
   *
   * @param depth the largest departure of the flow from its mean, as a share of it; at most 1
   */
  public Ripple(double depth, double periodM3, double startRadians) {
    radiansPerM3 = 2 * Math.PI / periodM3;
    amplitudeM3 = depth / radiansPerM3;
    radians = startRadians;
    aheadM3 = amplitudeM3 * StrictMath.sin(radians);
  }

  /** What really leaves the pump while its motor turns by the given nominal volume. */
  public double deliver(double nominalM3) {
    if (nominalM3 == 0) {
      return 0;
    }
    radians += radiansPerM3 * nominalM3;
    if (radians > Math.PI) {
      radians -= 2 * Math.PI;
    }
    double beforeM3 = aheadM3;
    aheadM3 = amplitudeM3 * StrictMath.sin(radians);
    return nominalM3 + aheadM3 - beforeM3;
  }
}

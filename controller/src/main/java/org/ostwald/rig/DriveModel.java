package org.ostwald.rig;

/**
 * A mercury lift or a piston and the gas that it acts on, from the rig file and {@code ostwald
 * tune}. Volumes are in m3.
 *
 * @param travel the displacement from the reverse stop to the forward stop
 * @param deadVolume the gas that is left at the forward stop
 * @param wallCubicMetresPerPascal what yields besides the gas: see {@link #mercuryColumn}; 0 for a
 *     piston
 * @param backlash the counted displacement that a reversal takes up before anything moves; 0 when
 *     unknown
 * @param lagSeconds from a change of rate to the sensor's response
 * @param complianceFactor how much softer the gas has proved than these figures make it
 */
public record DriveModel(
    double travel,
    double deadVolume,
    double maxCubicMetresPerSecond,
    double wallCubicMetresPerPascal,
    double backlash,
    double lagSeconds,
    double complianceFactor) {
  /** A lag that covers a serial link, a polled sensor and a damped mercury column. */
  public static final double USUAL_LAG_SECONDS = 1;

  private static final double MERCURY_PASCALS_PER_METRE = 13_534 * 9.80665;

  /** A drive that has not been tuned. */
  public DriveModel(
      double travel,
      double deadVolume,
      double maxCubicMetresPerSecond,
      double wallCubicMetresPerPascal,
      double backlash,
      double lagSeconds) {
    this(
        travel,
        deadVolume,
        maxCubicMetresPerSecond,
        wallCubicMetresPerPascal,
        backlash,
        lagSeconds,
        1);
  }

  /** The volume that a pascal pushes out of a burette of this bore, by hydrostatics. */
  public static double mercuryColumn(double boreSquareMetres) {
    return boreSquareMetres / MERCURY_PASCALS_PER_METRE;
  }

  /** The gas space with the drive at a position; mid-stroke when that is NaN. */
  public double gasVolume(double position) {
    double used = Double.isNaN(position) ? travel / 2 : Math.max(0, Math.min(travel, position));
    return deadVolume + travel - used;
  }

  /** The displacement that raises the pressure by a pascal, for an isothermal ideal gas. */
  public double cubicMetresPerPascal(double position, double absolutePascals) {
    return complianceFactor * gasVolume(position) / absolutePascals + wallCubicMetresPerPascal;
  }
}

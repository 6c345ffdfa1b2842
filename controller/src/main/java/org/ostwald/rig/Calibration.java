package org.ostwald.rig;

/**
 * One calibrated or tuned figure, in SI.
 *
 * @param name a role and what is calibrated, such as {@code pump.factor}
 * @param uncertainty NaN when unknown
 * @param date when it was made, as an ISO date; empty until it is stored
 * @param source who or which run made it
 * @param device the settings of the device that it was made on; other settings void it
 */
public record Calibration(
    String name,
    double value,
    double uncertainty,
    String unit,
    String date,
    String source,
    String device) {

  private static final String SOLUTION = "solution";

  /** A figure just found. Storing it supplies the rest. */
  public static Calibration of(String name, double value, double uncertainty, String unit) {
    return new Calibration(name, value, uncertainty, unit, "", "", "");
  }

  public Calibration stamped(String day, String madeBy, String deviceSettings) {
    return new Calibration(name, value, uncertainty, unit, day, madeBy, deviceSettings);
  }

  /** Whether a run measured it, as opposed to a person or the rig file. */
  public boolean fromRun() {
    return source.startsWith("run ");
  }

  /** Whether the name is that of a property of a solution, which no rig owns. */
  public static boolean ofASolution(String name) {
    return name.startsWith(SOLUTION + ".");
  }

  /** How the names of a saturated solution's densities begin. The conditions follow. */
  public static String densityNames(String gas, String solvent) {
    return SOLUTION + ".density of " + gas + " in " + solvent + " at ";
  }

  public String role() {
    return name.substring(0, Math.max(0, name.indexOf('.')));
  }
}

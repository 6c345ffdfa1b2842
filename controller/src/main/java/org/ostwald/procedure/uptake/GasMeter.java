package org.ostwald.procedure.uptake;

import org.ostwald.procedure.Lab;
import org.ostwald.rig.DriveModel;

/** The state of the gas that a lift or a piston holds, from one cycle's readings. */
final class GasMeter {
  private final Lab lab;
  private final DriveModel drive;
  private final double factor;
  private final double jacketLagSeconds;
  private final boolean manometer;
  private double referencePascalsPerKelvin = Double.NaN;
  private double kelvin = Double.NaN;
  private double cubicMetres;
  private double pascals;

  GasMeter(Lab lab) {
    this.lab = lab;
    drive = lab.rig().drive().orElseThrow();
    factor = lab.rig().calibrations().value("drive.factor", 1);
    jacketLagSeconds = lab.rig().bath().jacketLagSeconds();
    manometer = lab.rig().has("manometer");
  }

  /** Reads this cycle, and returns false when a reading is missing. */
  boolean read() {
    double gauge = manometer ? lab.read("manometer") : 0;
    pascals = manometer ? lab.read("barometer") + gauge : lab.read("transducer");
    // A pressure above the room's pushes the mercury down, and leaves more gas than was counted.
    cubicMetres =
        factor * (drive.travel() - lab.drive().positionCubicMetres())
            + drive.wallCubicMetresPerPascal() * gauge;
    double bath = lab.bath().kelvin();
    if (Double.isNaN(cubicMetres + pascals + bath)) {
      return false;
    }
    if (Double.isNaN(kelvin)) {
      kelvin = bath;
      referencePascalsPerKelvin = pascals / kelvin;
    }
    kelvin += (bath - kelvin) * lab.cycleSeconds() / (jacketLagSeconds + lab.cycleSeconds());
    return true;
  }

  /** The gas left in the burette or the cylinder. */
  double cubicMetres() {
    return cubicMetres;
  }

  double pascals() {
    return pascals;
  }

  /** The gas follows the bath with the jacket's lag. */
  double kelvin() {
    return kelvin;
  }

  /** All the gas, as its volume at the first reading's temperature and pressure. */
  double inventory() {
    return (cubicMetres + drive.deadVolume()) * pascals / kelvin / referencePascalsPerKelvin;
  }

  /** Whether the stroke is nearly used up; the supervisor's own limit is a little further. */
  boolean nearlyEmpty() {
    return lab.drive().positionCubicMetres() > Uptake.USABLE_STROKE * drive.travel();
  }
}

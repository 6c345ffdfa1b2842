package org.ostwald.method.uptake;

import static org.ostwald.rig.part.PartNames.BAROMETER;
import static org.ostwald.rig.part.PartNames.DRIVE;
import static org.ostwald.rig.part.PartNames.GAS_VALVE;
import static org.ostwald.rig.part.PartNames.PUMP;
import static org.ostwald.rig.part.PartNames.ROOM_PROBE;
import static org.ostwald.rig.part.PartNames.STOP_REVERSE;
import static org.ostwald.rig.part.PartNames.VENT_VALVE;

import java.util.Optional;
import org.ostwald.config.Table;
import org.ostwald.method.FeedTemperature;
import org.ostwald.method.Needs;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.rig.Calibration;
import org.ostwald.rig.Rig;
import org.ostwald.rig.part.Drive;
import org.ostwald.rig.part.Pump;
import org.ostwald.rig.part.Sensor;

/**
 * What a volumetric solubility measures with.
 *
 * @param pumpWeighed whether a run found the pump's factor
 * @param barometer gives the pressure under a manometer; empty with a piston
 * @param gasFactor the drive's true volume over its counted one, with its uncertainty
 * @param deadVolumeTuned whether tuning found the dead volume
 * @param holdUp the liquid on the spiral or the rod
 * @param feedKelvin the solvent's temperature at the pump, where no probe tells it
 */
public record UptakeParts(
    Drive drive,
    Pump pump,
    boolean pumpWeighed,
    Optional<Sensor> barometer,
    Optional<Sensor> roomProbe,
    Quantity gasFactor,
    Quantity deadVolume,
    boolean deadVolumeTuned,
    Quantity holdUp,
    Quantity feedKelvin,
    double jacketLagSeconds) {

  public static final Needs NEEDS = Needs.of(DRIVE, STOP_REVERSE, PUMP, GAS_VALVE, VENT_VALVE);

  /** A syringe's lead screw has a ripple that a point may be too short to average away. */
  private static final double SYRINGE_SCATTER = 0.02;

  private static final double METERING_SCATTER = 0.01;

  /** The share of a transducer's uncertainty that is left near a zero that has just been set. */
  private static final double LEFT_AFTER_ZEROING = 0.05;

  public static UptakeParts of(Rig rig) {
    Drive drive = DRIVE.on(rig);
    Optional<Sensor> barometer =
        drive instanceof Drive.Lift ? Optional.of(BAROMETER.on(rig)) : Optional.empty();
    Table film = rig.table().table(barometer.isPresent() ? "spiral" : "rod");
    return new UptakeParts(
        drive,
        PUMP.on(rig),
        rig.calibrations().find(PUMP.name() + ".factor").filter(Calibration::fromRun).isPresent(),
        barometer,
        ROOM_PROBE.ifFitted(rig),
        new Quantity(
            rig.calibrations().value("drive.factor", 1),
            rig.calibrations().uncertainty("drive.factor", Double.NaN)),
        rig.checkout()
            .deadVolume()
            .orElse(rig.table().table(drive.table()).measured("dead_volume", "m3")),
        rig.checkout().deadVolume().isPresent(),
        new Quantity(film.positive("hold_up", "m3"), film.uncertainty("hold_up", "m3")),
        FeedTemperature.stated(rig),
        rig.bath().jacketLagSeconds());
  }

  boolean hasSyringe() {
    return Double.isFinite(pump.traits().syringeCubicMetres());
  }

  /** The share by which the pump's true flow may differ between two points. */
  double flowScatter() {
    return hasSyringe() ? SYRINGE_SCATTER : METERING_SCATTER;
  }

  /** The gas that a volume of solvent displaces: it stays in a cell, but runs out of a spiral. */
  double displacement() {
    return drive instanceof Drive.Piston ? 1 : 0;
  }

  /**
   * How many times gathered impurity counts. It lowers what fresh solvent takes up, and a solution
   * that stays in a cell gives as much gas back. A still pool does that so slowly that the fit
   * measures about three quarters of it as background.
   */
  double impurityWeight() {
    return drive instanceof Drive.Piston ? 1.25 : 1;
  }

  /**
   * Of an absolute pressure. A transducer is zeroed under vacuum, which leaves its span's error.
   */
  double pressureUncertainty(double pascals) {
    Sensor sensor = barometer.orElse(drive.gauge());
    if (barometer.isPresent() || !Double.isFinite(sensor.max())) {
      return sensor.uncertainty();
    }
    return sensor.uncertainty() * Math.min(1, LEFT_AFTER_ZEROING + pascals / sensor.max());
  }
}

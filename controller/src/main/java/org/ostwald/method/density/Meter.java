package org.ostwald.method.density;

import static org.ostwald.rig.part.PartNames.BATH_PROBE;
import static org.ostwald.rig.part.PartNames.DENSITOMETER;

import java.util.List;
import java.util.Optional;
import org.ostwald.config.Table;
import org.ostwald.protocol.StepContext;
import org.ostwald.rig.Rig;
import org.ostwald.rig.part.Sensor;

/**
 * The densitometer: a bare tube whose period is counted, or a meter that shows density.
 *
 * @param ownKelvin the temperature that the meter's own thermostat holds; NaN when a bath does it
 */
record Meter(
    Rig rig, Sensor sensor, Optional<Sensor> probe, boolean showsDensity, double ownKelvin) {

  /** Changes too small to matter. On a steel cell, this share of the period is 0.016 kg/m3. */
  private static final double PERIOD_SHARE = 1e-6;

  private static final double KG_PER_M3 = 0.01;

  /** How closely a bath that is set by hand must read its temperature. */
  private static final double BY_HAND_KELVIN = 0.02;

  /**
   * A circulator may swing this far about its set point. The means of the readings judge the rest.
   */
  private static final double SWING_KELVIN = 0.1;

  static Meter of(Rig rig) {
    Sensor sensor = DENSITOMETER.on(rig);
    boolean showsDensity = sensor.unit().equals("kg/m3");
    Table table = rig.table().table("devices").table(sensor.name());
    double ownKelvin = showsDensity ? table.positive("temperature", "K", Double.NaN) : Double.NaN;
    if (Double.isNaN(ownKelvin) && !rig.controlsBath() && !BATH_PROBE.fitted(rig)) {
      throw table.invalid(
          "driver",
          "Nothing holds or reads the densitometer's temperature.",
          "Add a circulator or a bath_probe, or give a DMA its \"temperature\".");
    }
    return new Meter(rig, sensor, BATH_PROBE.ifFitted(rig), showsDensity, ownKelvin);
  }

  boolean hasThermostat() {
    return !Double.isNaN(ownKelvin);
  }

  String unit() {
    return showsDensity ? "kg/m3" : "s";
  }

  String shownUnit() {
    return showsDensity ? "kg/m3" : "us";
  }

  /** A reading that moves by less than this is steady. */
  double steadyWithin(double reading) {
    return showsDensity ? KG_PER_M3 : PERIOD_SHARE * reading;
  }

  /** A meter that shows density has been adjusted by its maker, and needs only its scale. */
  List<Fluid> references(boolean underPressure) {
    return showsDensity
        ? List.of(Fluid.WATER)
        : List.of(underPressure ? Fluid.NITROGEN : Fluid.AIR, Fluid.WATER);
  }

  /** How far the bath that Ostwald controls is from a temperature; 0 for any other. */
  double bathError(StepContext context, double kelvin) {
    double error = hasThermostat() || !rig.controlsBath() ? 0 : context.bath().kelvin() - kelvin;
    return Double.isNaN(error) ? 0 : error;
  }

  /** A meter with a thermostat gives no reading until it is at its temperature. */
  boolean isAt(StepContext context, double kelvin) {
    if (hasThermostat()) {
      return true;
    }
    return rig.controlsBath()
        ? Math.abs(context.bath().kelvin() - kelvin) <= SWING_KELVIN
        : Math.abs(context.read(probe) - kelvin) <= BY_HAND_KELVIN;
  }
}

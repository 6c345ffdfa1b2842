package org.ostwald.hal.driver.sensor;

import org.ostwald.hal.bus.DeviceException;
import org.ostwald.hal.device.Traits;
import org.ostwald.hal.driver.setup.Entry;
import org.ostwald.hal.signal.Settings;

/**
 * The straight line from a converter's signal to what a transducer or detector measures.
 *
 * @param signalMin the signal at {@code min}: in volts, or for a bridge in volts per volt
 */
public record Scaling(String unit, double min, double max, double signalMin, double signalMax) {
  /** How far outside its span a signal may stray before it means a broken wire. */
  private static final double OVERRANGE = 0.1;

  /** Reads the scale of a voltage; a role that is in volts needs none. */
  static Scaling ofVoltage(Entry entry, double fullScaleVolts) {
    Settings settings = entry.settings();
    String unit = entry.unitOfScale();
    if (unit.equals("V") && !settings.has("max")) {
      return new Scaling(unit, -fullScaleVolts, fullScaleVolts, -fullScaleVolts, fullScaleVolts);
    }
    double[] values = entry.range("min", "max", unit);
    double[] volts = entry.range("signal_min", "signal_max", "V");
    if (Math.max(-volts[0], volts[1]) > fullScaleVolts) {
      throw settings.invalid(
          "signal_max",
          "The signal goes beyond the converter's range of " + fullScaleVolts + " V.",
          "Choose a wider range, or divide the signal down.");
    }
    return new Scaling(unit, values[0], values[1], volts[0], volts[1]);
  }

  static Scaling ofBridge(Entry entry) {
    String unit = entry.unitOfScale();
    double[] values = entry.range("min", "max", unit);
    double voltsPerVolt = entry.settings().positive("bridge_mv_per_v", "") / 1000;
    return new Scaling(unit, values[0], values[1], 0, voltsPerVolt);
  }

  public double perSignal() {
    return (max - min) / (signalMax - signalMin);
  }

  Traits.OfSensor traits(double signalPerCount) {
    return new Traits.OfSensor(0.1, unit, signalPerCount * perSignal(), Double.NaN, min, max);
  }

  double value(double signal) throws DeviceException {
    double margin = OVERRANGE * (signalMax - signalMin);
    if (signal < signalMin - margin || signal > signalMax + margin) {
      throw outOfRange();
    }
    return min + (signal - signalMin) * perSignal();
  }

  static DeviceException outOfRange() {
    return DeviceException.reported(
        "The signal is out of range.",
        "Check the sensor's wires and supply, and its range in the rig file.");
  }
}

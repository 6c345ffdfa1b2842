package org.ostwald.loop;

import org.ostwald.hal.signal.Layout;
import org.ostwald.rig.BathModel;
import org.ostwald.rig.Limits;
import org.ostwald.signals.Readings;

/**
 * The outer loop of a circulator. The circulator holds its own sensor at its target; this trims
 * that target slowly until the rig's better probe, where there is one, shows the set point.
 */
final class CirculatorControl implements BathControl {
  /** What circulators resolve. */
  private static final double TARGET_STEPS_PER_KELVIN = 100;

  /** A greater difference is a fault of a probe, not a calibration error. */
  private static final double MAX_TRIM_KELVIN = 2;

  private static final double ARRIVED_KELVIN = 0.1;
  private static final double SMOOTHING_SECONDS = 5;

  private final Limits limits;
  private final int probe;
  private final int internal;
  private final int target;
  private final double trimSeconds;
  private double trimKelvin;
  private double targetKelvin = Double.NaN;
  private double arrivedSeconds;
  private double kelvin = Double.NaN;

  CirculatorControl(Layout layout, BathModel model, Limits limits) {
    this.limits = limits;
    probe = layout.input("bath_probe");
    internal = layout.input("circulator.temperature");
    target = layout.output("circulator.target");
    trimSeconds = Math.max(120, 6 * (model.heaterLagSeconds() + model.delaySeconds()));
  }

  @Override
  public void step(double setpointKelvin, Readings readings, double[] outputs, double seconds) {
    double reading = readings.valueOr(probe == Layout.ABSENT ? internal : probe, Double.NaN);
    double share = seconds / (SMOOTHING_SECONDS + seconds);
    kelvin = Double.isNaN(kelvin) ? reading : kelvin + share * (reading - kelvin);

    double internalKelvin = readings.valueOr(internal, Double.NaN);
    boolean arrived = Math.abs(internalKelvin - targetKelvin) < ARRIVED_KELVIN;
    arrivedSeconds = arrived ? arrivedSeconds + seconds : 0;
    double errorKelvin = setpointKelvin - kelvin;
    if (probe != Layout.ABSENT && arrivedSeconds > trimSeconds / 2 && !Double.isNaN(errorKelvin)) {
      double step = Bounds.within(errorKelvin, MAX_TRIM_KELVIN) * seconds / (trimSeconds + seconds);
      trimKelvin = Bounds.within(trimKelvin + step, MAX_TRIM_KELVIN);
    }

    double wanted = setpointKelvin + trimKelvin;
    // The dead band keeps noise from sending a new target down the serial line in every cycle.
    if (!(Math.abs(wanted - targetKelvin) * TARGET_STEPS_PER_KELVIN < 0.55)) {
      double celsius = wanted - 273.15;
      double rounded = Math.rint(celsius * TARGET_STEPS_PER_KELVIN) / TARGET_STEPS_PER_KELVIN;
      targetKelvin = Bounds.between(rounded + 273.15, limits.minKelvin(), limits.maxKelvin());
    }
    outputs[target] = targetKelvin;
  }

  @Override
  public double kelvin() {
    return kelvin;
  }
}

package org.ostwald.hal.device;

import org.ostwald.hal.bus.DeviceException;

/** A bath with its own thermostat. */
public interface Circulator extends Device {
  /** Controls at this set point, read back, with the instrument's own timeout armed. */
  void hold(double kelvin) throws DeviceException;

  /** Safe to call in any state, any number of times. */
  void stop() throws DeviceException;

  /** Also feeds the instrument's timeout. */
  Status status() throws DeviceException;

  /**
   * What the circulator reports.
   *
   * @param kelvin its own reading of the bath; NaN when its sensor has failed
   * @param alarm in words; empty when there is none
   * @param warning in words, of something that does not stop it; empty when there is none
   */
  record Status(
      double kelvin, double setpointKelvin, boolean running, String alarm, String warning) {}
}

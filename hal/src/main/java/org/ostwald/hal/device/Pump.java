package org.ostwald.hal.device;

import org.ostwald.hal.bus.DeviceException;

/** A syringe or metering pump. */
public interface Pump extends Device {
  /** Pumps at the nearest flow that the pump can do, until told otherwise. */
  void run(double cubicMetresPerSecond) throws DeviceException;

  /** Safe to call in any state, any number of times. It clears a stall. */
  void stop() throws DeviceException;

  /** Also feeds the instrument's timeout. */
  Status status() throws DeviceException;

  /**
   * What the pump reports.
   *
   * @param cubicMetresPerSecond the flow as read back; 0 when stopped
   * @param deliveredCubicMetres since the driver was made; it never falls
   * @param pascals at the outlet, above the room's; NaN without a gauge
   * @param alarm why the pump has stopped itself, in words; empty if it has not
   */
  record Status(
      double cubicMetresPerSecond, double deliveredCubicMetres, double pascals, String alarm) {}
}

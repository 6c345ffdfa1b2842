package org.ostwald.hal.device;

import org.ostwald.hal.bus.DeviceException;

/** Displaces a volume in either direction: a mercury lift or a piston. */
public interface Drive extends Device {
  /** Moves for a short while, so it must be called again and again. Positive pushes gas out. */
  void move(double cubicMetresPerSecond) throws DeviceException;

  /** Safe to call in any state, any number of times. */
  void stop() throws DeviceException;

  Status status() throws DeviceException;

  /**
   * What the drive reports.
   *
   * @param cubicMetres displaced, counted from any zero
   * @param uncertain whether steps may just have been lost, so that it must be homed again
   * @param alarm in words; empty when there is none
   */
  record Status(double cubicMetres, boolean uncertain, String alarm) {}
}

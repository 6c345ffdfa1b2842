package org.ostwald.hal.device;

import org.ostwald.hal.bus.DeviceException;

/** A relay or a two-position valve. */
public interface Switch extends Device {
  void set(boolean on) throws DeviceException;

  /** The position that the device reports, or else the last one set. */
  boolean isOn() throws DeviceException;
}

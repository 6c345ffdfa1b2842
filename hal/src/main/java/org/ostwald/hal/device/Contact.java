package org.ostwald.hal.device;

import org.ostwald.hal.bus.DeviceException;

/** An end stop, alarm contact or optical gate. */
public interface Contact extends Device {
  boolean isTripped() throws DeviceException;
}

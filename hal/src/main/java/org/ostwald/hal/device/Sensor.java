package org.ostwald.hal.device;

import org.ostwald.hal.bus.DeviceException;

/** Measures one quantity. */
public interface Sensor extends Device {
  /** The value in SI, or NaN when there is no new one yet. */
  double read() throws DeviceException;
}

package org.ostwald.hal.bus;

/** A GPIO output. */
public interface OutputPin {
  void set(boolean high) throws DeviceException;

  /** Makes evenly spaced high pulses in software, and returns after the last. */
  void pulse(int count, long periodNanos) throws DeviceException;
}

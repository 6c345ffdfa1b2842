package org.ostwald.hal.bus;

/** A GPIO input. */
public interface InputPin {
  /** The chip's own resistor on the line. */
  enum Pull {
    UP,
    DOWN,
    NONE
  }

  boolean isHigh() throws DeviceException;
}

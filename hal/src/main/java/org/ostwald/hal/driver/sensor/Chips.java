package org.ostwald.hal.driver.sensor;

import org.ostwald.hal.bus.Connection;
import org.ostwald.hal.bus.DeviceException;
import org.ostwald.hal.bus.I2cDevice;

/** What the drivers of I2C and SPI chips share. */
final class Chips {
  private Chips() {}

  static DeviceException missing(String chip, Connection where) {
    return DeviceException.garbled(
        "No " + chip + " answers on " + where.port() + ", or it has lost its settings.",
        "Check its supply, its wires, and its address or chip select.");
  }

  static byte[] readRegisters(I2cDevice chip, int first, int count) throws DeviceException {
    chip.write(new byte[] {(byte) first});
    byte[] bytes = new byte[count];
    chip.read(bytes);
    return bytes;
  }

  /** The unsigned big-endian word at this index. */
  static int word(byte[] bytes, int at) {
    return (bytes[at] & 0xFF) << 8 | (bytes[at + 1] & 0xFF);
  }
}

package org.ostwald.hal.bus;

/** One chip select on an SPI bus. */
public interface SpiDevice {
  /** Sends the bytes and replaces them with those clocked in. */
  void transfer(byte[] bytes) throws DeviceException;
}

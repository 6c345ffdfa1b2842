package org.ostwald.hal.bus;

/** One address on an I2C bus. Each call is one transaction. */
public interface I2cDevice {
  void write(byte[] bytes) throws DeviceException;

  void read(byte[] into) throws DeviceException;
}

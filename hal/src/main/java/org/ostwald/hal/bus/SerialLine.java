package org.ostwald.hal.bus;

/** A serial port, or a TCP serial server. */
public interface SerialLine {
  int NOTHING = -1;

  void write(byte[] bytes) throws DeviceException;

  /** The next byte, or {@link #NOTHING} if none has come by that moment of the buses' clock. */
  int read(long deadline) throws DeviceException;

  /** Closes the port; the next use opens it afresh. */
  void hangUp();
}

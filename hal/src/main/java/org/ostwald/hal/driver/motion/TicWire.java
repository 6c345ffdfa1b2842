package org.ostwald.hal.driver.motion;

import java.util.Arrays;
import java.util.function.Predicate;
import org.ostwald.hal.bus.Bytes;
import org.ostwald.hal.bus.DeviceException;
import org.ostwald.hal.bus.I2cDevice;
import org.ostwald.hal.driver.wire.Link;

/** The Tic's commands as bytes, on a serial line or on I2C. */
interface TicWire {
  void command(int code) throws DeviceException;

  void command7(int code, int value) throws DeviceException;

  void command32(int code, int value) throws DeviceException;

  /** Reads a block of variables or settings, which has no checksum but must pass this test. */
  byte[] read(int code, int offset, int length, Predicate<byte[]> plausible, int tries)
      throws DeviceException;

  /**
   * On a serial line.
   *
   * @param number the device number for Pololu's protocol; negative for the compact one
   */
  record OnSerial(Link link, int number) implements TicWire {
    @Override
    public void command(int code) throws DeviceException {
      link.tell(frame(code, 0));
    }

    @Override
    public void command7(int code, int value) throws DeviceException {
      byte[] frame = frame(code, 1);
      frame[frame.length - 1] = (byte) value;
      link.tell(frame);
    }

    @Override
    public void command32(int code, int value) throws DeviceException {
      byte[] frame = frame(code, 5);
      int tops = frame.length - 5;
      for (int i = 0; i < 4; i++) {
        frame[tops] |= (byte) ((value >>> (8 * i + 7) & 1) << i);
        frame[tops + 1 + i] = (byte) (value >>> (8 * i) & 0x7F);
      }
      link.tell(frame);
    }

    @Override
    public byte[] read(int code, int offset, int length, Predicate<byte[]> plausible, int tries)
        throws DeviceException {
      byte[] frame = frame(code, 2);
      frame[frame.length - 2] = (byte) offset;
      frame[frame.length - 1] = (byte) length;
      return link.ask(frame, new BlockReader(link, length, plausible), tries);
    }

    private byte[] frame(int code, int dataBytes) {
      if (number >= 0) {
        return Arrays.copyOf(Bytes.of(0xAA, number, code & 0x7F), 3 + dataBytes);
      }
      byte[] frame = new byte[1 + dataBytes];
      frame[0] = (byte) code;
      return frame;
    }
  }

  /**
   * A class, because the quick compiler makes a lambda by a slow call, and this runs in each cycle.
   */
  record BlockReader(Link link, int length, Predicate<byte[]> plausible)
      implements Link.Reader<byte[]> {
    @Override
    public byte[] read() throws DeviceException {
      byte[] block = link.next(length);
      if (!plausible.test(block)) {
        throw link.garbled();
      }
      return block;
    }
  }

  record OnI2c(I2cDevice chip) implements TicWire {
    @Override
    public void command(int code) throws DeviceException {
      chip.write(Bytes.of(code));
    }

    @Override
    public void command7(int code, int value) throws DeviceException {
      chip.write(Bytes.of(code, value));
    }

    @Override
    public void command32(int code, int value) throws DeviceException {
      chip.write(Bytes.of(code, value, value >> 8, value >> 16, value >> 24));
    }

    @Override
    public byte[] read(int code, int offset, int length, Predicate<byte[]> plausible, int tries)
        throws DeviceException {
      byte[] block = new byte[length];
      for (int i = 0; i < tries; i++) {
        chip.write(Bytes.of(code, offset));
        chip.read(block);
        if (plausible.test(block)) {
          return block;
        }
      }
      throw DeviceException.garbled(
          "The Tic's reply makes no sense.",
          "The Pi mishandles its clock stretching: use the i2c-gpio overlay, or a serial line.");
    }
  }
}

package org.ostwald.hal.driver.circulator;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import org.ostwald.hal.bus.Bytes;
import org.ostwald.hal.bus.DeviceException;
import org.ostwald.hal.device.DeviceSpec;
import org.ostwald.hal.driver.setup.Entry;
import org.ostwald.hal.driver.wire.Link;
import org.ostwald.hal.driver.wire.Numbers;
import org.ostwald.hal.driver.wire.TextLink;

/** Thermo Neslab RTE baths, by their binary NC protocol. */
public final class Neslab extends SerialCirculator {
  private static final int LEAD = 0xCA;
  private static final int VERSION = 0x00;
  private static final int STATE = 0x09;
  private static final int ERROR = 0x0F;
  private static final int TEMPERATURE = 0x20;
  private static final int SETPOINT = 0x70;
  private static final int SWITCHES = 0x81;
  private static final int WRITE_SETPOINT = 0xF0;
  private static final int UNIT_SWITCH = 0;
  private static final int HUNDREDTHS_SWITCH = 5;
  private static final byte KEEP = 2;

  /** A number, and its qualifier: decimals in the high four bits, the unit in the low ones. */
  private record Value(int qualifier, int number) {
    double countsPerDegree() {
      return qualifier >> 4 == 2 ? 100 : qualifier >> 4 == 1 ? 10 : 1;
    }

    boolean isFahrenheit() {
      return (qualifier & 0x0F) == 2;
    }

    double celsius() {
      double degrees = number / countsPerDegree();
      return isFahrenheit() ? Numbers.celsiusOf(degrees) : degrees;
    }
  }

  private final Link link;
  private boolean askedForHundredths;

  private Neslab(Link link) {
    this.link = link;
  }

  public static DeviceSpec parse(Entry entry) {
    return spec(entry, entry.serial(19_200), Neslab::new);
  }

  @Override
  String identity() throws DeviceException {
    askedForHundredths = false;
    return "Neslab bath, protocol " + Bytes.hex(exchange(VERSION, new byte[0], 2));
  }

  @Override
  double writeSetpoint(double celsius) throws DeviceException {
    // A setting carries no qualifier, so 2500 would mean 250 °C to a bath that shows tenths.
    Value present = value(SETPOINT, new byte[0]);
    if (present.countsPerDegree() < 100 && !askedForHundredths) {
      askForHundredths();
      present = value(SETPOINT, new byte[0]);
    }
    double degrees = present.isFahrenheit() ? celsius * 1.8 + 32 : celsius;
    int counts =
        (int) Math.max(-32_768, Math.min(32_767, Math.round(degrees * present.countsPerDegree())));
    return value(WRITE_SETPOINT, Bytes.of(counts >> 8, counts)).celsius();
  }

  private void askForHundredths() throws DeviceException {
    askedForHundredths = true;
    try {
      setSwitch(HUNDREDTHS_SWITCH, true);
    } catch (DeviceException e) {
      e.rethrowUnlessReported();
    }
  }

  @Override
  void switchTo(boolean on) throws DeviceException {
    setSwitch(UNIT_SWITCH, on);
  }

  private void setSwitch(int which, boolean on) throws DeviceException {
    byte[] switches = new byte[8];
    Arrays.fill(switches, KEEP);
    switches[which] = (byte) (on ? 1 : 0);
    exchange(SWITCHES, switches, 0);
  }

  @Override
  boolean isRunning() throws DeviceException {
    return isOn(exchange(STATE, new byte[0], 4));
  }

  private static boolean isOn(byte[] state) {
    return (state[3] & 0x08) != 0;
  }

  @Override
  Status read() throws DeviceException {
    byte[] state = exchange(STATE, new byte[0], 4);
    String alarm = (state[3] & 0x20) != 0 ? "a fault" : "";
    if ((state[2] & 0x08) != 0) {
      alarm = "a low liquid level";
    } else if ((state[2] & 0xF0) != 0) {
      alarm = "a temperature beyond its limits";
    }
    return status(
        value(TEMPERATURE, new byte[0]).celsius(),
        value(SETPOINT, new byte[0]).celsius(),
        isOn(state),
        alarm,
        "");
  }

  private Value value(int command, byte[] data) throws DeviceException {
    ByteBuffer reply = ByteBuffer.wrap(exchange(command, data, 3));
    return new Value(reply.get() & 0xFF, reply.getShort());
  }

  private byte[] exchange(int command, byte[] data, int leastBytes) throws DeviceException {
    byte[] head = Bytes.of(0, 1, command, data.length);
    byte[] frame =
        ByteBuffer.allocate(data.length + 6)
            .put((byte) LEAD)
            .put(head)
            .put(data)
            .put(checksum(head, data))
            .array();
    return link.ask(frame, () -> reply(command, leastBytes));
  }

  private byte[] reply(int command, int leastBytes) throws DeviceException {
    int lead = link.next();
    while (lead != LEAD) {
      lead = link.next();
    }
    byte[] head = link.next(4);
    byte[] data = link.next(head[3] & 0x0F);
    if ((byte) link.next() != checksum(head, data)) {
      throw link.garbled();
    } else if (head[2] == ERROR && data.length > 0 && data[0] != 3) {
      throw TextLink.refused(Bytes.hex(Bytes.of(command)), "bad command or value");
    } else if (head[2] != (byte) command || data.length < leastBytes) {
      throw link.garbled();
    }
    return data;
  }

  private static byte checksum(byte[] head, byte[] data) {
    int sum = 0;
    for (byte[] part : List.of(head, data)) {
      for (byte value : part) {
        sum += value;
      }
    }
    return (byte) ~sum;
  }
}

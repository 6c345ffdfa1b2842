package org.ostwald.hal.testing;

import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.ostwald.hal.bus.Buses;
import org.ostwald.hal.bus.Bytes;
import org.ostwald.hal.bus.Clock;
import org.ostwald.hal.bus.Connection;
import org.ostwald.hal.bus.I2cDevice;
import org.ostwald.hal.bus.InputPin;
import org.ostwald.hal.bus.OutputPin;
import org.ostwald.hal.bus.SerialLine;
import org.ostwald.hal.bus.SpiDevice;
import org.ostwald.hal.bus.VirtualClock;
import org.ostwald.hal.device.Device;

/**
 * Buses on which a script stands in for one instrument, so that a driver is held to the bytes in
 * the maker's manual and not to its twin. A request that is not in the script fails the test.
 */
public final class Script implements Buses, SerialLine, I2cDevice, SpiDevice {
  private final VirtualClock clock = new VirtualClock();
  private final Map<String, Deque<byte[]>> replies = new HashMap<>();
  private final List<String> sent = new ArrayList<>();
  private final Deque<Byte> pending = new ArrayDeque<>();

  /** Answers a request with each reply in turn, and with the last one from then on. */
  public Script text(String request, String... answers) {
    return on(Bytes.ascii(request), Arrays.stream(answers).map(Bytes::ascii).toList());
  }

  public Script hex(String request, String... answers) {
    return on(bytes(request), Arrays.stream(answers).map(Script::bytes).toList());
  }

  private Script on(byte[] request, List<byte[]> answers) {
    replies.put(Bytes.show(request), new ArrayDeque<>(answers));
    return this;
  }

  private static byte[] bytes(String hex) {
    return HexFormat.ofDelimiter(" ").parseHex(hex);
  }

  /** Sends something unasked. */
  public void say(String text) {
    for (byte value : Bytes.ascii(text)) {
      pending.add(value);
    }
  }

  public <T extends Device> T driver(Specimen specimen, Class<T> capability) {
    return capability.cast(specimen.spec().factory().apply(this));
  }

  /** Asserts that these were sent in this order since the last such check, among others. */
  public void assertSentText(String... requests) {
    assertSent(Arrays.stream(requests).map(Bytes::ascii).toList());
  }

  public void assertSentHex(String... requests) {
    assertSent(Arrays.stream(requests).map(Script::bytes).toList());
  }

  private void assertSent(List<byte[]> requests) {
    List<String> rest = sent;
    for (byte[] request : requests) {
      int at = rest.indexOf(Bytes.show(request));
      assertTrue(at >= 0, Bytes.show(request) + " is not in its place in " + sent);
      rest = rest.subList(at + 1, rest.size());
    }
    sent.clear();
  }

  @Override
  public void write(byte[] request) {
    String shown = Bytes.show(request);
    Deque<byte[]> answers = replies.get(shown);
    assertNotNull(answers, "Not in the script: " + shown);
    sent.add(shown);
    if (!answers.isEmpty()) {
      for (byte value : answers.size() > 1 ? answers.remove() : answers.element()) {
        pending.add(value);
      }
    }
  }

  @Override
  public int read(long deadline) {
    if (pending.isEmpty()) {
      clock.sleepUntil(deadline);
      return NOTHING;
    }
    return pending.remove() & 0xFF;
  }

  @Override
  public void read(byte[] into) {
    for (int i = 0; i < into.length; i++) {
      into[i] = pending.isEmpty() ? 0 : pending.remove();
    }
  }

  @Override
  public void transfer(byte[] bytes) {
    write(bytes);
    read(bytes);
  }

  @Override
  public void hangUp() {
    pending.clear();
  }

  @Override
  public Clock clock() {
    return clock;
  }

  @Override
  public OutputPin output(int line, boolean initiallyHigh) {
    throw new AssertionError("A script has no pins");
  }

  @Override
  public InputPin input(int line, InputPin.Pull pull) {
    throw new AssertionError("A script has no pins");
  }

  @Override
  public I2cDevice i2c(Connection.I2c where) {
    return this;
  }

  @Override
  public SpiDevice spi(Connection.Spi where) {
    return this;
  }

  @Override
  public SerialLine serial(Connection.Serial where) {
    return this;
  }

  @Override
  public void close() {}
}

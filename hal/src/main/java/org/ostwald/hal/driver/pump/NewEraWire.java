package org.ostwald.hal.driver.pump;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ostwald.hal.bus.Bytes;
import org.ostwald.hal.bus.Clock;
import org.ostwald.hal.bus.DeviceException;
import org.ostwald.hal.driver.wire.Link;

/** The New Era pumps' two framings: basic, and safe mode with a length and a checksum. */
final class NewEraWire {
  private static final int STX = 0x02;
  private static final int ETX = 0x03;
  private static final Pattern REPLY =
      Pattern.compile("(\\d\\d?)(?:A\\?([RSTEO])|([IWSPTUX]))([ -~]*)");

  /**
   * A reply.
   *
   * @param alarm the letter of an alarm, which comes in place of the status; otherwise empty
   */
  record Reply(String status, String alarm, String data) {
    boolean isRunning() {
      return status.equals("I") || status.equals("W") || status.equals("X");
    }

    boolean isRefusal() {
      return data.startsWith("?");
    }
  }

  private final Link link;
  private final int address;

  NewEraWire(Link link, int address) {
    this.link = link;
    this.address = address;
  }

  /** Sends a command. A reply's data must match, unless it is an alarm or a refusal. */
  Reply ask(String command, boolean safeFrame, Pattern data) throws DeviceException {
    byte[] text = Bytes.ascii(address + command);
    byte[] frame = safeFrame ? safeFrame(text) : Bytes.ascii(address + command + "\r");
    return link.ask(frame, () -> decode(replyText(), data));
  }

  private static byte[] safeFrame(byte[] text) {
    return ByteBuffer.allocate(text.length + 5)
        .put((byte) STX)
        .put((byte) (text.length + 4))
        .put(text)
        .putShort((short) crc(text))
        .put((byte) ETX)
        .array();
  }

  /** CRC-16 with polynomial 1021, from zero, a byte at a time. */
  private static int crc(byte[] text) {
    int crc = 0;
    for (byte value : text) {
      int x = (crc >> 8 ^ value) & 0xFF;
      x ^= x >> 4;
      crc = (crc << 8 ^ x << 12 ^ x << 5 ^ x) & 0xFFFF;
    }
    return crc;
  }

  /** Either framing: basic text starts with a digit, and no safe reply is long enough for that. */
  private String replyText() throws DeviceException {
    int value = link.next();
    while (value != STX) {
      value = link.next();
    }
    value = link.next();
    if (value >= '0') {
      var text = new StringBuilder();
      for (; value != ETX; value = link.next()) {
        text.append((char) value);
      }
      return text.toString();
    }
    // By length, because a byte of the checksum can look like an end.
    byte[] text = link.next(Math.max(0, value - 4));
    if ((link.next() << 8 | link.next()) != crc(text) || link.next() != ETX) {
      throw link.garbled();
    }
    return new String(text, StandardCharsets.ISO_8859_1);
  }

  private Reply decode(String text, Pattern data) throws DeviceException {
    Matcher parts = REPLY.matcher(text);
    if (!parts.matches() || Integer.parseInt(parts.group(1)) != address) {
      throw link.garbled();
    }
    if (parts.group(2) != null) {
      // If this alarm came unasked, the real reply is still on its way.
      link.drain(100 * Clock.MILLISECOND);
      return new Reply("S", parts.group(2), "");
    }
    var reply = new Reply(parts.group(3), "", parts.group(4).replace(" ", ""));
    if (reply.data().equals("?COM")
        || !(reply.isRefusal() || data.matcher(reply.data()).matches())) {
      throw link.garbled();
    }
    return reply;
  }
}

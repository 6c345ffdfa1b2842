package org.ostwald.hal.driver.pump;

import java.util.HexFormat;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ostwald.hal.bus.Bytes;
import org.ostwald.hal.bus.DeviceException;
import org.ostwald.hal.driver.wire.Link;
import org.ostwald.hal.driver.wire.TextLink;

/** Teledyne ISCO's DASNET framing. */
final class Dasnet {
  private static final Pattern FRAME =
      Pattern.compile("([RB])(?: |[\\w ]\\p{XDigit}{2}([ -~]*))(\\p{XDigit}{2})");
  private static final HexFormat HEX = HexFormat.of().withUpperCase();

  private final Link link;
  private final TextLink lines;
  private final int unit;

  Dasnet(Link link, int unit) {
    this.link = link;
    this.unit = unit;
    lines = new TextLink(link, "\r", reply -> null);
  }

  /** Sends a command, whose only good answer is the bare acknowledgement. */
  void set(String command) throws DeviceException {
    link.ask(
        frame(command),
        () -> {
          String message = message(command);
          if (!message.isEmpty()) {
            throw message.startsWith("PROBLEM") ? refused(command, message) : link.garbled();
          }
          return message;
        });
  }

  /** Asks a question. The answer must match. */
  Matcher ask(String query, Pattern expected) throws DeviceException {
    return link.ask(
        frame(query),
        () -> {
          String message = message(query);
          Matcher parts = expected.matcher(message);
          if (!parts.matches()) {
            throw message.startsWith("PROBLEM") ? refused(query, message) : link.garbled();
          }
          return parts;
        });
  }

  private static DeviceException refused(String command, String message) {
    return TextLink.refused(
        command, message.replaceFirst("PROBLEM *= *", "").toLowerCase(Locale.ROOT));
  }

  private byte[] frame(String message) {
    String body = unit + "R0" + HEX.toHexDigits((byte) message.length()) + message;
    return Bytes.ascii(body + HEX.toHexDigits((byte) -sum(body)) + "\r");
  }

  private String message(String command) throws DeviceException {
    String line = lines.line();
    Matcher frame = FRAME.matcher(line);
    if (!frame.matches()
        || (byte) (sum(line.substring(0, frame.start(3))) + HexFormat.fromHexDigits(frame.group(3)))
            != 0) {
      throw link.garbled();
    } else if (frame.group(1).equals("B")) {
      throw new DeviceException(
          DeviceException.Kind.SILENT,
          "The controller stays too busy for \"" + command + "\".",
          "Leave any menu that is open on its keypad.");
    }
    return frame.group(2) == null ? "" : frame.group(2).strip();
  }

  private static int sum(String text) {
    int sum = 0;
    for (int i = 0; i < text.length(); i++) {
      sum += text.charAt(i);
    }
    return sum;
  }
}

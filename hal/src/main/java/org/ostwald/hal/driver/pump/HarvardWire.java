package org.ostwald.hal.driver.pump;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ostwald.hal.bus.Bytes;
import org.ostwald.hal.bus.Clock;
import org.ostwald.hal.bus.DeviceException;
import org.ostwald.hal.bus.SerialLine;
import org.ostwald.hal.driver.wire.Link;
import org.ostwald.hal.driver.wire.Numbers;
import org.ostwald.hal.driver.wire.TextLink;

/** Harvard Apparatus replies: lines of text, and then a prompt that has no ending. */
final class HarvardWire {
  private static final int XON = 0x11;
  private static final Pattern PROMPT = Pattern.compile("(?:\\d\\d)?(:|[><]\\*?|T?\\*)");
  private static final Pattern ADDRESS = Pattern.compile("^\\d\\d:");

  /** A USB adapter may hold bytes back for 16 ms, so only a longer pause ends a prompt. */
  private static final long END_OF_PROMPT = 50 * Clock.MILLISECOND;

  record Reply(Matcher text, String prompt) {}

  private final Link link;
  private final int address;

  HarvardWire(Link link, int address) {
    this.link = link;
    this.address = address;
  }

  /** Sends a command. Its reply's lines, joined by spaces, must match. */
  Reply ask(String command, Pattern expected) throws DeviceException {
    String request = (address == 0 ? "" : Numbers.padded(address, 2)) + command;
    return link.ask(Bytes.ascii(request + "\r"), () -> reply(request, expected));
  }

  private Reply reply(String request, Pattern expected) throws DeviceException {
    var lines = new StringBuilder();
    String prompt = readUpToPrompt(request, lines);
    String text = lines.toString().strip();
    if (text.toLowerCase(Locale.ROOT).contains("error")) {
      throw TextLink.refused(request, text.replaceAll("[^ -~]", "").replaceAll("\\.$", ""));
    }
    Matcher parts = expected.matcher(text);
    if (!parts.matches()) {
      throw link.garbled();
    }
    return new Reply(parts, prompt);
  }

  private String readUpToPrompt(String echo, StringBuilder lines) throws DeviceException {
    var line = new StringBuilder();
    while (true) {
      int value = link.next();
      if (value == '\r' || value == '\n') {
        // A prompt with more after it came unasked.
        if (!PROMPT.matcher(line).matches() && !echo.contentEquals(line)) {
          lines.append(line.isEmpty() ? "" : " " + ADDRESS.matcher(line).replaceFirst("").strip());
        }
        line.setLength(0);
      } else if (value != XON) {
        line.append((char) value);
        Matcher prompt = ":<>*".indexOf(value) < 0 ? null : PROMPT.matcher(line);
        if (prompt != null && prompt.matches() && isAtEnd()) {
          return prompt.group(1);
        }
      }
    }
  }

  private boolean isAtEnd() throws DeviceException {
    int next = link.peek(END_OF_PROMPT);
    return next == XON || next == SerialLine.NOTHING;
  }
}

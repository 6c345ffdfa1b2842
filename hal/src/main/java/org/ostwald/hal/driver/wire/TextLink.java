package org.ostwald.hal.driver.wire;

import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ostwald.hal.bus.Bytes;
import org.ostwald.hal.bus.DeviceException;

/** A {@link Link} for instruments that answer a line of text with a line of text. */
public final class TextLink {
  public static final Pattern NUMBER = Pattern.compile(Numbers.GROUP);

  /** A name or version: printable, with a letter in it. */
  public static final Pattern WORDS = Pattern.compile("(?=.*[A-Za-z])[ -~]{2,}");

  /** Knows an instrument's error replies. */
  public interface Refusals {
    /** What this reply means in words, or null if it is no refusal. */
    @Nullable String explain(String reply) throws DeviceException;
  }

  private final Link link;
  private final String ending;
  private final char extraEnd;
  private final Refusals refusals;

  /** Takes the ending of requests. A reply may end in CR, LF or both. */
  public TextLink(Link link, String ending, Refusals refusals) {
    this(link, ending, '\r', refusals);
  }

  public TextLink(Link link, String ending, char extraEnd, Refusals refusals) {
    this.link = link;
    this.ending = ending;
    this.extraEnd = extraEnd;
    this.refusals = refusals;
  }

  public Link link() {
    return link;
  }

  /** Sends a command that has no reply, and waits as long as the instrument needs after it. */
  public void tell(String command, long pauseNanos) throws DeviceException {
    link.tell(Bytes.ascii(command + ending));
    link.clock().sleep(pauseNanos);
  }

  /** Sends a command, and returns its reply, all of which must match. */
  public Matcher ask(String command, Pattern expected) throws DeviceException {
    return ask(
        command,
        reply -> {
          Matcher parts = expected.matcher(reply);
          return parts.matches() ? parts : null;
        });
  }

  /** Sends a command, and decodes its reply. The decoder gives null for one that makes no sense. */
  public <T> T ask(String command, Function<String, @Nullable T> decoder) throws DeviceException {
    return link.ask(
        Bytes.ascii(command + ending),
        () -> {
          T decoded = decoder.apply(replyTo(command));
          if (decoded == null) {
            throw link.garbled();
          }
          return decoded;
        });
  }

  /** Like {@link #ask}, for a command that some models refuse. */
  public Optional<Matcher> askIfKnown(String command, Pattern expected) throws DeviceException {
    try {
      return Optional.of(ask(command, expected));
    } catch (DeviceException e) {
      e.rethrowUnlessReported();
      return Optional.empty();
    }
  }

  public double number(String command) throws DeviceException {
    return Numbers.parse(ask(command, NUMBER).group(1));
  }

  private String replyTo(String command) throws DeviceException {
    String reply = line();
    if (reply.equalsIgnoreCase(command)) {
      // Only the echo of an instrument in full duplex, or of an RS-485 converter.
      reply = line();
    }
    String refusal = refusals.explain(reply);
    if (refusal != null) {
      throw refused(command, refusal);
    }
    return reply;
  }

  public static DeviceException refused(String command, String reason) {
    return DeviceException.reported(
        "The instrument refused \"" + command + "\": " + reason + ".",
        "Check its display, its limits, and that it is under remote control.");
  }

  /** The next line that is not empty, without padding. */
  public String line() throws DeviceException {
    var text = new StringBuilder();
    while (true) {
      int value = link.next();
      if (value == '\r' || value == '\n' || value == 0x03 || value == extraEnd) {
        String line = text.toString().strip();
        if (!line.isEmpty()) {
          // An instrument may not listen, and on RS-485 cannot, until its line feed is out.
          if (value == '\r' && link.peek(link.shortPause()) == '\n') {
            link.next();
          }
          return line;
        }
      } else if (isText(value)) {
        text.append((char) value);
      } else if (!isFiller(value)) {
        throw link.garbled();
      }
    }
  }

  /** ASCII, and the signs ° µ ³ of units. */
  private static boolean isText(int value) {
    return (value >= ' ' && value <= '~')
        || value == '\t'
        || value == 0xB0
        || value == 0xB5
        || value == 0xB3;
  }

  /** NUL, STX, XON, XOFF, and the byte that UTF-8 puts before the signs of units. */
  private static boolean isFiller(int value) {
    return value == 0 || value == 0x02 || value == 0x11 || value == 0x13 || value == 0xC2;
  }
}

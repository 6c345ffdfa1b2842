package org.ostwald.hal.driver.sensor;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;
import org.ostwald.hal.driver.wire.Numbers;
import org.ostwald.hal.driver.wire.TextLink;
import org.ostwald.hal.signal.Settings;

/** A user's regular expression, whose first group is a number. It cannot run away. */
public record LinePattern(Pattern regex) {
  private static final int LONGEST = 200;
  private static final int MOST_STEPS = 100_000;

  static LinePattern parse(Settings settings) {
    String source = settings.text("pattern");
    String remedy = "Write one like '^([-+0-9.]+) mm$', in single quotes.";
    if (source.length() > LONGEST) {
      throw settings.invalid("pattern", "The pattern is over " + LONGEST + " characters.", remedy);
    }
    try {
      Pattern regex = Pattern.compile(source);
      if (regex.matcher("").groupCount() == 0) {
        throw settings.invalid("pattern", "The pattern has no brackets round the number.", remedy);
      }
      return new LinePattern(regex);
    } catch (PatternSyntaxException e) {
      throw settings.invalid(
          "pattern", "This is not a regular expression: " + e.getDescription() + ".", remedy);
    }
  }

  /** The number in a reply, with a point or a comma before its decimals; null if there is none. */
  public @Nullable Double number(String reply) {
    Matcher found = regex.matcher(new Rationed(reply));
    try {
      if (!found.find() || found.group(1) == null || isCutShort(reply, found)) {
        return null;
      }
    } catch (IllegalStateException | StackOverflowError runaway) {
      return null;
    }
    String number = found.group(1).strip().replace(',', '.');
    return TextLink.NUMBER.matcher(number).matches() ? Numbers.parse(number) : null;
  }

  /** Whether a loose pattern has skipped the number's minus sign, or left some of its digits. */
  private static boolean isCutShort(String reply, Matcher found) {
    boolean before = found.start(1) == found.start() && found.start() > 0;
    boolean after = found.end(1) == found.end() && found.end() < reply.length();
    return (before && "-.0123456789".indexOf(reply.charAt(found.start() - 1)) >= 0)
        || (after && reply.substring(found.end()).matches("(?:\\.?\\d|[eE][-+]?\\d).*"))
        || (after
            && !found.group(1).contains(".")
            && reply.substring(found.end()).matches(",\\d+[^,.]*"));
  }

  /** Text that can be looked at only so often. */
  private static final class Rationed implements CharSequence {
    private final String text;
    private int steps;

    Rationed(String text) {
      this.text = text;
    }

    @Override
    public char charAt(int index) {
      if (++steps > MOST_STEPS) {
        throw new IllegalStateException("The pattern backtracks without end");
      }
      return text.charAt(index);
    }

    @Override
    public int length() {
      return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
      return text.subSequence(start, end);
    }

    @Override
    public String toString() {
      return text;
    }
  }
}

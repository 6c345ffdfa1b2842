package org.ostwald.reduction.units;

import java.math.BigDecimal;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ostwald.reduction.input.InputException;

/** Numbers as people type them: decimal points or commas, grouped digits, powers of ten. */
public final class Numbers {
  /** Matches a number in tidied text, with the groups digits, exponent and power. */
  static final String PATTERN =
      "([-+]?(?:\\d{1,3}(?:[ '’]\\d{3})++(?:[.,]\\d++)?|[.,]?\\d++(?:[.,]\\d++)*+\\.?))"
          + "(?:[eE]([-+]?\\d{1,3})| ?[x×*·] ?10(?:\\^|\\*\\*|(?=[-⁻⁰¹²³⁴⁵⁶⁷⁸⁹]))"
          + "([-+⁻]?[\\d⁰¹²³⁴⁵⁶⁷⁸⁹]{1,3}))?";

  private static final Pattern NUMBER = Pattern.compile(PATTERN);
  private static final Pattern EITHER_WAY = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile("[-+]?[1-9]\\d{0,2}([.,])\\d{3}(?:\\1\\d{3})*+(?:(?!\\1)[.,]\\d++)?");
  private static final int LONGEST = 200;

  private Numbers() {}

  /** The text without outer spaces, with one space for any run of them, and with plain signs. */
  public static String tidy(String text) {
    if (isTidyAscii(text)) {
      return text;
    }
    var tidy = new StringBuilder(text.length());
    boolean spaceDue = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (Character.isWhitespace(c) || Character.isSpaceChar(c)) {
        spaceDue = tidy.length() > 0;
      } else if (Character.getType(c) != Character.FORMAT && !isMisreadPrefix(text, i)) {
        tidy.append(spaceDue ? " " : "").append(plain(c));
        spaceDue = false;
      }
    }
    return tidy.toString();
  }

  /** Nearly every cell and name is, and each is tidied several times as a sheet is read. */
  private static boolean isTidyAscii(String text) {
    char before = ' ';
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c < ' ' || c > '~' || (c == ' ' && before == ' ')) {
        return false;
      }
      before = c;
    }
    return before != ' ';
  }

  /** A spreadsheet that opens UTF-8 as a code page turns °C into Â°C, and saves it so. */
  private static boolean isMisreadPrefix(String text, int at) {
    return text.charAt(at) == 'Â'
        && at + 1 < text.length()
        && "°º±µ²³·".indexOf(text.charAt(at + 1)) >= 0;
  }

  private static char plain(char c) {
    if (c >= '！' && c <= '～') {
      // The full-width forms of East Asian keyboards.
      return (char) (c - '！' + '!');
    }
    return c == '−' || c == '–' || c == '‑' ? '-' : c;
  }

  /** Whether the text has the form of one number and nothing else. */
  public static boolean isNumber(String text) {
    return text.length() <= LONGEST && NUMBER.matcher(tidy(text)).matches();
  }

  /**
   * Reads one number.
   *
   * @throws InputException with an empty place, if it is no number or could be read two ways
   */
  public static double parse(String text, DecimalMark mark) {
    Matcher number = NUMBER.matcher(bounded(text));
    if (!number.matches()) {
      throw notANumber(text);
    }
    return finite(value(number, 1, mark).doubleValue(), text);
  }

  static String bounded(String text) {
    if (text.length() > LONGEST) {
      throw notANumber(text.substring(0, 40) + "…");
    }
    return tidy(text);
  }

  static double finite(double value, String text) {
    if (!Double.isFinite(value)) {
      throw new InputException("", "\"" + text + "\" is too large.", "Check the power of ten.");
    }
    return value;
  }

  /** The number that {@link #PATTERN} matched, given the index of its first group. */
  static BigDecimal value(Matcher match, int group, DecimalMark mark) {
    String digits = match.group(group);
    boolean scientific = hasExponent(match, group);
    return new BigDecimal(withPoint(digits, mark, scientific))
        .scaleByPowerOfTen(exponent(match, group));
  }

  static boolean hasExponent(Matcher match, int group) {
    return match.group(group + 1) != null || match.group(group + 2) != null;
  }

  static int exponent(Matcher match, int group) {
    String written = match.group(match.group(group + 1) != null ? group + 1 : group + 2);
    if (written == null) {
      return 0;
    }
    var plain = new StringBuilder();
    for (int i = 0; i < written.length(); i++) {
      int superscript = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻".indexOf(written.charAt(i));
      plain.append(superscript < 0 ? written.charAt(i) : "0123456789-".charAt(superscript));
    }
    return Integer.parseInt(plain.toString());
  }

  private static String withPoint(String written, DecimalMark mark, boolean scientific) {
    String digits = written.replace(" ", "").replace("'", "").replace("’", "");
    int marks = digits.length() - digits.replace(".", "").replace(",", "").length();
    if (marks > 1) {
      Matcher grouped = GROUPED.matcher(digits);
      if (!grouped.matches()) {
        throw notANumber(written);
      }
      return digits.replace(grouped.group(1), "").replace(',', '.');
    }
    boolean expected = digits.contains(",") == (mark == DecimalMark.COMMA);
    if (!expected && !scientific && EITHER_WAY.matcher(written).matches()) {
      String decimal = digits.replace(digits.contains(",") ? ',' : '.', decimalChar(mark));
      String whole = digits.replace(",", "").replace(".", "");
      throw new InputException(
          "",
          "\"" + written + "\" could be a decimal or a number of thousands.",
          "Write " + decimal + " or " + whole + ".");
    }
    return digits.replace(',', '.');
  }

  private static char decimalChar(DecimalMark mark) {
    return mark == DecimalMark.COMMA ? ',' : '.';
  }

  private static InputException notANumber(String text) {
    return new InputException(
        "", "\"" + text + "\" is not a number.", "Write numbers as in 0.75 or 1.2e-3.");
  }
}

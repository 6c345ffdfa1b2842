package org.ostwald.web.api;

import java.util.List;
import java.util.regex.Pattern;
import org.ostwald.reduction.input.InputException;

/**
 * A fault in words for a page. The readers of sheets and plans word their remedies for a terminal.
 */
final class FormWording {
  private static final Pattern MISSING = Pattern.compile("The keys? \".*\" (?:is|are) missing\\.");
  private static final Pattern QUOTED = Pattern.compile("\"([^\"]+)\"");

  private FormWording() {}

  static String of(InputException fault) {
    return of(String.valueOf(fault.getMessage()));
  }

  static String of(String message) {
    return message
        .replace(", --set \"", ", \"")
        .replaceFirst("use( --set '[^']*')++", "use the form under \"Reduce a sheet\"")
        .replaceAll("with --set '([^'=]*)=[A-Z]+'", "as the \"$1\"")
        .replaceAll(" \"ostwald [^\"]*\" [^.]*\\.", "");
  }

  /** The keys whose lack is the fault; none for a fault of another kind. */
  static List<String> missingKeys(InputException fault) {
    return MISSING.matcher(fault.problem()).matches()
        ? QUOTED.matcher(fault.problem()).results().map(key -> key.group(1)).toList()
        : List.of();
  }
}

package org.ostwald.reduction.report;

import java.util.LinkedHashMap;
import java.util.Map;
import org.ostwald.reduction.result.Contribution;
import org.ostwald.reduction.result.Measured;
import org.ostwald.reduction.result.Result;
import org.ostwald.reduction.result.UsedProperty;
import org.ostwald.reduction.result.Warning;

/** A result as text for a terminal. */
public final class Summary {
  private static final int MOST_CONTRIBUTIONS = 4;
  private static final double SMALLEST_SHARE = 0.005;

  private final StringBuilder text = new StringBuilder();

  private Summary() {}

  /** The headline result alone: {@code diffusivity (4.686 ± 0.071)e-9 m2/s (1.5 %)}. */
  public static String line(Result result) {
    return Wording.label(result.headlineName()) + " " + withPercent(result.headline());
  }

  /**
   * Every value, the largest contributions, the properties and the warnings, ending in a newline.
   */
  public static String of(Result result) {
    var summary = new Summary();
    summary.add(result.method() + ": " + Wording.conditions(result));
    summary.values(result);
    summary.budget(result);
    summary.basis(result);
    for (Warning warning : result.warnings()) {
      summary.add("");
      summary.add("  Warning (" + warning.code() + "): " + warning.message());
      summary.add("    " + warning.remedy());
    }
    return summary.text.toString();
  }

  private void values(Result result) {
    Map<String, String> lines = new LinkedHashMap<>();
    result
        .results()
        .forEach(
            (name, measured) ->
                lines.put(
                    Wording.label(name),
                    lines.isEmpty() ? withPercent(measured) : Wording.value(measured)));
    block("", lines);
  }

  private void budget(Result result) {
    Measured headline = result.headline();
    Map<String, String> lines = new LinkedHashMap<>();
    for (Contribution line : headline.budget()) {
      if (lines.size() < MOST_CONTRIBUTIONS && Wording.share(line, headline) >= SMALLEST_SHARE) {
        String percent = Wording.percent(line.uncertainty(), headline.value());
        lines.put(line.source(), percent + " (" + Wording.origin(line.origin()) + ")");
      }
    }
    block("Largest parts of the standard uncertainty (±)", lines);
  }

  private void basis(Result result) {
    Map<String, String> lines = new LinkedHashMap<>();
    for (UsedProperty property : result.properties()) {
      String value = Wording.value(property.value(), property.uncertainty(), property.unit());
      lines.put(property.name(), value + " (" + property.source() + ")");
    }
    lines.putAll(result.notes());
    if (result.selection().rowsUsed() > 0) {
      lines.put("rows", Wording.rows(result.selection()));
    }
    block("Based on", lines);
  }

  private void block(String title, Map<String, String> lines) {
    if (lines.isEmpty()) {
      return;
    }
    add("");
    if (!title.isEmpty()) {
      add("  " + title + ":");
    }
    String indent = title.isEmpty() ? "  " : "    ";
    int width = lines.keySet().stream().mapToInt(String::length).max().orElse(0);
    lines.forEach(
        (name, value) -> add(indent + name + " ".repeat(width + 2 - name.length()) + value));
  }

  private static String withPercent(Measured measured) {
    String percent = Wording.percent(measured.uncertainty(), measured.value());
    return Wording.value(measured) + (percent.isEmpty() ? "" : " (" + percent + ")");
  }

  /** A sheet's text must not be able to send commands to the terminal. */
  private void add(String line) {
    line.codePoints().forEach(c -> text.appendCodePoint(Character.isISOControl(c) ? ' ' : c));
    text.append('\n');
  }
}

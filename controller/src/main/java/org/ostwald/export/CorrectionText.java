package org.ostwald.export;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.ostwald.lab.Corrections;
import org.ostwald.lab.Dependencies;
import org.ostwald.reduction.document.Figures;
import org.ostwald.reduction.report.Wording;

/** Corrections as text for a terminal. Each text ends in a newline. */
public final class CorrectionText {
  private CorrectionText() {}

  /** A line for each point, with its result before and after. */
  public static String changes(Corrections.Outcome outcome) {
    List<String> lines = new ArrayList<>();
    for (Corrections.Change change : outcome.changes()) {
      Corrections.Value before = change.before();
      Corrections.Value after = change.after();
      String gap =
          before == null || before.value() == 0
              ? ""
              : " (" + Figures.signedPercent(100 * (after.value() / before.value() - 1), 3) + ")";
      lines.add(
          "Run "
              + change.run()
              + ", point "
              + change.point()
              + ": "
              + change.conditions()
              + ", with "
              + change.changes());
      lines.add(
          "  "
              + Wording.label(change.name())
              + " "
              + (before == null ? "" : value(before) + " → ")
              + value(after)
              + gap);
      change.remarks().forEach(remark -> lines.add("  " + remark));
    }
    if (!lines.isEmpty()) {
      lines.add("Each ± of a result is a standard uncertainty.");
    }
    outcome
        .unaffected()
        .forEach(run -> lines.add("Run " + run.run() + " is left as it is. " + run.why()));
    return joined(lines);
  }

  /** The inputs that have changed at their source, and how to reduce them again; empty if none. */
  public static String outdated(List<Dependencies.Changed> inputs) {
    List<String> lines = new ArrayList<>();
    if (!inputs.isEmpty()) {
      lines.add("These results rest on an input that has changed:");
      inputs.forEach(input -> lines.add("  Run " + input.run() + ", " + line(input)));
      lines.add("To reduce them again: ostwald revise --outdated");
    }
    return joined(lines);
  }

  static String line(Dependencies.Changed input) {
    String numbers = input.points().stream().map(String::valueOf).collect(Collectors.joining(", "));
    return (input.points().size() == 1 ? "point " : "points ") + numbers + ": " + input.message();
  }

  private static String value(Corrections.Value value) {
    return Wording.value(value.value(), value.uncertainty(), value.unit());
  }

  private static String joined(List<String> lines) {
    return lines.stream().map(line -> RunText.printable(line) + "\n").collect(Collectors.joining());
  }
}

package org.ostwald.cli.rig;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ostwald.cli.common.ExitStatus;
import org.ostwald.hal.device.DeviceSpec;
import org.ostwald.hal.device.Traits;
import org.ostwald.hal.rack.Finding;
import org.ostwald.rig.part.HandOrders;
import org.ostwald.signals.Format;

/** What a visit to each device found, as text and as JSON. */
record Findings(List<Finding> all) {
  private static final String INDENT = " ".repeat(10);

  int status() {
    return all.stream().anyMatch(Finding::hasFailed) ? ExitStatus.FAILED : ExitStatus.DONE;
  }

  /** Takes the mark of a device that is well, and what to call all such in the last line. */
  void print(PrintWriter out, String mark, String well) {
    Map<String, String> firstWithProblem = new HashMap<>();
    for (Finding finding : all) {
      if (finding.spec().byHand()) {
        printByHand(out, finding.spec(), mark.equals("safe"));
        continue;
      }
      String label =
          finding.hasFailed()
              ? "FAILED"
              : !finding.isWell()
                  ? "off"
                  : finding.problem().isEmpty() || !mark.equals("ok") ? mark : "WARNING";
      out.printf(Locale.ROOT, "%-8s%s%n", label, finding.spec().describe());
      if (!finding.identity().isEmpty() && mark.equals("ok")) {
        out.println(INDENT + finding.identity() + readings(finding));
      }
      String trouble = (finding.problem() + " " + finding.remedy()).strip();
      if (!trouble.isEmpty()) {
        String earlier = firstWithProblem.putIfAbsent(trouble, finding.spec().role());
        out.println(INDENT + (earlier == null ? trouble : "As for " + earlier + "."));
      }
    }
    long count = all.stream().filter(Finding::isWell).count();
    out.println();
    long byHand = all.stream().filter(finding -> finding.spec().byHand()).count();
    if (byHand == all.size()) {
      out.println("Every part is worked by hand, so Ostwald cannot tell the state of any.");
      return;
    }
    out.println(
        count
            + " of "
            + (all.size() - byHand)
            + " devices "
            + (count == 1 ? "is " : "are ")
            + well
            + "."
            + (byHand == 0
                ? ""
                : " Ostwald cannot tell the state of the " + byHand + " marked BY HAND."));
  }

  private static void printByHand(PrintWriter out, DeviceSpec part, boolean makingSafe) {
    out.println("BY HAND " + part.role());
    if (makingSafe) {
      out.println(INDENT + toMakeSafe(part));
    }
  }

  private static String toMakeSafe(DeviceSpec part) {
    return HandOrders.inTurn(List.of(HandOrders.order(part, HandOrders.safeLevel(part))))
        + " yourself.";
  }

  private static String readings(Finding finding) {
    List<String> parts = new ArrayList<>();
    finding
        .readings()
        .forEach(
            (channel, value) -> {
              String signal = channel.name().substring(channel.role().length()).replace(".", "");
              if (!signal.isEmpty() && channel.unit().isEmpty()) {
                parts.add(
                    signal
                        + (signal.equals("position")
                            ? (value == 1 ? " on" : " off")
                            : value == 1 ? " yes" : " no"));
              } else if (!signal.isEmpty() && !Double.isNaN(value)) {
                parts.add(signal + " " + inWords(value, channel.unit()));
              } else if (finding.spec().traits() instanceof Traits.OfContact) {
                parts.add(value == 1 ? "tripped" : "clear");
              } else if (signal.isEmpty()) {
                parts.add(Double.isNaN(value) ? "no reading yet" : inWords(value, channel.unit()));
              }
            });
    return parts.isEmpty() ? "" : ": " + String.join(", ", parts);
  }

  private static String inWords(double value, String unit) {
    return switch (unit) {
      case "K" -> String.format(Locale.ROOT, "%.3f °C", value - 273.15);
      case "m3" -> Format.volume(value);
      case "m3/s" -> Format.flow(value);
      case "kg" -> Format.number(value * 1e3, 7) + " g";
      case "m" -> Format.number(value * 1e3, 7) + " mm";
      case "Pa" -> Format.number(value, Math.abs(value) < 1e3 ? 4 : 6) + " Pa";
      default -> (Format.number(value, 7) + " " + unit).strip();
    };
  }

  Map<String, Object> json(boolean simulated) {
    Map<String, Object> report = new LinkedHashMap<>();
    report.put("ok", status() == ExitStatus.DONE);
    report.put("simulated", simulated);
    report.put("devices", all.stream().map(Findings::json).toList());
    return report;
  }

  private record Reading(double value, String unit) {}

  private record Entry(
      String role,
      String driver,
      String port,
      boolean ok,
      String identity,
      Map<String, Reading> readings,
      String problem,
      String remedy) {}

  private static Entry json(Finding finding) {
    Map<String, Reading> readings = new LinkedHashMap<>();
    finding
        .readings()
        .forEach(
            (channel, value) -> readings.put(channel.name(), new Reading(value, channel.unit())));
    DeviceSpec device = finding.spec();
    return new Entry(
        device.role(),
        device.driver(),
        device.connection().port(),
        finding.isWell(),
        finding.identity(),
        readings,
        device.byHand() ? "Ostwald can neither work nor read it." : finding.problem(),
        device.byHand() && !(device.traits() instanceof Traits.OfSensor)
            ? toMakeSafe(device)
            : finding.remedy());
  }
}

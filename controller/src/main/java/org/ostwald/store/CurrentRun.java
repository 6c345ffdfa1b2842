package org.ostwald.store;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.ostwald.reduction.publish.Circumstances;
import org.ostwald.reduction.report.ResultJson;
import org.ostwald.reduction.result.Result;
import org.ostwald.reduction.sheet.Labels;
import org.ostwald.store.entry.Entry;
import org.ostwald.store.entry.Point;
import org.ostwald.store.entry.RunHeader;
import org.ostwald.store.entry.RunSummary;
import org.ostwald.store.entry.StoredText;

/**
 * A run as it stands after every correction, without its readings: what is needed to work across
 * many runs.
 *
 * @param header without the rig's text or the lab's substances
 * @param labels those of {@link Labels#ALL} that it has
 * @param points each with its latest result, and of its sheet only the lines on temperature and
 *     pressure
 */
public record CurrentRun(
    RunSummary summary,
    RunHeader header,
    Map<String, String> labels,
    List<Point> points,
    List<Entry.Raised> alarms,
    List<Entry.Note> notes) {

  static CurrentRun of(StoredRun run) {
    RunHeader whole = run.header();
    Map<String, String> properties = new TreeMap<>(whole.properties());
    properties.remove("substances");
    List<Point> points =
        run.currentPoints().stream()
            .map(
                point ->
                    point.reducedAs(
                        StoredText.of(Circumstances.conditionLines(point.sheet())),
                        point.storedResult()))
            .toList();
    // A correction may change the labels, so the results know them better than the plan.
    points.stream()
        .filter(point -> !point.storedResult().isEmpty())
        .findFirst()
        .map(point -> ResultJson.read(point.resultJson()))
        .ifPresent(first -> label(properties, first));
    var header =
        new RunHeader(
            whole.name(),
            whole.method(),
            whole.started(),
            whole.simulated(),
            whole.pointsPlanned(),
            whole.plan(),
            "",
            properties);
    return of(run.summary(), header, points, run.alarms(), run.notes());
  }

  static CurrentRun of(
      RunSummary summary,
      RunHeader header,
      List<Point> points,
      List<Entry.Raised> alarms,
      List<Entry.Note> notes) {
    Map<String, String> labels = new LinkedHashMap<>();
    for (String key : Labels.ALL) {
      labels.put(key, header.properties().getOrDefault(key, ""));
    }
    labels.values().removeIf(String::isEmpty);
    return new CurrentRun(summary, header, labels, points, alarms, notes);
  }

  private static void label(Map<String, String> properties, Result first) {
    Labels.ALL.forEach(key -> properties.put(key, first.notes().getOrDefault(key, "")));
    properties.put("solute", first.solute());
    properties.put("solvent", first.solvent());
  }

  public String id() {
    return summary.id();
  }

  /** Empty if the run has no such label. */
  public String label(String key) {
    return labels.getOrDefault(key, "");
  }

  public String project() {
    return label(Labels.PROJECT);
  }

  public String operator() {
    return label(Labels.OPERATOR);
  }

  /** Whether it belongs to a project, whose name may be typed in any letter case. */
  public boolean isIn(String project) {
    return project().equalsIgnoreCase(project.strip());
  }

  /** That of its first result; empty if it has none. */
  public String solute() {
    return header.properties().getOrDefault("solute", "");
  }

  /** That of its first result; empty if it has none. */
  public String solvent() {
    return header.properties().getOrDefault("solvent", "");
  }

  /** The results of the points that count. Each call parses them anew. */
  public List<Result> results() {
    return points.stream()
        .filter(Point::counts)
        .map(point -> ResultJson.read(point.resultJson()))
        .toList();
  }
}

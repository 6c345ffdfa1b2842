package org.ostwald.export;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.ostwald.reduction.method.Means;
import org.ostwald.reduction.report.ResultJson;
import org.ostwald.reduction.result.Result;
import org.ostwald.store.Entry;
import org.ostwald.store.Point;
import org.ostwald.store.StoredRun;

/**
 * One reduction of one point.
 *
 * @param revision 0 for the run's own reduction, then from 1
 * @param changes what a revision corrected, in words
 * @param latest whether no later revision supersedes it
 */
record Reduced(
    Point point, int revision, String changes, String sheet, Result result, boolean latest) {

  /** The mean of the repeats at one condition. */
  record Mean(List<Reduced> repeats, Result result) {
    String label() {
      return (repeats.size() == 1 ? "Point " : "Mean of points ") + numbers();
    }

    String numbers() {
      return repeats.stream()
          .map(repeat -> Integer.toString(repeat.point.number()))
          .collect(Collectors.joining(", "));
    }
  }

  /** Every reduction that a run holds: by point, and for each point the oldest first. */
  static List<Reduced> all(StoredRun run) {
    return run.points().stream().flatMap(point -> of(run, point).stream()).toList();
  }

  static List<Reduced> of(StoredRun run, Point point) {
    List<Entry.Revision> revisions = run.revisions(point.number());
    List<Reduced> all = new ArrayList<>();
    if (!point.resultJson().isEmpty()) {
      Result result = ResultJson.read(point.resultJson());
      all.add(new Reduced(point, 0, "", point.sheet(), result, revisions.isEmpty()));
    }
    for (int number = 1; number <= revisions.size(); number++) {
      Entry.Revision revision = revisions.get(number - 1);
      Result result = ResultJson.read(revision.resultJson());
      boolean latest = number == revisions.size();
      all.add(new Reduced(point, number, inWords(revision), revision.sheet(), result, latest));
    }
    return all;
  }

  /** Means of the latest reductions of the valid points. */
  static List<Mean> means(List<Reduced> all) {
    List<Reduced> counted = all.stream().filter(Reduced::counts).toList();
    List<Mean> means = new ArrayList<>();
    for (List<Result> group : Means.group(counted.stream().map(Reduced::result).toList())) {
      List<Reduced> repeats = counted.stream().filter(one -> group.contains(one.result)).toList();
      means.add(new Mean(repeats, Means.of(group)));
    }
    return means;
  }

  boolean counts() {
    return point.valid() && latest;
  }

  String label() {
    return "Point " + point.number() + (revision == 0 ? "" : ", revision " + revision);
  }

  /** Why it stays out of the means; empty when it counts. */
  String whyLeftOut() {
    if (!point.valid()) {
      return point.whyInvalid().isEmpty() ? "The run could not reduce it." : point.whyInvalid();
    }
    return latest ? "" : "A later revision supersedes it.";
  }

  private static String inWords(Entry.Revision revision) {
    String changes =
        revision.changes().entrySet().stream()
            .map(change -> change.getKey() + " = " + change.getValue())
            .collect(Collectors.joining("; "));
    return changes + " (" + revision.author() + ", " + RunFacts.time(revision.written()) + ")";
  }
}

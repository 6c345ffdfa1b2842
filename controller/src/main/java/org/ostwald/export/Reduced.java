package org.ostwald.export;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.ostwald.lab.Errata;
import org.ostwald.lab.Revisions;
import org.ostwald.reduction.method.Means;
import org.ostwald.reduction.report.ResultJson;
import org.ostwald.reduction.result.Result;
import org.ostwald.reduction.result.Warning;
import org.ostwald.store.StoredRun;
import org.ostwald.store.entry.Entry;
import org.ostwald.store.entry.Point;
import org.ostwald.store.entry.StoredText;

/**
 * One reduction of one point. It holds neither sheet nor result, since a run may have thousands.
 *
 * @param revision 0 for the run's own reduction, then from 1
 * @param changes what a revision corrected, in words
 * @param latest whether no later revision supersedes it
 */
record Reduced(
    String runId,
    Point point,
    int revision,
    String changes,
    StoredText sheet,
    StoredText resultJson,
    boolean latest) {

  /** Parses it anew at each call. A result that is known to be wrong says so. */
  Result result() {
    Result stored = ResultJson.read(resultJson.text());
    return erratum(stored).map(stored::withWarning).orElse(stored);
  }

  /** What an earlier version got wrong in it. */
  Optional<Warning> erratum() {
    return erratum(ResultJson.read(resultJson.text()));
  }

  private Optional<Warning> erratum(Result stored) {
    return Errata.of(
        stored,
        latest
            ? "Reduce it again, on the point's page or by revising the run."
            : "Use the point's latest revision.");
  }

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
    if (!point.storedResult().isEmpty()) {
      all.add(
          new Reduced(
              run.id(),
              point,
              0,
              "",
              point.storedSheet(),
              point.storedResult(),
              revisions.isEmpty()));
    }
    for (int number = 1; number <= revisions.size(); number++) {
      Entry.Revision revision = revisions.get(number - 1);
      boolean latest = number == revisions.size();
      all.add(
          new Reduced(
              run.id(),
              point,
              number,
              inWords(revision),
              revision.storedSheet(),
              revision.storedResult(),
              latest));
    }
    return all;
  }

  /** Means of the latest reductions of the valid points. */
  static List<Mean> means(List<Reduced> all) {
    List<Result> results = new ArrayList<>();
    IdentityHashMap<Result, Reduced> sources = new IdentityHashMap<>();
    for (Reduced one : all) {
      if (one.counts()) {
        Result result = one.result();
        results.add(result);
        sources.put(result, one);
      }
    }
    List<Mean> means = new ArrayList<>();
    for (List<Result> group : Means.group(results)) {
      List<Reduced> repeats = group.stream().map(sources::get).toList();
      means.add(new Mean(repeats, Means.of(group)));
    }
    return means;
  }

  boolean counts() {
    return point.counts() && latest;
  }

  String label() {
    return "Point " + point.number() + (revision == 0 ? "" : ", revision " + revision);
  }

  /** Why it stays out of the means; empty when it counts. */
  String whyLeftOut() {
    if (!point.valid()) {
      return point.whyInvalid().isEmpty() ? "The run could not reduce it." : point.whyInvalid();
    }
    return latest ? point.whyExcluded() : "A later revision supersedes it.";
  }

  private static String inWords(Entry.Revision revision) {
    return Revisions.inWords(revision.changes())
        + " ("
        + revision.author()
        + ", "
        + RunFacts.time(revision.written())
        + ")";
  }
}

package org.ostwald.export;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.ostwald.reduction.compare.Observations;
import org.ostwald.reduction.library.Measurement;
import org.ostwald.reduction.predict.Predictions;
import org.ostwald.reduction.report.ResultJson;
import org.ostwald.reduction.result.Result;
import org.ostwald.reduction.substance.Substances;
import org.ostwald.store.CurrentRun;
import org.ostwald.store.Store;
import org.ostwald.store.StoredRun;
import org.ostwald.store.entry.Entry;
import org.ostwald.store.entry.Point;
import org.ostwald.store.entry.RunHeader;
import org.ostwald.store.entry.RunSummary;

/** What the lab has measured, as measurements: the latest reduction of each valid point. */
public record LabResults(Store store, Substances substances) {
  /** Each run must be opened and each point read, so a look back for context stops at these. */
  private static final int RUNS_RECALLED = 50;

  private static final int POINTS_RECALLED = 1000;

  public List<Measurement> of(StoredRun run) {
    String source = source(run.header(), run.id());
    return run.points().stream()
        .flatMap(point -> latest(run, point).stream())
        .flatMap(result -> Observations.ofDoses(result, source, substances).stream())
        .toList();
  }

  public List<Measurement> of(CurrentRun run) {
    String source = source(run.header(), run.id());
    return run.results().stream()
        .flatMap(result -> Observations.ofDoses(result, source, substances).stream())
        .toList();
  }

  private static String source(RunHeader header, String id) {
    return (header.simulated() ? "simulated run " : "run ") + id;
  }

  /** Of the newest runs that pass a test, at most so many of them. */
  public List<Measurement> ofRuns(Predicate<RunSummary> wanted, int mostRuns) {
    return store.list().stream()
        .filter(run -> run.pointsValid() > 0 && wanted.test(run))
        .limit(mostRuns)
        .flatMap(run -> store.find(run.id()).stream())
        .flatMap(run -> of(run).stream())
        .toList();
  }

  /** Of the newest runs that pass a test, as many as can be read while a person waits. */
  List<Measurement> recall(Predicate<RunSummary> wanted) {
    int[] points = {0};
    return ofRuns(
        run -> {
          boolean taken = points[0] < POINTS_RECALLED && wanted.test(run);
          points[0] += taken ? run.pointsValid() : 0;
          return taken;
        },
        RUNS_RECALLED);
  }

  /** Predictions of a property that know the lab's recent real runs of it too. */
  public Predictions predictions(String property) {
    boolean diffusion = property.strip().equalsIgnoreCase("diffusivity");
    return Predictions.of(substances)
        .with(recall(run -> !run.simulated() && measuresDiffusion(run.method()) == diffusion));
  }

  /** Whether results of the two methods can be set side by side. */
  static boolean measureAlike(String method, String other) {
    return method.equals(other)
        || (measuresDiffusion(method) && measuresDiffusion(other))
        || (method.startsWith("solubility") && other.startsWith("solubility"));
  }

  private static boolean measuresDiffusion(String method) {
    return List.of("capillary-cell", "taylor-dispersion", "interferometer", "pressure-decay")
        .contains(method);
  }

  static Optional<Result> latest(StoredRun run, Point point) {
    if (!point.counts()) {
      return Optional.empty();
    }
    List<Entry.Revision> revisions = run.revisions(point.number());
    return Optional.of(
        ResultJson.read(
            revisions.isEmpty()
                ? point.resultJson()
                : revisions.get(revisions.size() - 1).resultJson()));
  }
}

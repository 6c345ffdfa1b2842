package org.ostwald.web.api;

import static org.ostwald.web.api.Route.API;

import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ostwald.store.Store;
import org.ostwald.store.StoredRun;
import org.ostwald.store.entry.Entry;
import org.ostwald.store.entry.RunSummary;
import org.ostwald.web.http.Reply;

/** The runs that have ended lately, and what went wrong in each: the morning's view of a night. */
record SummaryRoutes(Store store, InstantSource clock) {
  private static final int MOST_RUNS = 10;

  /** Imported sheets are no part of a night, and a batch of them must not hide one. */
  private static final int MOST_LOOKED_AT = 200;

  /** Long enough for a weekend with a holiday. */
  private static final Duration LATELY = Duration.ofDays(4);

  /** The latest runs, and whether there are earlier ones that it leaves out. */
  private record Summary(List<Ended> runs, boolean more) {}

  private record Ended(
      String id,
      String name,
      String state,
      Instant started,
      double elapsedSeconds,
      int pointsPlanned,
      int pointsValid,
      String reason,
      List<Trouble> alarms) {}

  /** One code's alarms, with the words of the last. */
  private record Trouble(String code, String seen, int count) {}

  List<Route> routes() {
    return List.of(Route.look(API + "/summary", this::summary).oneAtATime());
  }

  private Reply summary(Call call) {
    String after = call.request().parameter("after");
    Instant since = clock.instant().minus(LATELY);

    List<Ended> found =
        store.list(0, MOST_LOOKED_AT).stream()
            .takeWhile(run -> !run.id().equals(after))
            .filter(run -> run.started().plusSeconds((long) run.elapsedSeconds()).isAfter(since))
            .flatMap(run -> store.find(run.id()).stream())
            .filter(run -> !run.header().isImported())
            .flatMap(run -> run.ending().map(ending -> ended(run, ending)).stream())
            .limit(MOST_RUNS + 1)
            .toList();
    return Reply.json(
        new Summary(found.stream().limit(MOST_RUNS).toList(), found.size() > MOST_RUNS));
  }

  private static Ended ended(StoredRun run, Entry.Ending ending) {
    Map<String, Trouble> alarms = new LinkedHashMap<>();
    for (Entry.Raised raised : run.alarms()) {
      alarms.merge(
          raised.alarm().code(),
          new Trouble(raised.alarm().code(), raised.alarm().seen(), 1),
          (before, last) -> new Trouble(last.code(), last.seen(), before.count() + 1));
    }
    RunSummary facts = run.summary();
    return new Ended(
        facts.id(),
        facts.name(),
        facts.state().word(),
        facts.started().truncatedTo(ChronoUnit.SECONDS),
        facts.elapsedSeconds(),
        facts.pointsPlanned(),
        facts.pointsValid(),
        ending.reason(),
        List.copyOf(alarms.values()));
  }
}

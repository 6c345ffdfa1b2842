package org.ostwald.web.api;

import static org.ostwald.web.api.RunRoutes.RUN;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ostwald.export.RunReview;
import org.ostwald.lab.Corrections;
import org.ostwald.lab.Dependencies;
import org.ostwald.lab.Revisions;
import org.ostwald.lab.Scope;
import org.ostwald.lab.UsedCalibration;
import org.ostwald.lab.UsedCalibrations;
import org.ostwald.reduction.compare.Comparison;
import org.ostwald.reduction.fit.Fit;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.json.Json;
import org.ostwald.reduction.result.Plot;
import org.ostwald.reduction.result.Result;
import org.ostwald.reduction.sheet.SheetReader;
import org.ostwald.store.Store;
import org.ostwald.store.StoredRun;
import org.ostwald.store.entry.Entry;
import org.ostwald.store.entry.Point;
import org.ostwald.web.http.HttpProblem;
import org.ostwald.web.http.JsonObject;
import org.ostwald.web.http.Reply;

/** What lies behind a run's results, how they compare, and reducing a point again. */
record PointRoutes(Store store) {
  private static final String POINT = RUN + "/points/{number}";

  private record Workings(
      Map<String, String> keys,
      List<UsedCalibration> calibrations,
      Plot plot,
      Json.@Nullable Raw comparison) {}

  List<Route> routes() {
    return List.of(
        Route.look(RUN + "/fits", this::fits).oneAtATime(),
        Route.look(POINT, this::workings).oneAtATime(),
        Route.change("POST", POINT + "/revisions", this::revise).oneAtATime(),
        Route.change("PUT", POINT + "/exclusion", this::exclude).oneAtATime(),
        Route.change("DELETE", POINT + "/exclusion", this::include).oneAtATime());
  }

  private Reply workings(Call call) {
    StoredRun run = RunRoutes.named(store, call);
    Point point = named(run, call);
    List<Entry.Revision> revisions = run.revisions(point.number());
    int revision = (int) call.request().number("revision", 0);
    if (revision < 0 || revision > revisions.size()) {
      throw new HttpProblem(404, "Point " + point.number() + " has no revision " + revision + ".");
    }
    String sheet = revision == 0 ? point.sheet() : revisions.get(revision - 1).sheet();
    Map<String, String> keys = sheet.isEmpty() ? Map.of() : SheetReader.parse("", sheet).keys();
    try {
      Result result = Revisions.reduce(run, sheet);
      Optional<Comparison> beside =
          point.valid() ? new RunReview(store, run).comparison(result) : Optional.empty();
      return Reply.json(
          new Workings(keys, UsedCalibrations.of(run, sheet), result.plot(), json(beside)));
    } catch (InputException spoiledBeyondReducing) {
      return Reply.json(new Workings(keys, List.of(), Plot.NONE, null));
    }
  }

  static Json.@Nullable Raw json(Optional<Comparison> comparison) {
    return comparison.map(found -> new Json.Raw(found.json().toString())).orElse(null);
  }

  private Reply fits(Call call) {
    return reply(new RunReview(store, RunRoutes.named(store, call)).fits());
  }

  static Reply reply(List<Fit> fits) {
    return Reply.json(fits.stream().map(fit -> new Json.Raw(fit.json().toString())).toList());
  }

  private Reply revise(Call call) throws IOException {
    Map<String, String> changes = JsonObject.parse(call.request().text()).texts();
    call.describe(
        "reduce point " + call.path("number") + " of " + call.path("id") + " with " + changes);
    StoredRun run = RunRoutes.named(store, call);
    int number = named(run, call).number();
    boolean stored =
        new Corrections(store, call.caller().origin(), false)
            .make(Scope.ofPoint(run, number), Corrections.Request.of(changes))
            .stored();
    call.announce(stored ? "corrected point " + number + " of " + run.id() : "");
    Point now =
        store.get(run.id()).currentPoints().stream()
            .filter(point -> point.number() == number)
            .findFirst()
            .orElseThrow();
    return Reply.json(
        stored ? 201 : 200, new Json.Raw(now.storedResult().isEmpty() ? "{}" : now.resultJson()));
  }

  private Reply exclude(Call call) throws IOException {
    call.describe("leave out point " + call.path("number") + " of " + call.path("id"));
    call.announce("left out point " + call.path("number") + " of " + call.path("id"));
    String why = JsonObject.parse(call.request().text()).only("why").requiredText("why");
    StoredRun run = RunRoutes.named(store, call);
    store.remarks().exclude(run, named(run, call).number(), call.caller().origin(), why);
    return outdatedBy(run);
  }

  private Reply include(Call call) {
    call.describe("put back point " + call.path("number") + " of " + call.path("id"));
    StoredRun run = RunRoutes.named(store, call);
    store.remarks().include(run, named(run, call).number(), call.caller().origin());
    return outdatedBy(run);
  }

  private Reply outdatedBy(StoredRun run) {
    return Reply.json(Map.of("outdated", new Dependencies(store).outdatedBy(List.of(run.id()))));
  }

  private static Point named(StoredRun run, Call call) {
    String number = call.path("number");
    return run.points().stream()
        .filter(point -> Integer.toString(point.number()).equals(number))
        .findFirst()
        .orElseThrow(() -> new HttpProblem(404, "The run has no point \"" + number + "\"."));
  }
}

package org.ostwald.web.api;

import static org.ostwald.web.api.Route.API;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ostwald.export.RunJson;
import org.ostwald.lab.Corrections;
import org.ostwald.lab.Dependencies;
import org.ostwald.lab.DependencyCache;
import org.ostwald.lab.Projects;
import org.ostwald.lab.Revisions;
import org.ostwald.lab.Scope;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.library.Sample;
import org.ostwald.store.LabSamples;
import org.ostwald.store.Store;
import org.ostwald.store.StoredRun;
import org.ostwald.store.entry.RunSummary;
import org.ostwald.web.http.HttpProblem;
import org.ostwald.web.http.JsonObject;
import org.ostwald.web.http.Reply;

/** Projects, samples, and corrections that reach many points. */
record LabRoutes(Store store, DependencyCache known) {
  private static final String SAMPLE = API + "/samples/{name}";

  private record Stored(Map<String, String> sample, List<Dependencies.Changed> outdated) {}

  List<Route> routes() {
    return List.of(
        Route.look(API + "/projects", call -> Reply.json(Projects.inUse(store))).oneAtATime(),
        Route.look(API + "/samples", this::listSamples).oneAtATime(),
        Route.change("PUT", SAMPLE, this::setSample).oneAtATime(),
        Route.change("DELETE", SAMPLE, this::deleteSample).oneAtATime(),
        Route.look(API + "/outdated", call -> Reply.json(known.outdated())).oneAtATime(),
        Route.look(RunRoutes.RUN + "/dependents", this::dependents).oneAtATime(),
        Route.change("POST", API + "/corrections", this::correct).oneAtATime().checkable());
  }

  private LabSamples samples() {
    return new LabSamples(store.folder());
  }

  private Reply listSamples(Call call) {
    return Reply.json(samples().all().stream().map(samples()::described).toList());
  }

  private Reply setSample(Call call) throws IOException {
    call.describe("enter the sample " + call.path("name"));
    call.announce("entered the sample " + call.path("name"));
    Sample sample =
        samples()
            .set(
                call.path("name"),
                JsonObject.parse(call.request().text()).texts(),
                new Dependencies(store)::requireSuitsItsRuns);
    return Reply.json(
        new Stored(
            samples().described(sample), new Dependencies(store).outdatedBySample(sample.name())));
  }

  private Reply deleteSample(Call call) {
    call.describe("delete the sample " + call.path("name"));
    call.announce("deleted the sample " + call.path("name"));
    if (!samples().delete(call.path("name"))) {
      throw new HttpProblem(404, "There is no sample \"" + call.path("name") + "\".");
    }
    return Reply.done();
  }

  private Reply dependents(Call call) throws IOException {
    List<RunSummary> runs = known.dependents(RunRoutes.named(store, call).id());
    return Reply.compressed(Reply.JSON, out -> RunJson.write(runs, out));
  }

  private Reply correct(Call call) throws IOException {
    JsonObject body =
        JsonObject.parse(call.request().text())
            .only("run", "point", "project", "outdated", "set", "undo", "same_calibration");
    if (body.members().containsKey("set") && body.object("set").isEmpty()) {
      throw new InputException(
          "", "\"set\" is not an object.", "Write it as {\"dead volume\": \"36 cm3\"}.");
    }
    Map<String, String> changes = body.object("set").map(JsonObject::texts).orElse(Map.of());
    var request =
        new Corrections.Request(changes, body.flag("undo"), body.flag("same_calibration"));
    String what =
        body.flag("outdated")
            ? "the outdated runs"
            : body.text("run").isEmpty()
                ? "project " + body.text("project")
                : "run " + body.text("run");
    call.describe(
        request.undo()
            ? "undo a correction of " + what
            : "reduce " + what + " again with " + Revisions.inWords(changes));
    Corrections.Outcome outcome =
        new Corrections(store, call.caller().origin(), call.onlyChecks())
            .make(scope(body, request), request);
    call.announce(
        outcome.stored() ? (request.undo() ? "undid a correction of " : "corrected ") + what : "");
    return Reply.json(outcome.stored() ? 201 : 200, outcome);
  }

  private Scope scope(JsonObject body, Corrections.Request request) {
    String id = body.text("run");
    String project = body.text("project");
    String point = body.text("point");
    boolean outdated = body.flag("outdated");
    if (Stream.of(!id.isEmpty(), !project.isEmpty(), outdated).filter(given -> given).count() != 1
        || !point.matches(id.isEmpty() ? "" : "[0-9]{0,6}")
        || (outdated && (request.undo() || !request.changes().isEmpty()))) {
      throw new InputException(
          "",
          "Say what to correct.",
          "Give a \"run\" and perhaps its \"point\", or a \"project\", or only \"outdated\": true.");
    }
    if (id.isEmpty()) {
      return outdated ? Scope.ofRuns(store.ids()) : Scope.ofProject(store, project);
    }
    StoredRun run =
        store.find(id).orElseThrow(() -> new HttpProblem(404, "There is no run \"" + id + "\"."));
    return point.isEmpty() ? Scope.ofRun(run) : Scope.ofPoint(run, Integer.parseInt(point));
  }
}

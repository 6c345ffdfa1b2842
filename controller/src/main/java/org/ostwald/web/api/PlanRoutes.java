package org.ostwald.web.api;

import static org.ostwald.web.api.Route.API;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ostwald.config.TomlFile;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.json.Json;
import org.ostwald.station.PlanCheck;
import org.ostwald.station.Station;
import org.ostwald.web.http.Reply;

/** Checking, starting, queueing and saving plans. */
record PlanRoutes(Station station, SavedPlans saved) {
  static final String TOML = "application/toml; charset=utf-8";

  private record Started(String ticket, @Nullable String id) {}

  List<Route> routes() {
    return List.of(
        Route.change("POST", API + "/runs", this::start).oneAtATime(),
        Route.look(API + "/queue/{ticket}", this::readQueued).oneAtATime(),
        Route.change("PUT", API + "/queue/{ticket}", this::moveInQueue),
        Route.change("DELETE", API + "/queue/{ticket}", this::unqueue),
        Route.change("POST", API + "/plan-checks", this::check).oneAtATime(),
        Route.look(API + "/plans", call -> Reply.json(saved.names())).oneAtATime(),
        Route.look(API + "/plans/{name}", this::read).oneAtATime(),
        Route.change("PUT", API + "/plans/{name}", this::save).oneAtATime(),
        Route.change("DELETE", API + "/plans/{name}", this::delete));
  }

  private Reply start(Call call) throws IOException {
    call.describe("start a plan");
    Station.Submission taken =
        station.submit(PlanText.of(call.request()), call.caller().origin(), meant(call));
    if (taken.runId().isEmpty()) {
      call.describe("queue a plan as " + taken.ticket());
      call.announce("queued a plan");
      return Reply.json(202, new Started(taken.ticket(), null));
    }
    call.describe("start run " + taken.runId());
    call.announce("started a run");
    return Reply.json(201, new Started(taken.ticket(), taken.runId()))
        .header("Location", API + "/runs/" + taken.runId());
  }

  private static Station.Meant meant(Call call) {
    return switch (call.request().parameter("only")) {
      case "" -> Station.Meant.EITHER;
      case "start" -> Station.Meant.START;
      case "queue" -> Station.Meant.QUEUE;
      default ->
          throw new InputException("", "\"only\" is neither start nor queue.", "Give one of them.");
    };
  }

  private Reply readQueued(Call call) {
    return Reply.text(TOML, station.queuedPlan(call.path("ticket")));
  }

  private Reply moveInQueue(Call call) throws IOException {
    String before = call.request().json("before").requiredText("before");
    call.describe("move " + call.path("ticket") + " in the queue");
    call.announce("changed the order of the queue");
    station.moveInQueue(call.path("ticket"), before);
    return Reply.done();
  }

  private Reply unqueue(Call call) {
    call.announce("took a plan off the queue");
    call.describe("take " + call.path("ticket") + " off the queue");
    station.unqueue(call.path("ticket"), call.caller().origin());
    return Reply.done();
  }

  private Reply check(Call call) throws IOException {
    call.leaveUnlogged();
    String toml = PlanText.of(call.request());
    PlanCheck check = station.check(toml);
    Map<String, @Nullable Object> members = Json.members(check);
    if (!call.request().page().isEmpty()) {
      members.put("objections", check.objections().stream().map(FormWording::of).toList());
    }
    members.put("plan", PlanText.keys(toml).orElse(null));
    return Reply.json(members);
  }

  private Reply read(Call call) throws IOException {
    String name = call.path("name");
    return Reply.text(TOML, saved.read(name)).attachment(name + ".toml");
  }

  /** A plan with objections may be saved, to be mended later or run on another rig. */
  private Reply save(Call call) throws IOException {
    call.describe("save plan " + call.path("name"));
    call.announce("saved the plan " + call.path("name"));
    String toml = PlanText.of(call.request());
    new TomlFile("plan", toml).parse();
    saved.save(call.path("name"), toml);
    return Reply.done();
  }

  private Reply delete(Call call) throws IOException {
    call.describe("delete plan " + call.path("name"));
    call.announce("deleted the plan " + call.path("name"));
    saved.delete(call.path("name"));
    return Reply.done();
  }
}

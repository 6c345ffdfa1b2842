package org.ostwald.web.api;

import static org.ostwald.web.api.Route.API;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ostwald.reduction.json.Json;
import org.ostwald.reduction.units.Unit;
import org.ostwald.station.RigDescription;
import org.ostwald.station.Station;
import org.ostwald.web.access.AccessCheck;
import org.ostwald.web.access.AccessCheck.Need;
import org.ostwald.web.http.Reply;

/** What the rig is, and what it is doing. */
record StatusRoutes(Station station, StatusFeed feed, AccessCheck gate) {
  /** Thirty cycles: longer than any pause of a healthy process. */
  private static final double STOPPED_AFTER_SECONDS = 3;

  List<Route> routes() {
    return List.of(
        Route.look(API + "/status", call -> Reply.of(200, Reply.JSON, feed.json())),
        Route.look(API + "/events", this::events),
        Route.look(API + "/rig", call -> rig()),
        Route.look(API + "/recent", this::recent).oneAtATime(),
        Route.look("/metrics", call -> Reply.text(Metrics.TYPE, Metrics.of(station.status()))),
        Route.look("/healthz", call -> health()).needing(Need.NOTHING));
  }

  /** A chart, with what turns its SI values into its unit: (value - offset) / scale. */
  static Map<String, @Nullable Object> withScale(RigDescription.Chart chart) {
    Unit unit = Unit.parse(chart.unit());
    Map<String, @Nullable Object> members = Json.members(chart);
    members.put("scale", unit.scale());
    members.put("offset", unit.offset());
    return members;
  }

  /** The stream ends with the login or token that opened it, which is how a page learns of that. */
  private Reply events(Call call) {
    boolean mayControl = call.caller().mayControl();
    return feed.events(mayControl, () -> !mayControl || gate.identify(call.request()).mayControl());
  }

  private Reply rig() {
    RigDescription rig = station.describe();
    Map<String, @Nullable Object> members = Json.members(rig);
    members.put("charts", rig.charts().stream().map(StatusRoutes::withScale).toList());
    return Reply.json(members);
  }

  private Reply recent(Call call) {
    Station.Recent recent = station.recent();
    return Reply.json(
        ChartData.of(recent.seconds(), recent.channels(), call.request().flag("coarse", false)));
  }

  private Reply health() {
    double age = StatusFeed.ageSeconds(station.status());
    return age < STOPPED_AFTER_SECONDS
        ? Reply.json(Map.of("status", "ok"))
        : Reply.error(
            503, String.format(Locale.ROOT, "The control cycle has not turned for %.0f s.", age));
  }
}

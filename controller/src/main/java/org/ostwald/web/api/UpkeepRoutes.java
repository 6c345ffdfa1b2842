package org.ostwald.web.api;

import static org.ostwald.web.api.Route.API;

import java.io.IOException;
import java.util.List;
import org.ostwald.reduction.input.InputException;
import org.ostwald.station.Station;
import org.ostwald.station.Upkeep;
import org.ostwald.web.http.JsonObject;
import org.ostwald.web.http.Reply;

/** A rig's calibrations, their history, and its commissioning. */
record UpkeepRoutes(Station station) {
  private static final int LONGEST_TEXT = 200;

  List<Route> routes() {
    return List.of(
        Route.look(API + "/calibrations", call -> Reply.json(station.calibrations())),
        Route.change("PUT", API + "/calibrations/{name}", this::calibrate).checkable(),
        Route.change("DELETE", API + "/calibrations/{name}", this::forget),
        Route.change("DELETE", API + "/tuning", this::forgetTuning),
        Route.look(API + "/calibration-changes", call -> Reply.json(station.upkeep().changes()))
            .oneAtATime(),
        Route.change("POST", API + "/calibration-changes/{number}/undo", this::undo),
        Route.look(API + "/commissioning", call -> Reply.json(station.upkeep().commissioning()))
            .oneAtATime(),
        Route.change("POST", API + "/commissioning/{check}", this::recordCheck));
  }

  private Reply calibrate(Call call) throws IOException {
    String name = call.path("name");
    String value = brief(call.request().json("value").requiredText("value"));
    call.describe("calibrate " + name + " " + value);
    if (call.onlyChecks()) {
      station.upkeep().tryCalibration(name, value);
    } else {
      call.announce("changed the calibration " + labelOf(name) + " to " + value);
      station.calibrate(name, value, call.caller().origin());
    }
    return Reply.done();
  }

  private Reply forget(Call call) {
    call.describe("forget the calibration " + call.path("name"));
    call.announce("removed the calibration " + labelOf(call.path("name")));
    station.upkeep().forget(call.path("name"), call.caller().origin());
    return Reply.done();
  }

  private Reply forgetTuning(Call call) {
    call.describe("forget the tuning");
    call.announce("removed the tuning");
    station.upkeep().forgetTuning(call.caller().origin());
    return Reply.done();
  }

  private Reply undo(Call call) {
    String number = call.path("number");
    if (!number.matches("\\d{1,6}")) {
      throw new InputException(
          "", "That is not the number of a change.", "Take it from the list of changes.");
    }
    call.describe("undo calibration change " + number);
    call.announce("undid a change of the calibrations");
    station.upkeep().undo(Integer.parseInt(number), call.caller().origin());
    return Reply.done();
  }

  private Reply recordCheck(Call call) throws IOException {
    JsonObject body = call.request().json("result", "note");
    String result = body.requiredText("result");
    if (!result.equals("pass") && !result.equals("fail")) {
      throw new InputException(
          "", "A check's result is \"pass\" or \"fail\".", "Give one of them.");
    }
    call.describe("check " + call.path("check") + " " + result);
    call.announce("recorded a " + result + " for the check " + titleOf(call.path("check")));
    station
        .upkeep()
        .recordCheck(
            call.path("check"),
            result.equals("pass"),
            brief(body.text("note")),
            call.caller().origin());
    return Reply.done();
  }

  /** A calibration as the pages name it. */
  private String labelOf(String name) {
    return quoted(
        station.calibrations().stream()
            .filter(one -> one.name().equals(name))
            .map(Station.CalibrationView::label)
            .findFirst()
            .orElse(name));
  }

  private String titleOf(String check) {
    return quoted(
        station.upkeep().commissioning().checks().stream()
            .filter(one -> one.id().equals(check))
            .map(Upkeep.Check::title)
            .findFirst()
            .orElse(check));
  }

  private static String quoted(String name) {
    return "“" + name + "”";
  }

  private static String brief(String text) {
    if (text.length() > LONGEST_TEXT) {
      throw new InputException(
          "", "A value or a note has at most " + LONGEST_TEXT + " characters.", "Shorten it.");
    }
    return text;
  }
}

package org.ostwald.web.api;

import static org.ostwald.web.api.Route.API;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import org.ostwald.export.RunJson;
import org.ostwald.store.Store;
import org.ostwald.store.StoredRun;
import org.ostwald.store.entry.Entry;
import org.ostwald.store.entry.RunSummary;
import org.ostwald.web.http.HttpProblem;
import org.ostwald.web.http.JsonObject;
import org.ostwald.web.http.Reply;
import org.ostwald.web.http.Request;

/** The stored runs, and their notes. */
record RunRoutes(Store store, RunSearch search) {
  static final String RUN = API + "/runs/{id}";

  List<Route> routes() {
    return List.of(
        Route.look(API + "/runs", this::list).oneAtATime(),
        Route.look(RUN, this::show).oneAtATime(),
        Route.change("POST", RUN + "/notes", this::addNote).oneAtATime(),
        Route.change("PUT", RUN + "/notes/{number}", this::editNote).oneAtATime());
  }

  /** The run that the path names. */
  static StoredRun named(Store store, Call call) {
    String id = call.path("id");
    return store
        .find(id)
        .orElseThrow(() -> new HttpProblem(404, "There is no run \"" + id + "\"."));
  }

  private Reply show(Call call) throws IOException {
    StoredRun run = named(store, call);
    boolean brief = call.request().flag("brief", false);
    return Reply.compressed(Reply.JSON, out -> RunJson.write(run, brief, out));
  }

  private Reply list(Call call) throws IOException {
    Request request = call.request();
    int skip = (int) Math.max(0, request.number("skip", 0));
    int limit = (int) Math.max(0, request.number("limit", Integer.MAX_VALUE));
    String words = request.parameter("search");
    String project = request.parameter("project");
    List<RunSummary> runs =
        words.isBlank() && project.isBlank()
            ? store.list(skip, limit)
            : search.find(words, project, request.parameter("zone"), skip, limit);
    return Reply.compressed(Reply.JSON, out -> RunJson.write(runs, out));
  }

  private Reply addNote(Call call) throws IOException {
    call.describe("add a note to run " + call.path("id"));
    call.announce("added a note to run " + call.path("id"));
    String text = JsonObject.parse(call.request().text()).only("text").requiredText("text");
    store
        .remarks()
        .addNote(
            named(store, call).id(), new Entry.Note(Instant.now(), call.caller().origin(), text));
    return Reply.done();
  }

  private Reply editNote(Call call) throws IOException {
    call.describe("reword a note of run " + call.path("id"));
    call.announce("reworded a note of run " + call.path("id"));
    JsonObject body = JsonObject.parse(call.request().text()).only("text", "was");
    StoredRun run = named(store, call);
    int number =
        call.path("number").matches("[0-9]{1,6}") ? Integer.parseInt(call.path("number")) : 0;
    if (number < 1 || number > run.notes().size()) {
      throw new HttpProblem(404, "The run has no note \"" + call.path("number") + "\".");
    }
    if (body.members().containsKey("was")
        && !body.text("was").equals(run.notes().get(number - 1).text())) {
      throw new HttpProblem(409, "Somebody has changed the notes meanwhile. Open the note again.");
    }
    store
        .remarks()
        .editNote(
            run,
            number,
            new Entry.Note(Instant.now(), call.caller().origin(), body.requiredText("text")));
    return Reply.done();
  }
}

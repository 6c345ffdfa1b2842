package org.ostwald.web.api;

import static org.ostwald.web.api.Route.API;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import org.ostwald.reduction.json.Json;
import org.ostwald.web.api.SheetReducer.Task;
import org.ostwald.web.http.HttpProblem;
import org.ostwald.web.http.Reply;
import org.ostwald.web.http.Request;

/**
 * Reduces uploaded run sheets in a process of its own. A workbook can unpack to more than the
 * daemon's whole heap, and the daemon may be holding a rig at the time.
 */
final class SheetRoutes {
  static final int LARGEST_BYTES = 10 << 20;
  private static final int LONGEST_SECONDS = 25;

  private final Path dataFolder;
  private final Semaphore turn = new Semaphore(1, true);

  SheetRoutes(Path dataFolder) {
    this.dataFolder = dataFolder;
  }

  List<Route> routes() {
    return List.of(
        Route.change("POST", API + "/reductions", call -> single(call, Task.REDUCE)),
        Route.change("POST", API + "/imports", call -> single(call, Task.STORE)),
        Route.change("POST", API + "/sheets", this::several).checkable());
  }

  private Reply single(Call call, Task task) throws IOException {
    Request request = call.request();
    String name = request.parameter("name").isBlank() ? "sheet" : request.parameter("name");
    call.describe((task == Task.STORE ? "import " : "reduce ") + name);
    call.announce(task == Task.STORE ? "imported " + name : "");
    return inTurn(
        new SheetReducer.Job(task, name, request.pairs("set"), dataFolder.toString()), request);
  }

  /** A check is of single values and needs no process, so that a keypad has its answer at once. */
  private Reply several(Call call) throws IOException {
    Request request = call.request();
    if (call.onlyChecks()) {
      request.pairs("set").forEach(SheetFields::check);
      return Reply.done();
    }
    call.describe("reduce sheets");
    call.announce("");
    boolean report = request.flag("report", false);
    Task task = report ? Task.REPORT : Task.FORM;
    Reply reply = inTurn(new SheetReducer.Job(task, "", Map.of(), dataFolder.toString()), request);
    return report && reply.status() == 200 ? reply.attachment("report.html") : reply;
  }

  private Reply inTurn(SheetReducer.Job job, Request request) throws IOException {
    try {
      if (!turn.tryAcquire(LONGEST_SECONDS, TimeUnit.SECONDS)) {
        throw HttpProblem.retryAfter(503, 5, "Another sheet is being reduced. Try again.");
      }
      try {
        return reduceApart(job, request);
      } finally {
        turn.release();
      }
    } catch (InterruptedException e) {
      throw new InterruptedIOException();
    }
  }

  private static Reply reduceApart(SheetReducer.Job job, Request request)
      throws IOException, InterruptedException {
    Path answer = Files.createTempFile("ostwald-reduction", ".json");
    Process process = null;
    try {
      process = reducer().redirectOutput(answer.toFile()).start();
      try (OutputStream in = process.getOutputStream()) {
        in.write(Json.bytes(job));
        in.write('\n');
        request.copyBody(in, LARGEST_BYTES);
      }
      boolean ended = process.waitFor(LONGEST_SECONDS, TimeUnit.SECONDS);
      int exit = ended ? process.exitValue() : -1;
      if ((exit != 0 && exit != SheetReducer.BAD_INPUT) || Files.size(answer) > LARGEST_BYTES) {
        throw new HttpProblem(
            413,
            "This needs more time or memory than the rig can spare. Take fewer files at a time, or"
                + " export only the part of a trace that has the peak.");
      }
      String type =
          exit == 0 && job.task() == Task.REPORT ? "text/html; charset=utf-8" : Reply.JSON;
      return Reply.of(exit == 0 ? 200 : 400, type, Files.readAllBytes(answer));
    } finally {
      if (process != null) {
        process.destroyForcibly();
      }
      Files.deleteIfExists(answer);
    }
  }

  private static ProcessBuilder reducer() {
    return new ProcessBuilder(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx160m",
            "-XX:+UseSerialGC",
            "-XX:TieredStopAtLevel=1",
            "-XX:-UsePerfData",
            "-Xlog:disable",
            "-cp",
            System.getProperty("java.class.path"),
            SheetReducer.class.getName())
        .redirectError(ProcessBuilder.Redirect.INHERIT);
  }
}

package org.ostwald.export;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.ostwald.lab.Dependencies;
import org.ostwald.lab.UsedCalibrations;
import org.ostwald.reduction.json.Json;
import org.ostwald.reduction.report.ResultJson;
import org.ostwald.reduction.result.Warning;
import org.ostwald.signals.Alarm;
import org.ostwald.store.CurrentRun;
import org.ostwald.store.Store;
import org.ostwald.store.StoredRun;
import org.ostwald.store.entry.Entry;
import org.ostwald.store.entry.Point;
import org.ostwald.store.entry.RunSummary;

/** Stored runs as JSON, on one line, for the command line and the HTTP API alike. */
public final class RunJson {

  private final JsonGenerator json;
  private boolean brief;

  private List<Dependencies.Changed> outdated = List.of();

  private RunJson(JsonGenerator json) {
    this.json = json;
  }

  /** Streams one run, with its points, alarms, gaps, notes and log. */
  public static void write(StoredRun run, Writer out) throws IOException {
    write(run, false, out);
  }

  /** The same or, if brief, with no means, no log and only the headline of each result. */
  public static void write(StoredRun run, boolean brief, Writer out) throws IOException {
    try (JsonGenerator json = Json.generator(out)) {
      json.writeStartObject();
      var writer = new RunJson(json);
      writer.brief = brief;
      writer.run(run);
      json.writeEndObject();
    }
  }

  /** Streams an array of runs, without their points. */
  public static void write(List<RunSummary> runs, Writer out) throws IOException {
    try (JsonGenerator json = Json.generator(out)) {
      var writer = new RunJson(json);
      writer.objects(runs, writer::summary);
    }
  }

  /** Streams one run as a line of a command's output. */
  public static void print(StoredRun run, PrintWriter out) {
    try {
      write(run, out);
      out.println();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public static void print(List<RunSummary> runs, PrintWriter out) {
    try {
      write(runs, out);
      out.println();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void run(StoredRun run) throws IOException {
    summary(run.summary());
    json.writeStringField("reason", run.ending().map(Entry.Ending::reason).orElse(""));
    CurrentRun current = run.current();
    for (Map.Entry<String, String> label : current.labels().entrySet()) {
      json.writeStringField(label.getKey().replace(' ', '_'), label.getValue());
    }
    outdated = new Dependencies(Store.read(run.dataFolder())).outdated(current);
    Json.member(json, "outdated_inputs", outdated);
    Json.member(json, "calibrations", UsedCalibrations.of(run));
    array("points", run.points(), point -> point(run, point));
    array("means", brief ? List.of() : Reduced.means(Reduced.all(run)), this::mean);
    List<RunFindings.Finding> findings = RunFindings.of(run);
    if (!findings.isEmpty()) {
      array("findings", findings, this::finding);
    }
    array("alarms", run.alarms(), this::alarm);
    array("gaps", run.segments().stream().skip(1).toList(), this::gap);
    array("notes", run.notes(), this::note);
    array("events", brief ? List.of() : run.events(), this::event);
    json.writeStringField("plan", run.header().plan());
    if (run.header().simulated()) {
      json.writeObjectFieldStart("simulation");
      Map<String, Double> truth = run.ending().map(Entry.Ending::simulation).orElse(Map.of());
      for (Map.Entry<String, Double> figure : truth.entrySet()) {
        Json.member(json, figure.getKey(), figure.getValue());
      }
      json.writeEndObject();
    }
  }

  private void summary(RunSummary run) throws IOException {
    json.writeStringField("id", run.id());
    json.writeStringField("name", run.name());
    json.writeStringField("method", run.method());
    json.writeStringField("state", run.state().word());
    json.writeBooleanField("simulated", run.simulated());
    time("started", run.started());
    Json.member(json, "elapsed_s", run.elapsedSeconds());
    json.writeNumberField("points_planned", run.pointsPlanned());
    json.writeNumberField("points_valid", run.pointsValid());
    json.writeNumberField("alarm_count", run.alarms());
  }

  private void point(StoredRun run, Point point) throws IOException {
    json.writeNumberField("number", point.number());
    json.writeNumberField("planned", point.planned());
    json.writeBooleanField("valid", point.valid());
    if (!point.valid()) {
      json.writeStringField("why_invalid", point.whyInvalid());
    }
    if (!point.whyExcluded().isEmpty()) {
      json.writeStringField("why_excluded", point.whyExcluded());
    }
    json.writeBooleanField("simulated", run.header().simulated());
    Json.member(json, "elapsed_s", point.seconds());
    Map<Integer, List<Warning>> added = new HashMap<>();
    for (Reduced one : Reduced.of(run, point)) {
      List<Warning> warnings = new ArrayList<>(one.erratum().stream().toList());
      if (one.latest()) {
        warnings.addAll(changedInputs(List.of(point.number())));
      }
      added.put(one.revision(), warnings);
    }
    result(point.resultJson(), added.getOrDefault(0, List.of()));
    List<Entry.Revision> revisions = run.revisions(point.number());
    if (!revisions.isEmpty()) {
      List<Integer> numbers = IntStream.rangeClosed(1, revisions.size()).boxed().toList();
      array(
          "revisions",
          numbers,
          n -> revision(revisions.get(n - 1), added.getOrDefault(n, List.of())));
    }
  }

  private List<Warning> changedInputs(List<Integer> points) {
    return outdated.stream()
        .filter(input -> !Collections.disjoint(input.points(), points))
        .map(input -> input.warning("Reduce the run again."))
        .toList();
  }

  private void mean(Reduced.Mean mean) throws IOException {
    int[] numbers = mean.repeats().stream().mapToInt(one -> one.point().number()).toArray();
    json.writeFieldName("points");
    json.writeArray(numbers, 0, numbers.length);
    result(ResultJson.write(mean.result()), changedInputs(Arrays.stream(numbers).boxed().toList()));
  }

  private void revision(Entry.Revision revision, List<Warning> added) throws IOException {
    time("written", revision.written());
    json.writeStringField("author", revision.author());
    json.writeObjectFieldStart("changes");
    for (Map.Entry<String, String> change : revision.changes().entrySet()) {
      json.writeStringField(change.getKey(), change.getValue());
    }
    json.writeEndObject();
    result(revision.resultJson(), added);
  }

  /** Copies a stored result's fields, digit for digit, into the open object, and adds warnings. */
  private void result(String stored, List<Warning> added) throws IOException {
    String object =
        stored.isEmpty()
            ? "{\"results\":{},\"warnings\":[]}"
            : brief ? BriefResult.of(stored) : stored;
    try (JsonParser in = Json.parser(object)) {
      in.nextToken();
      while (in.nextToken() != JsonToken.END_OBJECT || !in.getParsingContext().inRoot()) {
        if (in.currentToken().isNumeric()) {
          json.writeNumber(in.getText());
        } else {
          json.copyCurrentEvent(in);
        }
        if (in.currentToken() == JsonToken.START_ARRAY && "warnings".equals(in.currentName())) {
          for (Warning warning : added) {
            json.writeRawValue(Json.text(warning));
          }
        }
      }
    }
  }

  private void alarm(Entry.Raised raised) throws IOException {
    Alarm alarm = raised.alarm();
    json.writeStringField("code", alarm.code());
    json.writeStringField("message", alarm.message());
    Json.member(json, "elapsed_s", raised.seconds());
    json.writeStringField("response", alarm.response().name().toLowerCase(Locale.ROOT));
    json.writeStringField("seen", alarm.seen());
    json.writeStringField("done", alarm.done());
    json.writeStringField("remedy", alarm.remedy());
  }

  private void finding(RunFindings.Finding finding) throws IOException {
    json.writeStringField("verdict", finding.verdict());
    json.writeStringField("text", finding.text());
  }

  private void gap(Entry.Segment after) throws IOException {
    Json.member(json, "elapsed_s", RunFacts.gapStartSeconds(after));
    Json.member(json, "duration_s", after.gapSeconds());
  }

  private void note(Entry.Note note) throws IOException {
    time("written", note.written());
    json.writeStringField("author", note.author());
    json.writeStringField("text", note.text());
  }

  private void event(Entry.Event event) throws IOException {
    Json.member(json, "elapsed_s", event.seconds());
    json.writeStringField("kind", event.kind());
    json.writeStringField("text", event.text());
  }

  private interface Fields<T> {
    void write(T item) throws IOException;
  }

  private <T> void array(String name, List<T> items, Fields<T> fields) throws IOException {
    json.writeFieldName(name);
    objects(items, fields);
  }

  private <T> void objects(List<T> items, Fields<T> fields) throws IOException {
    json.writeStartArray();
    for (T item : items) {
      json.writeStartObject();
      fields.write(item);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void time(String name, Instant time) throws IOException {
    json.writeStringField(name, time.truncatedTo(ChronoUnit.SECONDS).toString());
  }
}

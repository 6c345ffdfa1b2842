package org.ostwald.export;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ostwald.reduction.report.ResultJson;
import org.ostwald.signals.Alarm;
import org.ostwald.store.Entry;
import org.ostwald.store.Point;
import org.ostwald.store.RunSummary;
import org.ostwald.store.StoredRun;

/** Stored runs as JSON, on one line, for the command line and the HTTP API alike. */
public final class RunJson {
  private static final JsonFactory FACTORY = new JsonFactory();

  private final StringWriter text = new StringWriter();
  private final JsonGenerator json;

  private RunJson() throws IOException {
    json = FACTORY.createGenerator(text);
  }

  /** One run, with its points, alarms, gaps, notes and log. */
  public static String of(StoredRun run) {
    try {
      var writer = new RunJson();
      writer.json.writeStartObject();
      writer.run(run);
      writer.json.writeEndObject();
      return writer.finish();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** An array of runs, without their points. */
  public static String list(List<RunSummary> runs) {
    try {
      var writer = new RunJson();
      writer.objects(runs, writer::summary);
      return writer.finish();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void run(StoredRun run) throws IOException {
    summary(run.summary());
    json.writeStringField("reason", run.ending().map(Entry.Ending::reason).orElse(""));
    array("points", run.points(), point -> point(run, point));
    array("means", Reduced.means(Reduced.all(run)), this::mean);
    array("alarms", run.alarms(), this::alarm);
    array("gaps", run.segments().stream().skip(1).toList(), this::gap);
    array("notes", run.notes(), this::note);
    array("events", run.events(), this::event);
    json.writeStringField("plan", run.header().plan());
    if (run.header().simulated()) {
      json.writeObjectFieldStart("simulation");
      Map<String, Double> truth = run.ending().map(Entry.Ending::simulation).orElse(Map.of());
      for (Map.Entry<String, Double> figure : truth.entrySet()) {
        number(figure.getKey(), figure.getValue());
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
    number("elapsed_s", run.elapsedSeconds());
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
    json.writeBooleanField("simulated", run.header().simulated());
    number("elapsed_s", point.seconds());
    result(point.resultJson());
    List<Entry.Revision> revisions = run.revisions(point.number());
    if (!revisions.isEmpty()) {
      array("revisions", revisions, this::revision);
    }
  }

  private void mean(Reduced.Mean mean) throws IOException {
    int[] numbers = mean.repeats().stream().mapToInt(one -> one.point().number()).toArray();
    json.writeFieldName("points");
    json.writeArray(numbers, 0, numbers.length);
    result(ResultJson.write(mean.result()));
  }

  private void revision(Entry.Revision revision) throws IOException {
    time("written", revision.written());
    json.writeStringField("author", revision.author());
    json.writeObjectFieldStart("changes");
    for (Map.Entry<String, String> change : revision.changes().entrySet()) {
      json.writeStringField(change.getKey(), change.getValue());
    }
    json.writeEndObject();
    result(revision.resultJson());
  }

  /** Copies a stored result's fields, digit for digit, into the open object. */
  private void result(String stored) throws IOException {
    String object = stored.isEmpty() ? "{\"results\":{},\"warnings\":[]}" : stored;
    try (JsonParser in = FACTORY.createParser(object)) {
      in.nextToken();
      while (in.nextToken() != JsonToken.END_OBJECT || !in.getParsingContext().inRoot()) {
        if (in.currentToken().isNumeric()) {
          json.writeNumber(in.getText());
        } else {
          json.copyCurrentEvent(in);
        }
      }
    }
  }

  private void alarm(Entry.Raised raised) throws IOException {
    Alarm alarm = raised.alarm();
    json.writeStringField("code", alarm.code());
    json.writeStringField("message", alarm.message());
    number("elapsed_s", raised.seconds());
    json.writeStringField("response", alarm.response().name().toLowerCase(Locale.ROOT));
    json.writeStringField("seen", alarm.seen());
    json.writeStringField("done", alarm.done());
    json.writeStringField("remedy", alarm.remedy());
  }

  private void gap(Entry.Segment after) throws IOException {
    number("elapsed_s", RunFacts.gapStartSeconds(after));
    number("duration_s", after.gapSeconds());
  }

  private void note(Entry.Note note) throws IOException {
    time("written", note.written());
    json.writeStringField("author", note.author());
    json.writeStringField("text", note.text());
  }

  private void event(Entry.Event event) throws IOException {
    number("elapsed_s", event.seconds());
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

  private void number(String name, double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumberField(name, value);
    } else {
      json.writeNullField(name);
    }
  }

  private void time(String name, Instant time) throws IOException {
    json.writeStringField(name, time.truncatedTo(ChronoUnit.SECONDS).toString());
  }

  private String finish() throws IOException {
    json.close();
    return text.toString();
  }
}

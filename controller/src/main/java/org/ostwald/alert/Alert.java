package org.ostwald.alert;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Base64;
import java.util.Map;

/**
 * One message to a person.
 *
 * @param event {@code alarm}, {@code prompt} or {@code finished}
 * @param code the alarm's code, the prompt's id, or the run's final state
 */
record Alert(
    String event,
    String code,
    String rig,
    boolean simulated,
    String run,
    String headline,
    String message,
    boolean urgent,
    Instant time) {

  /** ntfy turns a body of over 4096 bytes into an attachment; a char takes at most three. */
  private static final int MAX_PLAIN_CHARS = 1300;

  private static final int MAX_TITLE_CHARS = 200;

  /** A request's headers and body. */
  record Post(Map<String, String> headers, byte[] body) {}

  String title() {
    return (simulated ? "[simulated] " : "") + rig + ": " + headline;
  }

  boolean repeats(Alert other) {
    return event.equals(other.event) && code.equals(other.code) && run.equals(other.run);
  }

  Post asJson() {
    var body = new ByteArrayOutputStream();
    try (JsonGenerator json = new JsonFactory().createGenerator(body)) {
      json.writeStartObject();
      json.writeStringField("event", event);
      json.writeStringField("code", code);
      json.writeStringField("rig", rig);
      json.writeStringField("run", run);
      json.writeBooleanField("simulated", simulated);
      json.writeBooleanField("urgent", urgent);
      json.writeStringField("time", time.truncatedTo(ChronoUnit.SECONDS).toString());
      json.writeStringField("message", message);
      json.writeStringField("text", title() + "\n" + message);
      json.writeEndObject();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return new Post(Map.of("Content-Type", "application/json"), body.toByteArray());
  }

  Post asPlainText() {
    return new Post(
        Map.of(
            "Content-Type",
            "text/plain; charset=utf-8",
            "Title",
            headerText(cut(title(), MAX_TITLE_CHARS)),
            "Priority",
            urgent ? "high" : "default"),
        cut(message, MAX_PLAIN_CHARS).getBytes(StandardCharsets.UTF_8));
  }

  /** Anything beyond printable ASCII goes as an encoded word (RFC 2047), which ntfy decodes. */
  private static String headerText(String text) {
    if (text.chars().allMatch(c -> c >= ' ' && c <= '~') && !text.contains("=?")) {
      return text;
    }
    byte[] utf8 = text.replaceAll("\\p{Cntrl}", " ").getBytes(StandardCharsets.UTF_8);
    return "=?UTF-8?B?" + Base64.getEncoder().encodeToString(utf8) + "?=";
  }

  private static String cut(String text, int length) {
    return text.length() <= length ? text : text.substring(0, length - 1) + "…";
  }
}

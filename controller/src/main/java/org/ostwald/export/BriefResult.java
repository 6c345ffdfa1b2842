package org.ostwald.export;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Set;
import org.ostwald.reduction.json.Json;

/** A stored result cut down to what a list of points shows, which is about a tenth of it. */
final class BriefResult {
  private static final Set<String> DETAILS = Set.of("properties", "notes", "rows");
  private static final Set<String> OF_A_FIGURE = Set.of("value", "unit", "uncertainty");

  private BriefResult() {}

  static String of(String stored) throws IOException {
    var text = new StringWriter();
    try (JsonParser in = Json.parser(stored);
        JsonGenerator out = Json.generator(text)) {
      in.nextToken();
      out.writeStartObject();
      boolean custom = false;
      while (in.nextToken() == JsonToken.FIELD_NAME) {
        String name = in.currentName();
        in.nextToken();
        custom |= name.equals("method") && in.getText().equals("custom");
        if (name.equals("results")) {
          figures(in, out, custom);
        } else {
          copyIf(!DETAILS.contains(name), name, in, out);
        }
      }
      out.writeEndObject();
    }
    return text.toString();
  }

  /** The first is what the method is run for. A custom plan's readings are of equal rank. */
  private static void figures(JsonParser in, JsonGenerator out, boolean all) throws IOException {
    out.writeObjectFieldStart("results");
    for (boolean wanted = true; in.nextToken() == JsonToken.FIELD_NAME; wanted = all) {
      String name = in.currentName();
      in.nextToken();
      if (wanted) {
        out.writeObjectFieldStart(name);
        figure(in, out);
        out.writeEndObject();
      } else {
        in.skipChildren();
      }
    }
    out.writeEndObject();
  }

  private static void figure(JsonParser in, JsonGenerator out) throws IOException {
    while (in.nextToken() == JsonToken.FIELD_NAME) {
      String name = in.currentName();
      in.nextToken();
      copyIf(OF_A_FIGURE.contains(name), name, in, out);
    }
    out.writeRaw(",\"budget\":{},\"origins\":{}");
  }

  private static void copyIf(boolean wanted, String name, JsonParser in, JsonGenerator out)
      throws IOException {
    if (wanted) {
      out.writeFieldName(name);
      out.copyCurrentStructure(in);
    } else {
      in.skipChildren();
    }
  }
}

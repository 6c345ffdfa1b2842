package org.ostwald.reduction.exhibit;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** A JSON object in the order of its fields. {@link #toString()} gives it as one line. */
public final class JsonFields {
  private final Map<String, Object> fields = new LinkedHashMap<>();

  /**
   * Adds text, a number, a truth value, an object or a list of these. An empty text or a NaN is
   * unknown, and is left out; in a list, NaN is null.
   */
  public JsonFields put(String name, Object value) {
    boolean unknown =
        value.equals("") || (value instanceof Double number && !Double.isFinite(number));
    return unknown ? this : putAlways(name, value);
  }

  /** Adds a field even if it is empty; NaN is written as null. */
  public JsonFields putAlways(String name, Object value) {
    fields.put(name, value);
    return this;
  }

  @Override
  public String toString() {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
      write(json, this);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(JsonGenerator json, Object value) throws IOException {
    if (value instanceof JsonFields object) {
      json.writeStartObject();
      for (Map.Entry<String, Object> field : object.fields.entrySet()) {
        json.writeFieldName(field.getKey());
        write(json, field.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(json, item);
      }
      json.writeEndArray();
    } else if (value instanceof Double number && !Double.isFinite(number)) {
      json.writeNull();
    } else {
      // Without a codec this takes strings, numbers and booleans.
      json.writeObject(value);
    }
  }
}

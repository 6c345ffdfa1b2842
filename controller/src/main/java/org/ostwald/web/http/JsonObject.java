package org.ostwald.web.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.input.Spelling;

/**
 * A parsed JSON object. Its values are strings, longs, doubles, booleans, lists and maps; a null
 * member is left out.
 */
public final class JsonObject {
  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
          .streamReadConstraints(StreamReadConstraints.builder().maxNestingDepth(24).build())
          .build();

  private final Map<String, Object> members = new LinkedHashMap<>();

  private JsonObject(Map<?, ?> parsed) {
    parsed.forEach((key, value) -> members.put(String.valueOf(key), value));
  }

  public static JsonObject parse(String text) {
    try (JsonParser parser = FACTORY.createParser(text)) {
      if (parser.nextToken() == JsonToken.START_OBJECT) {
        Map<String, Object> object = readObject(parser);
        if (parser.nextToken() == null) {
          return new JsonObject(object);
        }
      }
      throw new JsonParseException(parser, "one object, in { }, was expected");
    } catch (JsonProcessingException e) {
      JsonLocation at = e.getLocation();
      throw new InputException(
          at == null ? "" : "line " + at.getLineNr(),
          "This is not usable JSON: " + e.getOriginalMessage() + ".",
          "Mend it and send it again.");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public Map<String, Object> members() {
    return members;
  }

  /** Refuses any other key, since a misspelt one would be passed over in silence. */
  public JsonObject only(String... keys) {
    for (String key : members.keySet()) {
      if (!List.of(keys).contains(key)) {
        throw new InputException(
            "", "There is no key \"" + key + "\" here.", Spelling.suggest(key, List.of(keys)));
      }
    }
    return this;
  }

  /** A string or a number as text; empty when the key is absent. */
  public String text(String key) {
    Object value = members.getOrDefault(key, "");
    if (value instanceof Map || value instanceof List) {
      throw new InputException("", "\"" + key + "\" is not text.", "Give it as a string.");
    }
    return value.toString();
  }

  /** Every member as text. */
  public Map<String, String> texts() {
    Map<String, String> texts = new LinkedHashMap<>();
    members.keySet().forEach(key -> texts.put(key, text(key)));
    return texts;
  }

  public String requiredText(String key) {
    if (!members.containsKey(key)) {
      throw new InputException("", "The key \"" + key + "\" is missing.", "Add it.");
    }
    return text(key);
  }

  /** NaN when the key is absent. */
  public double number(String key) {
    return members.get(key) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  public boolean flag(String key) {
    return members.get(key) instanceof Boolean flag && flag;
  }

  public Optional<JsonObject> object(String key) {
    return members.get(key) instanceof Map<?, ?> map
        ? Optional.of(new JsonObject(map))
        : Optional.empty();
  }

  /** The objects in a list; none when the key is absent. */
  public List<JsonObject> objects(String key) {
    List<JsonObject> objects = new ArrayList<>();
    if (members.get(key) instanceof List<?> items) {
      for (Object item : items) {
        if (item instanceof Map<?, ?> map) {
          objects.add(new JsonObject(map));
        }
      }
    }
    return objects;
  }

  private static Map<String, Object> readObject(JsonParser parser) throws IOException {
    Map<String, Object> object = new LinkedHashMap<>();
    for (String key = parser.nextFieldName(); key != null; key = parser.nextFieldName()) {
      parser.nextToken();
      Object value = readValue(parser);
      if (value != null) {
        object.put(key, value);
      }
    }
    return object;
  }

  private static List<@Nullable Object> readList(JsonParser parser) throws IOException {
    List<@Nullable Object> items = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      items.add(readValue(parser));
    }
    return items;
  }

  private static @Nullable Object readValue(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> readObject(parser);
      case START_ARRAY -> readList(parser);
      case VALUE_NUMBER_INT -> parser.getLongValue();
      case VALUE_NUMBER_FLOAT -> parser.getDoubleValue();
      case VALUE_TRUE, VALUE_FALSE -> parser.getBooleanValue();
      case VALUE_NULL -> null;
      default -> parser.getText();
    };
  }
}

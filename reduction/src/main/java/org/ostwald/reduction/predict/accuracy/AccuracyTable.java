package org.ostwald.reduction.predict.accuracy;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.ostwald.reduction.exhibit.Exhibit;
import org.ostwald.reduction.exhibit.JsonFields;

/** Errors against the published measurements, a line for each model or class of mixture. */
public final class AccuracyTable {
  private final String title;
  private final Map<String, Errors> lines = new LinkedHashMap<>();

  AccuracyTable(String title) {
    this.title = title;
  }

  Errors line(String name) {
    return lines.computeIfAbsent(name, unused -> new Errors());
  }

  /** The lines that hold any rows. */
  Map<String, Errors> filled() {
    Map<String, Errors> filled = new LinkedHashMap<>(lines);
    filled.values().removeIf(errors -> errors.rows() == 0);
    return filled;
  }

  public Exhibit exhibit() {
    List<List<String>> rows = new ArrayList<>();
    filled().forEach((name, errors) -> rows.add(after(name, errors.cells())));
    return new Exhibit(title).table(after("", Errors.HEADERS), rows);
  }

  public JsonFields json() {
    List<JsonFields> rows = new ArrayList<>();
    filled().forEach((name, errors) -> rows.add(errors.json(name)));
    return new JsonFields().put("title", title).put("lines", rows);
  }

  private static List<String> after(String first, List<String> rest) {
    return Stream.concat(Stream.of(first), rest.stream()).toList();
  }
}

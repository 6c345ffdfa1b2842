package org.ostwald.reduction.sheet;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.ostwald.reduction.input.InputException;

/** The keys above a table, with those supplied beside the file on top. */
final class Keys {
  private static final Pattern IN_ONE_CELL = Pattern.compile("([^:=]{1,60}?) ?(?:=|: ) ?(.+)");

  private final Map<String, Key> byId = new LinkedHashMap<>();
  private final Map<String, Key> contradictions = new LinkedHashMap<>();
  private final List<Key> titles = new ArrayList<>();

  Keys(String file, List<Row> rows, Map<String, String> settings) {
    for (Row row : rows) {
      if (!row.isComment()) {
        add(row.filled(), file + ":" + row.line());
      }
    }
    for (Map.Entry<String, String> setting : settings.entrySet()) {
      List<String> value = Row.of(0, new String[] {setting.getValue()}).cells();
      String place = file + ", --set " + Names.quoted(setting.getKey());
      var key = new Key(Heading.parse(setting.getKey().strip()), value, place, true);
      byId.put(Names.id(key.name()), key);
      contradictions.remove(Names.id(key.name()));
    }
  }

  private void add(List<String> cells, String place) {
    if (cells.size() == 1) {
      Matcher pair = IN_ONE_CELL.matcher(cells.get(0));
      if (pair.matches()) {
        add(List.of(pair.group(1), pair.group(2)), place);
      } else {
        titles.add(new Key(new Heading(Names.shown(cells.get(0)), ""), cells, place, false));
      }
      return;
    }
    var key = new Key(Heading.parse(cells.get(0)), cells.subList(1, cells.size()), place, false);
    String id = Names.id(key.name());
    if (id.matches("key|name|parameter") && key.cells().get(0).equalsIgnoreCase("value")) {
      return;
    }
    Key earlier = byId.putIfAbsent(id, key);
    if (earlier != null && id.equals("note")) {
      byId.put(
          id, new Key(key.heading(), List.of(earlier.text() + "; " + key.text()), place, false));
    } else if (earlier != null && !earlier.shown().equals(key.shown())) {
      contradictions.put(id, key);
    }
  }

  /** The key, unless it is absent or empty. */
  @Nullable Key find(String name) {
    String id = Names.id(name);
    Key key = byId.get(id);
    Key second = contradictions.get(id);
    if (key != null && second != null) {
      throw new InputException(
          second.place(),
          "\"" + key.name() + "\" is given twice, first at " + key.place() + ".",
          "Keep one of the two.");
    }
    return key == null || key.cells().isEmpty() ? null : key;
  }

  List<Key> all() {
    return List.copyOf(byId.values());
  }

  /** Rows of one cell, which are not keys. */
  List<Key> titles() {
    return titles;
  }
}

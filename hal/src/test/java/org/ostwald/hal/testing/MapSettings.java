package org.ostwald.hal.testing;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ostwald.hal.signal.Settings;

/** A rig file's table for tests, with every quantity already in SI. */
public final class MapSettings implements Settings {
  private static final Map<String, Conversion> UNITS =
      Map.of(
          "mm", new Conversion("m", 1e-3, 0),
          "kPa", new Conversion("Pa", 1e3, 0),
          "mV", new Conversion("V", 1e-3, 0),
          "°C", new Conversion("K", 1, 273.15));

  private final Map<String, String> values = new HashMap<>();
  private final Map<String, Settings> tables = new HashMap<>();

  /** Reads {@code key=value} pairs that are separated by semicolons. A later one wins. */
  public MapSettings(String pairs) {
    for (String pair : pairs.split("; *", -1)) {
      int equals = pair.indexOf('=');
      if (equals > 0) {
        values.put(pair.substring(0, equals), pair.substring(equals + 1));
      }
    }
  }

  public MapSettings with(String key, Settings table) {
    tables.put(key, table);
    return this;
  }

  @Override
  public boolean has(String key) {
    return values.containsKey(key);
  }

  @Override
  public String text(String key) {
    if (!has(key)) {
      throw invalid(key, "It is missing.", "Add it.");
    }
    return values.get(key);
  }

  @Override
  public long integer(String key) {
    return Long.decode(text(key));
  }

  @Override
  public boolean flag(String key) {
    return Boolean.parseBoolean(text(key));
  }

  @Override
  public double quantity(String key, String siUnit) {
    return Double.parseDouble(text(key));
  }

  @Override
  public double uncertainty(String key, String siUnit) {
    return Double.NaN;
  }

  @Override
  public double temperatureDifference(String key) {
    return quantity(key, "K");
  }

  @Override
  public Conversion unit(String key) {
    return UNITS.get(text(key));
  }

  @Override
  public String choice(String key, List<String> words) {
    if (!words.contains(text(key))) {
      throw invalid(key, "It is unknown.", "Use one of " + words);
    }
    return text(key);
  }

  @Override
  public Settings table(String key) {
    return tables.getOrDefault(key, new MapSettings(""));
  }

  @Override
  public RuntimeException invalid(String key, String problem, String remedy) {
    return new IllegalArgumentException(key + ": " + problem + " " + remedy);
  }
}

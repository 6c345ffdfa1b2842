package org.ostwald.reduction.method;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ostwald.reduction.result.Result;
import org.ostwald.reduction.result.Warning;
import org.ostwald.reduction.sheet.SheetReader;
import org.ostwald.reduction.substance.Substances;

/** Reduces the example sheets, and sheets that a test writes. */
final class Sheets {
  private Sheets() {}

  static String example(String name) {
    try {
      return Files.readString(Path.of(System.getProperty("ostwald.root"), "examples/sheets", name));
    } catch (IOException problem) {
      throw new UncheckedIOException(problem);
    }
  }

  /** Each setting is {@code key=value}; an empty value removes the key. */
  static List<Result> reduceAll(String csv, String... settings) {
    Map<String, String> set = new LinkedHashMap<>();
    for (String setting : settings) {
      int equals = setting.indexOf('=');
      set.put(setting.substring(0, equals), setting.substring(equals + 1));
    }
    return Reductions.reduce(SheetReader.parse("test.csv", csv, set), Substances.builtIn());
  }

  static Result reduce(String csv, String... settings) {
    List<Result> results = reduceAll(csv, settings);
    assertEquals(1, results.size());
    return results.get(0);
  }

  static List<String> codes(Result result) {
    return result.warnings().stream().map(Warning::code).toList();
  }

  static void assertNear(double expected, double actual, double relativeTolerance) {
    assertEquals(expected, actual, Math.abs(expected) * relativeTolerance);
  }
}

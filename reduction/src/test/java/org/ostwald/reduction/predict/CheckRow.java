package org.ostwald.reduction.predict;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.ostwald.reduction.substance.DataTable;

/** A worked value of a model, from the table checks.csv beside a test. */
public record CheckRow(DataTable.Row row, Map<String, String> inputs) {
  public static List<CheckRow> beside(Class<?> test) {
    return DataTable.read(test, "checks.csv").rows().stream().map(CheckRow::of).toList();
  }

  private static CheckRow of(DataTable.Row row) {
    Map<String, String> inputs = new LinkedHashMap<>();
    for (String pair : row.text("inputs").split(";", -1)) {
      inputs.put(pair.substring(0, pair.indexOf('=')), pair.substring(pair.indexOf('=') + 1));
    }
    return new CheckRow(row, inputs);
  }

  public String model() {
    return row.text("model");
  }

  public String word(String input) {
    return Objects.requireNonNull(inputs.get(input), input);
  }

  public double number(String input) {
    return Double.parseDouble(word(input));
  }

  public void assertMet(String column, double computed) {
    assertEquals(1, computed / row.number(column), row.number("relative_tolerance"));
  }

  @Override
  public String toString() {
    return model() + ": " + row.text("source");
  }
}

package org.ostwald.procedure;

import java.util.ArrayList;
import java.util.List;

/** A short table that is kept in a run's {@link Notes}, and so outlasts pauses and outages. */
public record NotedRows(Notes notes, String name, int columnCount) {
  /** A copy of the rows. */
  public List<double[]> read() {
    List<double[]> rows = new ArrayList<>();
    while (notes.has(key(rows.size(), 0))) {
      double[] row = new double[columnCount];
      for (int column = 0; column < columnCount; column++) {
        row[column] = notes.get(key(rows.size(), column), Double.NaN);
      }
      rows.add(row);
    }
    return rows;
  }

  /** Replaces the rows. The first number of each must be finite. */
  public void write(List<double[]> rows) {
    int count = Math.max(rows.size(), read().size());
    for (int row = 0; row < count; row++) {
      for (int column = 0; column < columnCount; column++) {
        notes.put(key(row, column), row < rows.size() ? rows.get(row)[column] : Double.NaN);
      }
    }
  }

  public void add(double... row) {
    List<double[]> rows = read();
    rows.add(row);
    write(rows);
  }

  public void clear() {
    write(List.of());
  }

  /** One column of some rows. */
  public static double[] column(List<double[]> rows, int column) {
    return rows.stream().mapToDouble(row -> row[column]).toArray();
  }

  private String key(int row, int column) {
    return name + " " + row + "." + column;
  }
}

package org.ostwald.procedure;

import java.util.Arrays;

/** A table that grows as a step measures. Each row is the mean of a run of cycles. */
public final class Rows {
  private final int cyclesPerRow;
  private final double[] sums;
  private final double[][] columns;
  private int summed;
  private int count;

  public Rows(int columnCount, int cyclesPerRow) {
    this.cyclesPerRow = cyclesPerRow;
    sums = new double[columnCount];
    columns = new double[columnCount][64];
  }

  /** Takes one cycle's values, and returns true when they complete a row. */
  public boolean add(double... values) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += values[i];
    }
    if (++summed < cyclesPerRow) {
      return false;
    }
    for (int i = 0; i < sums.length; i++) {
      if (count == columns[i].length) {
        columns[i] = Arrays.copyOf(columns[i], 2 * count);
      }
      columns[i][count] = sums[i] / summed;
    }
    count++;
    dropPartialRow();
    return true;
  }

  /** Forgets the cycles since the last whole row, so that no row spans a break. */
  public void dropPartialRow() {
    Arrays.fill(sums, 0);
    summed = 0;
  }

  public int count() {
    return count;
  }

  public double at(int column, int row) {
    return columns[column][row];
  }

  public double last(int column) {
    return columns[column][count - 1];
  }

  public double[] column(int column) {
    return Arrays.copyOf(columns[column], count);
  }

  public double mean(int column) {
    return Arrays.stream(columns[column], 0, count).average().orElse(Double.NaN);
  }
}

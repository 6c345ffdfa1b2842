package org.ostwald.reduction.sheet;

/** Rows of a table from first to last, both included; the row under the header is 1. */
public record RowRange(int first, int last) {
  public int size() {
    return last - first + 1;
  }

  @Override
  public String toString() {
    return first == last ? Integer.toString(first) : first + "-" + last;
  }
}

package org.ostwald.reduction.result;

import java.util.List;

/**
 * Which rows of the table a result rests on. Rows count from 1, the first row under the header.
 *
 * @param rowsUsed how many rows went into the result
 * @param excludedRows the rows that the user excluded
 * @param window the window that the user chose, in words such as {@code 600 s to 3600 s}; empty
 *     when there is none
 * @param outlierRows rows that are flagged as outliers and still used
 */
public record Selection(
    int rowsUsed, List<Integer> excludedRows, String window, List<Integer> outlierRows) {
  public Selection {
    excludedRows = List.copyOf(excludedRows);
    outlierRows = List.copyOf(outlierRows);
  }
}

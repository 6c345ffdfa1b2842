package org.ostwald.reduction.document;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
  @ParameterizedTest
  @CsvSource({"99.999, 0.00 %", "100.001, 0.00 %", "99.99, -0.01 %", "103.2, +3.2 %"})
  void aGapThatRoundsToNothingHasNoSign(double value, String gap) {
    assertEquals(gap, Figures.gap(value, 100));
  }
}

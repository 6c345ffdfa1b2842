package org.ostwald.web.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.Map;
import org.junit.jupiter.api.Test;

class ChartDataTest {
  private static final double NONE = Double.NaN;

  @Test
  void coarseValuesAreRoundedByTheirRangeSoThatASteadyBathKeepsItsRipple() {
    assertArrayEquals(new double[] {298.12, NONE, 333.46}, coarse(298.12345, NONE, 333.45678));
    assertArrayEquals(new double[] {298.150123, 298.152457}, coarse(298.1501234, 298.1524567));
    assertArrayEquals(new double[] {-1.23e-10, 2e-9}, coarse(-1.23456e-10, 2e-9));
  }

  @Test
  void aChannelWithNoRangeStaysAsItIs() {
    assertArrayEquals(new double[] {298.15, 298.15}, coarse(298.15, 298.15));
    assertArrayEquals(new double[] {0, 0}, coarse(0, 0));
    assertArrayEquals(new double[] {NONE}, coarse(NONE));
  }

  private static double[] coarse(double... values) {
    return ChartData.of(new double[values.length], Map.of("a", values), true).channels().get("a");
  }
}

package org.ostwald.hal.sim.physics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class SurfaceTest {
  private int calls;

  private double steep(double kelvin, double pascals) {
    calls++;
    return Math.exp(-4000 / kelvin) * pascals;
  }

  @Test
  void followsAVaporPressureCurveToFiftyPartsInAMillion() {
    Surface surface = new Surface(this::steep);
    Random random = new Random(2);
    for (int i = 0; i < 2000; i++) {
      double kelvin = 260 + 100 * random.nextDouble();
      double pascals = 1e3 + 2e6 * random.nextDouble();
      assertEquals(1, surface.at(kelvin, pascals) / steep(kelvin, pascals), 5e-5);
    }
  }

  @Test
  void asksOnlyForOneCellWhileTheStateHoversOnAGridLine() {
    Surface surface = new Surface(this::steep);
    for (int i = 0; i < 1000; i++) {
      surface.at(300 + 0.005 * Math.sin(i), 101_325);
    }
    assertEquals(4, calls);
  }
}

package org.ostwald.hal.sim.physics;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class DiffusionColumnTest {
  private static final double LENGTH = 0.025;
  private static final double D = 2e-9;
  private static final double SCALE_SECONDS = LENGTH * LENGTH / D;

  /** The flux at a Fourier number, over D/L. */
  private static double flux(double fourier, double surface, double reservoirMetres) {
    DiffusionColumn column = new DiffusionColumn(LENGTH, reservoirMetres);
    column.advance(fourier * SCALE_SECONDS - 5, D, surface);
    return column.advance(10, D, surface) / 10 * LENGTH / D;
  }

  @Test
  void startsAsAnEndlessColumnWould() {
    double fourier = 0.02;
    assertEquals(1 / Math.sqrt(Math.PI * fourier), 1e6 * flux(fourier, 1e-6, 1e9), 0.01);
  }

  @Test
  void approachesTheSteadyFluxByItsFourierSeries() {
    for (double fourier : new double[] {0.2, 0.45, 0.77}) {
      double decay = Math.exp(-Math.PI * Math.PI * fourier);
      assertEquals(1 + 2 * decay + 2 * Math.pow(decay, 4), 1e6 * flux(fourier, 1e-6, 1e9), 2e-4);
    }
  }

  @Test
  void aRichSolutionEndsOnTheLogarithmicLaw() {
    assertEquals(Math.log(1.3), flux(3, 0.3, 1e9), 1e-5);
  }

  @Test
  void aSmallReservoirFillsAndSlowsTheUptake() {
    // Wong 1989, eq. 5.22, to first order: the share is (L/depth)·(Fo − 1/6).
    assertEquals(1 - 0.005 * (2 - 1.0 / 6), 1e6 * flux(2, 1e-6, 200 * LENGTH), 1e-3);
  }
}

package org.ostwald.hal.sim.physics;

import java.util.Arrays;

/**
 * Dissolved gas diffusing down a capillary into a stirred reservoir, by finite volumes. The unknown
 * is the solute's volume fraction y. Solvent moves up as solute moves down, which in Fleury's 1973
 * treatment makes the flux −D·(dy/dz)/(1 + y).
 */
public final class DiffusionColumn {
  private static final int CELLS = 64;

  /** Explicit steps are stable up to 1/3, because the end cells are half a cell from the ends. */
  private static final double MAX_FOURIER = 0.25;

  private final double[] fraction = new double[CELLS];
  private final double reservoirMetres;
  private double cellMetres;
  private double reservoirFraction;

  /**
   * Makes a column of gas-free solvent.
   *
   * @param reservoirMetres the reservoir's volume over the capillary's cross-section
   */
  public DiffusionColumn(double lengthMetres, double reservoirMetres) {
    this.reservoirMetres = reservoirMetres;
    cellMetres = lengthMetres / CELLS;
  }

  /** Flushes column and reservoir with gas-free solvent and sets the meniscus anew. */
  public void refill(double lengthMetres) {
    cellMetres = lengthMetres / CELLS;
    Arrays.fill(fraction, 0);
    reservoirFraction = 0;
  }

  /** Flushes column and reservoir with a solution of this volume fraction. */
  public void saturate(double volumeFraction) {
    Arrays.fill(fraction, volumeFraction);
    reservoirFraction = volumeFraction;
  }

  public double lengthMetres() {
    return cellMetres * CELLS;
  }

  /** Lets time pass and returns the volume of dissolved solute that entered, per unit area. */
  public double advance(double seconds, double m2PerSecond, double surfaceFraction) {
    double fourier = m2PerSecond * seconds / (cellMetres * cellMetres);
    int parts = (int) Math.ceil(fourier / MAX_FOURIER);
    double entered = 0;
    for (int part = 0; part < parts; part++) {
      entered += sweep(fourier / parts, surfaceFraction);
    }
    return entered * cellMetres;
  }

  private double sweep(double fourier, double surfaceFraction) {
    double entered = 2 * fourier * drive(surfaceFraction, fraction[0]);
    double in = entered;
    for (int i = 0; i < CELLS - 1; i++) {
      double out = fourier * drive(fraction[i], fraction[i + 1]);
      fraction[i] += in - out;
      in = out;
    }
    double left = 2 * fourier * drive(fraction[CELLS - 1], reservoirFraction);
    fraction[CELLS - 1] += in - left;
    reservoirFraction += left * cellMetres / reservoirMetres;
    return entered;
  }

  private static double drive(double above, double below) {
    return (above - below) / (1 + 0.5 * (above + below));
  }
}

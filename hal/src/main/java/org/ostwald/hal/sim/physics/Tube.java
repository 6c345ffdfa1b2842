package org.ostwald.hal.sim.physics;

/** A long coiled tube in laminar flow. */
public record Tube(double radiusMetres, double lengthMetres, double coilRadiusMetres) {
  public double areaM2() {
    return Math.PI * radiusMetres * radiusMetres;
  }

  /** The pressure that balances the wall's shear stress, 4·μ·u/a, over the whole length. */
  public double dropPascals(double metresPerSecond, double pascalSeconds) {
    double shearPascals = 4 * pascalSeconds * metresPerSecond / radiusMetres;
    return shearPascals * 2 * lengthMetres / radiusMetres;
  }

  /** The square of the Dean number, which measures the secondary flow in the coil. */
  public double deanSquared(double metresPerSecond, double kinematicM2PerSecond) {
    double reynolds = 2 * radiusMetres * metresPerSecond / kinematicM2PerSecond;
    return reynolds * reynolds * radiusMetres / coilRadiusMetres;
  }
}

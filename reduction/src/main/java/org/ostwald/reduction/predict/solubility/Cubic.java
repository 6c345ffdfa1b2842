package org.ostwald.reduction.predict.solubility;

import static org.ostwald.reduction.substance.Physics.GAS_CONSTANT;

/**
 * SRK in the compressibility factor: Z³ - Z² + (A - B - B²) Z - AB = 0.
 *
 * <p>A liquid's root can be 1e-9, which the closed formula loses to rounding. Newton's method from
 * either end of B..1+B keeps it, and cannot overshoot before the inflection at Z = 1/3.
 */
record Cubic(double bigA, double bigB) {
  private static final int MOST_STEPS = 200;
  private static final double INFLECTION = 1.0 / 3;

  static Cubic of(double a, double b, double kelvin, double pascals) {
    double thermal = GAS_CONSTANT * kelvin;
    return new Cubic(a * pascals / (thermal * thermal), b * pascals / thermal);
  }

  double liquidRoot() {
    double root = newton(bigB, -1);
    return Double.isNaN(root) ? newton(1 + bigB, 1) : root;
  }

  double vaporRoot() {
    double root = newton(1 + bigB, 1);
    return Double.isNaN(root) ? newton(bigB, -1) : root;
  }

  /** The outer root on that side of the inflection; NaN if there is none. */
  private double newton(double start, int side) {
    double linear = bigA - bigB - bigB * bigB;
    double z = start;
    for (int i = 0; i < MOST_STEPS; i++) {
      double slope = (3 * z - 2) * z + linear;
      if (!(slope > 0 && side * (z - INFLECTION) >= 0)) {
        return Double.NaN;
      }
      double step = (((z - 1) * z + linear) * z - bigA * bigB) / slope;
      z -= step;
      if (Math.abs(step) <= 1e-13 * z) {
        break;
      }
    }
    return z;
  }

  /**
   * The logarithm of a component's fugacity coefficient.
   *
   * @param sizeShare its b over the mixture's
   * @param attractionShare its mean a with all components, over the mixture's a
   */
  double logFugacityCoefficient(double z, double sizeShare, double attractionShare) {
    return sizeShare * (z - 1)
        - StrictMath.log(z - bigB)
        - bigA / bigB * (2 * attractionShare - sizeShare) * StrictMath.log1p(bigB / z);
  }
}

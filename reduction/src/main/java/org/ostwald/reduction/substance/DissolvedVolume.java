package org.ostwald.reduction.substance;

import java.util.Optional;
import java.util.TreeMap;

/** The partial molar volume of a dissolved gas, where the user gives none. */
final class DissolvedVolume {
  /** Partial molar volumes in common solvents scatter this much about the boiling volume. */
  private static final double BOILING_VOLUME_ERROR = 0.2;

  /** Kelvin and kg/m3: the densities of dissolved propane that Fleury 1973 reduced runs with. */
  private static final double[][] PROPANE = {
    {263.15, 614}, {278.15, 593}, {283.15, 586}, {298.15, 565}, {323.15, 530}
  };

  private static final double PROPANE_ERROR = 0.05;

  private DissolvedVolume() {}

  static Optional<Property> estimate(Substance gas, double kelvin) {
    if (gas.name().equals("propane")) {
      return propane(gas.molarMass().value(), kelvin);
    }
    return gas.constant(Constant.BOILING_VOLUME)
        .map(at -> at.scaled(1, BOILING_VOLUME_ERROR, "liquid volume at the boiling point"));
  }

  private static Optional<Property> propane(double molarMass, double kelvin) {
    TreeMap<Double, Property> points = new TreeMap<>();
    for (double[] point : PROPANE) {
      points.put(point[0], Property.constant(point[1], point[1] * PROPANE_ERROR, "Fleury 1973"));
    }
    return new MeasuredCurve(Varying.DENSITY, points, null)
        .at(kelvin)
        .filter(density -> density.value() > 0)
        .map(density -> density.dividedInto(molarMass));
  }
}

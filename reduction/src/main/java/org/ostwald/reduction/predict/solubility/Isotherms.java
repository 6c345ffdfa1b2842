package org.ostwald.reduction.predict.solubility;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import org.ostwald.reduction.library.Measurement;
import org.ostwald.reduction.predict.model.Conditions;
import org.ostwald.reduction.predict.model.NoAnswer;
import org.ostwald.reduction.predict.model.Worksheet;
import org.ostwald.reduction.substance.Physics;
import org.ostwald.reduction.substance.Property;

/** The gaps between a model and one pair's measurements under pressure, joined in P and in T. */
final class Isotherms {
  private static final double SAME_KELVIN = 0.5;
  private static final double SAME_SHARE = 0.002;

  /** Gases above their critical point have no saturation pressure to be measured against. */
  private static final double NOMINAL_PA = 1e7;

  private final Conditions pair;
  private final NavigableMap<Double, Corrections> gaps = new TreeMap<>();

  /**
   * Finds the gaps.
   *
   * @param gap of a measurement from the model, given a worksheet at its conditions
   * @param exactAtOneAtmosphere whether the model is itself fitted to 1 atm
   */
  Isotherms(
      Conditions pair,
      List<Measurement> measurements,
      boolean exactAtOneAtmosphere,
      ToDoubleBiFunction<Worksheet, Measurement> gap) {
    this.pair = pair;
    for (Measurement m : measurements) {
      try {
        double found = gap.applyAsDouble(new Worksheet(pair.at(m.kelvin(), m.pascals())), m);
        if (Double.isFinite(found)) {
          isotherm(m.kelvin(), exactAtOneAtmosphere).add(share(m.kelvin(), m.pascals()), found);
        }
      } catch (NoAnswer none) {
        // Where the model has no value it has no gap either; the other points still serve.
      }
    }
  }

  private Corrections isotherm(double kelvin, boolean exactAtOneAtmosphere) {
    Map.Entry<Double, Corrections> near = gaps.ceilingEntry(kelvin - SAME_KELVIN);
    if (near != null && near.getKey() <= kelvin + SAME_KELVIN) {
      return near.getValue();
    }
    Corrections fresh = new Corrections(SAME_SHARE);
    fresh.add(exactAtOneAtmosphere ? share(kelvin, Physics.ATMOSPHERE_PA) : 0, 0);
    gaps.put(kelvin, fresh);
    return fresh;
  }

  boolean isEmpty() {
    return gaps.isEmpty();
  }

  /** Whether the conditions lie among the measurements. */
  boolean covers() {
    Map.Entry<Double, Corrections> low = gaps.floorEntry(pair.kelvin() + SAME_KELVIN);
    Map.Entry<Double, Corrections> high = gaps.ceilingEntry(pair.kelvin() - SAME_KELVIN);
    double share = share(pair.kelvin(), pair.pascals());
    return low != null
        && high != null
        && Math.max(low.getValue().outside(share), high.getValue().outside(share)) <= SAME_SHARE;
  }

  /** The gap at the conditions asked for; zero without measurements. */
  double gap() {
    double share = share(pair.kelvin(), pair.pascals());
    Corrections alongTemperature = new Corrections(0);
    gaps.forEach((kelvin, isotherm) -> alongTemperature.add(kelvin, isotherm.at(share)));
    return alongTemperature.at(pair.kelvin());
  }

  /** Isotherms look alike against the share of the saturation pressure. */
  private double share(double kelvin, double pascals) {
    return pascals / pair.solute().vaporPressure(kelvin).map(Property::value).orElse(NOMINAL_PA);
  }
}

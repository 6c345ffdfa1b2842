package org.ostwald.reduction.predict.model;

import java.util.Map;
import org.ostwald.reduction.substance.Physics;
import org.ostwald.reduction.substance.Substance;

/**
 * What a prediction is asked for.
 *
 * @param pascals total and absolute. NaN stands for 1 atm, which for a solubility is the partial
 *     pressure of the gas
 * @param given SI values that take the place of defaults
 */
public record Conditions(
    Substance solute,
    Substance solvent,
    double kelvin,
    double pascals,
    Map<Parameter, Double> given) {

  public Conditions {
    given = Map.copyOf(given);
  }

  public Conditions(Substance solute, Substance solvent, double kelvin, double pascals) {
    this(solute, solvent, kelvin, pascals, Map.of());
  }

  public boolean hasPressure() {
    return !Double.isNaN(pascals);
  }

  public double pascalsOrAtmosphere() {
    return hasPressure() ? pascals : Physics.ATMOSPHERE_PA;
  }

  /** The same pair elsewhere. Given values hold at one temperature only, so they may be dropped. */
  public Conditions at(double otherKelvin, double otherPascals) {
    return new Conditions(
        solute, solvent, otherKelvin, otherPascals, otherKelvin == kelvin ? given : Map.of());
  }
}

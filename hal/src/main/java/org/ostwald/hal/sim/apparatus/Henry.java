package org.ostwald.hal.sim.apparatus;

import org.ostwald.hal.sim.physics.Room;
import org.ostwald.hal.sim.physics.Surface;
import org.ostwald.hal.sim.setup.Chemistry;
import org.ostwald.hal.sim.setup.Contents;

/** Saturation near one atmosphere: Henry's law for the gas, Raoult's for the solvent. */
final class Henry {
  private static final double MAX_MOLE_FRACTION = 0.99;

  private final Surface at1Atm;
  private final Surface vaporPascals;
  private double moleFraction;
  private double partialPascals;

  Henry(Contents contents) {
    at1Atm = contents.curve(Chemistry::moleFractionAt1Atm);
    vaporPascals = contents.solventVaporPascals();
  }

  /**
   * Takes one fixed-point step towards the equilibrium, which is enough at ten steps a second.
   *
   * @param purity the solute's share of the gas, leaving solvent vapor aside
   */
  void step(double kelvin, double pascals, double purity) {
    partialPascals = Math.max(0, pascals - vaporPascals.at(kelvin) * (1 - moleFraction));
    double dissolved = at1Atm.at(kelvin) * purity * partialPascals / Room.USUAL_PASCALS;
    moleFraction = Math.min(MAX_MOLE_FRACTION, dissolved);
  }

  double moleFraction() {
    return moleFraction;
  }

  /** The pressure of all but the solvent's vapor. */
  double partialPascals() {
    return partialPascals;
  }
}

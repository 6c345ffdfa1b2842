package org.ostwald.reduction.predict.diffusivity;

/** The values of a formula's symbols. A missing one ends the calculation with its reason. */
interface Inputs {
  double of(Symbol symbol);

  /** The value of a symbol that names a class. */
  String word(Symbol symbol);

  /** The solvent's molar volume, in cm3/mol. */
  default double molarVolume() {
    return of(Symbol.MB) / of(Symbol.RHO);
  }

  /** The solvent's viscosity, in poise. */
  default double poise() {
    return 0.01 * of(Symbol.MU);
  }
}

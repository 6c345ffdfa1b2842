package org.ostwald.reduction.predict.diffusivity;

/**
 * An input of the diffusivity formulas, for solute A in solvent B.
 *
 * <p>The formulas are empirical, so inside this package they keep their sources' units: K, mPa s,
 * g/cm3, g/mol, cm3/mol, J/mol, nm for radii of gyration, ångström for diameters, and cm2/s.
 */
enum Symbol {
  T("T", "temperature"),
  MU("mu", "solvent viscosity"),
  RHO("rho", "solvent density"),
  MA("MA", "solute molar mass"),
  MB("MB", "solvent molar mass"),
  VB_A("VbA", "solute boiling volume"),
  VB_B("VbB", "solvent boiling volume"),
  VC_A("VcA", "solute critical volume"),
  VC_B("VcB", "solvent critical volume"),
  OLD_VC_B("VcB", "solvent critical volume, as known in 1987"),
  HA("HA", "solute vaporization enthalpy"),
  HB("HB", "solvent vaporization enthalpy"),
  PA("PA", "solute parachor"),
  PB("PB", "solvent parachor"),
  RA("RA", "solute radius of gyration"),
  RB("RB", "solvent radius of gyration"),
  NA("nA", "solute carbon number"),
  NB("nB", "solvent carbon number"),
  DBB("DBB", "solvent self-diffusivity"),
  PHI("phi", "association factor"),
  SCHEIBEL_CLASS("solventClass", "whether the solvent is water or benzene"),
  DIMER("dimer", "whether the solute forms dimers"),
  ALCOHOL("alcohol", "whether the solute is non-polar and the solvent an alcohol"),
  MU_WATER("muW", "water's viscosity"),
  MU_20("mu20", "solvent viscosity at 20 °C"),
  H_RATIO("Hratio", "solvent vaporization enthalpy over water's"),
  CHENG_A("A", "hayduk-cheng a"),
  CHENG_B("B", "hayduk-cheng b"),
  T1("T1", "a lower temperature"),
  T2("T2", "a higher temperature"),
  MU1("mu1", "solvent viscosity at the lower"),
  MU2("mu2", "solvent viscosity at the higher"),
  SOVOVA_F("f", "a factor for the class of solvent"),
  SOVOVA_N("n", "an exponent for the class of solvent"),
  SIGMA_A("sigmaA", "solute diameter"),
  SIGMA_B("sigmaB", "solvent diameter"),
  ENSKOG_A("sigmaA", "solute diameter"),
  ENSKOG_B("sigmaB", "solvent diameter"),
  MONOMER_A("sigmaA", "solute diameter"),
  MONOMER_B("sigmaB", "solvent diameter"),
  KA("kA", "solute association constant"),
  KB("kB", "solvent association constant"),
  VADOVIC_CASE("case", "the class of the mixture"),
  VADOVIC_F("F", "a factor for the class of the mixture");

  private final String printed;
  private final String meaning;

  Symbol(String printed, String meaning) {
    this.printed = printed;
    this.meaning = meaning;
  }

  /** As the sources print it. */
  String printed() {
    return printed;
  }

  String meaning() {
    return meaning;
  }
}

package org.ostwald.reduction.predict.model;

/** An input of the models that a user may supply in place of the default. */
public enum Parameter {
  /** At the temperature and pressure of the prediction. */
  SOLVENT_DENSITY("solvent density", "kg/m3"),
  /** Likewise. */
  SOLVENT_VISCOSITY("solvent viscosity", "Pa.s"),
  SELF_DIFFUSIVITY("solvent self-diffusivity", "m2/s"),
  ASSOCIATION_FACTOR("association factor", ""),
  SOLUTE_DIAMETER("solute diameter", "m"),
  SOLVENT_DIAMETER("solvent diameter", "m"),
  /** For D in m2/s and viscosity in Pa s. */
  HAYDUK_CHENG_A("hayduk-cheng a", ""),
  HAYDUK_CHENG_B("hayduk-cheng b", ""),
  SECOND_VIRIAL("gas second virial coefficient", "m3/mol"),
  K12("k12", "");

  private final String key;
  private final String unit;

  Parameter(String key, String unit) {
    this.key = key;
    this.unit = unit;
  }

  public String key() {
    return key;
  }

  /** The SI unit; empty for a pure number. */
  public String unit() {
    return unit;
  }

  /** Whether it is a property that moves with temperature, as against a model's constant. */
  public boolean holdsAtOnePoint() {
    return this == SOLVENT_DENSITY
        || this == SOLVENT_VISCOSITY
        || this == SELF_DIFFUSIVITY
        || this == SECOND_VIRIAL;
  }

  public boolean mayBeNegative() {
    return this == HAYDUK_CHENG_B || this == SECOND_VIRIAL || this == K12;
  }
}

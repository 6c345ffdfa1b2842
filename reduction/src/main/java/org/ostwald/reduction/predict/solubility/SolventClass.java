package org.ostwald.reduction.predict.solubility;

import org.ostwald.reduction.predict.model.Molecule;
import org.ostwald.reduction.substance.Family;
import org.ostwald.reduction.substance.Substance;

/** Solvents that treat a dissolved gas alike. */
enum SolventClass {
  ALKANE,
  /** Aromatic hydrocarbons, chlorinated and brominated solvents, carbon disulfide. */
  POLARIZABLE,
  FLUOROCARBON,
  /** Monohydric, from ethanol up. */
  MONOHYDRIC_ALCOHOL,
  /**
   * Methanol, glycols, ketones, esters, acids, amides and nitriles, which have little in common.
   */
  POLAR,
  WATER;

  static SolventClass of(Substance solvent) {
    Molecule molecule = new Molecule(solvent);
    if (molecule.is(Family.WATER)) {
      return WATER;
    }
    if (molecule.isMonohydricAlcohol() && !molecule.is("methanol")) {
      return MONOHYDRIC_ALCOHOL;
    }
    if (molecule.isPolar()) {
      return POLAR;
    }
    if (molecule.isSaturatedHydrocarbon()) {
      return ALKANE;
    }
    return molecule.isFluorocarbon() ? FLUOROCARBON : POLARIZABLE;
  }

  boolean isNonPolar() {
    return this == ALKANE || this == POLARIZABLE || this == FLUOROCARBON;
  }

  /** Picks a model's typical error in this class. */
  double error(double inAlkanes, double inOtherNonPolar, double inPolar) {
    return switch (this) {
      case ALKANE -> inAlkanes;
      case POLARIZABLE -> inOtherNonPolar;
      case MONOHYDRIC_ALCOHOL, POLAR -> inPolar;
      case FLUOROCARBON -> Math.max(inOtherNonPolar, inPolar);
      case WATER -> Double.NaN;
    };
  }
}

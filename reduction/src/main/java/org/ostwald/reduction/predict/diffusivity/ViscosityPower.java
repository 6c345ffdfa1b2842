package org.ostwald.reduction.predict.diffusivity;

import java.util.HashSet;
import java.util.Set;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.ostwald.reduction.library.Library;
import org.ostwald.reduction.library.Measurement;
import org.ostwald.reduction.library.Observable;
import org.ostwald.reduction.predict.model.NoAnswer;
import org.ostwald.reduction.substance.Substance;

/** Hayduk and Cheng's constants of one solute: D in m2/s is factor × (viscosity in Pa s)^power. */
record ViscosityPower(double factor, double power) {
  private static final ViscosityPower PROPANE = new ViscosityPower(0.591e-10, -0.545);

  /** Fleury's for propane; for another solute, fitted to its measurements at 1 atm. */
  static ViscosityPower of(Substance solute, Library library) {
    if (solute.name().equals("propane")) {
      return PROPANE;
    }
    SimpleRegression line = new SimpleRegression();
    Set<String> solvents = new HashSet<>();
    for (Measurement m : library.all(Observable.DIFFUSIVITY)) {
      if (m.solute().equals(solute.name()) && m.isAtmospheric() && m.solventViscosity() > 0) {
        line.addData(StrictMath.log(m.solventViscosity()), StrictMath.log(m.value()));
        solvents.add(m.solvent());
      }
    }
    // Constants from one solvent do not carry over to another.
    NoAnswer.unless(
        solvents.size() > 1, "it needs diffusivities of " + solute + " in two or more solvents");
    return new ViscosityPower(StrictMath.exp(line.getIntercept()), line.getSlope());
  }
}

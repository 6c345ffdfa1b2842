package org.ostwald.reduction.predict.solubility;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.ostwald.reduction.library.Library;
import org.ostwald.reduction.library.Measurement;
import org.ostwald.reduction.library.Observable;
import org.ostwald.reduction.predict.model.Conditions;
import org.ostwald.reduction.predict.model.NoAnswer;
import org.ostwald.reduction.predict.model.Worksheet;
import org.ostwald.reduction.substance.Physics;
import org.ostwald.reduction.substance.Substance;

/**
 * Hayduk and Laudie's factor H, the measured over the ideal solubility at 25 °C. Across gases, ln H
 * in one associated solvent is nearly linear in ln H in n-butanol (Asatani 1986, Table 6-9).
 */
record BondingFactor(Library library) {
  private static final String HUB = "n-butanol";

  /** In order of trust as a starting point: steep lines through many gases come first. */
  private static final List<String> SOLVENTS =
      List.of(
          HUB,
          "ethanol",
          "methanol",
          "ethylene glycol",
          "methyl acetate",
          "acetonitrile",
          "ethyl acetate");

  /** ln H = intercept + slope · ln H(n-butanol). */
  record Line(double intercept, double slope) {}

  /** The ideal solubility that the factors refer to. */
  static double ideal(Substance gas) {
    return IdealSolution.raoult(
        new Worksheet(new Conditions(gas, gas, Physics.ROOM_K, Double.NaN)));
  }

  /** The solubility at 25 °C and 1 atm partial pressure, from the same gas in another solvent. */
  double solubility(Worksheet sheet) {
    String target = sheet.solvent().name();
    NoAnswer.unless(SOLVENTS.contains(target), "there is no line for " + target);
    for (String source : SOLVENTS) {
      OptionalDouble known = factor(sheet.solute(), source);
      if (!source.equals(target) && known.isPresent()) {
        Line from = line(source);
        Line to = line(target);
        double inHub = (log(known.getAsDouble()) - from.intercept()) / from.slope();
        NoAnswer.unless(
            exp(inHub) >= 0.3 && exp(inHub) <= 0.72,
            "the gas's factor in n-butanol would lie outside 0.3 to 0.72");
        sheet.restsOn(sheet.solute() + " in " + source);
        sheet.expect(0.25);
        return ideal(sheet.solute()) * exp(to.intercept() + to.slope() * inHub);
      }
    }
    throw new NoAnswer("it needs a solubility of " + sheet.solute() + " in another such solvent");
  }

  private OptionalDouble factor(Substance gas, String solvent) {
    OptionalDouble measured =
        library.pair(Observable.SOLUBILITY, gas.name(), solvent).stream()
            .filter(m -> Double.isNaN(m.pascals()) && Math.abs(m.kelvin() - Physics.ROOM_K) < 0.1)
            .mapToDouble(m -> m.value() / ideal(gas))
            .average();
    return listed(gas.name(), solvent).map(m -> OptionalDouble.of(m.value())).orElse(measured);
  }

  Optional<Measurement> listed(String gas, String solvent) {
    return library.pair(Observable.BONDING_FACTOR, gas, solvent).stream().findFirst();
  }

  /** Fitted afresh, so that a pair left out of the library leaves no trace in the line. */
  Line line(String solvent) {
    if (solvent.equals(HUB)) {
      return new Line(0, 1);
    }
    SimpleRegression fit = new SimpleRegression();
    for (Measurement m : library.all(Observable.BONDING_FACTOR)) {
      if (m.solvent().equals(solvent)) {
        listed(m.solute(), HUB).ifPresent(hub -> fit.addData(log(hub.value()), log(m.value())));
      }
    }
    NoAnswer.unless(fit.getN() > 1, "too few gases are known in " + solvent);
    return new Line(fit.getIntercept(), fit.getSlope());
  }
}

package org.ostwald.reduction.predict.solubility;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.ostwald.reduction.library.Library;
import org.ostwald.reduction.library.Measurement;
import org.ostwald.reduction.library.Observable;
import org.ostwald.reduction.predict.model.Conditions;
import org.ostwald.reduction.predict.model.Molecule;
import org.ostwald.reduction.predict.model.NoAnswer;
import org.ostwald.reduction.predict.model.Worksheet;
import org.ostwald.reduction.substance.Constant;
import org.ostwald.reduction.substance.Physics;
import org.ostwald.reduction.substance.Property;
import org.ostwald.reduction.substance.Substance;
import org.ostwald.reduction.substance.Substances;

/**
 * A solubility at 1 atm partial pressure from the measurements of a similar pair. SRK's k12 says
 * how unlike two molecules are, and changes little when one is swapped for its relative.
 */
record Neighbours(Substances substances, Library library) {

  /** From the same gas: by its hydrogen-bonding factor, or else in the closest solvent's k12. */
  double likeSolvent(Worksheet sheet) {
    try {
      double atRoom = new BondingFactor(library).solubility(sheet);
      var point = new TreeMap<>(Map.of(Physics.ROOM_K, atRoom));
      return ReferenceSolubility.through(sheet.solvent(), point).at(sheet.kelvin());
    } catch (NoAnswer noFactor) {
      List<Substance> solvents =
          measured(m -> m.solute().equals(sheet.solute().name()), Measurement::solvent).stream()
              .filter(other -> shareInteraction(other, sheet.solvent()))
              .toList();
      Substance like =
          closest(sheet.solvent(), solvents, Constant.SOLUBILITY_PARAMETER)
              .orElseThrow(
                  () ->
                      new NoAnswer(
                          "it needs a solubility of " + sheet.solute() + " in a like solvent"));
      return transfer(sheet, sheet.solute(), like, SolventClass.of(like).error(0.08, 0.2, 0.3));
    }
  }

  private static boolean shareInteraction(Substance one, Substance other) {
    SolventClass kind = SolventClass.of(one);
    return kind == SolventClass.of(other) && kind != SolventClass.POLAR;
  }

  /** From the hydrocarbon gas, measured in the same solvent, that is closest in volatility. */
  double likeGas(Worksheet sheet) {
    List<Substance> gases =
        measured(m -> m.solvent().equals(sheet.solvent().name()), Measurement::solute).stream()
            .filter(other -> areAlike(other, sheet.solute()))
            .toList();
    Substance like =
        closest(sheet.solute(), gases, Constant.CRITICAL_TEMPERATURE)
            .orElseThrow(
                () -> new NoAnswer("it needs a solubility of a like gas in " + sheet.solvent()));
    return transfer(
        sheet, like, sheet.solvent(), SolventClass.of(sheet.solvent()).error(0.08, 0.2, 0.25));
  }

  /** Ethyne is no relative of the other hydrocarbons: it forms hydrogen bonds. */
  private static boolean areAlike(Substance one, Substance other) {
    return Stream.of(one, other)
        .map(Molecule::new)
        .allMatch(gas -> gas.isHydrocarbon() && !gas.is("ethyne"));
  }

  private double transfer(Worksheet sheet, Substance gas, Substance solvent, double error) {
    Worksheet there = new Worksheet(new Conditions(gas, solvent, sheet.kelvin(), Double.NaN));
    double known = new MeasuredPair(there.conditions(), library).atOneAtmosphere(there);
    NoAnswer.unless(known < 1, gas + " condenses at this temperature");
    double k12 = Srk.of(there).interaction(known, Basis.totalFor(there, known));
    Srk srk = Srk.of(sheet);
    sheet.restsOn(gas + " in " + solvent);
    sheet.expect(error);
    Worksheet here = new Worksheet(sheet.conditions().at(sheet.kelvin(), Double.NaN));
    return Basis.fromTotal(here, pascals -> srk.solubility(pascals, k12));
  }

  private List<Substance> measured(
      Predicate<Measurement> wanted, Function<Measurement, String> name) {
    List<Measurement> all = new ArrayList<>(library.all(Observable.SOLUBILITY));
    all.addAll(library.all(Observable.BONDING_FACTOR));
    return all.stream()
        .filter(wanted)
        .map(name)
        .distinct()
        .flatMap(found -> substances.lookUp(found).stream())
        .toList();
  }

  private static Optional<Substance> closest(Substance to, List<Substance> among, Constant by) {
    return among.stream()
        .filter(other -> !other.name().equals(to.name()))
        .min(Comparator.comparingDouble(other -> Math.abs(value(other, by) - value(to, by))));
  }

  private static double value(Substance substance, Constant which) {
    return substance.constant(which).map(Property::value).orElse(Double.NaN);
  }
}

package org.ostwald.reduction.method;

import static org.ostwald.reduction.substance.Physics.ATMOSPHERE_PA;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.result.Origin;
import org.ostwald.reduction.result.UsedProperty;
import org.ostwald.reduction.sheet.Sheet;
import org.ostwald.reduction.substance.Property;
import org.ostwald.reduction.substance.PropertyMethods;
import org.ostwald.reduction.substance.Substance;
import org.ostwald.reduction.substance.Substances;
import org.ostwald.reduction.uncertainty.Budget;
import org.ostwald.reduction.uncertainty.Shift;
import org.ostwald.reduction.uncertainty.Term;

/**
 * Substance properties: the sheet's where it has the key, else the table's. Each is recorded with
 * its source. A substance that the table lacks is an error only when the sheet leaves a gap.
 */
final class Properties {
  static final List<Key> KEYS =
      List.of(
          Key.SOLVENT_DENSITY,
          Key.SOLVENT_MOLAR_MASS,
          Key.SOLVENT_MOLAR_VOLUME,
          Key.SOLVENT_VAPOR_PRESSURE,
          Key.SOLVENT_VISCOSITY,
          Key.SOLUTE_MOLAR_MASS,
          Key.DISSOLVED_GAS_DENSITY,
          Key.GAS_MOLAR_VOLUME,
          Key.GAS_MOLAR_VOLUME_PRESSURE,
          Key.GAS_SECOND_VIRIAL_COEFFICIENT);

  /** A sheet's value this many times off the table's is more likely a slip than a measurement. */
  private static final double SUSPECT_RATIO = 1.5;

  /** Scaling a molar volume as an ideal gas's is good to about 0.2 % over this change. */
  private static final double MOST_PRESSURE_SCALING = 0.1;

  /** The molar volume of a gas near the run's conditions. */
  interface Gas {
    double molarVolume(Shift shift, double kelvin, double pascals);

    default Term at(Term temperature, Term pressure) {
      return shift -> molarVolume(shift, temperature.at(shift), pressure.at(shift));
    }
  }

  private final Sheet sheet;
  private final Substances substances;
  private final Inputs inputs;
  private final Budget budget;
  private final Findings findings;
  private final Map<Key, Term> resolved = new EnumMap<>(Key.class);

  Properties(Sheet sheet, Substances substances, Inputs inputs, Budget budget, Findings findings) {
    this.sheet = sheet;
    this.substances = substances;
    this.inputs = inputs;
    this.budget = budget;
    this.findings = findings;
  }

  /** The table's spelling of the {@code solute} or {@code solvent}, or else the sheet's. */
  String nameOf(String role) {
    return known(role).map(Substance::name).orElse(sheet.text(role));
  }

  Term solventMolarMass() {
    return of(Key.SOLVENT_MOLAR_MASS, "solvent", (solvent, kelvin) -> molarMass(solvent));
  }

  Term soluteMolarMass() {
    return of(Key.SOLUTE_MOLAR_MASS, "solute", (solute, kelvin) -> molarMass(solute));
  }

  Term vaporPressure() {
    return of(Key.SOLVENT_VAPOR_PRESSURE, "solvent", Substance::vaporPressure);
  }

  Term viscosity() {
    return of(Key.SOLVENT_VISCOSITY, "solvent", Substance::viscosity);
  }

  Term solventDensity() {
    return !inputs.has(Key.SOLVENT_DENSITY) && inputs.has(Key.SOLVENT_MOLAR_VOLUME)
        ? solventMolarMass().over(solventMolarVolume(temperature()))
        : of(Key.SOLVENT_DENSITY, "solvent", Substance::liquidDensity);
  }

  Term solventMolarVolume(Term temperature) {
    if (!inputs.has(Key.SOLVENT_MOLAR_VOLUME)) {
      return solventMolarMass()
          .over(of(Key.SOLVENT_DENSITY, "solvent", temperature, Substance::liquidDensity));
    }
    Optional<Property> density =
        known("solvent").flatMap(solvent -> solvent.liquidDensity(temperature.value()));
    return fromSheet(
        Key.SOLVENT_MOLAR_VOLUME,
        density.flatMap(d -> known("solvent").map(s -> s.molarMass().value() / d.value())));
  }

  /** The solvent's density at one temperature over that at another; 1 if the table lacks either. */
  DoubleUnaryOperator densityRelativeTo(double referenceKelvin) {
    Optional<Substance> solvent = known("solvent");
    Optional<Property> reference = solvent.flatMap(s -> s.liquidDensity(referenceKelvin));
    return kelvin ->
        solvent
            .flatMap(s -> s.liquidDensity(kelvin))
            .flatMap(density -> reference.map(r -> density.value() / r.value()))
            .orElse(1.0);
  }

  Term dissolvedGasDensity() {
    return of(Key.DISSOLVED_GAS_DENSITY, "solute", Properties::dissolvedDensity);
  }

  /** The solute as a gas. Ask once, after the run's pressure is settled. */
  Gas gas() {
    if (inputs.has(Key.GAS_MOLAR_VOLUME)) {
      return gasFromMolarVolume();
    }
    if (inputs.has(Key.GAS_SECOND_VIRIAL_COEFFICIENT)) {
      return gasFromVirial(Key.GAS_SECOND_VIRIAL_COEFFICIENT, inputs.get(Key.PRESSURE).value());
    }
    Substance solute = substance("solute");
    Optional<Property> atRun =
        solute.gasMolarVolume(temperature().value(), inputs.get(Key.PRESSURE).value());
    Term error = tableError(Key.GAS_MOLAR_VOLUME, solute.name(), atRun);
    return (shift, kelvin, pascals) ->
        valueOf(solute.gasMolarVolume(kelvin, pascals)) * error.at(shift);
  }

  /** A gas with the sheet's second virial coefficient, for use up to a pressure. */
  Gas gasFromVirial(Key key, double mostPascals) {
    Term virial = fromSheet(key, Optional.empty());
    if (!(PropertyMethods.gasMolarVolume(virial.value(), temperature().value(), mostPascals) > 0)) {
      throw inputs.invalid(
          key,
          "With this coefficient there is no gas at " + Text.kilopascals(mostPascals) + ".",
          "Check the coefficient, the pressure and their units.");
    }
    return (shift, kelvin, pascals) ->
        PropertyMethods.gasMolarVolume(virial.at(shift), kelvin, pascals);
  }

  private Gas gasFromMolarVolume() {
    Term reference = inputs.orExactly(Key.GAS_MOLAR_VOLUME_PRESSURE, ATMOSPHERE_PA);
    double runKelvin = temperature().value();
    double ideal = PropertyMethods.gasMolarVolume(0, runKelvin, reference.value());
    Term volume = fromSheet(Key.GAS_MOLAR_VOLUME, Optional.of(ideal));
    double runPascals = inputs.get(Key.PRESSURE).value();
    if (Math.abs(runPascals / reference.value() - 1) > MOST_PRESSURE_SCALING) {
      findings.warn(
          "gas-volume-scaled",
          "The gas molar volume is carried from "
              + Text.kilopascals(reference.value())
              + " to "
              + Text.kilopascals(runPascals)
              + " as if the gas were ideal.",
          "Give it at the run's pressure, with \"gas molar volume pressure\", or leave it out.");
    }
    return (shift, kelvin, pascals) ->
        volume.at(shift) * reference.at(shift) / pascals * kelvin / runKelvin;
  }

  /** The sheet's value for a key, or else a calibration fluid's at the run's temperature. */
  Term calibration(Key key, String fluid, DoubleFunction<Property> atKelvin) {
    return inputs.has(key)
        ? fromSheet(key, Optional.empty())
        : fromTable(key, fluid, temperature(), kelvin -> Optional.of(atKelvin.apply(kelvin)));
  }

  /** A property that only a sheet can give. */
  Term given(Key key, String source) {
    Term term = inputs.get(key);
    double uncertainty = budget.measure(term, key.unit).uncertainty();
    findings.properties.add(
        new UsedProperty(key.label, term.value(), key.unit, uncertainty, source));
    resolved.put(key, term);
    return term;
  }

  /** Records a table's value, and returns a factor of 1 that carries its uncertainty. */
  Term tableError(Key key, String substance, Optional<Property> found) {
    Property property =
        found.orElseThrow(
            () ->
                inputs.invalid(
                    Key.TEMPERATURE,
                    "The table has no " + key.label + " for " + substance + " at these conditions.",
                    "Check the conditions, or add the key \"" + key.label + "\"."));
    findings.properties.add(
        new UsedProperty(
            key.label, property.value(), key.unit, property.uncertainty(), property.source()));
    if (!property.inRange()) {
      findings.warn(
          "out-of-range",
          "The "
              + key.label
              + " of "
              + substance
              + " is extrapolated: its equation holds for "
              + property.range()
              + (key == Key.GAS_MOLAR_VOLUME ? ", below the saturation pressure." : "."),
          "Check the conditions, or add the key \"" + key.label + "\" with a measured value.");
    }
    return budget.add(key.label, 1, property.uncertainty() / property.value(), Origin.TABLE);
  }

  void checkLiquid(double kelvin, double pascals) {
    known("solvent")
        .flatMap(solvent -> solvent.whyNotLiquid(kelvin, pascals))
        .ifPresent(
            reason ->
                findings.warn(
                    "not-liquid",
                    "By the table, " + reason + ".",
                    "Check the solvent, the temperature, the absolute pressure and their units."));
  }

  /** Keys that the sheet gives and that another key, or the lack of one, leaves without effect. */
  List<String> overruledKeys() {
    List<String> overruled = new ArrayList<>();
    if (inputs.has(Key.GAS_MOLAR_VOLUME) && inputs.has(Key.GAS_SECOND_VIRIAL_COEFFICIENT)) {
      overruled.add(Key.GAS_SECOND_VIRIAL_COEFFICIENT.label);
    }
    if (!inputs.has(Key.GAS_MOLAR_VOLUME) && inputs.has(Key.GAS_MOLAR_VOLUME_PRESSURE)) {
      overruled.add(Key.GAS_MOLAR_VOLUME_PRESSURE.label);
    }
    return overruled;
  }

  private Term of(Key key, String role, BiFunction<Substance, Double, Optional<Property>> table) {
    return of(key, role, temperature(), table);
  }

  private Term of(
      Key key,
      String role,
      Term temperature,
      BiFunction<Substance, Double, Optional<Property>> table) {
    if (inputs.has(key)) {
      Optional<Property> listed = known(role).flatMap(s -> table.apply(s, temperature.value()));
      return fromSheet(key, listed.filter(Property::inRange).map(Property::value));
    }
    Substance substance = substance(role);
    return fromTable(key, substance.name(), temperature, kelvin -> table.apply(substance, kelvin));
  }

  private Term fromSheet(Key key, Optional<Double> expected) {
    Term known = resolved.get(key);
    if (known != null) {
      return known;
    }
    Term term = given(key, "sheet");
    double ratio = term.value() / expected.orElse(term.value());
    if (ratio > SUSPECT_RATIO || (ratio > 0 && ratio < 1 / SUSPECT_RATIO)) {
      findings.warn(
          "unexpected-property",
          "The sheet's " + key.label + " is " + Text.number(ratio) + " times the expected value.",
          "Check its unit, the substance and the temperature.");
    }
    return term;
  }

  private Term fromTable(
      Key key, String substance, Term temperature, DoubleFunction<Optional<Property>> table) {
    Term known = resolved.get(key);
    if (known != null) {
      return known;
    }
    Term error = tableError(key, substance, table.apply(temperature.value()));
    Term term = shift -> valueOf(table.apply(temperature.at(shift))) * error.at(shift);
    resolved.put(key, term);
    return term;
  }

  private Term temperature() {
    return inputs.get(Key.TEMPERATURE);
  }

  private Optional<Substance> known(String role) {
    return sheet.has(role) ? substances.lookUp(sheet.text(role)) : Optional.empty();
  }

  private Substance substance(String role) {
    String name = sheet.text(role);
    try {
      return substances.find(name);
    } catch (InputException unknown) {
      throw unknown.at(sheet.place(role));
    }
  }

  private static double valueOf(Optional<Property> property) {
    return property.isPresent() ? property.get().value() : Double.NaN;
  }

  private static Optional<Property> molarMass(Substance substance) {
    return Optional.of(substance.molarMass());
  }

  private static Optional<Property> dissolvedDensity(Substance solute, double kelvin) {
    double molarMass = solute.molarMass().value();
    return solute
        .dissolvedVolume()
        .map(
            volume ->
                new Property(
                    molarMass / volume.value(),
                    molarMass * volume.uncertainty() / (volume.value() * volume.value()),
                    volume.source(),
                    volume.inRange(),
                    volume.minKelvin(),
                    volume.maxKelvin()));
  }
}

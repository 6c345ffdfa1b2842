package org.ostwald.reduction.method;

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
import org.ostwald.reduction.substance.Substance;
import org.ostwald.reduction.substance.Substances;
import org.ostwald.reduction.uncertainty.Budget;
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
  Term tableError(
      String name, String unit, Key override, String substance, Optional<Property> found) {
    String remedy = "Check the conditions, or give the key \"" + override.label + "\".";
    String what = name + " for " + substance;
    if (found.isEmpty()) {
      throw inputs.invalid(
          Key.TEMPERATURE, "The table has no " + what + " at these conditions.", remedy);
    }
    Property property = found.get();
    findings.properties.add(
        new UsedProperty(name, property.value(), unit, property.uncertainty(), property.source()));
    if (!property.inRange()) {
      double kelvin = temperature().value();
      boolean byTemperature = kelvin < property.minKelvin() || kelvin > property.maxKelvin();
      String range =
          byTemperature || !unit.equals("m3/mol")
              ? property.range()
              : "a dilute gas, below its saturation pressure";
      findings.warn(
          "out-of-range",
          "The " + what + " is extrapolated: its equation holds for " + range + ".",
          remedy);
    }
    return budget.add(name, 1, property.uncertainty() / property.value(), Origin.TABLE);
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

  /** A name outside the table is allowed when nothing is looked up, but may still be a slip. */
  void checkSpelling(String role) {
    if (sheet.has(role) && known(role).isEmpty()) {
      String name = sheet.text(role);
      substances
          .nearest(name)
          .ifPresent(
              nearest ->
                  findings.warn(
                      "unknown-substance",
                      "The " + role + " \"" + name + "\" is not in the table.",
                      "Did you mean \"" + nearest + "\"?"));
    }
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

  /** The sheet's value, with a warning if it is far from what is expected. */
  Term fromSheet(Key key, Optional<Double> expected) {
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
    Term error = tableError(key.label, key.unit, key, substance, table.apply(temperature.value()));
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

  Substance listed(String name) {
    return substances.find(name);
  }

  /** The {@code solute} or the {@code solvent}, which must be in the table. */
  Substance substance(String role) {
    String name = sheet.text(role);
    try {
      return substances.find(name);
    } catch (InputException unknown) {
      throw unknown.at(sheet.place(role));
    }
  }

  static double valueOf(Optional<Property> property) {
    return property.isPresent() ? property.get().value() : Double.NaN;
  }

  private static Optional<Property> molarMass(Substance substance) {
    return Optional.of(substance.molarMass());
  }

  private static Optional<Property> dissolvedDensity(Substance solute, double kelvin) {
    double molarMass = solute.molarMass().value();
    return solute
        .dissolvedVolume(kelvin)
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

package org.ostwald.reduction.method.work;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.result.Measured;
import org.ostwald.reduction.result.Result;
import org.ostwald.reduction.sheet.Sheet;
import org.ostwald.reduction.substance.Substances;
import org.ostwald.reduction.uncertainty.Budget;
import org.ostwald.reduction.uncertainty.Term;

/** The working for one result: what a method reads from a sheet, and what it reports. */
public final class Worksheet {
  public final Sheet sheet;
  public final Budget budget = new Budget();
  public final Findings findings = new Findings();
  public final Inputs inputs;
  public final Properties properties;
  public final Fits fits;
  public final TemperatureEffect temperatureEffect;
  public final Substances substances;

  private final Method method;
  private final List<String> unknownNames;
  private final Map<String, Measured> results = new LinkedHashMap<>();

  public Worksheet(Method method, Sheet sheet, Substances substances) {
    this.method = method;
    this.sheet = sheet;
    this.substances = substances;
    unknownNames = sheet.checkNames(knownKeys(method, sheet), method.columns());
    if (sheet.rowCount() == 0) {
      throw new InputException(
          sheet.name(), "The sheet has no readings.", "Add the table under an empty row.");
    }
    if (sheet.rowCount() > method.mostRows()) {
      throw new InputException(
          sheet.name(),
          "This method takes at most " + method.mostRows() + " rows.",
          "Average the readings, or choose a window.");
    }
    RequiredKeys.check(sheet, method.id());
    inputs = new Inputs(sheet, budget);
    properties = new Properties(sheet, substances, inputs, budget, findings);
    fits = new Fits(sheet, budget, findings);
    temperatureEffect = new TemperatureEffect(inputs, properties, substances);
  }

  /** A blank worksheet for another result from the same sheet. */
  public Worksheet another() {
    return new Worksheet(method, sheet, substances);
  }

  public Series column(String name, String unit) {
    return Series.read(sheet, name, unit);
  }

  public Series positiveColumn(String name, String unit) {
    return column(name, unit).require(sheet, Key.Range.POSITIVE);
  }

  /** Adds a result. The first is the headline, which must be above zero. */
  public void report(String name, String unit, Term term) {
    Measured measured = budget.measure(term, unit);
    boolean finite = Double.isFinite(measured.value()) && Double.isFinite(measured.uncertainty());
    if (!finite || (results.isEmpty() && measured.value() <= 0)) {
      throw impossible(
          "These inputs give no possible " + name.replace('_', ' ') + ".",
          "Check the values and their units.");
    }
    results.put(name, measured);
  }

  public void warn(String code, String message, String remedy) {
    findings.warn(code, message, remedy);
  }

  /** An error that no single key or cell is to blame for. */
  public InputException impossible(String problem, String remedy) {
    return new InputException(sheet.name(), problem, remedy);
  }

  public Result result() {
    double kelvin = inputs.get(Key.TEMPERATURE).value();
    boolean hasPressure = inputs.has(Key.PRESSURE) || inputs.isEntered(Key.PRESSURE);
    double pascals = hasPressure ? inputs.get(Key.PRESSURE).value() : Double.NaN;
    properties.checkLiquid(kelvin, pascals);
    properties.checkSpelling("solute");
    properties.checkSpelling("solvent");
    properties.recordSources();
    properties.warnOfEstimates();
    inputs.thermometerCheck().ifPresent(check -> check.warnIfUnexplained(findings));
    warnOfUnusedInputs();
    if (sheet.has("note")) {
      findings.notes.put("note", sheet.text("note"));
    }
    String window = sheet.has("window") ? sheet.text("window") : "";
    return new Result(
        method.id(),
        sheet.has("solute") ? properties.nameOf("solute") : "",
        properties.nameOf("solvent"),
        kelvin,
        pascals,
        results,
        findings.warnings,
        findings.properties,
        findings.notes,
        fits.selection(window),
        fits.plot());
  }

  private void warnOfUnusedInputs() {
    List<String> unused = new ArrayList<>(unknownNames);
    for (Key key : method.keys()) {
      if (inputs.has(key) && !inputs.isEntered(key)) {
        unused.add(key.label);
      }
    }
    unused.addAll(properties.overruledKeys());
    if (!unused.isEmpty()) {
      warn(
          "unused-input",
          "This reduction does not use: " + Text.list(unused) + ".",
          "If one of them should count, check its name and its companion keys in the manual.");
    }
  }

  private static List<String> knownKeys(Method method, Sheet sheet) {
    List<String> names = new ArrayList<>(List.of("solute", "solvent", Inputs.THERMOMETER));
    names.addAll(method.textKeys());
    for (List<Key> keys :
        List.of(
            List.of(Key.TEMPERATURE, Key.THERMOMETER_DIFFERENCE, Key.JACKET_LOSS, Key.PRESSURE),
            method.keys(),
            Properties.KEYS)) {
      keys.forEach(key -> names.add(key.label));
      keys.stream().map(Key::sourceLabel).filter(sheet::has).forEach(names::add);
    }
    return names;
  }
}

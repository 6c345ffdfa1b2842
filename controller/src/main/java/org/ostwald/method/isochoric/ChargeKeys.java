package org.ostwald.method.isochoric;

import static org.ostwald.protocol.kit.Si.hours;
import static org.ostwald.protocol.kit.Si.minutes;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.ostwald.config.Table;
import org.ostwald.method.Fields;
import org.ostwald.method.ProtocolBuilder;
import org.ostwald.method.Schedule;
import org.ostwald.method.uptake.Purity;
import org.ostwald.reduction.method.work.Key;
import org.ostwald.reduction.predict.model.Compression;
import org.ostwald.reduction.sheet.SheetWriter;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.signals.Format;
import org.ostwald.station.RigDescription.Field;

/** The keys of a plan that describe what goes into the cell, and what a sheet says of them. */
final class ChargeKeys {
  static final String MASS = "solvent_mass";
  static final String GAS_VOLUME = "gas_partial_molar_volume";

  private static final String COMPRESSIBILITY = "solvent_compressibility";
  private static final String LEAK_TEST = "leak_test_time";
  private static final String WARMING = "warming_time";

  static final List<Field> FIELDS =
      List.of(
          Fields.quantity(MASS, "Solvent in the cell", "g", "60"),
          Purity.GAS_FIELD,
          Fields.quantity(GAS_VOLUME, "Partial molar volume of the gas", "cm3/mol", "34"),
          Fields.quantity(COMPRESSIBILITY, "Compressibility of the solvent", "1/GPa", "0.45"),
          Fields.quantity(LEAK_TEST, "Test for leaks for", "min", "20"),
          Fields.quantity(WARMING, "Let the solvent warm for", "min", "15"));

  private final Map<Key, Quantity> stated = new EnumMap<>(Key.class);
  private final Quantity compressibility;

  ChargeKeys(ProtocolBuilder plan, Sample sample) {
    Table table = plan.table();
    Map.of(GAS_VOLUME, Key.GAS_PARTIAL_MOLAR_VOLUME, COMPRESSIBILITY, Key.SOLVENT_COMPRESSIBILITY)
        .forEach(
            (name, key) -> {
              if (table.has(name)) {
                stated.put(key, table.measured(name, key.unit));
              }
            });
    Purity.ofGas(table).ifPresent(share -> stated.put(Key.GAS_PURITY, share));
    requireWithin(
        plan, GAS_VOLUME, Key.GAS_PARTIAL_MOLAR_VOLUME, -1e-4, 3e-4, "Give up to 300 cm3/mol.");
    requireWithin(
        plan, COMPRESSIBILITY, Key.SOLVENT_COMPRESSIBILITY, 0, 2e-8, "Give from 0 to 20 1/GPa.");
    compressibility = Compression.perPascal(sample.solvent, sample.kelvin);
  }

  /** Each value would need a charge of its own, so none of these keys can be swept. */
  static Map<String, String> unswept(List<Field> fields) {
    return fields.stream()
        .filter(Schedule::isSetting)
        .collect(Collectors.toMap(Field::key, field -> "it holds for a whole charge of the cell"));
  }

  private void requireWithin(
      ProtocolBuilder plan, String name, Key key, double least, double most, String remedy) {
    Quantity given = stated.get(key);
    if (given != null && !(given.value() >= least && given.value() <= most)) {
      plan.object(name, "The " + key.label + " is outside what is possible here.", remedy);
    }
  }

  /** The plan's mass of solvent, or else the one that fills a share of the cell. */
  static double solventKg(ProtocolBuilder plan, Vessels vessels, Sample sample, double usualShare) {
    double full = vessels.cellVolume().value() * sample.kgPerM3;
    double kg = plan.table().positive(MASS, "kg", usualShare * full);
    if (kg > 0.85 * full) {
      plan.object(
          MASS,
          "So much solvent fills over 85 % of the cell.",
          "Give at most " + Format.number(850 * full, 3) + " g.");
    }
    return kg;
  }

  static int leakTestMinutes(ProtocolBuilder plan, int usual) {
    return (int) Math.round(duration(plan, LEAK_TEST, minutes(usual)) / 60);
  }

  static double warmingSeconds(ProtocolBuilder plan) {
    return duration(plan, WARMING, minutes(15));
  }

  private static double duration(ProtocolBuilder plan, String key, double usual) {
    double seconds = plan.table().positive(key, "s", usual);
    if (seconds < minutes(5) || seconds > hours(24)) {
      throw plan.table()
          .invalid(
              key,
              "The " + key.replace('_', ' ') + " must be from 5 min to 24 h.",
              "Give such a time.");
    }
    return seconds;
  }

  void write(SheetWriter sheet) {
    stated.forEach((key, value) -> sheet.key(key.label, value, key.unit));
    Key key = Key.SOLVENT_COMPRESSIBILITY;
    if (!stated.containsKey(key)) {
      sheet.key(key.label, compressibility, "1/GPa").key(key.sourceLabel(), "table");
    }
  }
}

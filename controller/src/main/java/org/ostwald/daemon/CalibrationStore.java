package org.ostwald.daemon;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.ostwald.config.TomlFile;
import org.ostwald.lab.OwnInputs;
import org.ostwald.method.plan.Planner;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.input.Spelling;
import org.ostwald.reduction.substance.Substances;
import org.ostwald.rig.Adjustment;
import org.ostwald.rig.Calibration;
import org.ostwald.rig.Calibrations;
import org.ostwald.rig.Checkout;
import org.ostwald.rig.Rig;
import org.ostwald.signals.Format;
import org.ostwald.signals.Refusal;
import org.ostwald.station.Station.CalibrationView;
import org.ostwald.store.LabSubstances;
import org.ostwald.store.file.AtomicFile;
import org.tinylog.Logger;

/** One rig's stored calibrations. Those made on the simulated bench are kept apart. */
public final class CalibrationStore {
  private final Path dataFolder;
  private final Path file;
  private final Path labFile;
  private final CalibrationHistory history;
  private final Rig rig;
  private final boolean simulated;

  public CalibrationStore(Path dataFolder, Rig rig, boolean simulated) {
    this.dataFolder = dataFolder;
    this.rig = rig;
    this.simulated = simulated;
    file = dataFolder.resolve("calibrations").resolve(fileName(rig, simulated) + ".toml");
    labFile = file.resolveSibling(simulated ? "solutions-simulated.toml" : "solutions.toml");
    history =
        new CalibrationHistory(
            dataFolder.resolve("calibration-history").resolve(fileName(rig, simulated)));
  }

  /** A name for the files of this rig, which no other rig's name gives. */
  static String fileName(Rig rig, boolean simulated) {
    String words = rig.name().toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]+", "-");
    String start = words.substring(0, Math.min(words.length(), 40));
    return String.format(
        Locale.ROOT, "%s-%08x%s", start, rig.name().hashCode(), simulated ? "-simulated" : "");
  }

  /** A planner with the calibrations and the lab's substances as they are now. */
  public Planner planner() {
    Substances substances = LabSubstances.in(dataFolder);
    return new Planner(
        rig.calibrated(stored()),
        substances,
        simulated,
        plan -> ownInputs(substances).forPlan(plan));
  }

  /** As {@link #planner}, or else one without the files. That shows the rig, but plans no run. */
  Planner plannerOrBare() {
    try {
      return planner();
    } catch (RuntimeException e) {
      Logger.debug(e, "The calibrations or the substances cannot be read");
      return new Planner(rig, Substances.builtIn(), simulated);
    }
  }

  /** What this lab's runs and samples give a reduction, as they are now. */
  OwnInputs ownInputs(Substances substances) {
    return new OwnInputs(dataFolder, substances, simulated);
  }

  /** The stored calibrations that no longer apply, because their device's settings have changed. */
  public List<Calibration> voided() {
    return stored().all().stream().filter(one -> !rig.fits(one)).toList();
  }

  synchronized void add(List<Calibration> found, String source) {
    String today = LocalDate.now(ZoneId.systemDefault()).toString();
    List<Calibration> stamped =
        found.stream().map(one -> one.stamped(today, source, rig.settingsOf(one.role()))).toList();
    if (!stamped.stream().allMatch(one -> Double.isFinite(one.value()))) {
      throw new Refusal("The calibration has no finite value, and was not stored.");
    }
    replace(
        stamped.stream().map(Calibration::name).toList(),
        Calibrations.NONE.with(stamped),
        "stored",
        source);
  }

  void addTyped(String name, String value, String origin) {
    add(List.of(parseTyped(name, value)), "typed by " + origin);
  }

  Calibration parseTyped(String name, String value) {
    List<String> names = rig.adjustments().stream().map(Adjustment::name).toList();
    if (!names.contains(name)) {
      throw new InputException(
          "", "\"" + name + "\" cannot be typed in for this rig.", Spelling.suggest(name, names));
    }
    return rig.adjustments().get(names.indexOf(name)).parse(value);
  }

  synchronized void undo(int number, String origin) {
    CalibrationHistory.Change change =
        history
            .find(number)
            .orElseThrow(() -> new Refusal("There is no change " + number + " to undo."));
    if (stored().only(change.names()).all().equals(change.before().all())) {
      throw new Refusal("The calibrations are already as they were before that change.");
    }
    replace(change.names(), change.before(), "undone", origin);
  }

  synchronized void forget(Predicate<String> meant, String whyNone, String origin) {
    List<String> names = stored().all().stream().map(Calibration::name).filter(meant).toList();
    if (names.isEmpty()) {
      throw new Refusal(whyNone);
    }
    replace(names, Calibrations.NONE, "forgotten", origin);
  }

  /** Afterwards these names have the given values, or none. */
  private void replace(List<String> names, Calibrations values, String action, String by) {
    try {
      history.add(
          action,
          by,
          stored().only(names),
          values,
          () -> {
            replaceIn(
                labFile, names.stream().filter(CalibrationStore::servesAnyRig).toList(), values);
            replaceIn(file, names.stream().filter(name -> !servesAnyRig(name)).toList(), values);
          });
    } catch (IOException e) {
      throw new Refusal(
          "The calibration cannot be stored (" + e.getMessage() + "). Check the disk.");
    }
  }

  CalibrationHistory history() {
    return history;
  }

  Path commissioningFile() {
    return dataFolder.resolve("commissioning").resolve(fileName(rig, simulated) + ".tsv");
  }

  /**
   * The calibrations as they are stored, and those that could be typed.
   *
   * @param applied those that the control cycle works with
   * @param whenApplied says when it will take up the ones that differ
   */
  List<CalibrationView> views(Calibrations applied, String whenApplied) {
    Calibrations stored = stored();
    Calibrations wanted = rig.calibrated(stored).calibrations();
    Map<String, String> units = new LinkedHashMap<>();
    wanted.all().stream()
        .sorted(Comparator.comparing(Calibration::date).reversed())
        .forEach(one -> units.put(one.name(), one.unit()));
    rig.adjustments().forEach(one -> units.putIfAbsent(one.name(), one.unit()));
    applied.all().forEach(one -> units.putIfAbsent(one.name(), one.unit()));
    List<CalibrationView> views = new ArrayList<>();
    units.forEach(
        (name, unit) -> {
          Calibration one =
              wanted.find(name).orElse(Calibration.of(name, Double.NaN, Double.NaN, unit));
          views.add(
              new CalibrationView(
                  name,
                  label(name),
                  one.value(),
                  one.uncertainty(),
                  unit,
                  one.date(),
                  one.source(),
                  adjustment(name).isPresent()
                      ? "typed"
                      : Checkout.isTuned(name) ? "tuned" : "measured",
                  stored.find(name).filter(rig::fits).isPresent(),
                  rig.calibrations().value(name, Double.NaN),
                  applied.find(name).equals(wanted.find(name)) ? "" : whenApplied));
        });
    return views;
  }

  String label(String name) {
    return adjustment(name).map(Adjustment::label).orElse(Format.label(name));
  }

  private Optional<Adjustment> adjustment(String name) {
    return rig.adjustments().stream().filter(known -> known.name().equals(name)).findFirst();
  }

  /** A solution's density is measured on one rig and needed on another. */
  private static boolean servesAnyRig(String name) {
    return Calibration.ofASolution(name);
  }

  private static void replaceIn(Path file, List<String> names, Calibrations values)
      throws IOException {
    if (!names.isEmpty()) {
      AtomicFile.write(file, read(file).without(names).with(values.only(names).all()).toToml());
    }
  }

  private Calibrations stored() {
    return read(labFile).with(read(file).all());
  }

  private static Calibrations read(Path file) {
    try {
      return Files.exists(file) ? Calibrations.parse(TomlFile.read(file)) : Calibrations.NONE;
    } catch (InputException e) {
      if (e.remedy().startsWith("Upgrade") || !Files.isReadable(file)) {
        throw e;
      }
      // The parser's own advice is for a file that a person wrote.
      throw new InputException(
          file.toString(),
          "This file of calibrations is damaged.",
          "Move it away. Then restore it from a backup, or calibrate again.");
    }
  }
}

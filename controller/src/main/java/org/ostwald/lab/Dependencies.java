package org.ostwald.lab;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ostwald.reduction.compare.OwnValues;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.library.Sample;
import org.ostwald.reduction.method.Validation;
import org.ostwald.reduction.report.ResultJson;
import org.ostwald.reduction.report.Wording;
import org.ostwald.reduction.result.Measured;
import org.ostwald.reduction.result.Result;
import org.ostwald.reduction.result.UsedProperty;
import org.ostwald.reduction.result.Warning;
import org.ostwald.reduction.sheet.Labels;
import org.ostwald.reduction.sheet.Sheet;
import org.ostwald.reduction.substance.Substances;
import org.ostwald.reduction.uncertainty.Repeats;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.reduction.units.Units;
import org.ostwald.rig.Calibration;
import org.ostwald.store.CurrentRun;
import org.ostwald.store.LabSubstances;
import org.ostwald.store.Store;
import org.ostwald.store.entry.Point;
import org.ostwald.store.entry.RunHeader;
import org.ostwald.store.entry.RunSummary;
import org.tinylog.Logger;

/**
 * Finds the points whose inputs no longer are what their sources give: another run that has been
 * corrected, a sample, or a prediction of something that the lab has since measured.
 *
 * <p>It keeps what it has read, so make a new one after each correction.
 */
public final class Dependencies {
  /** The code of the warning that such a point gets wherever it is shown. */
  public static final String CODE = "source-changed";

  /** How a source names a run. */
  static final Pattern RUN = Pattern.compile("run ([0-9]{8}-[0-9]{4,9})");

  /** A calibration that moves by less than this share of its uncertainty has not changed. */
  private static final double LEAST_CHANGE = 0.02;

  /**
   * One input of some points of a run.
   *
   * @param key the sheet's key, or the calibration's label
   * @param correction the key's new value, where the lab's results and samples do not supply it
   */
  public record Changed(
      String run, List<Integer> points, String key, String message, String correction) {
    public Warning warning(String remedy) {
      return new Warning(CODE, message, remedy);
    }
  }

  private final Store store;
  private final Map<Boolean, OwnInputs> inputs = new HashMap<>();
  private final Map<String, List<Calibration>> madeByRuns = new HashMap<>();
  private final Map<List<String>, Optional<Quantity>> corrected = new HashMap<>();
  private final Substances substances;

  public Dependencies(Store store) {
    this.store = store;
    substances = LabSubstances.orBuiltIn(store.folder());
  }

  private List<Changed> outdated(Predicate<CurrentRun> among) {
    return store.currentRuns().filter(among).flatMap(run -> outdated(run).stream()).toList();
  }

  /** The inputs of a run's valid points that have changed at their source. */
  public List<Changed> outdated(CurrentRun run) {
    return outdated(run, point -> ResultJson.read(point.resultJson()));
  }

  /** A point's result with a warning for each of these changes that bears on it. */
  public static Result warned(Result result, int point, List<Changed> changes) {
    Result warned = result;
    for (Changed change : changes) {
      if (change.points().contains(point)) {
        warned = warned.withWarning(change.warning("Reduce it again."));
      }
    }
    return warned;
  }

  /** As for a run alone, for a caller that reads the results anyway. */
  public List<Changed> outdated(CurrentRun run, Function<Point, Result> resultOf) {
    Map<List<String>, List<Integer>> pointsByChange = new LinkedHashMap<>();
    Map<Integer, Point> withSheets = new HashMap<>();
    boolean calibratedByRun = !madeByRuns(run).isEmpty();
    for (Point point : run.points()) {
      if (point.valid() && (calibratedByRun || namesASource(point.resultJson()))) {
        Supplier<Sheet> sheet =
            () -> {
              if (withSheets.isEmpty()) {
                store
                    .get(run.id())
                    .currentPoints()
                    .forEach(one -> withSheets.put(one.number(), one));
              }
              return new SheetText(withSheets.getOrDefault(point.number(), point).sheet()).head();
            };
        try {
          for (List<String> change : changes(run, resultOf.apply(point), sheet)) {
            pointsByChange.computeIfAbsent(change, unused -> new ArrayList<>()).add(point.number());
          }
        } catch (InputException problem) {
          Logger.warn("The inputs of run {} cannot be checked. {}", run.id(), problem.getMessage());
          break;
        }
      }
    }
    List<Changed> all = new ArrayList<>();
    pointsByChange.forEach(
        (change, points) ->
            all.add(new Changed(run.id(), points, change.get(0), change.get(1), change.get(2))));
    return all;
  }

  /** Of the runs that took an input or a calibration from one of these. */
  public List<Changed> outdatedBy(Collection<String> sources) {
    return outdated(run -> dependsOn(run, sources));
  }

  /** Of the runs that name a sample. */
  public List<Changed> outdatedBySample(String name) {
    return outdated(
        run ->
            Stream.of(Labels.SOLUTE_SAMPLE, Labels.SOLVENT_SAMPLE)
                .anyMatch(label -> run.label(label).equalsIgnoreCase(name.strip())));
  }

  /**
   * Refuses a sample that stored runs name as another substance, whose tables would describe it.
   */
  public void requireSuitsItsRuns(Sample sample) {
    store
        .currentRuns()
        .forEach(
            run -> {
              requireSuits(sample, run, Labels.SOLUTE_SAMPLE, run.solute());
              requireSuits(sample, run, Labels.SOLVENT_SAMPLE, run.solvent());
            });
  }

  private void requireSuits(Sample sample, CurrentRun run, String label, String substance) {
    if (run.label(label).equalsIgnoreCase(sample.name())
        && !substance.isEmpty()
        && !sample.isPartOf(substance, substances)) {
      throw new InputException(
          "",
          "Run %s used it as %s, not %s.".formatted(run.id(), substance, sample.substance()),
          "Check the substance, or first correct that run's " + label + ".");
    }
  }

  private boolean dependsOn(CurrentRun run, Collection<String> sources) {
    return !Collections.disjoint(sourcesOf(run), sources);
  }

  /** The ids of the runs that a run took an input or a calibration from. */
  Set<String> sourcesOf(CurrentRun run) {
    return Stream.concat(
            madeByRuns(run).stream().filter(one -> mayHaveUsed(run, one)).map(Calibration::source),
            run.points().stream().map(Point::resultJson))
        .filter(text -> text.contains("run "))
        .flatMap(text -> RUN.matcher(text).results())
        .map(found -> found.group(1))
        .collect(Collectors.toSet());
  }

  /** Those of a run's calibrations that other runs made. Many runs record the same text. */
  private List<Calibration> madeByRuns(CurrentRun run) {
    return madeByRuns.computeIfAbsent(
        run.header().properties().getOrDefault("calibrations", ""),
        text -> RUN.matcher(text).find() ? readMadeByRuns(run) : List.of());
  }

  private static List<Calibration> readMadeByRuns(CurrentRun run) {
    try {
      return UsedCalibrations.storedIn(run.header()).all().stream()
          .filter(one -> RUN.matcher(one.source()).find())
          .toList();
    } catch (InputException problem) {
      Logger.warn("The calibrations of run {} cannot be read. {}", run.id(), problem.getMessage());
      return List.of();
    }
  }

  /** Every run records all the lab's densities of solutions, of which few can bear on it. */
  private static boolean mayHaveUsed(CurrentRun run, Calibration calibration) {
    return !Calibration.ofASolution(calibration.name())
        || (run.header().method().equals("solubility-pressure")
            && calibration
                .name()
                .startsWith(Calibration.densityNames(run.solute(), run.solvent())));
  }

  /** The runs that took an input or a calibration from this one, newest first. */
  public List<RunSummary> dependents(String id) {
    return store
        .currentRuns()
        .filter(run -> dependsOn(run, List.of(id)))
        .map(CurrentRun::summary)
        .toList();
  }

  /** Parsing a result costs far more than searching its text. */
  private static boolean namesASource(String resultJson) {
    return Stream.of("run ", "sample", "predicted", "estimated").anyMatch(resultJson::contains);
  }

  OwnInputs inputs(boolean simulated) {
    return inputs.computeIfAbsent(
        simulated, kind -> new OwnInputs(store.folder(), substances, kind));
  }

  /** For each: the key, a sentence, and any correction. The sheet is read only to confirm one. */
  private List<List<String>> changes(CurrentRun run, Result result, Supplier<Sheet> sheet) {
    List<List<String>> changes = new ArrayList<>();
    OwnInputs own = inputs(run.summary().simulated());
    for (String key : result.isCustom() ? List.<String>of() : OwnInputs.KEYS) {
      String was =
          result.properties().stream()
              .filter(used -> used.name().equals(key))
              .map(UsedProperty::source)
              .findFirst()
              .orElse("");
      boolean replaceable =
          OwnInputs.isSupplied(was)
              || OwnInputs.isGuess(was)
              || (was.isEmpty() && key.endsWith("purity"));
      if (!replaceable) {
        continue;
      }
      Optional<OwnInputs.Input> now = own.find(key, Subject.of(result), was);
      if (now.isPresent() ? !now.get().source().equals(was) : OwnInputs.isSupplied(was)) {
        Sheet keys = sheet.get();
        String source = own.keysFor(keys, List.of(key)).get(key + " source");
        if (source != null && !source.equals(OwnInputs.sourceOf(keys, key))) {
          changes.add(List.of(key, sentence(key, was, source), ""));
        }
      }
    }
    madeByRuns(run).forEach(used -> calibrationChange(result, used).ifPresent(changes::add));
    return changes;
  }

  private static String sentence(String key, String was, String now) {
    if (was.isEmpty()) {
      return "The " + key + " is not in the budget, though it is known from " + now + ".";
    }
    return "The "
        + key
        + " used was "
        + phrase(was)
        + ". "
        + (now.isEmpty() ? "That source no longer gives one." : "It is now " + phrase(now) + ".");
  }

  private static String phrase(String source) {
    return source.startsWith("sample") || source.startsWith("run") ? "that of " + source : source;
  }

  private Optional<List<String>> calibrationChange(Result result, Calibration used) {
    Matcher maker = RUN.matcher(used.source());
    boolean radius = used.name().equals("tube.radius");
    if (!maker.matches() || !(radius || used.name().equals("pump.factor"))) {
      return Optional.empty();
    }
    String resultName = radius ? Validation.TUBE_RADIUS : "pump_factor";
    Optional<Quantity> now =
        corrected.computeIfAbsent(
            List.of(maker.group(1), resultName), unused -> meanOf(maker.group(1), resultName));
    if (now.isEmpty()) {
      return Optional.empty();
    }
    String label = radius ? "tube radius" : "pump factor";
    double inForce = radius ? radiusUsed(result, used) : pumpFactorUsed(result, used);
    if (Double.isNaN(inForce)
        || Math.abs(now.get().value() - inForce) <= LEAST_CHANGE * now.get().uncertainty()) {
      return Optional.empty();
    }
    String message =
        "The "
            + label
            + " used was "
            + Wording.value(inForce, used.uncertainty(), used.unit())
            + ", from "
            + used.source()
            + ". That run now gives "
            + Wording.value(now.get().value(), now.get().uncertainty(), used.unit())
            + ".";
    return Optional.of(List.of(label, message, UsedCalibrations.text(now.get(), used.unit())));
  }

  /** NaN if the result has no tube, or its radius was typed over the calibration's. */
  private static double radiusUsed(Result result, Calibration used) {
    return result.properties().stream()
        .filter(one -> one.name().equals("tube radius") && one.source().contains(used.source()))
        .mapToDouble(UsedProperty::value)
        .findFirst()
        .orElse(Double.NaN);
  }

  /** NaN if the result does not depend on it, or it was typed over the calibration's. */
  private static double pumpFactorUsed(Result result, Calibration used) {
    String key = Labels.CALIBRATION + "pump factor";
    String corrected = result.notes().get(key);
    if (corrected != null) {
      return result.notes().containsKey(key + " source")
          ? Units.parse(corrected, "").value()
          : Double.NaN;
    }
    boolean metered =
        result.headline().budget().stream()
            .anyMatch(line -> line.source().matches("(solvent volume|flow rate) scale"));
    return metered ? used.value() : Double.NaN;
  }

  private Optional<Quantity> meanOf(String id, String resultName) {
    List<Measured> repeats =
        store.current(id).stream()
            .flatMap(run -> run.results().stream())
            .filter(result -> result.results().containsKey(resultName))
            .map(result -> result.get(resultName))
            .toList();
    if (repeats.isEmpty()) {
      return Optional.empty();
    }
    Measured mean = repeats.size() == 1 ? repeats.get(0) : new Repeats(repeats).mean();
    return Optional.of(new Quantity(mean.value(), mean.uncertainty()));
  }

  /** The run that made one of a run's calibrations, as a source; empty if none did. */
  static String makerOf(RunHeader header, String label) {
    return UsedCalibrations.storedIn(header)
        .find(label.replace(' ', '.'))
        .map(one -> OwnValues.MEASURED + one.source())
        .orElse("");
  }
}

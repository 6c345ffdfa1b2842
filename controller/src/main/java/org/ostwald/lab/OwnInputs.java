package org.ostwald.lab;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.ostwald.config.Table;
import org.ostwald.method.LabRecords;
import org.ostwald.method.PlanLabels;
import org.ostwald.reduction.compare.Observations;
import org.ostwald.reduction.compare.OwnValue;
import org.ostwald.reduction.compare.OwnValues;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.library.Observable;
import org.ostwald.reduction.library.Sample;
import org.ostwald.reduction.method.Impurities;
import org.ostwald.reduction.method.Reductions;
import org.ostwald.reduction.method.work.Key;
import org.ostwald.reduction.predict.Prediction;
import org.ostwald.reduction.predict.Predictions;
import org.ostwald.reduction.predict.model.Conditions;
import org.ostwald.reduction.sheet.Labels;
import org.ostwald.reduction.sheet.Sheet;
import org.ostwald.reduction.sheet.text.Names;
import org.ostwald.reduction.substance.Physics;
import org.ostwald.reduction.substance.Property;
import org.ostwald.reduction.substance.Substance;
import org.ostwald.reduction.substance.Substances;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.reduction.units.Rounding;
import org.ostwald.store.LabSamples;
import org.tinylog.Logger;

/**
 * Gives a sheet what the lab's own runs and samples know, ahead of the table and the predictions.
 * Each value goes in as a key, beside a key that names its source, so that the sheet reduces the
 * same anywhere. A value that a person typed is never replaced.
 *
 * <p>It keeps what it has read, so make a new one for each task.
 */
public final class OwnInputs {
  private static final String DENSITY = "solvent density";
  private static final String DENSITY_TEMPERATURE = "solvent density temperature";
  private static final String VISCOSITY = "solvent viscosity";
  private static final String SOLUBILITY = "solubility";
  private static final String SOLUTION_DENSITY = "solution density";
  private static final String GAS_PURITY = "gas purity";
  private static final String SOURCE = " source";

  /** Every key that may be supplied. */
  static final List<String> KEYS =
      List.of(
          DENSITY,
          VISCOSITY,
          SOLUBILITY,
          SOLUTION_DENSITY,
          GAS_PURITY,
          Impurities.SOLUTE_PURITY,
          Impurities.SOLVENT_PURITY);

  /** Of a mixture's density: the next batch of a recipe is not quite the one that was measured. */
  private static final double BATCH_ERROR = 5e-4;

  private static final String FROM_A_SAMPLE = "sample ";

  /**
   * A key's value as a sheet has it, and its source.
   *
   * @param companions further keys that belong to it
   */
  record Input(String value, String source, Map<String, String> companions) {}

  private final Substances substances;
  private final OwnResults results;
  private final LabSamples samples;
  private final Map<String, Optional<Sample>> samplesRead = new HashMap<>();

  /** Simulated runs feed only simulated runs, and real runs only real ones. */
  public OwnInputs(Path dataFolder, Substances substances, boolean simulated) {
    this.substances = substances;
    results = new OwnResults(dataFolder, substances, simulated);
    samples = new LabSamples(dataFolder);
  }

  /** Reads a sheet with the user's settings, and again with more if there is something to add. */
  public Sheet read(Function<Map<String, String>, Sheet> reader, Map<String, String> settings) {
    Sheet sheet = reader.apply(settings);
    Map<String, String> keys = new LinkedHashMap<>();
    if (!Imports.isSimulated(sheet)) {
      keys.putAll(missingFrom(sheet));
    }
    if (keys.isEmpty()) {
      return sheet;
    }
    settings.forEach(keys::putIfAbsent);
    return reader.apply(keys);
  }

  /**
   * The text of a run's sheet with the lab's values in it. A failure here must not lose a point.
   */
  public String addedTo(String sheet) {
    if (!sheet.contains("\n\n")) {
      return sheet;
    }
    try {
      var text = new SheetText(sheet);
      keysFor(text.head(), KEYS).forEach(text::set);
      return text.toString();
    } catch (RuntimeException problem) {
      Logger.warn("The lab's own results were not looked up. {}", problem.getMessage());
      return sheet;
    }
  }

  /** What laying out a plan needs to know. */
  public LabRecords forPlan(Table plan) {
    Map<String, Sample> named = new HashMap<>();
    Map<String, String> labels = PlanLabels.of(plan);
    for (String label : List.of(Labels.SOLUTE_SAMPLE, Labels.SOLVENT_SAMPLE)) {
      sample(labels, label).ifPresent(sample -> named.put(label, sample));
    }
    boolean wanted =
        plan.textOrEmpty("method").strip().equalsIgnoreCase("capillary-cell")
            && PlanLabels.takesOwnResults(plan);
    OwnValues solubilities =
        wanted
            ? results.of(
                Observable.SOLUBILITY, tableName(plan, "solute"), tableName(plan, "solvent"))
            : LabRecords.NONE.solubilities();
    return new LabRecords(solubilities, named);
  }

  /** As {@link #keysFor}, but what a sheet from elsewhere has already is its own. */
  Map<String, String> missingFrom(Sheet sheet) {
    return keysFor(
        sheet,
        KEYS.stream().filter(key -> !sheet.has(key) || isGuess(sourceOf(sheet, key))).toList());
  }

  /**
   * The changes that bring some keys of a sheet up to date; an empty value takes a key away. A key
   * stays with the run that it came from for as long as that run can give it.
   */
  Map<String, String> keysFor(Sheet sheet, Collection<String> wanted) {
    return keysAnewFor(sheet, wanted.stream().filter(key -> !isOrphan(sheet, key)).toList());
  }

  /** A run or a sample that was only deleted leaves its value as good as it was. */
  private boolean isOrphan(Sheet sheet, String key) {
    String source = sourceOf(sheet, key);
    if (source.startsWith(FROM_A_SAMPLE)) {
      String label =
          key.equals(Impurities.SOLVENT_PURITY) ? Labels.SOLVENT_SAMPLE : Labels.SOLUTE_SAMPLE;
      return sheet.has(label)
          && source
              .toLowerCase(Locale.ROOT)
              .startsWith(FROM_A_SAMPLE + sheet.text(label).toLowerCase(Locale.ROOT) + " (")
          && sample(Labels.of(sheet), label).isEmpty();
    }
    return Dependencies.RUN
        .matcher(source)
        .results()
        .anyMatch(run -> !results.isStored(run.group(1)));
  }

  /** The same for a sheet whose substances have changed, of which no earlier value is true. */
  Map<String, String> keysAnewFor(Sheet sheet, Collection<String> wanted) {
    Map<String, String> changes = new LinkedHashMap<>();
    Optional<Subject> subject = isAllowed(sheet) ? Subject.of(sheet, substances) : Optional.empty();
    for (String key : subject.isEmpty() ? List.<String>of() : wanted) {
      String source = sourceOf(sheet, key);
      boolean typed = sheet.has(key) && !isSupplied(source) && !isGuess(source);
      if (typed || (key.equals(DENSITY) && sheet.has("solvent molar volume"))) {
        continue;
      }
      Optional<Input> input = find(key, subject.get(), source);
      if (input.isPresent()) {
        changes.put(key, input.get().value());
        changes.put(key + SOURCE, input.get().source());
        changes.putAll(input.get().companions());
      } else if (isSupplied(source)) {
        companionsOf(key).forEach(companion -> changes.put(companion, ""));
        changes.put(key, "");
      }
    }
    return changes;
  }

  /** What the lab gives for a key now, where a point has it from the source named. */
  Optional<Input> find(String key, Subject of, String source) {
    Key numeric =
        Arrays.stream(Key.values()).filter(one -> one.label.equals(key)).findFirst().orElse(null);
    if (numeric != null && !Reductions.reads(of.method(), numeric)) {
      return Optional.empty();
    }
    return switch (key) {
      case DENSITY -> density(of, source);
      case VISCOSITY -> viscosity(of, source);
      case SOLUBILITY ->
          carried(Observable.SOLUBILITY, of, source)
              .or(() -> predicted(Observable.SOLUBILITY, of, source));
      case SOLUTION_DENSITY ->
          solutionDensity(of, source).or(() -> predicted(Observable.SOLUTION_DENSITY, of, source));
      case GAS_PURITY -> numeric == null ? Optional.empty() : purity(of, Labels.SOLUTE_SAMPLE);
      case Impurities.SOLUTE_PURITY ->
          find(GAS_PURITY, of, "").isPresent()
              ? Optional.empty()
              : impurity(key, of, Labels.SOLUTE_SAMPLE);
      default -> impurity(key, of, Labels.SOLVENT_SAMPLE);
    };
  }

  /** Whether a source is one that this class wrote. */
  static boolean isSupplied(String source) {
    return source.startsWith(FROM_A_SAMPLE) || Dependencies.RUN.matcher(source).find();
  }

  static boolean isGuess(String source) {
    return source.startsWith("predicted") || source.startsWith("estimated");
  }

  static String sourceOf(Sheet sheet, String key) {
    return sheet.has(key) && sheet.has(key + SOURCE) ? sheet.text(key + SOURCE) : "";
  }

  /** The keys that mean nothing once a supplied value has gone. */
  static List<String> companionsOf(String key) {
    return key.equals(DENSITY) ? List.of(key + SOURCE, DENSITY_TEMPERATURE) : List.of(key + SOURCE);
  }

  private static boolean isAllowed(Sheet sheet) {
    return !sheet.has(Labels.OWN_RESULTS)
        || sheet.choice(Labels.OWN_RESULTS, List.of("yes", "no")).equals("yes");
  }

  private Optional<Input> density(Subject of, String source) {
    Optional<Substance> solvent = substances.lookUp(of.solvent());
    boolean listed =
        solvent
            .flatMap(known -> known.liquidDensity(Physics.ROOM_K))
            .filter(density -> !Property.isEstimate(density.source()))
            .isPresent();
    // A pump is calibrated on a liquid whose density is known better than a lab can measure it.
    if (of.method().equals("density") || (of.method().equals("pump-calibration") && listed)) {
      return Optional.empty();
    }
    boolean meteredInRoom = of.method().matches("solubility-(atmospheric|pressure)");
    double kelvin = meteredInRoom ? Physics.ROOM_K : of.kelvin();
    boolean pure = solvent.filter(known -> known.mixture().isEmpty()).isPresent();
    return lookUp(Observable.DENSITY, of, source, (values, used) -> values.density(kelvin, used))
        .map(
            found -> {
              double value = found.quantity().value();
              double batch = pure || found.sameSamples() ? 0 : BATCH_ERROR * value;
              var density = new Quantity(value, Math.hypot(found.quantity().uncertainty(), batch));
              return new Input(
                  text(density, "kg/m3"),
                  found.source(),
                  Map.of(DENSITY_TEMPERATURE, Rounding.significant(found.kelvin(), 7) + " K"));
            });
  }

  /** Of the reductions, only that of a dispersion trace has a use for it. */
  private Optional<Input> viscosity(Subject of, String source) {
    return of.method().equals("taylor-dispersion")
        ? carried(Observable.VISCOSITY, of, source)
        : Optional.empty();
  }

  private Optional<Input> carried(Observable property, Subject of, String source) {
    return lookUp(
            property,
            of,
            source,
            (values, used) ->
                values.carriedTo(of.kelvin(), used, of.solute(), of.solvent(), substances))
        .map(found -> input(found, property));
  }

  private Optional<Input> solutionDensity(Subject of, String source) {
    return lookUp(
            Observable.SOLUTION_DENSITY,
            of,
            source,
            (values, used) -> values.onIsotherm(of.kelvin(), of.pascals(), used))
        .map(found -> input(found, Observable.SOLUTION_DENSITY));
  }

  private Optional<OwnValues.Found> lookUp(
      Observable property,
      Subject of,
      String source,
      BiFunction<OwnValues, String, Optional<OwnValues.Found>> pick) {
    OwnValues all = results.of(property, of.solute(), of.solvent());
    String used = OwnValue.samples(property, of.samples());
    return pick.apply(all.namedIn(source), used).or(() -> pick.apply(all, used));
  }

  /** A key that the reduction cannot do without falls back on a model once its run is gone. */
  private Optional<Input> predicted(Observable property, Subject of, String source) {
    Optional<Substance> solute = substances.lookUp(of.solute());
    Optional<Substance> solvent = substances.lookUp(of.solvent());
    if (!isSupplied(source) || solute.isEmpty() || solvent.isEmpty()) {
      return Optional.empty();
    }
    double pascals = property == Observable.SOLUBILITY ? Double.NaN : of.pascals();
    Prediction model =
        Predictions.of(substances)
            .predict(property, new Conditions(solute.get(), solvent.get(), of.kelvin(), pascals));
    return Optional.of(model)
        .filter(Prediction::hasValue)
        .map(
            one ->
                new Input(
                    text(new Quantity(one.value(), one.standardUncertainty()), property.unit()),
                    one.source(),
                    Map.of()));
  }

  private Optional<Input> impurity(String key, Subject of, String label) {
    return Impurities.bearsOn(key, of.method(), !of.solute().isEmpty())
        ? purity(of, label)
        : Optional.empty();
  }

  private Optional<Input> purity(Subject of, String label) {
    String substance = label.equals(Labels.SOLUTE_SAMPLE) ? of.solute() : of.solvent();
    Optional<Sample> named = sample(of.samples(), label);
    if (named.isPresent() && !substance.isEmpty() && !named.get().isPartOf(substance, substances)) {
      throw new InputException(
          "",
          "The sample "
              + Names.quoted(named.get().name())
              + " is "
              + named.get().substance()
              + ", not "
              + substance
              + ".",
          "Name another as the " + label + ", or correct its substance.");
    }
    return named
        .filter(sample -> !Double.isNaN(sample.purityInUse()))
        .map(
            sample -> {
              String percent = Rounding.significant(100 * sample.purityInUse(), 9) + " %";
              return new Input(
                  percent, FROM_A_SAMPLE + sample.name() + " (" + percent + ")", Map.of());
            });
  }

  private Optional<Sample> sample(Map<String, String> labels, String label) {
    return Optional.ofNullable(labels.get(label))
        .flatMap(name -> samplesRead.computeIfAbsent(name, samples::find));
  }

  private String tableName(Table plan, String key) {
    return Observations.tableName(plan.textOrEmpty(key), substances);
  }

  private static Input input(OwnValues.Found found, Observable property) {
    return new Input(text(found.quantity(), property.unit()), found.source(), Map.of());
  }

  private static String text(Quantity si, String unit) {
    return (Rounding.significant(si.value(), 8)
            + " ± "
            + Rounding.significant(si.uncertainty(), 3)
            + " "
            + unit)
        .strip();
  }
}

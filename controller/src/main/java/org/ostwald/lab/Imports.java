package org.ostwald.lab;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ostwald.config.TomlFile;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.method.Reductions;
import org.ostwald.reduction.report.ResultJson;
import org.ostwald.reduction.result.Result;
import org.ostwald.reduction.sheet.Labels;
import org.ostwald.reduction.sheet.Sheet;
import org.ostwald.reduction.sheet.SheetReader;
import org.ostwald.reduction.substance.Substances;
import org.ostwald.store.FinishedRuns;
import org.ostwald.store.LabSubstances;
import org.ostwald.store.Store;
import org.ostwald.store.entry.RunHeader;

/** Stores run sheets that were made by hand as runs, one run for each sheet. */
public final class Imports implements AutoCloseable {
  /** The daemon holds a stored sheet whole when a page shows or corrects it. */
  private static final int MOST_CHARACTERS = 4_000_000;

  /** A stored sheet keeps 15 digits of each reading, which can move a fit by this much. */
  private static final double ROUNDING = 1e-6;

  /**
   * What became of a sheet.
   *
   * @param isNew false if the same sheet had been imported before, as this run
   */
  public record Imported(String id, boolean isNew, List<Result> results) {}

  private final Store store;
  private final Substances substances;
  private final Map<String, String> runByFingerprint = new HashMap<>();
  private @Nullable FinishedRuns runs;

  public Imports(Store store) {
    this.store = store;
    substances = LabSubstances.in(store.folder());
    store
        .currentRuns()
        .forEach(
            run ->
                runByFingerprint.put(
                    run.header().properties().getOrDefault(RunHeader.IMPORTED, ""), run.id()));
  }

  /**
   * Reduces a sheet and stores it, unless it has been imported already.
   *
   * @param reader reads the sheet with some keys set
   */
  public Imported add(Function<Map<String, String>, Sheet> reader, Map<String, String> settings)
      throws IOException {
    Sheet given = reader.apply(settings);
    // A new one for each sheet, since the sheet before may have measured what this one needs.
    Map<String, String> keys =
        new OwnInputs(store.folder(), substances, isSimulated(given)).missingFrom(given);
    boolean supplied = !keys.isEmpty();
    settings.forEach(keys::putIfAbsent);
    Sheet sheet = supplied ? reader.apply(keys) : given;
    if (sheet.has("note") && sheet.text("note").contains("Not valid: ")) {
      throw sheet.invalid(
          "note",
          "The sheet is of a point that a fault spoiled.",
          "Leave it out or, if you trust it, take that note away.");
    }
    List<Result> direct = Reductions.reduce(sheet, substances);
    String plain = sheet.toCsv();
    if (plain.length() > MOST_CHARACTERS) {
      throw new InputException(
          sheet.name(),
          "The sheet has over 4 MB of readings, the most that a stored point may have.",
          "Export the trace at a lower rate, or only the part with the peak.");
    }
    String fingerprint = fingerprint(supplied ? given.toCsv() : plain);
    String earlier = runByFingerprint.get(fingerprint);
    if (earlier != null) {
      return new Imported(earlier, false, direct);
    }
    List<Result> results = reduce(sheet.name(), plain);
    requireSame(sheet, direct, results);
    List<FinishedRuns.Measurement> points = new ArrayList<>();
    for (int i = 0; i < results.size(); i++) {
      var text = new SheetText(plain);
      if (results.size() > 1) {
        text.set(Labels.RESULT_NUMBER, Integer.toString(i + 1));
      }
      points.add(new FinishedRuns.Measurement(text.toString(), ResultJson.write(results.get(i))));
    }
    if (runs == null) {
      runs = new FinishedRuns(store);
    }
    String id = runs.add(header(sheet, results, fingerprint), points);
    runByFingerprint.put(fingerprint, id);
    return new Imported(id, true, results);
  }

  private List<Result> reduce(String name, String text) {
    return Reductions.reduce(SheetReader.parse(name, text), substances);
  }

  private static void requireSame(Sheet sheet, List<Result> direct, List<Result> stored) {
    boolean same = direct.size() == stored.size();
    for (int i = 0; same && i < direct.size(); i++) {
      double value = direct.get(i).headline().value();
      same = Math.abs(stored.get(i).headline().value() - value) <= ROUNDING * Math.abs(value);
    }
    if (!same) {
      throw new InputException(
          sheet.name(),
          "As a stored run this sheet would give another result, so it was not stored.",
          "Write its times as elapsed times and its numbers with decimal points.");
    }
  }

  private RunHeader header(Sheet sheet, List<Result> results, String fingerprint)
      throws IOException {
    Map<String, String> properties = new TreeMap<>(Map.of(RunHeader.IMPORTED, fingerprint));
    Path ownSubstances = LabSubstances.file(store.folder());
    if (Files.exists(ownSubstances)) {
      properties.put("substances", TomlFile.decode(Files.readAllBytes(ownSubstances)));
    }
    String path = sheet.name().replace('\\', '/');
    String file = path.substring(path.lastIndexOf('/') + 1).replaceAll("\\p{Cc}", " ");
    String name = file.substring(0, Math.min(file.length(), 200));
    return new RunHeader(
        name,
        results.get(0).method(),
        Instant.now(),
        isSimulated(sheet),
        results.size(),
        "",
        "",
        properties);
  }

  /** A sheet that was exported from a simulated run says so in its note. */
  static boolean isSimulated(Sheet sheet) {
    return sheet.has("note") && sheet.text("note").contains("SIMULATED");
  }

  /** Of the readings and of the keys that can change a result. */
  private static String fingerprint(String plain) {
    var text = new SheetText(plain);
    Labels.ALL.forEach(key -> text.set(key, ""));
    return UUID.nameUUIDFromBytes(text.toString().getBytes(StandardCharsets.UTF_8)).toString();
  }

  @Override
  public void close() {
    if (runs != null) {
      runs.close();
    }
  }
}

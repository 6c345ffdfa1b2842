package org.ostwald.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.ostwald.lab.Corrections;
import org.ostwald.lab.Revisions;
import org.ostwald.lab.Scope;
import org.ostwald.reduction.report.ResultJson;
import org.ostwald.store.RunWriter;
import org.ostwald.store.SampleRun;
import org.ostwald.store.Store;
import org.ostwald.store.StoredRun;
import org.ostwald.store.entry.Entry;
import org.ostwald.store.entry.RunHeader;
import org.ostwald.testing.Ostwald;

/**
 * A data folder at the stated limits, made from copies of one simulated Taylor point. The runs are
 * marked as real, since predictions draw on real runs only.
 *
 * @param ordinary 500 points at 100 temperatures, after as many such runs as a comparison recalls
 * @param bloated 500 points of ten times the rows, with all the notes and revisions that it takes
 */
record LongRuns(String ordinary, String bloated) {
  private static final int POINTS = 500;
  private static final int REPEATS = 5;
  private static final int EARLIER_RUNS = 50;
  private static final String METHOD = "taylor-dispersion";

  static LongRuns store(Path scratch, Path data) throws IOException {
    String plan = Ostwald.examplePlan(METHOD).replace(", \"40 °C\"", "").replace("= 3", "= 1");
    Ostwald.simulate(scratch.resolve("seed"), Ostwald.exampleRig(METHOD), plan);
    StoredRun seed = Store.read(Ostwald.data(scratch.resolve("seed"))).get("last");
    String sheet = seed.point(1).sheet();
    try (Store store = Store.own(data)) {
      String bloated = storeRun(store, seed, withTenTimesTheRows(sheet), POINTS);
      fillWithAdditions(store, bloated);
      String first = storeRun(store, seed, sheet, REPEATS);
      String last = first;
      for (int serial = 3; serial < 3 + EARLIER_RUNS; serial++) {
        last = first.substring(0, 9) + String.format(Locale.ROOT, "%04d", serial);
        Path copy = Files.createDirectory(data.resolve("runs").resolve(last));
        for (String name : List.of("outline", "run.mapdb")) {
          Files.createLink(copy.resolve(name), data.resolve("runs").resolve(first).resolve(name));
        }
      }
      // Listing writes each copy's line of the catalogue.
      store.list();
      return new LongRuns(last, bloated);
    }
  }

  private static String storeRun(Store store, StoredRun seed, String sheet, int repeats) {
    var header =
        new RunHeader(
            "Long", METHOD, Instant.now(), false, POINTS, seed.header().plan(), "", Map.of());
    try (RunWriter writer = store.begin(header, RunWriter.Pace.LOCKSTEP)) {
      writer.segment(SampleRun.segment(0, 0));
      SampleRun.write(writer, 0, 36_000);
      for (int point = 0; point < POINTS; point += repeats) {
        String own =
            sheet.replaceFirst(
                "(?m)^temperature,.*", "temperature," + (280 + point / 8.0) + "0001 K");
        String result = ResultJson.write(Revisions.reduce(seed, own));
        for (int repeat = 1; repeat <= repeats; repeat++) {
          seed.events().forEach(event -> writer.event(3600, event.kind(), event.text()));
          writer.point(point + repeat, 3600, own, result, "").join();
        }
      }
      writer.finish(SampleRun.completed(3600)).join();
      return writer.id();
    }
  }

  /** One revision and one note are copied, since adding each in turn would take minutes. */
  private static void fillWithAdditions(Store store, String id) throws IOException {
    new Corrections(store, "bench", false)
        .make(
            Scope.ofPoint(store.get(id), 1), Corrections.Request.of(Map.of("tube length", "67 m")));
    store.remarks().addNote(id, new Entry.Note(Instant.now(), "bench", "μ<".repeat(5000)));
    Path additions = store.folder().resolve("runs").resolve(id).resolve("additions");
    List<Path> originals;
    try (Stream<Path> files = Files.list(additions)) {
      originals = files.sorted().toList();
    }
    for (int number = 2; number <= 90; number++) {
      Files.createLink(
          additions.resolve(String.format(Locale.ROOT, "%05d-00000000-note", number)),
          originals.get(0));
    }
    for (int number = 2; number < 4890; number++) {
      Files.createLink(
          additions.resolve(String.format(Locale.ROOT, "revision-00001-%05d", number)),
          originals.get(1));
    }
  }

  private static String withTenTimesTheRows(String sheet) {
    int table = sheet.indexOf('\n', sheet.indexOf("\n\n") + 2) + 1;
    var longer = new StringBuilder(sheet.substring(0, table));
    for (String row : sheet.substring(table).lines().toList()) {
      int comma = row.indexOf(',');
      for (int i = 0; i < 10; i++) {
        long millis = Math.round(1000 * Double.parseDouble(row.substring(0, comma))) + 200L * i;
        longer.append(millis / 1000.0).append(row.substring(comma)).append('\n');
      }
    }
    return longer.toString();
  }
}

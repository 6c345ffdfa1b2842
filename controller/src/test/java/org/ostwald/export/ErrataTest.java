package org.ostwald.export;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ostwald.lab.Errata;
import org.ostwald.reduction.report.ResultJson;
import org.ostwald.store.RunWriter;
import org.ostwald.store.SampleRun;
import org.ostwald.store.Store;
import org.ostwald.store.entry.RunHeader;
import org.ostwald.testing.Ostwald;

/** The JSON files are what the first release printed for these sheets. */
class ErrataTest {
  private static final String OSTWALD = "/results/ostwald_coefficient/value";

  @TempDir Path folder;

  /** One equilibrium twice: with the syringe in the room, and at the bath's temperature. */
  @BeforeEach
  void storeWhatTheFirstReleaseDid() throws IOException {
    var header =
        new RunHeader("Old", "solubility-atmospheric", Instant.EPOCH, false, 2, "", "", Map.of());
    try (Store store = Store.own(Ostwald.data(folder))) {
      RunWriter writer = store.begin(header, RunWriter.Pace.LOCKSTEP);
      writer.segment(SampleRun.segment(0, 0));
      SampleRun.write(writer, 0, 100);
      writer.point(1, 5, resource("feed-at-21c.csv"), resource("feed-at-21c.json"), "").join();
      writer.point(2, 6, resource("feed-at-70c.csv"), resource("feed-at-70c.json"), "").join();
      writer.finish(SampleRun.completed(10)).join();
    }
  }

  @Test
  void theWrongResultIsMarkedWhereverItIsShownAndTheRightOneIsNot() throws IOException {
    JsonNode run = ostwald("show", "last", "--json").json();
    assertEquals(7.069277520466977, run.at("/points/0" + OSTWALD).asDouble());
    assertEquals(Errata.CODE, run.at("/points/0/warnings/0/code").asText());
    assertEquals(0, run.at("/points/1/warnings").size());
    assertEquals(List.of(Errata.CODE), run.at("/means/0/warnings").findValuesAsText("code"));

    // 7.069 against 6.660.
    String said = "are 6.1 % high";
    assertTrue(ostwald("show", "last").out().contains(said));
    assertTrue(ostwald("show", "last", "--point", "1").out().contains("Reduce it again"));
    Path out = folder.resolve("out");
    ostwald("export", "last", "--out", out);
    String report = Files.readString(out.resolve("report.html")).replaceAll("\\p{Z}|&nbsp;", " ");
    assertTrue(report.contains(said));
    assertEquals(
        List.of(false, true, false, true),
        Files.readAllLines(out.resolve("results.csv")).stream()
            .map(row -> row.contains(Errata.CODE))
            .toList());
    JsonNode exported = ostwald("reduce", out.resolve("point-1.csv"), "--json").json();
    assertEquals(6.660, exported.at(OSTWALD).asDouble(), 0.001);
  }

  @Test
  void revisingAllMendsItOnceAndKeepsTheOldResult() {
    assertEquals(2, ostwald("revise", "last", "2").status());
    assertEquals(0, ostwald("revise", "last", "all").status());
    assertTrue(ostwald("revise", "last", "all").err().contains("No point"));

    JsonNode run = ostwald("show", "last", "--json").json();
    assertEquals(7.069277520466977, run.at("/points/0" + OSTWALD).asDouble());
    assertTrue(run.at("/points/0/warnings/0/remedy").asText().contains("latest revision"));
    assertEquals(1, run.at("/points/0/revisions").size());
    assertEquals(6.660, run.at("/points/0/revisions/0" + OSTWALD).asDouble(), 0.001);
    assertEquals(0, run.at("/points/0/revisions/0/warnings").size());
    assertFalse(run.at("/points/1").has("revisions"));
    assertEquals(6.660, run.at("/means/0" + OSTWALD).asDouble(), 0.001);
    assertEquals(0, run.at("/means/0/warnings").size());
  }

  @Test
  void aCorrectionOfAllPointsIsStoredForAllOrForNone() {
    ostwald("revise", "last", "1", "--set", "gas volume scale=1.001");
    assertEquals(2, ostwald("revise", "last", "all", "--set", "gas volume scale=").status());
    assertEquals(1, ostwald("show", "last", "--json").json().at("/points/0/revisions").size());
    assertEquals(0, ostwald("revise", "last", "all", "--set", "pressure=1 bar").status());
    JsonNode run = ostwald("show", "last", "--json").json();
    assertEquals(1e5, run.at("/points/0/revisions/1/pressure_pa").asDouble());
    assertEquals(1e5, run.at("/points/1/revisions/0/pressure_pa").asDouble());
  }

  @Test
  void aDenseGasThatTheVirialEquationGaveIsMarkedToo() throws IOException {
    String message =
        Errata.of(ResultJson.read(resource("dense-co2.json")), "").orElseThrow().message();
    assertTrue(message.contains("gas molar volume is 22 %"), message);
  }

  private Ostwald.Outcome ostwald(Object... args) {
    return Ostwald.run(
        Stream.concat(Stream.of(args), Stream.of("--data", Ostwald.data(folder))).toArray());
  }

  private static String resource(String name) throws IOException {
    try (InputStream in = ErrataTest.class.getResourceAsStream(name)) {
      return new String(Objects.requireNonNull(in).readAllBytes(), UTF_8).strip();
    }
  }
}

package org.ostwald.web;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.stream.LongStream;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ostwald.reduction.json.Json;
import org.ostwald.store.SampleRun;

class StoredRunsTest {
  private static final String HOSTILE = "=SUM(1,2)<script>alert(1)</script>";

  private static Served served;
  private static String run;

  @BeforeAll
  static void serve(@TempDir Path data) throws IOException {
    served = new Served(data);
    run = "/api/v1/runs/" + served.storeRun(HOSTILE);
    served.storeRun("Plain");
  }

  @AfterAll
  static void close() {
    served.close();
  }

  @Test
  void searchReadsNamesSubstancesAndNotes() throws IOException {
    served.send("POST " + run + "/notes", "{\"text\":\"New Septum\"}");
    assertEquals(List.of("Plain", HOSTILE), names("?search=OCTANE"));
    assertEquals(List.of(HOSTILE), names("?search=octane+septum"));
    assertEquals(List.of(), names("?search=plain+septum"));
    assertEquals(List.of(HOSTILE), names("?skip=1&limit=1"));
  }

  @Test
  void searchReadsTheListsDatesAlarmsAndOtherNamesOfSubstances() throws IOException {
    for (String found : List.of("1+Jan", "jan+1+1970", "leak", "propylene", "C3H6", "simulated")) {
      assertEquals(2, names("?zone=UTC&search=" + found).size(), found);
    }
    for (String missed : List.of("11+Jan", "2+Jan", "diffusivity", "propane")) {
      assertEquals(List.of(), names("?zone=UTC&search=" + missed), missed);
    }
    assertEquals(2, names("?zone=America/New_York&search=31+Dec").size());
  }

  @Test
  void searchMatchesTheBeginningsOfWordsAndAnyPartOfANumber() throws IOException {
    served.send("POST " + run + "/notes", "{\"text\":\"Rinsed with methanol, lot 4711\"}");
    assertEquals(List.of(), names("?search=ethanol"));
    assertEquals(List.of(HOSTILE), names("?search=methan+711"));
  }

  @Test
  void aThinnedChartKeepsTheExtremes() throws IOException {
    DoubleSummaryStatistics logged =
        LongStream.range(0, 3000)
            .mapToDouble(n -> SampleRun.cycle(n).samples().values()[0])
            .summaryStatistics();
    var drawn = new DoubleSummaryStatistics();
    served
        .get(run + "/channels?names=in0&rows=20")
        .json()
        .at("/channels/in0")
        .forEach(value -> drawn.accept(value.asDouble()));
    assertTrue(drawn.getCount() <= 20);
    assertEquals(logged.getMin(), drawn.getMin(), 2e-5);
    assertEquals(logged.getMax(), drawn.getMax(), 2e-5);
    for (String query : List.of("", "?names=nil", "?names=in0&rows=1e9", "?names=in0&to=NaN")) {
      assertEquals(400, served.get(run + "/channels" + query).status(), query);
    }
  }

  @Test
  void aBriefRunHasEachPointsHeadlineAndLittleElse() throws IOException {
    JsonNode whole = served.get(run).json().at("/points/1");
    JsonNode brief = served.get(run + "?brief=true").json().at("/points/1");
    String headline = "/results/" + whole.get("results").fieldNames().next();
    for (String part :
        List.of(
            headline + "/value",
            headline + "/uncertainty",
            "/temperature_k",
            "/solvent",
            "/warnings")) {
      assertEquals(whole.at(part), brief.at(part), part);
    }
    assertEquals(1, brief.get("results").size());
    assertTrue(brief.toString().length() < whole.toString().length() / 5, brief.toString());
  }

  @Test
  void anErrorNamesACommandToAScriptAndNoneToAPage() throws IOException {
    for (String path :
        List.of(
            "/api/v1/predictions/density?solvent=unobtainium&temperature=298K",
            "/api/v1/table?run=999")) {
      assertTrue(served.get(path).text().contains("ostwald "), path);
      String said = served.get(path, "Ostwald-Page: a").json().get("error").asText();
      assertTrue(said.matches(".*(unobtainium|999).*") && !said.matches(".*(ostwald |--).*"), said);
    }
  }

  @Test
  void chartsAreOfWhatTheRunLoggedAndNotOfTheServingRig() throws IOException {
    JsonNode charts = served.get(run + "/details").json().get("charts");
    // The run logged 20 thermometers, of which the serving rig charts one.
    assertEquals(20, charts.size());
    assertEquals("[\"in19\"]", charts.at("/19/channels").toString());
    assertEquals(273.15, charts.at("/0/offset").asDouble());
  }

  @Test
  void aCorrectionStandsBesideTheFirstResult() throws IOException {
    String ratio = "/results/mole_ratio/value";
    double first = served.get(run).json().at("/points/1" + ratio).asDouble();
    String feed = "{\"flow rate\":\"0.01746 cm3/min\"}";
    assertEquals(201, served.send("POST " + run + "/points/2/revisions", feed).status());
    JsonNode point = served.get(run).json().at("/points/1");
    assertEquals(first, point.at(ratio).asDouble());
    // Twice the sheet's 0.00873 cm3/min of solvent for the same gas is half the mole ratio.
    assertEquals(first / 2, point.at("/revisions/0" + ratio).asDouble(), 1e-9);
    JsonNode workings = served.get(run + "/points/2?revision=1").json();
    assertEquals("0.01746 cm3/min", workings.at("/keys/flow rate").asText());
    assertFalse(workings.at("/plot/points").isEmpty());
  }

  @Test
  void whatIsNotThereIsNotFoundAndALostPointHasNoPlot() throws IOException {
    for (String path :
        List.of("/api/v1/runs/..%2Faccess", run + "/points/3", run + "/files/..%2F..%2Flock")) {
      assertEquals(404, served.get(path).status(), path);
    }
    assertTrue(served.get(run + "/points/1").json().at("/plot/points").isEmpty());
  }

  @Test
  void aHostileNameStaysTextInEveryDownload() throws IOException {
    Served.Answer report = served.get(run + "/files/report.html");
    assertTrue(report.text().contains("&lt;script&gt;"));
    assertFalse(report.text().contains("<script"));
    assertTrue(report.headers().get("Content-Security-Policy").contains("sandbox"));
    int mentions = 0;
    for (JsonNode name : served.get(run + "/details").json().get("files")) {
      if (name.asText().endsWith(".csv")) {
        String csv = served.get(run + "/files/" + name.asText()).text();
        for (CSVRecord row : CSVFormat.DEFAULT.parse(new StringReader(csv))) {
          assertTrue(row.stream().noneMatch(cell -> cell.startsWith("=")), name + ": " + row);
        }
        mentions += csv.contains("SUM(1,2)") ? 1 : 0;
      }
    }
    assertTrue(mentions > 0, "the name is in a table, or this test shows nothing");
  }

  @Test
  void anUploadedSheetIsReducedWithItsSettings() throws IOException {
    String bare = Served.sheet().replaceFirst("(?m)^method,.*\\R", "");
    Served.Answer refused = served.send("POST /api/v1/reductions?name=mine.csv", bare);
    assertEquals(400, refused.status());
    assertTrue(refused.text().contains("mine.csv") && refused.text().contains("method"));
    JsonNode reduced =
        served.send("POST /api/v1/reductions?set=method%3Dsolubility-atmospheric", bare).json();
    // Asatani 1986, appendix B, prints 17.24.
    assertEquals(
        17.24, reduced.at("/results/0/result/results/volume_ratio/value").asDouble(), 0.05);
  }

  @Test
  void noFaultOfAFileOnTheFormSpeaksOfTheCommandLine() throws IOException {
    String sheet = Served.sheet();
    String trace = "a (s),b,c\n0,1,2\n1,3,4\n";
    var files =
        List.of(
            Map.entry(sheet, Map.of("temperature", "warm")),
            Map.entry(sheet, Map.of("gas volume column", "9")),
            Map.entry(sheet.replace("gas volume (", "level ("), Map.of("note", "Another header")),
            Map.entry(
                "time (s),efflux time (s)\n0,300\n1,300\n",
                Map.of(
                    "method", "viscosity",
                    "solvent", "unobtainium",
                    "temperature", "25 °C",
                    "viscometer constant", "0.004 mm2/s2")),
            Map.entry(trace, Map.of("time column", "1")));
    List<Map<String, Object>> list = new ArrayList<>();
    var contents = new StringBuilder();
    for (var file : files) {
      int bytes = file.getKey().getBytes(StandardCharsets.UTF_8).length;
      list.add(Map.of("name", "f.csv", "bytes", bytes, "set", file.getValue()));
      contents.append(file.getKey());
    }
    String body = Json.text(Map.of("files", list)) + "\n" + contents;
    JsonNode answer = served.send("POST /api/v1/sheets", body).json().get("files");
    List<String> causes = List.of("warm", "no column", "gas volume", "unobtainium");
    for (int i = 0; i < causes.size(); i++) {
      String problem = answer.at("/" + i + "/problem").asText();
      assertTrue(problem.startsWith("f.csv") && problem.contains(causes.get(i)), problem);
      assertFalse(problem.contains("--") || problem.contains("ostwald"), problem);
      assertFalse(answer.at("/" + i + "/fields").isEmpty(), "it can be mended: " + problem);
    }
    List<String> needed = new ArrayList<>();
    for (JsonNode field : answer.at("/4/fields")) {
      if (field.get("need").asText().equals("required") && field.get("value").asText().isEmpty()) {
        needed.add(field.get("key").asText());
      }
    }
    assertEquals(
        List.of("signal column", "solvent", "temperature", "tube radius", "tube length"), needed);
  }

  private static List<String> names(String query) throws IOException {
    return served.get("/api/v1/runs" + query).json().findValuesAsText("name");
  }
}

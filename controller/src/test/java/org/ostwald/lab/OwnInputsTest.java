package org.ostwald.lab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ostwald.store.RunWriter;
import org.ostwald.store.SampleRun;
import org.ostwald.store.Store;
import org.ostwald.store.entry.RunHeader;
import org.ostwald.testing.Ostwald;

class OwnInputsTest {
  private static final String SHEET =
      """
      method,viscosity
      solvent,water + 30 wt% MEA
      temperature,25 °C
      viscometer constant,0.01 mm2/s2

      efflux time (s)
      250
      250.1
      """;

  @TempDir Path folder;

  @Test
  void aSheetTakesTheLabsDensityUnlessItHasItsOwn() {
    Path sheet = Ostwald.write(folder, "sheet.csv", SHEET);
    storeDensity("30 wt% MEA", 1100, true);
    storeDensity("31 wt% MEA", 1200, false);
    assertTrue(isEstimated(reduce(sheet)));

    storeDensity("30 wt% MEA", 1010.6, false);
    JsonNode measured = reduce(sheet);
    assertFalse(isEstimated(measured));
    assertEquals(1010.6 * 2.5005e-6, measured.at("/results/viscosity/value").asDouble(), 1e-9);
    assertTrue(measured.at("/properties/0/source").asText().startsWith("measured in run "));

    Path own =
        Ostwald.write(
            folder, "own.csv", SHEET.replace("method", "solvent density,1 g/cm3\nmethod"));
    assertEquals(2.5005e-3, reduce(own).at("/results/viscosity/value").asDouble(), 1e-9);
  }

  @Test
  void aRunWritesItIntoItsSheetsSoThatAnExportReducesTheSame() {
    storeDensity("50 wt% ethanol", 909.6, true);
    String plan =
        """
        method = "viscosity"
        solvent = "50 wt% ethanol + 50 wt% water"
        temperatures = ["25 °C"]
        """;
    Ostwald.Outcome run = Ostwald.simulate(folder, Ostwald.exampleRig("viscosity"), plan);
    assertEquals("completed", run.state(), run.err());
    JsonNode point = run.points().get(0);
    assertFalse(isEstimated(point));
    assertEquals(909.6, point.at("/properties/0/value").asDouble(), 1e-3);

    Path out = folder.resolve("out");
    Ostwald.run("export", "last", "--out", out, "--data", Ostwald.data(folder));
    JsonNode elsewhere =
        Ostwald.run("reduce", out.resolve("point-1.csv"), "--json", "--data", out).json();
    assertEquals(point.get("results"), elsewhere.get("results"));
  }

  private static final String SOLUBILITY = Lab.example("asatani-b-propene-octane");

  /** Fleury's readings, as if they were of propene in n-octane with a predicted solubility. */
  private static final String CAPILLARY =
      Lab.example("fleury-benzene-25c-mar09-2")
          .replace("propane", "propene")
          .replace("benzene", "n-octane")
          .replaceAll(
              "(?m)^solubility,.*", "solubility,0.09 ± 10 %\nsolubility source,predicted by hand");

  @Test
  void aSolubilityBetweenTwoMeasuredOnesFollowsThem() {
    var lab = new Lab(folder);
    double cold = lab.value(lab.add(SOLUBILITY, "temperature=15 °C", "flow rate=0.007 mL/min"));
    double warm = lab.value(lab.add(SOLUBILITY, "temperature=35 °C", "flow rate=0.011 mL/min"));
    // Van 't Hoff's line, from which a real solution bends by under 1 % over 20 K.
    double share = (1 / 298.15 - 1 / 288.15) / (1 / 308.15 - 1 / 288.15);
    double expected = cold * Math.pow(warm / cold, share);
    assertEquals(
        expected,
        lab.property(lab.add(CAPILLARY), "solubility").get("value").asDouble(),
        0.01 * expected);
    String far = lab.add(CAPILLARY, "temperature=70 °C");
    assertEquals("predicted by hand", lab.property(far, "solubility").get("source").asText());
  }

  @Test
  void theSameSampleComesBeforeANewerRunAndATypedValueBeforeBoth() {
    var lab = new Lab(folder);
    String ofA = lab.add(SOLUBILITY, "solvent sample=A");
    String newer = lab.add(SOLUBILITY, "solvent sample=B", "flow rate=0.009 mL/min");
    assertEquals(
        lab.value(ofA),
        lab.property(lab.add(CAPILLARY, "solvent sample=a"), "solubility").get("value").asDouble(),
        1e-5);
    String any = lab.add(CAPILLARY, "path length=3 cm");
    assertTrue(lab.property(any, "solubility").get("source").asText().contains(newer));
    lab.run("revise", any, "1", "--set", "solubility=0.1");
    assertFalse(lab.run("exclude", newer, "1", "--why", "A leak").out().contains(any));
  }

  @Test
  void aRunIsFlaggedWhenItsPredictionIsMeasuredAndWhenThatIsLeftOut() {
    var lab = new Lab(folder);
    String capillary = lab.add(CAPILLARY);
    lab.add(SOLUBILITY, "note=SIMULATED: not a measurement");
    assertFalse(lab.warns(capillary, Dependencies.CODE));
    var cache = new DependencyCache(Store.read(Ostwald.data(folder)));
    assertEquals(List.of(), cache.outdated());
    String solubility = lab.add(SOLUBILITY);
    assertTrue(lab.warns(capillary, Dependencies.CODE));
    assertEquals(capillary, cache.outdated().get(0).run());
    lab.run("revise", capillary, "all");
    assertEquals(List.of(), cache.outdated());
    assertEquals(capillary, cache.dependents(solubility).get(0).id());
    assertEquals(
        lab.value(solubility), lab.property(capillary, "solubility").get("value").asDouble(), 1e-5);
    assertTrue(lab.run("exclude", solubility, "1", "--why", "A leak").out().contains(capillary));
    lab.run("revise", "--outdated");
    assertTrue(
        lab.property(capillary, "solubility")
            .get("source")
            .asText()
            .startsWith("predicted from other measurements"));
    assertFalse(lab.warns(capillary, Dependencies.CODE));
  }

  @Test
  void deletingARunOrASampleLeavesWhatItGaveAsItIs() throws IOException {
    var lab = new Lab(folder);
    lab.run("sample", "A", "--set", "substance=n-octane", "--set", "purity=99 %");
    String solubility = lab.add(SOLUBILITY);
    String capillary = lab.add(CAPILLARY, "solvent sample=A");
    Files.move(Ostwald.data(folder).resolve("runs/" + solubility), folder.resolve("deleted"));
    lab.run("sample", "A", "--delete");
    assertEquals("[]", lab.show(capillary).get("outdated_inputs").toString());
    lab.run("revise", capillary, "all", "--set", "solvent sample=B");
    assertTrue(lab.property(capillary, "solvent purity").isMissingNode());
    assertTrue(lab.property(capillary, "solubility").get("source").asText().contains(solubility));
  }

  @Test
  void aSamplesPurityEntersTheBudgetEvenIfItIsEnteredLater() {
    var lab = new Lab(folder);
    String id = lab.add(CorrectionsTest.EFFLUX, "solvent_sample=Octane \"7\"/b");
    String said =
        lab.run(
                "sample",
                "octane \"7\"/B",
                "--set",
                "substance=octane",
                "--set",
                "purity=≥ 99.5 %",
                "--set",
                "water content=80 ppm")
            .err();
    assertTrue(said.contains(id), said);
    lab.run("revise", "--outdated");
    assertEquals(
        0.005 * 0.56e-3,
        lab.latest(id).at("/results/viscosity/budget/solvent purity").asDouble(),
        1e-12);
    for (String slip : List.of("purity=99.5", "basis=weight", "suplier=Acme", "substance=")) {
      lab.refusal("sample", "Octane \"7\"/b", "--set", slip);
    }
    assertEquals("80 ppm", lab.run("sample", "--json").json().at("/0/water").asText());
    assertTrue(
        lab.refusal("revise", id, "all", "--set", "solvent=n-decane").contains("not n-decane"));
  }

  private JsonNode reduce(Path sheet) {
    return Ostwald.run("reduce", sheet, "--json", "--data", Ostwald.data(folder)).json();
  }

  private static boolean isEstimated(JsonNode result) {
    return result.get("warnings").findValuesAsText("code").contains("estimated-property");
  }

  private void storeDensity(String solvent, double density, boolean simulated) {
    String result =
        "{'method':'density','solvent':'%s','temperature_k':298.15,'warnings':[],'results':{'density':{'value':%s,'unit':'kg/m3','uncertainty':0.1}}}"
            .formatted(solvent, density)
            .replace('\'', '"');
    var header = new RunHeader("Density", "density", Instant.EPOCH, simulated, 1, "", "", Map.of());
    try (Store store = Store.own(Ostwald.data(folder))) {
      RunWriter writer = store.begin(header, RunWriter.Pace.LOCKSTEP);
      writer.segment(SampleRun.segment(0, 0));
      SampleRun.write(writer, 0, 10);
      writer.point(1, 1, "", result, "").join();
      writer.finish(SampleRun.completed(1)).join();
    }
  }
}

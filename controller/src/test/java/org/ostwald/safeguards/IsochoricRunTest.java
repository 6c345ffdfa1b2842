package org.ostwald.safeguards;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ostwald.hal.sim.setup.FaultKind;
import org.ostwald.reduction.report.ResultJson;
import org.ostwald.reduction.result.Result;
import org.ostwald.signals.Command.Kind;
import org.ostwald.store.entry.Point;
import org.ostwald.testing.Ostwald;
import org.ostwald.testing.Ostwald.Outcome;

/** A closed cell keeps count of its gas, whatever interrupts it. */
class IsochoricRunTest {
  private static final String RIG = Rigs.ISOCHORIC.rig;
  private static final String PLAN =
      Rigs.ISOCHORIC.plan.replace("'0.5 MPa'", "['0.5 MPa', '1 MPa']");

  @TempDir Path folder;

  private static void untilDosing(TestRig rig) {
    rig.untilStep("Dose to");
    rig.until("a dose", () -> rig.bench.isOn("dose_valve"));
  }

  /** Lets the run end, and holds each valid point against the bench's own equilibrium. */
  private static void assertTrueToTheEnd(TestRig rig, int points) {
    rig.untilStatus(
        "the end", status -> status.run() == null || status.run().stage().equals("Shut down"));
    rig.pass(5);
    List<Result> results = new ArrayList<>();
    rig.until("the results", () -> rig.store.list().get(0).pointsValid() == points);
    rig.store.find(rig.store.list().get(0).id()).orElseThrow().points().stream()
        .filter(Point::valid)
        .forEach(point -> results.add(ResultJson.read(point.resultJson())));
    assertEquals(points, results.size());
    for (Result result : results) {
      double truth = rig.bench.solubility(298.15, result.pressurePascal());
      assertEquals(truth, result.headline().value(), 0.003 * truth);
    }
  }

  @Test
  void aDoseThatAPauseOrAnOutageCutsShortCountsOnce() {
    double dosing;
    try (var rig = new TestRig(folder.resolve("paused"), RIG)) {
      rig.submit(PLAN);
      untilDosing(rig);
      dosing = rig.seconds();
      rig.pass(1.5);
      rig.command(Kind.PAUSE);
      rig.pass(120);
      rig.command(Kind.RESUME);
      assertTrueToTheEnd(rig, 2);
      assertEquals(List.of(), rig.codes());
    }
    String cut = "power-cut@" + Math.round(dosing + 2) + "s+3min";
    Outcome run = Ostwald.simulate(folder, RIG, Rigs.ISOCHORIC.plan, "--fault", cut);
    assertEquals(List.of("power.outage"), run.alarmCodes());
    assertEquals(1, run.values("mole_fraction").get(0) / run.truth("mole_fraction_point_1"), 0.003);
  }

  @Test
  void checkCountsTheDosesAndSaysWhenAPersonGivesThem() {
    String example = "solubility-isochoric-by-hand";
    String out =
        Ostwald.check(folder, Ostwald.exampleRig(example), Ostwald.examplePlan(example)).out();
    // Charging takes over an hour, and each of three doses over half an hour.
    assertTrue(out.contains("Duration: about 3 h"), out);
    assertTrue(out.contains("Dose to about 1.2 MPa, after 2 h"), out);
  }

  @Test
  void aPassingLeakCostsTheChargeAndNotTheTruth() {
    try (var rig = new TestRig(folder, RIG)) {
      rig.submit(Rigs.ISOCHORIC.plan.replace("0.5 MPa", "1.5 MPa"));
      untilDosing(rig);
      rig.pass(150);
      rig.fault(FaultKind.GAS_LEAK, 150);
      assertTrue(rig.untilAlarm("gas.leak").seen().contains("as when a leak"));
      assertTrueToTheEnd(rig, 1);
    }
  }

  @Test
  void aReservoirThatOverfillsIsVentedThroughTheCell() {
    try (var rig = new TestRig(folder, RIG + "supply_pressure = '5.6 MPa'\n")) {
      rig.submit(Rigs.ISOCHORIC.plan.replace("carbon dioxide", "nitrogen"));
      rig.stick("gas_valve", 1);
      assertTrue(rig.untilAlarm("pressure.too-high").seen().startsWith("The reservoir's pressure"));
      double[] highest = {0};
      rig.watch(120, () -> highest[0] = Math.max(highest[0], rig.bench.highestPascals()));
      assertTrue(highest[0] < 5e6, "" + highest[0]);
    }
  }

  @Test
  void handValvesDoseBelowOneAtmosphereOnVolumesThatWereCalibrated() {
    String rig =
        Ostwald.exampleRig("solubility-isochoric-by-hand")
            + "[simulation]\nsaturation_time = '30 s'\ncell_volume_factor = 1.05\nreservoir_volume_factor = 0.96\n";
    Outcome volumes =
        Ostwald.simulate(
            folder, rig, Ostwald.examplePlan("volume-calibration") + "expansions = 3\n");
    assertEquals("completed", volumes.state(), volumes.err());
    Outcome run =
        Ostwald.simulate(
            folder,
            rig,
            Rigs.ISOCHORIC
                .plan
                .replace("carbon dioxide", "propane")
                .replace("water", "n-dodecane")
                .replace("0.5 MPa", "60 kPa"));
    assertEquals(List.of(), run.alarmCodes());
    assertEquals(60e3, run.points().get(0).get("pressure_pa").asDouble(), 25e3);
    assertEquals(1, run.values("mole_fraction").get(0) / run.truth("mole_fraction_point_1"), 0.003);
  }

  @Test
  void aDecayGoesOnThroughAnInterruptionThatLeftItAlone() {
    String plan =
        Ostwald.examplePlan("pressure-decay")
            + "solvent_mass = '12 g'\nleak_test_time = '10 min'\nwarming_time = '5 min'\n";
    Outcome run =
        Ostwald.simulate(
            folder,
            Ostwald.exampleRig("pressure-decay"),
            plan,
            "--truth",
            "diffusivity=1e-8",
            "--fault",
            "serial-drop@80min+2min");
    assertTrue(
        run.alarmCodes().stream().allMatch(code -> code.endsWith(".silent")),
        run.alarmCodes().toString());
    assertEquals(2, run.points().size());
    assertEquals(1e-8, run.values("diffusivity").get(0), 0.02 * 1e-8);
  }

  @Test
  void aLeakThatOpensWithTheDoseGivesNoDiffusivity() {
    try (var rig = new TestRig(folder, Ostwald.exampleRig("pressure-decay"))) {
      rig.submit(
          Ostwald.examplePlan("pressure-decay")
              + "leak_test_time = '10 min'\nwarming_time = '5 min'\n");
      rig.untilStep("Follow the decay");
      rig.fault(FaultKind.GAS_LEAK, TestRig.FOR_GOOD);
      assertTrue(rig.untilAlarm("gas.leak").seen().contains("diffusion"));
      assertEquals(0, rig.store.list().get(0).pointsValid());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          '0.5 MPa'     | ['1 MPa', '0.5 MPa']           | at least 5 % above
          '0.5 MPa'     | '4.5 MPa'                      | can dose carbon dioxide up to
          '0.5 MPa'     | '3 kPa'                        | solvent's own pressure
          repeats = 1   | solvent_mass = '140 g'         | over 85 %
          repeats = 1   | solvent_mass = ['9 g', '20 g'] | cannot be swept
          repeats = 1   | gas_purity = '50 %'            | from 0.95 to 1
          """,
      quoteCharacter = '"')
  void objectsToAPlanThatTheCellCannotServe(String old, String with, String words) {
    Outcome check = Ostwald.check(folder, RIG, Rigs.ISOCHORIC.plan.replace(old, with));
    assertEquals(2, check.status(), check.out());
    assertTrue((check.out() + check.err()).contains(words), check.out() + check.err());
  }
}

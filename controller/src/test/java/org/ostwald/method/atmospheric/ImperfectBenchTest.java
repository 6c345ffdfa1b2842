package org.ostwald.method.atmospheric;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ostwald.testing.Ostwald;
import org.ostwald.testing.Ostwald.Outcome;

/** Short nights on benches that are not perfect. {@code bench/run NightsSoak} makes whole ones. */
class ImperfectBenchTest {
  private static final String RESULT = "mole_fraction_1atm";
  private static final String RIG = Ostwald.exampleRig("solubility-atmospheric");

  @TempDir Path folder;

  private static String plan(String gas, String solvent, int celsius) {
    return "method = 'solubility-atmospheric'\nsolute = '%s'\nsolvent = '%s'\ntemperatures = '%d °C'\nrepeats = 1\n"
        .formatted(gas, solvent, celsius);
  }

  private static void assertCovers(Outcome run, String name, double mostShare) {
    assertEquals(List.of(), run.alarmCodes(), run.err());
    JsonNode result = run.points().get(0).get("results").get(name);
    double truth = run.truth(name + "_point_1");
    double expanded = result.get("expanded_uncertainty").asDouble();
    assertEquals(truth, result.get("value").asDouble(), expanded);
    assertTrue(expanded < mostShare * truth, result.toString());
  }

  @Test
  void aSlowUptakeInAVolatileSolventCoversTheTruthAndItsSheetReducesAlike() {
    // What tune and a pump calibration would find on this seed's bench.
    String rig =
        RIG.replace("35 ± 6", "37 ± 2") + "[calibrations]\npump.factor = '0.996 ± 0.001'\n";
    Outcome run =
        Ostwald.simulate(folder, rig, plan("CO2", "n-hexane", 40), "--bench=ordinary", "--seed=22");
    Path out = folder.resolve("export");
    Ostwald.run("export", "last", "--out", out, "--data", Ostwald.data(folder));
    Outcome again = Ostwald.run("reduce", out.resolve("point-1.csv"), "--json");

    assertCovers(run, RESULT, 0.025);
    assertEquals(run.points().get(0).get("results"), again.json().get("results"));
  }

  @Test
  void aPressureRunZeroesItsTransducerAndCoversTheTruth() {
    String rig =
        Ostwald.exampleRig("solubility-pressure") + "[simulation]\ntransducer_offset = '3 kPa'\n";
    String plan =
        plan("propene", "n-octane", 25).replace("atmospheric", "pressure")
            + "pressures = '0.3 MPa'";

    Outcome run = Ostwald.simulate(folder, rig, plan, "--bench=ordinary", "--seed=1");

    assertCovers(run, "mole_fraction", 0.025);
    assertTrue(run.truth("pressure_error_max_pa") < 1000);
  }

  /**
   * Without the gathered impurity the second point is 0.8 % low. With what the pool gives back
   * counted beside the fit's background, it is as much too high.
   */
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void aPressureRunCorrectsForTheImpurityThatGathersFromPointToPoint(int seed) {
    String rig = Ostwald.exampleRig("solubility-pressure") + "[simulation]\ngas_purity = 0.98\n";
    String plan =
        plan("propene", "n-octane", 25)
                .replace("atmospheric", "pressure")
                .replace("repeats = 1", "repeats = 2")
            + "pressures = '0.6 MPa'\ngas_purity = '0.98 ± 0'";

    Outcome run = Ostwald.simulate(folder, rig, plan, "--seed=" + seed);

    assertEquals(List.of(), run.alarmCodes(), run.err());
    double truth = run.truth("mole_fraction_point_2");
    assertEquals(truth, run.values("mole_fraction").get(1), 0.003 * truth);
  }

  /** Each of these alone would put the result off by 0.6 to 1 %. */
  @Test
  void whatCanBeMeasuredOrIsStatedIsCorrected() {
    String flaws =
        """
        [simulation]
        steady_leak = '2 uL/min'
        saturation_time = '175 s'
        syringe_lag = '300 s'
        vapor_space = '15 cm3'
        manometer_offset = '15 Pa'
        gas_purity = 0.99
        """;
    String plan = plan("propene", "n-octane", 25) + "gas_purity = '0.99 ± 0.0001'";

    Outcome run = Ostwald.simulate(folder, RIG + flaws, plan, "--truth", RESULT + "=0.1");

    assertEquals(List.of(), run.alarmCodes(), run.err());
    assertEquals(0.1, run.values(RESULT).get(0), 0.0003);
  }

  @Test
  void aLiftThatLosesStepsMakesNoPointAndIsNamed() {
    String rig = RIG + "[simulation]\nlost_steps = 0.02\n";

    Outcome run = Ostwald.simulate(folder, rig, plan("propene", "n-octane", 25));

    assertEquals("failed", run.state());
    assertEquals(Collections.nCopies(3, "drive.lost-steps"), run.alarmCodes());
    assertEquals(List.of(), run.values(RESULT));
  }
}

package org.ostwald.method.pressure;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ostwald.testing.Ostwald;
import org.ostwald.testing.Ostwald.Outcome;

class PressureRunTest {
  private static final String RIG = Ostwald.exampleRig("solubility-pressure");

  @TempDir Path folder;

  static String plan(String celsius, String megapascals, String more) {
    return "method = 'solubility-pressure'\nsolute = 'propene'\nsolvent = 'n-octane'\n"
        + ("temperatures = ['" + celsius + " °C']\n")
        + ("pressures = ['" + megapascals.replace(" ", " MPa', '") + " MPa']\n")
        + "repeats = 1\n"
        + more;
  }

  private static void assertRecovers(double truth, int points, Outcome run) {
    assertEquals("completed", run.state(), run.err());
    assertEquals(points, run.values("mole_fraction").size());
    run.values("mole_fraction").forEach(x -> assertEquals(truth, x, 0.005 * truth));
  }

  /**
   * The first needs many strokes of the piston; in the second the piston runs backwards. With this
   * seed, noise makes the evacuated cell read 10 Pa low.
   */
  @ParameterizedTest
  @CsvSource({"25, 0.15, 0.9, 1", "60, 2, 0.1, -1"})
  void recoversTheTruthAtTheCornersOfItsRange(
      String celsius, double megapascals, double truth, int direction) {
    Outcome run =
        Ostwald.simulate(
            folder,
            RIG,
            plan(celsius, "" + megapascals, ""),
            "--seed=5",
            "--truth=mole_fraction=" + truth);
    assertRecovers(truth, 1, run);
    assertEquals(List.of(), run.alarmCodes());
    assertEquals(direction, Math.signum(run.values("volume_ratio").get(0)));
    assertTrue(run.truth("pressure_error_max_pa") < 0.0005 * megapascals * 1e6);
    assertTrue(run.truth("pressure_max_pa") < 1.01 * megapascals * 1e6);
    assertTrue(run.out().contains("estimated"), "The result names the density's source.");
  }

  @Test
  void sweepsPressuresDownwardsOnARigThatIsDrainedAndRefilledByHand() {
    String rig =
        RIG.replaceAll("(?s)\\[devices.drain_valve].*?pin = \\d+", "")
            .replace("[feed]\nvolume = \"100 cm3\"", "[feed]\nvolume = \"5 cm3\"");
    String plan = plan("25", "0.5 0.3", "solvent_per_point = '1 cm3'\nsamples = 'yes'");
    Outcome run = Ostwald.simulate(folder, rig, plan, "--truth=mole_fraction=0.3");
    assertRecovers(0.3, 2, run);
    assertEquals(List.of(), run.alarmCodes());
  }

  @Test
  void aLeakingCellIsNeverGivenGas() {
    Outcome run = Ostwald.simulate(folder, RIG, plan("25", "0.6", ""), "--fault=gas-leak@1s");
    assertEquals("failed", run.state());
    assertTrue(run.alarmCodes().contains("gas.leak"));
    assertTrue(run.truth("pressure_max_pa") < 110e3);
  }

  @ParameterizedTest
  @CsvSource({"gas-leak@43min+30min", "power-cut@60min+10min"})
  void aSpoiledPointIsMarkedAndMeasuredAgain(String fault) {
    Outcome run =
        Ostwald.simulate(
            folder, RIG, plan("25", "0.6", ""), "--truth=mole_fraction=0.3", "--fault=" + fault);
    assertRecovers(0.3, 1, run);
    assertFalse(run.points().get(0).get("valid").asBoolean());
  }
}

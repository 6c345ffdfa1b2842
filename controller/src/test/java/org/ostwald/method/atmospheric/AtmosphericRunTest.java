package org.ostwald.method.atmospheric;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ostwald.method.tune.CheckedRig;
import org.ostwald.testing.Makes;
import org.ostwald.testing.Ostwald;
import org.ostwald.testing.Ostwald.Outcome;

class AtmosphericRunTest {
  private static final String RESULT = "mole_fraction_1atm";
  private static final String RIG = Ostwald.exampleRig("solubility-atmospheric");
  private static final String ONE_POINT =
      """
      method = "solubility-atmospheric"
      solute = "propene"
      solvent = "n-octane"
      temperatures = ["25 °C"]
      repeats = 1
      """;

  @TempDir Path folder;

  /** The plan expects 0.106. In methanol the last case needs several strokes of the burette. */
  @ParameterizedTest
  @CsvSource({"n-octane, 0.005", "n-octane, 0.053", "n-octane, 0.3", "methanol, 0.3"})
  void recoversATruthFarFromTheExpectedOne(String solvent, double truth) {
    Outcome run =
        Ostwald.simulate(
            folder, RIG, ONE_POINT.replace("n-octane", solvent), "--truth", RESULT + "=" + truth);

    assertEquals(0, run.status(), run.err());
    assertEquals(List.of(), run.alarmCodes());
    assertEquals(truth, run.values(RESULT).get(0), 0.002 * truth);
    assertTrue(run.truth("bath_error_max_k") < 0.005);
    assertTrue(run.truth("pressure_error_max_pa") < 3);
  }

  @Test
  void anExportReducesToTheRunsOwnResultAndTheRunReplays() {
    Outcome run = Ostwald.simulate(folder, RIG, ONE_POINT);
    Path out = folder.resolve("export");
    Ostwald.run("export", "last", "--out", out, "--data", Ostwald.data(folder));

    Outcome again = Ostwald.run("reduce", out.resolve("point-1.csv"), "--json");
    Outcome replay = Ostwald.run("replay", "last", "--json", "--data", Ostwald.data(folder));

    assertEquals(run.points().get(0).get("results"), again.json().get("results"));
    assertTrue(replay.json().get("matches").asBoolean(), replay.out());
    assertEquals(
        10 * run.json().get("elapsed_s").asDouble(), replay.json().get("cycles").asDouble(), 1.5);
  }

  @Test
  void theLabsOwnSubstancesTravelWithTheExport() {
    Ostwald.write(
        Ostwald.data(folder), "substances.csv", "name,molar mass (g/mol)\nn-octane,120\n");
    Outcome run = Ostwald.simulate(folder, RIG, ONE_POINT);
    Path out = folder.resolve("export");
    Ostwald.run("export", "last", "--out", out, "--data", Ostwald.data(folder));

    Outcome with =
        Ostwald.run(
            "reduce",
            out.resolve("point-1.csv"),
            "--json",
            "--substances",
            out.resolve("substances.csv"));
    Outcome without = Ostwald.run("reduce", out.resolve("point-1.csv"), "--json");

    assertEquals(run.points().get(0).get("results"), with.json().get("results"));
    assertNotEquals(with.json().get("results"), without.json().get("results"));
  }

  @Test
  void theSeedAloneDecidesTheNoise() {
    List<Double> first = Ostwald.simulate(folder, RIG, ONE_POINT, "--seed=5").values(RESULT);

    assertEquals(first, Ostwald.simulate(folder, RIG, ONE_POINT, "--seed=5").values(RESULT));
    assertNotEquals(first, Ostwald.simulate(folder, RIG, ONE_POINT, "--seed=6").values(RESULT));
  }

  @Test
  void aTargetPrecisionEndsThePointSooner() {
    Outcome loose = Ostwald.simulate(folder, RIG, ONE_POINT + "target_precision = \"0.5 %\"");
    Outcome unreachable =
        Ostwald.simulate(folder, RIG, ONE_POINT + "target_precision = \"0.00001 %\"");

    assertEquals(List.of(), loose.alarmCodes());
    assertEquals(List.of("precision.not-reached"), unreachable.alarmCodes());
    assertTrue(
        loose.json().get("elapsed_s").asDouble() + 1800
            < unreachable.json().get("elapsed_s").asDouble());
  }

  @Test
  void aPowerCutSpoilsThePointWhichIsThenRepeated() {
    Outcome run =
        Ostwald.simulate(
            folder, RIG, ONE_POINT, "--truth", RESULT + "=0.1", "--fault", "power-cut@90min+10min");

    assertEquals("completed", run.state(), run.err());
    assertFalse(run.points().get(0).get("valid").asBoolean());
    assertEquals(0.1, run.values(RESULT).get(0), 0.0002);
    assertEquals(List.of("power.outage"), run.alarmCodes());
    assertEquals(1, run.list("gaps").size());
    assertEquals(0, Ostwald.run("replay", "last", "--data", Ostwald.data(folder)).status());
  }

  @Test
  void aLongPowerCutLeavesTheRigOffForAPerson() {
    Outcome run = Ostwald.simulate(folder, RIG, ONE_POINT, "--fault", "power-cut@20min+7h");

    assertEquals("failed", run.state());
    assertEquals(List.of("power.outage"), run.alarmCodes());
    assertEquals(List.of(), run.points());
  }

  @Test
  void aLeakThatIsOlderThanThePointIsNotTakenForSolubility() {
    Outcome run =
        Ostwald.simulate(
            folder, RIG, ONE_POINT, "--truth", RESULT + "=0.1", "--fault", "gas-leak@45min+2h");

    assertEquals("completed", run.state(), run.err());
    assertTrue(run.alarmCodes().contains("gas.leak"));
    assertEquals(1, run.values(RESULT).size());
    assertEquals(0.1, run.values(RESULT).get(0), 0.0002);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "25 °C | 85 °C | plan.toml:4 | limits allow",
        "n-octane | n-dotriacontane | plan.toml:4 | no liquid",
        "propene | n-hexane | plan.toml:2 | would condense",
        "propene | propeen | plan.toml:2 | propene",
        "repeats = 1 | flow_rate = \"1 cm3/min\" | plan.toml:5 | unsaturated",
        "repeats = 1 | repeat = 1 | plan.toml:5 | Did you mean \"repeats\"",
        "25 °C | 25 cm3 | plan.toml:4 | temperature",
      })
  void checkRefusesWhatTheRigCannotServe(String good, String bad, String place, String words) {
    Outcome check = Ostwald.check(folder, RIG, ONE_POINT.replace(good, bad));

    assertEquals(2, check.status(), check.out());
    assertTrue(check.err().contains(place) && check.err().contains(words), check.err());
  }

  @Test
  void checkRefusesABoilingSolventAndVesselsThatAreTooSmall() {
    String boiling = ONE_POINT.replace("n-octane", "acetone").replace("25 °C", "60 °C");
    String smallBurette =
        RIG.replace(
            "[solution_burette]\nvolume = \"10 cm3\"", "[solution_burette]\nvolume = \"2 cm3\"");

    assertTrue(Ostwald.check(folder, RIG, boiling).err().contains("boil"));
    String smallSyringe = RIG.replace("syringe_volume = \"10 cm3\"", "syringe_volume = \"2 cm3\"");
    assertTrue(
        Ostwald.check(folder, smallSyringe, ONE_POINT.replace("= 1", "= 5"))
            .err()
            .contains("the syringe holds"));
    assertTrue(
        Ostwald.check(folder, smallBurette, ONE_POINT.replace("= 1", "= 5"))
            .err()
            .contains("solution burette"));
  }

  @Test
  void checkCautionsOfASyringeThatTheRoomUpsets() {
    String large = RIG.replace("syringe_volume = \"10 cm3\"", "syringe_volume = \"50 cm3\"");
    String unwatched = Makes.without(RIG, "room_probe");

    assertFalse(Ostwald.check(folder, RIG, ONE_POINT).out().contains("Caution"));
    assertTrue(Ostwald.check(folder, large, ONE_POINT).out().contains("a smaller syringe"));
    assertTrue(Ostwald.check(folder, unwatched, ONE_POINT).out().contains("Tape a room_probe"));
  }

  @Test
  void theBudgetSaysWhetherTheDeadVolumeWasMeasured() {
    String origin = "/points/0/results/" + RESULT + "/origins/dead volume";
    Outcome untuned = Ostwald.simulate(folder, RIG, ONE_POINT);
    CheckedRig.of(folder, RIG, "ideal", 1);
    Outcome tuned = Ostwald.simulate(folder, RIG, ONE_POINT);

    assertEquals("stated", untuned.json().at(origin).asText());
    assertEquals("measured", tuned.json().at(origin).asText());
  }

  @Test
  void theResultDoesNotDependOnASweptFlow() {
    String plan =
        ONE_POINT + "flow_rate = ['0.013 cm3/min', '0.009 cm3/min']\nsolvent_per_point = '0.3 cm3'";
    Outcome run = Ostwald.simulate(folder, RIG, plan, "--truth", RESULT + "=0.1");

    assertEquals(2, run.values(RESULT).size(), run.err());
    run.values(RESULT).forEach(value -> assertEquals(0.1, value, 0.0002));
    assertEquals(0.009e-6 / 60, run.points().get(1).at("/swept/flow_rate/value").asDouble(), 1e-15);
  }
}

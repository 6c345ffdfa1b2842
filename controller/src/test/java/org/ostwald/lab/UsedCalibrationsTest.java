package org.ostwald.lab;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ostwald.safeguards.Rigs;
import org.ostwald.testing.Ostwald;

class UsedCalibrationsTest {
  @Test
  void aCorrectedCalibrationIsOfferedToEveryRunThatUsedIt(@TempDir Path folder) {
    var lab = new Lab(folder);
    String weighing = measure(lab, Rigs.BALANCE.plan);
    String first = measure(lab, Rigs.BURETTE.plan);
    String second = measure(lab, Rigs.BURETTE.plan);
    double ratio = moleRatio(lab, second);
    assertEquals("run " + weighing, lab.show(second).at("/calibrations/0/source").asText());

    // Had the water been 2 % less dense, the same mass would have been 2 % more volume.
    double density = lab.property(weighing, "solvent density").get("value").asDouble();
    String said =
        lab.run("revise", weighing, "all", "--set", "solvent density=" + density / 1.02 + " kg/m3")
            .out();
    assertTrue(said.contains(first) && said.contains(second), said);
    lab.run("revise", "--outdated");
    assertEquals(ratio / 1.02, moleRatio(lab, second), 1e-4 * ratio);
    assertTrue(lab.run("revise", weighing, "all", "--undo").out().contains(second));
    lab.run("revise", first, "all", "--undo");
    lab.run("revise", second, "all", "--undo");
    assertFalse(lab.warns(second, Dependencies.CODE));

    JsonNode alone = lab.run("revise", first, "all", "--set", "drive factor=1.01", "--json").json();
    assertEquals(second, alone.at("/same_calibration/0").asText());
    lab.run("revise", first, "all", "--set", "drive factor=1.01", "--same-calibration");
    assertEquals(ratio * 1.01, moleRatio(lab, second), 1e-4 * ratio);
  }

  @Test
  void aClosedCellsPressuresFollowItsTransducersScale(@TempDir Path folder) {
    var lab = new Lab(folder);
    String right = dose(lab, "");
    String id = dose(lab, "[calibrations]\ntransducer.scale = 1.015\n");
    assertEquals(
        List.of("bath probe offset", "room probe offset", "transducer scale"),
        lab.show(id).get("calibrations").findValuesAsText("label"));
    double pascals = pascals(lab, id);
    double perPascal = lab.value(right) / pascals(lab, right);
    assertTrue(lab.value(id) / pascals > 1.003 * perPascal);

    // The two doses come to rest at slightly different pressures, so Henry's law compares them.
    lab.run("revise", id, "all", "--set", "transducer scale=1");
    assertEquals(1.015, pascals / pascals(lab, id), 1e-9);
    double fraction = lab.value(id);
    assertEquals(perPascal, fraction / pascals(lab, id), 0.001 * perPascal);

    // The run measured the zero in a vacuum, which takes any offset out again.
    assertTrue(
        lab.refusal("revise", id, "all", "--set", "transducer offset=1 kPa")
            .contains("does not depend on a transducer offset"));

    // In a warmer room the unheated part holds less gas, so more of the dose has dissolved.
    lab.run("revise", id, "all", "--set", "room probe offset=3 K");
    assertTrue(lab.value(id) > 1.00001 * fraction);
  }

  @Test
  void aCalibrationSaysWhichUncertaintyItShows() {
    var used = new UsedCalibration("pump.factor", "pump factor", 1.004, 0.0012, "", "", "run 2");
    assertEquals("1.004 ± 0.0012 (standard uncertainty; run 2)", used.words());
  }

  private static String measure(Lab lab, String plan) {
    Ostwald.Outcome run =
        Ostwald.simulate(lab.folder(), Rigs.BURETTE.rig, plan, "--bench", "ideal");
    assertEquals(0, run.status(), run.err());
    return run.json().get("id").asText();
  }

  private static String dose(Lab lab, String calibrations) {
    String rig = Rigs.ISOCHORIC.rig + calibrations;
    Ostwald.Outcome run =
        Ostwald.simulate(lab.folder(), rig, Rigs.ISOCHORIC.plan, "--bench", "ideal");
    assertEquals(0, run.status(), run.err());
    return run.json().get("id").asText();
  }

  private static double pascals(Lab lab, String id) {
    return lab.latest(id).get("pressure_pa").asDouble();
  }

  private static double moleRatio(Lab lab, String id) {
    return lab.latest(id).at("/results/mole_ratio/value").asDouble();
  }
}

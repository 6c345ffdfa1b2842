package org.ostwald.method.tune;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ostwald.config.TomlFile;
import org.ostwald.method.plan.Planner;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.rig.AlarmLevel;
import org.ostwald.rig.AlarmLevels;
import org.ostwald.rig.Checkout;
import org.ostwald.testing.Makes;
import org.ostwald.testing.Ostwald;
import org.ostwald.testing.Ostwald.Outcome;

/** The whole check-out through the command line, against figures that the bench is given. */
class CheckoutTest {
  @TempDir private Path folder;

  @Test
  void measuresABuretteAndSaysWhatToMend() {
    String flaws =
        """
        [simulation]
        noise = 4
        steady_leak = "1.5 uL/min"
        dead_volume_factor = 1.3
        manometer_offset = "12 Pa"
        bath_probe_offset = "0.2 K"
        safety_probe_offset = "-0.1 K"
        lost_steps = 0.01
        backlash = "30 uL"
        """;
    // Without a heater there is no hour of bath to wait for.
    String rig =
        Makes.without(
            Makes.without(Ostwald.exampleRig("solubility-atmospheric"), "heater"), "cooler");
    CheckedRig checked = CheckedRig.of(folder, rig + flaws, "ordinary", 3);
    Checkout found = checked.rig().checkout();

    assertEquals("completed", checked.run().state(), checked.run().err());
    assertEquals(List.of(), checked.run().alarmCodes());
    // The simulated barometer has 2 Pa before that factor.
    assertEquals(8, found.noise("barometer").orElseThrow(), 1);
    assertCovers(-12, found.zero("manometer"), 1.1);
    assertCovers(0.3, found.probeDifference(), 0.01);
    assertCovers(1.5e-9 / 60, found.leak(), 0.5e-9 / 60);
    assertCovers(1.3 * 35e-6, found.deadVolume(), 5e-6);
    assertCovers(30e-9, found.backlash(), 2e-9);
    assertCovers(0.01, found.lostSteps(), 0.02);
    String mend = checked.found("mend").toString();
    for (String words : List.of("safety probe scatters", "for a leak", "of its steps")) {
      assertTrue(mend.contains(words), mend);
    }
    assertTrue(checked.found("limit").toString().contains("Not calibrated"));

    String shown = Ostwald.run("show", "last", "--data", Ostwald.data(folder)).out();
    assertTrue(shown.contains("To mend") && !shown.contains("0 valid of 0"), shown);
    assertFalse(check("--sim").err().contains("untuned"));
    Outcome real = check("--json");
    assertTrue(real.err().contains("untuned") && real.err().contains("uncalibrated"), real.err());
    assertFalse(real.json().get("tuned").asBoolean());
  }

  /** With this seed the room begins to warm, and the syringe drips, while the lift is rocked. */
  @Test
  void rocksTheLiftAgainWhenVaporSwellsTheGas() {
    String rig =
        Makes.without(
            Makes.without(Ostwald.exampleRig("solubility-atmospheric"), "heater"), "cooler");
    CheckedRig checked =
        CheckedRig.of(folder, rig + "[simulation]\nbacklash = '30 uL'\n", "ordinary", 2027);

    assertEquals("completed", checked.run().state(), checked.run().err());
    assertEquals(30e-9, checked.rig().checkout().backlash().orElseThrow().value(), 4e-9);
  }

  @Test
  void zeroesACellsTransducerAndFindsItsVolume() {
    String rig =
        Makes.without(Makes.without(Ostwald.exampleRig("solubility-pressure"), "heater"), "cooler");
    String flaws = "[simulation]\ntransducer_offset = '2.5 kPa'\ndead_volume_factor = 0.75\n";
    CheckedRig checked = CheckedRig.of(folder, rig + flaws, "ordinary", 4);
    Checkout found = checked.rig().checkout();

    assertEquals(List.of(), checked.run().alarmCodes());
    assertEquals(-2500, found.zero("transducer").orElseThrow().value(), 50);
    assertCovers(225e-6, found.deadVolume(), 2e-6);
    assertEquals(0, found.lostSteps().orElseThrow().value());
    assertEquals(List.of(), checked.found("mend"));
  }

  @Test
  void theRigFileSetsAnAlarmsLevelWithinBounds() {
    String rig = Ostwald.exampleRig("solubility-atmospheric") + "[alarms]\n";
    AlarmLevels levels =
        Planner.loadRig(new TomlFile("rig", rig + "off_target = '50 mK'")).alarmLevels();
    assertEquals(0.05, levels.of(AlarmLevel.OFF_TARGET), 1e-12);

    Ostwald.write(folder, "rig.toml", rig + "excess_heat = '20 K'");
    assertTrue(check("--sim").err().contains("Give from 0.05 to 1 K"));
    Ostwald.write(folder, "rig.toml", rig + "exess_heat = '0.3 K'");
    assertTrue(check("--sim").err().contains("excess_heat"));
  }

  private Outcome check(String option) {
    return Ostwald.run("check", folder.resolve("rig.toml"), option, "--data", Ostwald.data(folder));
  }

  private static void assertCovers(
      double truth, Optional<Quantity> figure, double mostUncertainty) {
    Quantity found = figure.orElseThrow();
    assertEquals(truth, found.value(), 3 * found.uncertainty());
    assertTrue(found.uncertainty() <= mostUncertainty, found.toString());
  }
}

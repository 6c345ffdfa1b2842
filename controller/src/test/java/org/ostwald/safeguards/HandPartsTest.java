package org.ostwald.safeguards;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ostwald.signals.Alarm;
import org.ostwald.signals.Command.Kind;
import org.ostwald.station.Status;
import org.ostwald.testing.Makes;
import org.ostwald.testing.Ostwald;
import org.ostwald.testing.Ostwald.Outcome;

/** Parts with the driver "manual": what a person is asked, and what is never claimed. */
class HandPartsTest {
  private static final String CELL =
      """
      name = "Hand cell"
      method = "custom"
      [limits]
      max_temperature = "80 °C"
      max_pressure = "1 MPa"
      [devices.circulator]
      driver = "manual"
      [devices.gas_valve]
      driver = "manual"
      [devices.vent_valve]
      driver = "manual"
      [devices.pump]
      driver = "manual"
      [devices.transducer]
      driver = "keller"
      port = "/dev/transducer"
      [devices.dial]
      driver = "manual"
      kind = "sensor"
      unit = "bar"
      offset = "1 bar"
      period = "30 s"
      [simulation.readings]
      dial = "3.5 bar"
      """;

  private static final String OPEN_AND_WAIT =
      "method = 'custom'\nsteps = [{bath = '40 °C'}, {open = 'gas_valve'}, {wait = '1 h'}]\n";

  @TempDir Path folder;

  private static String prompt(TestRig rig) {
    Status.Prompt prompt = rig.status().prompt();
    return prompt == null ? "" : prompt.text();
  }

  @Test
  void aPersonCanBeEveryValveTheBathThePumpAndTheBarometerAndTheRunReplays() {
    String rig =
        Makes.byHand(
                Makes.without(
                    Rigs.BURETTE.rig.replace("[simulation]", "\n[simulation]"),
                    "heater",
                    "heater_cutoff",
                    "cooler",
                    "safety_probe",
                    "pump_power"),
                "gas_valve",
                "vent_valve",
                "circulator",
                "bath_probe",
                "barometer",
                "pump")
            + "syringe_volume = '10 cm3'\n";
    Outcome run =
        Ostwald.simulate(folder, rig, Rigs.BURETTE.plan, "--truth", "mole_fraction_1atm=0.1");

    assertEquals("completed", run.state(), run.err());
    assertEquals(0.1, run.values("mole_fraction_1atm").get(0), 0.0005);
    assertTrue(run.err().contains("PROMPT: Read the barometer."), run.err());
    assertTrue(run.err().contains("Switch off the circulator: Ostwald cannot."), run.err());
    Outcome replay = Ostwald.run("replay", "last", "--data", Ostwald.data(folder));
    assertEquals(0, replay.status(), replay.out() + replay.err());
  }

  @Test
  void eachRecordOfACustomPlanHasItsGaugeReadAfresh() {
    Outcome run =
        Ostwald.simulate(
            folder,
            CELL,
            "method = 'custom'\nsteps = [{record = ['dial']}, {record = ['dial'], over = '80 s'}]\n");

    assertEquals(List.of(3.5e5, 3.5e5), run.values("dial"), run.err());
    // Once for the first record; at the start of the second, and after each 30 s of it.
    assertEquals(4, run.err().split("PROMPT: Read the dial", -1).length - 1, run.err());
  }

  @Test
  void noStepBeginsBeforeTheValveIsConfirmed() {
    try (var rig = new TestRig(folder, CELL)) {
      rig.submit(OPEN_AND_WAIT);
      rig.untilStatus("the first prompt", status -> status.prompt() != null);
      assertEquals(
          "Close the gas valve, then stop the pump, then close the vent valve.", prompt(rig));
      rig.untilStatus(
          "the gas prompt",
          status -> status.prompt() != null && status.prompt().text().startsWith("Open"));

      assertFalse(rig.bench.isOn("gas_valve"));
      rig.pass(10);
      assertTrue(rig.bench.isOn("gas_valve"));
      assertEquals(3595, Objects.requireNonNull(rig.status().run()).remainingSeconds(), 4);
    }
  }

  @Test
  void stopSaysWhatToCloseUntilItIsConfirmed() {
    try (var rig = new TestRig(folder, CELL)) {
      rig.submit(OPEN_AND_WAIT);
      rig.until("gas", () -> rig.bench.isOn("gas_valve"));
      rig.command(Kind.STOP);

      String orders = "Close the gas valve, then switch off the circulator.";
      assertEquals(orders, prompt(rig));
      assertEquals(orders, rig.status().left().get(0).text());
      assertTrue(rig.bench.isOn("gas_valve"));
      rig.pass(10);
      assertFalse(rig.bench.isOn("gas_valve"));
      assertEquals(List.of(), rig.status().left());
    }
  }

  @Test
  void anAlarmAsksForTheVentAndDoesNotClaimToHaveOpenedIt() {
    try (var rig = new TestRig(folder, CELL)) {
      rig.submit(OPEN_AND_WAIT);
      rig.until("gas", () -> rig.bench.isOn("gas_valve"));
      rig.misread("transducer", pascals -> 1.1e6);
      Alarm alarm = rig.untilAlarm("pressure.too-high");

      assertTrue(
          alarm.done().contains("Close the gas valve, then open the vent valve now."),
          alarm.done());
      assertFalse(alarm.done().contains("The vent opens"), alarm.done());
      assertEquals(alarm.done(), rig.shown(alarm.code()).done());
      rig.pass(10);
      assertFalse(rig.bench.isOn("gas_valve"));
      assertTrue(rig.bench.isOn("vent_valve"));
      rig.mend();
      rig.pass(15);
      assertFalse(rig.bench.isOn("vent_valve"));
    }
  }

  @Test
  void afterAnOutageNoValveIsTakenForClosed() {
    Outcome run =
        Ostwald.simulate(
            folder, CELL, OPEN_AND_WAIT.replace("1 h", "10 min"), "--fault", "power-cut@5min+1min");

    String afterwards =
        run.err()
            .substring(run.err().lastIndexOf("PROMPT: Close the gas valve, then stop the pump"));
    assertTrue(afterwards.contains("ALARM power.outage"), run.err());
    assertFalse(run.err().contains("Nothing needs doing"), run.err());
    assertEquals("completed", run.state(), run.err());
  }

  @Test
  void anUnreadNoticeOfAnOutageGivesNoOrdersOnceTheyAreCarriedOut() {
    try (var rig = new TestRig(folder, CELL, "power-cut@5min+1min")) {
      rig.submit(OPEN_AND_WAIT.replace("1 h", "10 min"));
      assertTrue(rig.untilAlarm("power.outage").remedy().endsWith(" first."));
      rig.pass(200);
      assertEquals("Nothing needs doing.", rig.shown("power.outage").remedy());
    }
  }

  @Test
  void checkSaysWhenSomeoneIsNeededAndSafeSaysWhatToClose() {
    String check = Ostwald.check(folder, CELL, OPEN_AND_WAIT).out();
    assertTrue(
        check.contains("Work the circulator, the gas valve, the vent valve and the pump from"),
        check);
    assertTrue(check.contains("Open gas_valve (line 2), after "), check);

    String safe = Ostwald.run("safe", "--rig", folder.resolve("rig.toml")).out();
    assertTrue(safe.contains("Close the gas valve yourself."), safe);
    assertTrue(
        safe.contains("Every part is worked by hand, so Ostwald cannot tell")
            && !safe.contains("0 of 0"),
        safe);
  }
}

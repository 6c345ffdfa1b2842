package org.ostwald.night;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ostwald.plant.Bound.assertAtMost;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ostwald.control.Cycle;
import org.ostwald.hal.rack.LockstepRack;
import org.ostwald.hal.sim.SimulatedBench;
import org.ostwald.hal.sim.setup.FaultKind;
import org.ostwald.method.plan.Planner;
import org.ostwald.reduction.substance.Substances;
import org.ostwald.rig.Rig;
import org.ostwald.signals.Command;

/** Whole runs of one short point, through the command line. */
class NightsTest {
  private static final Setup ATMOSPHERIC =
      Setup.ATMOSPHERIC.withPlan(
          """
          method = "solubility-atmospheric"
          solute = "propene"
          solvent = "n-octane"
          temperatures = ["26 °C"]
          repeats = 1
          solvent_per_point = "0.3 cm3"
          """);

  /** By then the first half of the point is being measured. */
  private static final double MEASURING_SECONDS = 3060;

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "HEATER_STUCK_ON,   60,  60, failed,    1",
    "HEATER_OPEN,      400, 400, completed, 1",
    "PROBE_OUT_OF_BATH, 60,  15, completed, 1",
    "PROBE_FROZEN,      60,  15, completed, 1",
    "PROBE_OPEN,        60,   5, completed, 1",
    "PROBE_SPIKE,       60,   1, completed, 0",
    "GAS_LEAK,         300,  90, completed, 1",
    "PUMP_STALL,        60,   5, completed, 1",
    "DRIVE_STALL,       60,  40, completed, 1",
    "BLOCKED_LINE,     300, 120, completed, 1",
    "SERIAL_DROP,       60,   5, completed, 1",
    "SERIAL_GARBAGE,    60,   5, completed, 1",
    "CONTROLLER_FREEZE, 10,  11, completed, 1",
    "POWER_CUT,         60, 120, completed, 1",
    "CLOCK_JUMP,        60,  10, completed, 0",
    "DISK_FULL,         60,  10, completed, 0"
  })
  void aFaultWhileMeasuringIsNamedAndLeavesNoWrongResult(
      FaultKind kind, double seconds, double namedWithin, String state, int spoiled) {
    var mishap = new Mishap(kind, MEASURING_SECONDS, seconds);
    Night night = new Night(folder, ATMOSPHERIC, 1, mishap);

    assertEquals(List.of(), night.complaints());
    assertAtMost(namedWithin, night.secondsToName(mishap).orElseThrow());
    assertEquals(state, night.state());
    assertEquals(spoiled, night.invalidPoints());
  }

  @ParameterizedTest
  @CsvSource({"EMERGENCY_STOP", "GAS_ALARM"})
  void anInterlockEndsAnUnattendedRun(FaultKind kind) {
    Night night = new Night(folder, Setup.PRESSURE, 2, new Mishap(kind, 100, 5));

    assertEquals(List.of(), night.complaints());
    assertEquals("failed", night.state());
  }

  @Test
  void aLeakThatSpansHalfAPointAndClosesWhileTheFeedRestsLeavesNoWrongResult() {
    Setup onePoint = Setup.PRESSURE.withPlan(Setup.PRESSURE.plan().replace(", \"0.9 MPa\"", ""));
    Night night = new Night(folder, onePoint, 1, new Mishap(FaultKind.GAS_LEAK, 2910, 1050));

    assertEquals(List.of(), night.complaints());
    assertEquals(1, night.invalidPoints());
  }

  @Test
  void aLeakThatOpensLateInAPointIsNotLaidToTheRoom() {
    Night night = new Night(folder, Setup.PRESSURE, 101, new Mishap(FaultKind.GAS_LEAK, 8602, 643));

    assertEquals(List.of(), night.complaints());
    assertEquals(1, night.invalidPoints());
  }

  @ParameterizedTest
  @CsvSource({"GAS_LEAK, 4870, 27", "BLOCKED_LINE, 3821, 106"})
  void aBriefFaultAsTheFeedChangesLeavesNoWrongResult(FaultKind kind, double at, double seconds) {
    Setup onePoint =
        Setup.ATMOSPHERIC.withPlan(Setup.ATMOSPHERIC.plan().replace(", \"40 °C\"", ""));

    assertEquals(
        List.of(), new Night(folder, onePoint, 4002, new Mishap(kind, at, seconds)).complaints());
  }

  @Test
  void aHeaterThatFailsTooBrieflyForTheHeatBalanceIsStillNamed() {
    Night night =
        new Night(folder, Setup.PRESSURE, 1, new Mishap(FaultKind.HEATER_OPEN, 3350, 142));

    assertEquals(List.of(), night.complaints());
    assertEquals(List.of("bath.short-of-heat"), night.codes());
    assertEquals(1, night.invalidPoints());
  }

  @Test
  void aBeadThatALapseOfTheHeaterBendsIsNotLaidToALeak() {
    var lapse = new Mishap(FaultKind.HEATER_OPEN, 12_715, 187);
    Night night = new Night(folder, Setup.CAPILLARY, 3001, lapse);

    assertEquals(List.of(), night.complaints());
    assertEquals(List.of("bath.short-of-heat"), night.codes());
  }

  @Test
  void aBlockageThatClearsBeforeTheUsualUptakeIsKnownIsNotLaidToALeak() {
    var blockage = new Mishap(FaultKind.BLOCKED_LINE, 5508, 102);
    Night night = new Night(folder, Setup.ATMOSPHERIC.onCirculator(), 3002, blockage);

    assertEquals(List.of(), night.complaints());
    assertEquals(List.of("feed.blocked"), night.codes());
  }

  /** The second lapse comes while the point's feed is slowed. */
  @ParameterizedTest
  @ValueSource(ints = {2850, 3923})
  void aCirculatorsOvershootAfterALapseOfItsHeaterIsLaidToTheHeater(int startSeconds) {
    var lapse = new Mishap(FaultKind.HEATER_OPEN, startSeconds, 225);
    Night night = new Night(folder, ATMOSPHERIC.onCirculator(), 2, lapse);

    assertEquals(List.of(), night.complaints());
    assertEquals(List.of("bath.short-of-heat"), night.codes());
    assertEquals(1, night.invalidPoints());
  }

  @Test
  void aBathThatSagsWhileTheFeedIsSlowedSpoilsThePoint() {
    Night night = new Night(folder, ATMOSPHERIC, 1, new Mishap(FaultKind.HEATER_OPEN, 3500, 600));

    assertEquals(List.of(), night.complaints());
    assertEquals(1, night.invalidPoints());
  }

  @Test
  void healthyNightsRaiseNothing() {
    assertEquals(List.of(), new Night(folder, ATMOSPHERIC.slowAndCold(), 3).complaints());
    assertEquals(List.of(), new Night(folder, Setup.PRESSURE, 4).complaints());
  }

  @Test
  void theRelayAloneStopsAFrozenControllersHeaterWithinThreeSeconds() {
    Rig rig = ATMOSPHERIC.parsed();
    var bench = new SimulatedBench(rig.method(), rig.table(), rig.devices(), 5);
    var rack = new LockstepRack(rig.devices(), bench.buses());
    var cycle = new Cycle(new Planner(rig, Substances.builtIn(), true));
    var heat = List.of(new Command(Command.Kind.SET_BATH, "", "50 °C", "test"));
    for (long step = 0; step < 600; step++) {
      List<Command> commands = step == 200 ? heat : List.of();
      rack.write(cycle.turn(step * Cycle.PERIOD_NANOS, rack.read(), commands).outputs());
      bench.advance(0.1);
    }

    bench.advance(1);
    assertTrue(bench.heaterWatts() > 900);
    bench.advance(2);
    assertEquals(0, bench.heaterWatts());
  }
}

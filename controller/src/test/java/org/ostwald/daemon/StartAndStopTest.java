package org.ostwald.daemon;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ostwald.config.TomlFile;
import org.ostwald.lab.Imports;
import org.ostwald.reduction.sheet.SheetReader;
import org.ostwald.signals.Command.Kind;
import org.ostwald.signals.Refusal;
import org.ostwald.simulation.ComputerFaults;
import org.ostwald.station.Status.ActiveAlarm;
import org.ostwald.station.Status.State;
import org.ostwald.store.entry.Point;
import org.ostwald.store.entry.RunState;
import org.ostwald.web.Served;

/** What a start finds in the data folder, and what a Stop must outlast. */
class StartAndStopTest extends SteppedDaemonFixture {
  private static final String HOT_PLAN = PLAN.replace("25 °C", "60 °C");

  @Test
  void aStopThatTheDiskRefusedStillHolds() throws IOException {
    String id = startHeating();
    refuseWrites("runs", "state");
    command(Kind.STOP, "");
    until(status -> status.run() == null);
    assertTrue(
        codes().containsAll(List.of("disk.failing", "state.not-stored")), codes().toString());
    assertTrue(alarm("disk.failing").done().contains("lost if Ostwald stops"));
    stop();

    allowWrites("runs", "state");
    start(RIG);
    world.pass(60);
    assertNull(status().run());
    assertEquals(0, reading("heater"));
    assertEquals(RunState.ABORTED, store.get(id).state());
    assertTrue(codes().contains("disk.failing"));
  }

  @Test
  void aRunThatWasGoingGoesOnInANewProcess() {
    startHeating();
    stop();
    start(RIG);
    world.pass(60);
    assertEquals(State.RUNNING, status().state());
    assertEquals("Nothing needs doing.", alarm("power.outage").remedy());
  }

  @ParameterizedTest
  @ValueSource(strings = {"missing", "first copy torn", "zeroed"})
  void withoutASoundRecordOfTheLastStateARunWaitsForAPerson(String damage) throws IOException {
    startHeating();
    stop();
    Path file = onlyFileIn("state");
    byte[] bytes = Files.readAllBytes(file);
    bytes[20] ^= 1;
    Files.write(file, damage.equals("zeroed") ? new byte[bytes.length] : bytes);
    if (damage.equals("missing")) {
      Files.delete(file);
    }

    start(RIG);
    world.pass(60);
    assertEquals(State.HELD, status().state());
    assertEquals(0, reading("heater"));
    assertEquals(damage.equals("zeroed"), codes().contains("state.damaged"));
    command(Kind.RESUME, "");
    until(status -> reading("heater") == 1);
  }

  @Test
  void aStopWhileTheLastResultsAreStoredHoldsTheQueueBack() {
    var storing = new CompletableFuture<Void>();
    var stopped = new CompletableFuture<Void>();
    observer =
        new Observer() {
          @Override
          public void point(String runId, Point point) {
            // The journal's thread waits here, as it would for a slow card.
            storing.complete(null);
            stopped.join();
          }
        };
    start(RIG);
    String first = submit().runId();
    submit();
    until(status -> status.run().step().startsWith("Measure"));
    try {
      while (!storing.isDone()) {
        world.pass(0.5);
      }
      world.pass(2);
      assertEquals("Store the results", status().run().step());
      command(Kind.STOP, "");
    } finally {
      stopped.complete(null);
    }
    until(status -> status.run() == null);
    world.pass(60);
    assertEquals(List.of(first), store.ids());
    assertEquals(RunState.COMPLETED, store.get(first).state());
    assertEquals(1, status().queue().size());
  }

  @Test
  void anUnseenAlarmOutlastsTheNextQueuedRunAndARestart() {
    start(RIG, "probe-spike@60s");
    submit();
    String ticket = submit().ticket();
    until(status -> status.run() != null && status.run().ticket().equals(ticket));
    ActiveAlarm before = alarm("bath_probe.spike");
    command(Kind.STOP, "");
    stop();

    start(RIG);
    assertEquals(before.seen(), alarm("bath_probe.spike").seen());
    assertEquals(before.time(), alarm("bath_probe.spike").time());
    command(Kind.ACKNOWLEDGE, "");
    stop();
    start(RIG);
    assertEquals(List.of(), codes());
  }

  @Test
  void aLatchOutlastsARestartWithNoRun() {
    start(RIG, "heater-stuck-on@10s+10min");
    command(Kind.SET_BATH, "22 °C");
    until(status -> status.state() == State.LATCHED);
    stop();

    start(RIG);
    assertEquals(State.LATCHED, status().state());
    assertEquals(0, reading("heartbeat"));
    assertThrows(Refusal.class, this::submit);
    command(Kind.ACKNOWLEDGE, "");
    assertEquals(State.IDLE, status().state());
  }

  @Test
  void anImportedSheetIsNotTheLastRunAfterARestart() throws IOException {
    start(RIG);
    String id = submit().runId();
    until(status -> status.run() != null);
    command(Kind.STOP, "");
    until(status -> status.lastRunId().equals(id));
    String sheet = Served.sheet();
    try (var imports = new Imports(store)) {
      imports.add(keys -> SheetReader.parse("sheet.csv", sheet), Map.of());
    }
    stop();

    start(RIG);
    assertEquals(2, store.ids().size());
    assertEquals(id, status().lastRunId());
  }

  @Test
  void aPlansCheckSaysThatTheRigIsUntunedAndUncalibrated() {
    start(RIG);
    assertTrue(daemon.check(PLAN).cautions().toString().matches(".*untuned.*uncalibrated.*pump.*"));
    daemon.calibrate("pump.factor", "1.02 ± 0.001", "test");
    assertFalse(daemon.check(PLAN).cautions().toString().contains("pump"));
  }

  @Test
  void damagedCalibrationsBarNewWorkUntilTheyAreMended() throws IOException {
    start(RIG);
    daemon.calibrate("pump.factor", "1.02 ± 0.001", "test");
    stop();
    Path file = onlyFileIn("calibrations");
    String sound = Files.readString(file);
    Files.write(file, new byte[sound.length()]);

    start(RIG);
    assertTrue(alarm("data.unreadable").seen().contains(file.toString()));
    assertTrue(alarm("data.unreadable").remedy().contains("backup"));
    assertThrows(Refusal.class, this::submit);
    assertThrows(Refusal.class, () -> command(Kind.SET_BATH, "30 °C"));
    Files.writeString(file, sound);
    until(status -> !alarm("data.unreadable").inForce());
    String id = submit().runId();
    until(status -> store.find(id).isPresent());
    assertTrue(store.get(id).header().properties().get("calibrations").contains("pump.factor"));
  }

  @Test
  void aDamagedSubstanceFileIsNamed() throws IOException {
    Files.writeString(folder.resolve("substances.csv"), "name,molar mass\n\"oil,x");
    start(RIG);
    assertTrue(alarm("data.unreadable").seen().contains("substances.csv"));
  }

  @Test
  void aDamagedQueuedPlanIsNamedAndTheOthersKeepTheirPlace() throws IOException {
    start(RIG);
    submit();
    String damaged = submit().ticket();
    String sound = submit().ticket();
    stop();
    Path queue = onlyFileIn("queue");
    Files.write(queue.resolve(damaged + ".toml"), new byte[40]);

    start(RIG);
    assertTrue(alarm("queue.damaged").seen().contains(damaged));
    assertEquals(List.of(sound), status().queue().stream().map(plan -> plan.ticket()).toList());
    assertTrue(Files.exists(queue.resolve(damaged + ".toml.left-out")));
  }

  @Test
  void aQueuedPlanThatCannotStartIsNamedOnThePage() throws IOException {
    start(RIG);
    submit();
    String ticket = submit().ticket();
    Files.write(onlyFileIn("queue").resolve(ticket + ".toml"), new byte[40]);
    until(status -> status.run() == null);
    assertEquals("The next plan was not started.", alarm("queue.stopped").done());
    assertEquals(1, store.ids().size());
  }

  @Test
  void aFolderThatRefusesWritesAtStartHoldsItsRunOnceItIsMended() throws IOException {
    String id = startHeating();
    stop();
    Files.delete(folder.resolve("lock"));
    Files.createDirectory(folder.resolve("lock"));

    start(RIG);
    assertTrue(alarm("data.unwritable").inForce());
    assertThrows(Refusal.class, this::submit);
    Files.delete(folder.resolve("lock"));
    until(status -> status.state() == State.HELD);
    assertEquals(id, status().run().id());
    assertEquals(0, reading("heater"));
    assertFalse(alarm("data.unwritable").inForce());
  }

  @Test
  void aRunThatCannotBeTakenUpIsNamed() throws IOException {
    String id = startHeating();
    stop();
    start(RIG.replace("14.43 mm", "12 mm"));
    assertTrue(alarm("run.not-resumed").seen().contains("the rig file has changed"));
    stop();

    Files.createDirectories(folder.resolve("runs/20261221-0099/outline"));
    start(RIG);
    assertTrue(alarm("run.unreadable").seen().contains("20261221-0099"));
    assertEquals(RunState.INTERRUPTED, store.get(id).state());
  }

  @Test
  void anUnexpectedExceptionInARequestIsARefusal() {
    startHeating();
    var refusal =
        assertThrows(Refusal.class, () -> daemon.submit(new TomlFile("plan", null), "test"));
    assertTrue(refusal.getMessage().contains("A fault in Ostwald itself"), refusal.getMessage());
    assertEquals(State.RUNNING, status().state());
  }

  private String startHeating() {
    start(RIG);
    String id = world.during(() -> daemon.submit(HOT_PLAN, "test")).runId();
    until(status -> reading("heater") == 1);
    return id;
  }

  /** Permissions do not bind root, so a plain file takes each folder's place. */
  private void refuseWrites(String... names) throws IOException {
    ComputerFaults.fillDisk(store, false);
    for (String name : names) {
      Files.move(folder.resolve(name), folder.resolve(name + "-away"));
      Files.createFile(folder.resolve(name));
    }
  }

  private void allowWrites(String... names) throws IOException {
    for (String name : names) {
      Files.delete(folder.resolve(name));
      Files.move(folder.resolve(name + "-away"), folder.resolve(name));
    }
  }

  private Path onlyFileIn(String name) throws IOException {
    try (Stream<Path> files = Files.list(folder.resolve(name))) {
      return files.findFirst().orElseThrow();
    }
  }

  private List<String> codes() {
    return status().alarms().stream().map(ActiveAlarm::code).toList();
  }

  private ActiveAlarm alarm(String code) {
    return status().alarms().stream()
        .filter(alarm -> alarm.code().equals(code))
        .findFirst()
        .orElseThrow(() -> new AssertionError("No " + code + " among " + codes()));
  }
}

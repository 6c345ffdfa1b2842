package org.ostwald.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ostwald.config.TomlFile;
import org.ostwald.hal.bus.Clock;
import org.ostwald.hal.device.DeviceSpec;
import org.ostwald.hal.rack.RackException;
import org.ostwald.hal.rack.ThreadedRack;
import org.ostwald.hal.signal.Rack;
import org.ostwald.hal.signal.Samples;
import org.ostwald.hal.twin.SimulatedBuses;
import org.ostwald.rig.Rig;
import org.ostwald.testing.Makes;
import org.ostwald.testing.Ostwald;
import org.ostwald.testing.Ostwald.Outcome;
import org.ostwald.testing.TwinServer;

/** Probe and safe: on the simulated bench, and through jSerialComm on pseudo-terminals. */
@Timeout(120)
class ProbeCommandTest {
  private static final Path ATMOSPHERIC =
      Ostwald.examples().resolve("rigs/solubility-atmospheric.toml");
  private static final String SYRINGE =
      "syringe_diameter = \"14.43 mm\"\nsyringe_volume = \"10 cm3\"\n";
  private static final String STEPS = "step_volume = \"0.2 uL\"\nmax_rate = \"30 cm3/min\"\n";
  private static final String BALANCE = Makes.table("balance", "mt-sics", "");
  private static final String SYRINGE_PUMP = Makes.table("pump", "new-era", SYRINGE);

  @TempDir Path folder;
  private final List<TwinServer> servers = new ArrayList<>();
  private Path rigFile;
  private Map<String, DeviceSpec> devices;

  @AfterEach
  void closeServers() {
    servers.forEach(TwinServer::close);
  }

  /**
   * Writes a rig whose ports lie in the test's folder, and starts its twins, not yet plugged in.
   */
  private TwinServer serve(String tables) {
    rigFile = Ostwald.write(folder, "rig.toml", tables.replace("/dev/", folder + "/"));
    List<DeviceSpec> specs = Rig.devicesIn(TomlFile.read(rigFile));
    devices = specs.stream().collect(Collectors.toMap(DeviceSpec::role, spec -> spec));
    var buses = new SimulatedBuses(specs, 1);
    servers.add(new TwinServer(buses, buses::advance));
    return servers.get(servers.size() - 1);
  }

  private TwinServer plugInAll(String tables) throws IOException {
    TwinServer server = serve(tables);
    for (DeviceSpec device : devices.values()) {
      server.plugIn(device);
    }
    return server;
  }

  private static JsonNode device(Outcome outcome, String role) {
    return outcome.list("devices").stream()
        .filter(one -> one.get("role").asText().equals(role))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void everyExampleRigPassesOnTheSimulatedBench() throws IOException {
    try (Stream<Path> rigs = Files.list(ATMOSPHERIC.getParent())) {
      for (Path rig : rigs.toList()) {
        for (String command : List.of("probe", "safe")) {
          Outcome outcome = Ostwald.run(command, "--rig", rig, "--sim");
          assertEquals(0, outcome.status(), rig + outcome.out() + outcome.err());
        }
      }
    }
  }

  @Test
  void namesTheFaultyDeviceAndTracesTheBytes() {
    Outcome outcome =
        Ostwald.run(
            "probe",
            "--rig",
            ATMOSPHERIC,
            "--sim",
            "--fault",
            "probe-open@0s",
            "--trace",
            "--json");
    assertEquals(1, outcome.status());
    assertTrue(device(outcome, "bath_probe").get("problem").asText().contains("open circuit"));
    assertEquals(
        294.15, device(outcome, "safety_probe").at("/readings/safety_probe/value").asDouble(), 3);
    assertTrue(
        outcome.err().contains("usb-syringe-pump > 02 09 30 53 41 46 35 09 08 03"), outcome.err());
  }

  static Stream<String> serialRigs() {
    String sensors =
        Makes.table("bath_probe", "fluke-1502a", "")
            + Makes.table("transducer", "keller", "")
            + Makes.table(
                "barometer", "modbus", "register = 4\ntype = \"uint16\"\nunit = \"mbar\"\n")
            + Makes.table("densitometer", "dma", "")
            + Makes.table(
                "bead_gauge",
                "line-sensor",
                "request = \"?\"\npattern = '^(\\S+) mm$'\nunit = \"mm\"\n")
            + Makes.table("bead_gauge_2", "line-sensor", "pattern = '^(\\S+) mm$'\nunit = \"mm\"\n")
            + Makes.table("inject_valve", "vici", "");
    return Stream.of(
        Makes.table("circulator", "julabo", "") + SYRINGE_PUMP + sensors,
        Makes.table("circulator", "huber", "") + Makes.table("pump", "harvard", SYRINGE),
        Makes.table("circulator", "lauda", "")
            + Makes.table("pump", "ssi", "")
            + Makes.table("drive", "tic", STEPS),
        Makes.table("circulator", "polyscience", "")
            + Makes.table("pump", "knauer", "")
            + Makes.table("drive", "isco", ""),
        Makes.table("circulator", "neslab", "") + Makes.table("pump", "isco", ""));
  }

  @ParameterizedTest
  @MethodSource("serialRigs")
  void everySerialDriverPassesOnAPseudoTerminalAndNothingMoves(String tables) throws IOException {
    TwinServer server = plugInAll(tables + BALANCE);
    server.onBench(
        buses -> {
          buses.sensor("balance").watch(() -> 0.1);
          return true;
        });
    Outcome outcome = Ostwald.run("probe", "--rig", rigFile, "--json");
    assertEquals(0, outcome.status(), outcome.out() + outcome.err());
    assertEquals(devices.size(), outcome.list("devices").size());
    assertEquals(0.1, device(outcome, "balance").at("/readings/balance/value").asDouble(), 1e-6);
    assertEquals(0.0, server.<Double>onBench(buses -> buses.motor("pump").displaced()));
    assertFalse(server.<Boolean>onBench(buses -> buses.circulator("circulator").isRunning()));
  }

  @Test
  void saysWhatIsWrongWithEachPort() throws IOException {
    TwinServer server = serve(SYRINGE_PUMP + BALANCE + Makes.table("transducer", "keller", ""));
    server.plugIn(devices.get("pump"));
    server.onBench(
        buses -> {
          buses.power("pump", false);
          return true;
        });
    Files.createFile(folder.resolve("transducer"));
    Outcome outcome = Ostwald.run("probe", "--rig", rigFile, "--json");
    assertEquals(1, outcome.status());
    assertTrue(device(outcome, "pump").get("remedy").asText().contains("baud rate is 19200"));
    assertTrue(device(outcome, "balance").get("problem").asText().contains("is missing"));
    assertTrue(device(outcome, "transducer").get("problem").asText().contains("not a serial port"));
  }

  @Test
  void aRealRigNamesEveryMissingPortAtOnce() {
    serve(SYRINGE_PUMP + BALANCE);
    List<DeviceSpec> rig = Rig.devicesIn(TomlFile.read(rigFile));
    String message = assertThrows(RackException.class, () -> ThreadedRack.open(rig)).getMessage();
    assertTrue(
        message.matches("(?s).*pump: The serial port is missing.*balance: The serial.*--sim.*"),
        message);
  }

  @Test
  void safeStopsACirculatorThatADeadProcessLeftRunning() throws IOException {
    TwinServer server = plugInAll(SYRINGE_PUMP + BALANCE + Makes.table("circulator", "neslab", ""));
    server.onBench(
        buses -> {
          buses.circulator("circulator").run(true);
          return true;
        });
    Outcome outcome = Ostwald.run("safe", "--rig", rigFile);
    assertEquals(0, outcome.status(), outcome.out());
    assertFalse(server.<Boolean>onBench(buses -> buses.circulator("circulator").isRunning()));
  }

  @Test
  void aRigInUseIsLeftAlone() throws IOException {
    plugInAll(SYRINGE_PUMP + BALANCE);
    try (Rack unused = ThreadedRack.open(List.copyOf(devices.values()))) {
      Outcome outcome = Ostwald.run("probe", "--rig", rigFile);
      assertEquals(1, outcome.status());
      assertTrue(outcome.err().contains("Another Ostwald process"), outcome.err());
    }
  }

  @Test
  void aPortAndASerialServerThatVanishAreFoundAgain() throws IOException {
    var listener = new ServerSocket(0, 1, InetAddress.getLoopbackAddress());
    TwinServer server =
        serve(
            SYRINGE_PUMP
                + BALANCE.replace("/dev/balance", "tcp://127.0.0.1:" + listener.getLocalPort()));
    server.listen(devices.get("balance"), listener);
    server.plugIn(devices.get("pump"));
    try (Rack rack = ThreadedRack.open(List.copyOf(devices.values()))) {
      pumpUntil(rack, "pump.flow", Samples.FRESH);
      server.unplug(devices.get("pump"));
      pumpUntil(rack, "pump.flow", Samples.FAILED);
      server.unplug(devices.get("balance"));
      pumpUntil(rack, "balance", Samples.FAILED);
      server.plugIn(devices.get("pump"));
      pumpUntil(rack, "balance", Samples.FRESH);
      pumpUntil(rack, "pump.flow", Samples.FRESH);
    }
    assertEquals(0.0, server.<Double>onBench(buses -> buses.motor("pump").rate()));
  }

  /** Cycles until an input has this flag; a fresh flow counts only once the pump runs. */
  private static void pumpUntil(Rack rack, String input, byte flag) {
    int index = rack.layout().input(input);
    while (true) {
      Samples samples = rack.read();
      if (samples.flags()[index] == flag
          && (samples.values()[index] > 0 || !input.equals("pump.flow"))) {
        return;
      }
      rack.write(new double[] {1e-8});
      assertFalse(Thread.interrupted(), "timed out");
      LockSupport.parkNanos(20 * Clock.MILLISECOND);
    }
  }
}

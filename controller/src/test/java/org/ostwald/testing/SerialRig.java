package org.ostwald.testing;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.ostwald.config.TomlFile;
import org.ostwald.hal.bus.Clock;
import org.ostwald.hal.device.DeviceSpec;
import org.ostwald.hal.twin.SimulatedBuses;
import org.ostwald.rig.Rig;

/** A real Ostwald process that runs a plan in real time, with twins on pseudo-terminals. */
public final class SerialRig implements AutoCloseable {
  public final TwinServer twins;
  public final OstwaldProcess process;
  private final List<DeviceSpec> devices;
  private final String port;

  /** Takes a rig whose ports are named as {@link Makes#table} names them, and its physics. */
  public SerialRig(Path folder, String rig, String plan, Consumer<SimulatedBuses> physics)
      throws Exception {
    Path rigFile = Ostwald.write(folder, "rig.toml", rig.replace("/dev/", folder + "/"));
    devices = Rig.devicesIn(TomlFile.read(rigFile));
    var buses = new SimulatedBuses(devices, 1);
    physics.accept(buses);
    twins = new TwinServer(buses, buses::advance);
    for (DeviceSpec device : devices) {
      twins.plugIn(device);
    }
    Path planFile = Ostwald.write(folder, "plan.toml", plan);
    process =
        new OstwaldProcess(
            OstwaldProcess.fromClassPath(),
            folder,
            Map.of(),
            "run",
            planFile,
            "--rig",
            rigFile,
            "--data",
            Ostwald.data(folder),
            "--port",
            0);
    try {
      port = process.address().replaceAll(".*:", "");
    } catch (Exception | AssertionError e) {
      close();
      throw e;
    }
  }

  /** Confirms each prompt until the condition holds. A run that was held may ask again. */
  public void confirmUntil(BooleanSupplier done) throws Exception {
    awaitStatus(
        status -> {
          if (status.hasNonNull("prompt")) {
            Ostwald.run("answer", "--port", port);
          }
          return done.getAsBoolean();
        });
  }

  public void confirmOnce() throws Exception {
    awaitStatus(status -> status.hasNonNull("prompt"));
    Ostwald.run("answer", "--port", port);
  }

  /** Takes a port away until the run has raised an alarm for it. */
  public void unplug(String role) throws Exception {
    twins.unplug(device(role));
    awaitStatus(
        status ->
            status.path("state").asText().equals("held")
                && status.path("alarms").toString().contains(role + ".silent"));
  }

  /** Brings the port back, and waits until the run goes on with no alarm. */
  public void plugIn(String role) throws Exception {
    twins.plugIn(device(role));
    awaitStatus(
        status ->
            status.path("state").asText().equals("running")
                && status.findValues("cause_stands").stream().noneMatch(JsonNode::asBoolean));
  }

  private DeviceSpec device(String role) {
    return devices.stream().filter(device -> device.role().equals(role)).findFirst().orElseThrow();
  }

  private void awaitStatus(Predicate<JsonNode> wanted) throws Exception {
    process.await(
        () -> {
          LockSupport.parkNanos(300 * Clock.MILLISECOND);
          return wanted.test(Ostwald.run("status", "--json", "--port", port).json());
        });
    if (!process.isAlive()) {
      throw new AssertionError("It has ended:\n" + process.output());
    }
  }

  @Override
  public void close() {
    process.close();
    twins.close();
  }
}

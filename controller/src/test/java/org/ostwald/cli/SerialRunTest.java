package org.ostwald.cli;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.nio.file.Path;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ostwald.hal.twin.SimulatedBuses;
import org.ostwald.testing.Makes;
import org.ostwald.testing.Ostwald;
import org.ostwald.testing.SerialRig;

/** A run in real time through jSerialComm, on a rig that needs no GPIO. */
class SerialRunTest {
  private static final String METHOD = "capillary-cell";

  @TempDir Path folder;

  @Test
  void survivesAPortThatVanishesAndStopsTheBathOnASignal() throws Exception {
    String example = Ostwald.exampleRig(METHOD);
    String rig =
        example.substring(0, example.indexOf("[devices."))
            + Makes.table("circulator", "julabo", "")
            + Makes.table("bath_probe", "fluke-1502a", "")
            + Makes.table("barometer", "keller", "");
    Consumer<SimulatedBuses> physics =
        buses -> {
          buses.sensor("bath_probe").watch(() -> 298.1);
          buses.circulator("circulator").watch(() -> 298.1);
        };
    try (var run = new SerialRig(folder, rig, Ostwald.examplePlan(METHOD), physics)) {
      BooleanSupplier bathRuns =
          () -> run.twins.onBench(buses -> buses.circulator("circulator").isRunning());
      run.confirmUntil(bathRuns);

      run.unplug("circulator");
      run.twins.onBench(
          buses -> {
            buses.circulator("circulator").rest();
            return true;
          });
      run.plugIn("circulator");
      run.confirmUntil(bathRuns);

      run.process.terminate();
      assertFalse(bathRuns.getAsBoolean(), run.process.output());
      assertFalse(run.process.output().contains("Exception"), run.process.output());
    }
  }
}

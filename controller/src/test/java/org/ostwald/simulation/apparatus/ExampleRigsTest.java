package org.ostwald.simulation.apparatus;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.ostwald.config.TomlFile;
import org.ostwald.hal.device.DeviceSpec;
import org.ostwald.hal.device.Traits;
import org.ostwald.hal.rack.LockstepRack;
import org.ostwald.hal.signal.Rack;
import org.ostwald.hal.signal.Samples;
import org.ostwald.hal.sim.SimulatedBench;
import org.ostwald.rig.Rig;
import org.ostwald.signals.Outputs;

class ExampleRigsTest {
  static List<Path> rigs() throws IOException {
    try (Stream<Path> files = Files.list(Hands.RIGS)) {
      return files.sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("rigs")
  void theDriversReadThePhysicsThroughTheirTwins(Path file) {
    Rig rig = Rig.parse(TomlFile.read(file));
    var bench = new SimulatedBench(rig.method(), rig.table(), rig.devices(), 3);
    try (Rack rack = new LockstepRack(rig.devices(), bench.buses())) {
      double[] values = afterAMinute(rack, bench).values();
      for (int i = 0; i < values.length; i++) {
        assertFalse(Double.isNaN(values[i]), rig.layout().inputs().get(i).name());
      }
      for (DeviceSpec device : rig.devices()) {
        if (device.traits() instanceof Traits.OfSensor sensor) {
          double truth = bench.buses().sensor(device.role()).sample();
          double noise = sensor.unit().equals("Pa") ? 1500 : 1e-2 * Math.abs(truth);
          double read = values[rig.layout().input(device.role())];
          assertEquals(truth, read, noise + 6 * sensor.resolution(), device.role());
        }
      }
    }
  }

  private static Samples afterAMinute(Rack rack, SimulatedBench bench) {
    for (int cycle = 0; cycle < 600; cycle++) {
      rack.read();
      double[] outputs = new double[rack.layout().outputs().size()];
      Arrays.fill(outputs, Rack.SAFE);
      Outputs.put(outputs, rack.layout().output("heartbeat"), cycle % 2);
      Outputs.put(outputs, rack.layout().output("pump_power"), 1);
      rack.write(outputs);
      bench.advance(0.1);
    }
    return rack.read();
  }
}

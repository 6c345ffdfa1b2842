package org.ostwald.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ostwald.testing.Coverage;
import org.ostwald.testing.Ostwald;
import org.ostwald.testing.Ostwald.Outcome;

class OrdinaryLiquidsTest {
  /**
   * The probe and the jacket are both at the end of their range, which leaves the liquid 0.11 K
   * cold.
   */
  @ParameterizedTest
  @ValueSource(strings = {"density", "viscosity"})
  void theIntervalHoldsWhatTheThermometerCannotSee(String method, @TempDir Path folder) {
    String rig =
        Ostwald.exampleRig(method)
            + "\n[simulation]\nbath_probe_offset = '0.05 K'\njacket_loss = 0.003\n";
    String plan =
        "method = '" + method + "'\nsolvent = 'n-octane'\ntemperatures = ['40 °C']\nrepeats = 1\n";
    Outcome run = Ostwald.simulate(folder, rig, plan, "--bench=ordinary");

    assertEquals("completed", run.state(), run.err());
    assertEquals(List.of(), Coverage.holds(run));
    Coverage point = Coverage.of(run, method).get(0);
    assertTrue(point.ratio() <= 1, point.toString());
  }

  /** The first rig's second thermometer is its safety probe, and the other's its circulator. */
  @ParameterizedTest
  @ValueSource(strings = {"viscosity", "density"})
  void aProbeThatTheSecondThermometerContradictsWidensTheInterval(
      String method, @TempDir Path folder) {
    String rig = Ostwald.exampleRig(method) + "\n[simulation]\nbath_probe_offset = '0.5 K'\n";
    String plan =
        "method = '" + method + "'\nsolvent = 'n-octane'\ntemperatures = ['25 °C']\nrepeats = 1\n";
    Outcome run = Ostwald.simulate(folder, rig, plan);

    assertEquals("thermometers-differ", run.points().get(0).at("/warnings/0/code").asText());
    Coverage point = Coverage.of(run, method).get(0);
    assertTrue(point.ratio() <= 1.2, point.toString());
  }
}

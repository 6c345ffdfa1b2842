package org.ostwald.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ostwald.testing.Makes;
import org.ostwald.testing.Ostwald;
import org.ostwald.testing.Ostwald.Outcome;

/** One short point with every make of circulator and pump, by editing the example rig alone. */
class MakesTest {
  @TempDir Path folder;

  private void assertRecovers(
      String method, String rig, String extra, String result, double truth, double within) {
    String plan =
        """
        name = "One point"
        solute = "propene"
        solvent = "n-octane"
        temperatures = ["25 °C"]
        repeats = 1
        """
            + "method = \""
            + method
            + "\"\n"
            + extra;
    Outcome run = Ostwald.simulate(folder, rig, plan, "--truth=" + result + "=" + truth);
    assertEquals(0, run.status(), run.err());
    assertEquals(List.of(), run.alarmCodes());
    assertEquals(truth, run.values(result).get(0), truth * within);
  }

  @ParameterizedTest
  @CsvSource({
    "julabo, new-era",
    "huber, harvard",
    "lauda, new-era",
    "polyscience, harvard",
    "neslab, new-era"
  })
  void atmospheric(String circulator, String pump) {
    String method = "solubility-atmospheric";
    String rig = Makes.withPump(Makes.withCirculator(Ostwald.exampleRig(method), circulator), pump);
    assertRecovers(method, rig, "", "mole_fraction_1atm", 0.1, 0.002);
  }

  @ParameterizedTest
  @CsvSource({"ssi, true", "knauer, false", "isco, false"})
  void underPressure(String pump, boolean iscoAsThePiston) {
    String method = "solubility-pressure";
    String rig = Makes.withPump(Ostwald.exampleRig(method), pump);
    assertRecovers(
        method,
        iscoAsThePiston ? Makes.withIscoPiston(rig) : rig,
        "pressures = [\"0.5 MPa\"]\n",
        "mole_fraction",
        0.45,
        0.005);
  }
}

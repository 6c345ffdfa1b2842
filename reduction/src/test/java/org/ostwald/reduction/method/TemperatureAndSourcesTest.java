package org.ostwald.reduction.method;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ostwald.reduction.method.Sheets.reduce;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.result.Contribution;
import org.ostwald.reduction.result.Origin;
import org.ostwald.reduction.result.Result;

class TemperatureAndSourcesTest {
  private static final String WATER =
      """
      method,density
      solvent,water
      temperature,50 ± 0.1 °C
      density scale,1 ± 0.001

      density (kg/m3)
      988.03
      988.04
      """;

  /** Water has 988.48 kg/m3 at 49 °C and 987.58 at 51 °C (Kell 1975). */
  private static final double KG_PER_M3_A_KELVIN = 0.45;

  @Test
  void theThermometersErrorCountsByThePropertysOwnSlope() {
    assertEquals(0.1 * KG_PER_M3_A_KELVIN, line(reduce(WATER), "temperature").uncertainty(), 0.002);
  }

  @Test
  void aThermometerInTheBathAddsTheJacketsLoss() {
    assertTrue(
        reduce(WATER).headline().budget().stream()
            .noneMatch(line -> line.source().equals("jacket loss")));
    Contribution loss = line(reduce(WATER, "thermometer=bath"), "jacket loss");
    assertEquals(0.003 / Math.sqrt(3) * 29 * KG_PER_M3_A_KELVIN, loss.uncertainty(), 0.001);
    assertEquals(323.15 - 0.01 * 29, reduce(WATER, "jacket loss=0.01").temperatureKelvin(), 1e-9);
  }

  @Test
  void aDifferenceThatTheThermometersDoNotExplainWidensTheTemperature() {
    // 0.5²/2 − 0.1² − 0.17² = 0.293².
    Result apart = reduce(WATER, "thermometer difference=-0.5 K");
    assertEquals(
        0.293 * KG_PER_M3_A_KELVIN, line(apart, "thermometer difference").uncertainty(), 0.003);
    assertTrue(apart.warns("thermometers-differ"));
    assertEquals(323.15, apart.temperatureKelvin(), 1e-9);

    // A second probe that is sold as good to 0.3 K explains a difference of that size by itself.
    assertEquals(
        reduce(WATER).headline(), reduce(WATER, "thermometer difference=0.3 K").headline());
    assertEquals(List.of(), reduce(WATER, "thermometer difference=0.3 K").warnings());
    assertTrue(reduce(WATER, "thermometer difference=0.21 ± 0.02 K").warns("thermometers-differ"));
    assertThrows(InputException.class, () -> reduce(WATER, "thermometer difference=0.2 °C"));
  }

  @Test
  void aThermometersErrorCancelsWhereTheSampleExpandsAsItsReferenceDoes() {
    String tube =
        """
        method,density
        solvent,water
        temperature,50 ± 0.1 °C
        reference temperature,50 °C
        reference 1 fluid,air
        reference 1 density,1.09 kg/m3
        reference 1 period,3765 us
        reference 2 fluid,water
        reference 2 density,988.03 kg/m3
        reference 2 period,4006 us

        period (us)
        4006
        """;
    for (String sheet : List.of(tube, "reference temperature,50 °C\n" + WATER)) {
      assertEquals(0, line(reduce(sheet), "temperature").uncertainty(), 0.002);
      // The tube was a kelvin colder than was thought, for the reference too.
      assertEquals(988.48, reduce(sheet, "temperature=49 °C").headline().value(), 0.015);
    }
  }

  @Test
  void aRoughThermometerDoesNotContradictACalibratedOne() {
    Result calibrated = reduce(WATER, "temperature=50 ± 0.01 °C", "thermometer difference=0.5 K");
    assertEquals(List.of(), calibrated.warnings());
  }

  @Test
  void aPredictedKeyIsCalledSoUntilItIsReplaced() {
    String sheet = "density scale source,predicted by a rule\n" + WATER;
    assertEquals(Origin.PREDICTED, line(reduce(sheet), "density scale").origin());
    assertTrue(reduce(sheet).warns("predicted-input"));
    assertThrows(InputException.class, () -> reduce(sheet.replace("1 ± 0.001", "1")));

    Result measured = reduce(sheet, "density scale=1 ± 0.0001");
    assertEquals(Origin.STATED, line(measured, "density scale").origin());
    assertFalse(measured.warns("predicted-input"));
  }

  private static Contribution line(Result result, String source) {
    return result.headline().budget().stream()
        .filter(line -> line.source().equals(source))
        .findFirst()
        .orElseThrow();
  }
}

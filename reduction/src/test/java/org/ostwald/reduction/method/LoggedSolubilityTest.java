package org.ostwald.reduction.method;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ostwald.reduction.method.Sheets.assertNear;
import static org.ostwald.reduction.method.Sheets.reduce;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.result.Contribution;
import org.ostwald.reduction.result.Result;
import org.ostwald.reduction.substance.Substance;
import org.ostwald.reduction.substance.Substances;

/** Noise-free logs, made by stepping the moles in the apparatus forward in time. */
class LoggedSolubilityTest {
  private static final Substance GAS = Substances.builtIn().find("propene");
  private static final Substance SOLVENT = Substances.builtIn().find("n-octane");
  private static final double KELVIN = 323.15;
  private static final double FLOW_M3_PER_S = 0.0175e-6 / 60;
  private static final String HEADER =
      "time (s),gas volume (m3),solvent volume (m3),pressure (Pa),gas temperature (K),"
          + "feed temperature (K),stroke";

  @ParameterizedTest
  @CsvSource({"0.005, dry", "0.1, dry", "0.3, dry", "0.005, saturated", "0.3, saturated"})
  void recoversTheTruthThroughDriftAndRefills(double truth, String gas) {
    Result result = reduce(atmospheric(truth, gas.equals("saturated")), "burette gas=" + gas);
    assertNear(truth, result.get("mole_fraction_1atm").value(), 2e-5);
    assertTrue(result.headline().statisticalUncertainty() < 2e-5 * truth);
    assertEquals(List.of(), Sheets.codes(result));
  }

  @Test
  void namesTheRowInWhichAPumpsCounterWasReset() {
    var sheet =
        new StringBuilder(
            """
            method,solubility-atmospheric
            solute,propene
            solvent,n-octane
            temperature,25 °C
            dead volume,35 cm3
            hold up,0.2 cm3

            time (s),gas volume (cm3),solvent volume (uL),pressure (Pa)
            """);
    for (int row = 0; row < 100; row++) {
      int counted = 5 * (row < 80 ? row : row - 80);
      sheet.append(20 * row + "," + (90 - 0.085 * row) + "," + counted + ",101325\n");
    }

    InputException refusal =
        assertThrows(InputException.class, () -> Sheets.reduce(sheet.toString()));

    assertTrue(refusal.problem().contains("solvent volume runs back"), refusal.problem());
    assertTrue(refusal.getMessage().contains(":89"), refusal.getMessage());
  }

  @Test
  void budgetsTheDeadVolumeByWhatAnErrorInItDoes() {
    String sheet = atmospheric(0.005, false);
    Result result = reduce(sheet, "dead volume=35 ± 2 cm3");
    double moved =
        reduce(sheet, "dead volume=37 cm3").headline().value() - result.headline().value();
    Contribution line =
        result.headline().budget().stream()
            .filter(each -> each.source().equals("dead volume"))
            .findFirst()
            .orElseThrow();
    assertNear(Math.abs(moved), line.uncertainty(), 0.01);
    assertTrue(Math.abs(moved) > 1e-3 * 0.005, "The drift must be large enough to matter");
  }

  @Test
  void refusesALogWithoutItsDeadVolume() {
    InputException refusal =
        assertThrows(InputException.class, () -> reduce(atmospheric(0.1, false), "dead volume="));
    assertTrue(refusal.problem().contains("dead volume"));
  }

  @Test
  void refusesALogOfTheGasTakenUp() {
    String rising = atmospheric(0.1, false).replaceAll("(?m)^([\\d.]+),", "$1,-");
    InputException refusal = assertThrows(InputException.class, () -> reduce(rising));
    assertTrue(refusal.problem().contains("rises"), refusal.getMessage());
  }

  @Test
  void noticesAPressureKeyThatTheLogContradicts() {
    Result result = reduce(atmospheric(0.1, false), "pressure=200 kPa");
    assertTrue(result.warns("conditions-differ"));
    assertNear(0.1, result.headline().value(), 2e-5);
  }

  @ParameterizedTest
  @CsvSource({"0.1, 0.25e6, 670", "0.05, 1.9e6, 670", "0.143, 1.9e6, 670", "0.9, 1.7e6, 520"})
  void recoversTheTruthUnderPressure(double truth, double meanPascals, double density) {
    SyntheticRun run =
        start("solubility-pressure", 300e-6).key("solution density", density, 0, "kg/m3");
    run.line("solution density source,estimate by SRK").table(HEADER);
    double ratio = truth / (1 - truth);
    double solutionPerMole =
        (SOLVENT.molarMass().value() + ratio * GAS.molarMass().value()) / density;
    double charge = 400e-6 / gasVolume(KELVIN, meanPascals);
    for (int seconds = 0; seconds <= 1800; seconds += 10) {
      double pascals = meanPascals * (1 + 5e-4 * (seconds / 900.0 - 1));
      double kelvin = KELVIN + 0.02 * Math.sin(seconds / 300.0);
      double fed = solventMoles(FLOW_M3_PER_S * seconds, 294);
      double gasSpace = (charge - ratio * fed) * gasVolume(kelvin, pascals);
      double cylinder = gasSpace + solutionPerMole * fed - 300e-6;
      run.row(seconds, cylinder, FLOW_M3_PER_S * seconds, pascals, kelvin, 294, 0);
    }
    Result result = reduce(run.csv());
    assertNear(truth, result.get("mole_fraction").value(), 2e-5);
    assertEquals(List.of(), Sheets.codes(result));
    assertEquals("estimate by SRK", result.notes().get("solution density source"));
  }

  private static String atmospheric(double standardFraction, boolean saturated) {
    double dead = 35e-6;
    SyntheticRun run = start("solubility-atmospheric", dead).table(HEADER);
    double vapor = SOLVENT.vaporPressure(KELVIN).orElseThrow().value();
    double moles = 0;
    int stroke = 0;
    for (int seconds = 0; seconds <= 3600; seconds++) {
      double pascals = 99_000 + 100 * seconds / 3600.0 + 20 * Math.sin(seconds / 700.0);
      double kelvin = KELVIN + 0.01 * Math.sin(seconds / 500.0);
      double feedKelvin = 294 + seconds / 3600.0 + 0.5 * Math.sin(seconds / 190.0);
      double fraction = (pascals - vapor) / (101_325 / standardFraction - vapor);
      double soluteShare = saturated ? 1 - vapor * (1 - fraction) / pascals : 1;
      double perMole = gasVolume(kelvin, pascals) / soluteShare;
      if (seconds % 1500 == 0) {
        moles = (100e-6 + dead) / perMole;
        stroke++;
      }
      if (seconds % 10 == 0) {
        double burette = moles * perMole - dead;
        run.row(seconds, burette, FLOW_M3_PER_S * seconds, pascals, kelvin, feedKelvin, stroke);
      }
      moles -= solventMoles(FLOW_M3_PER_S, feedKelvin) * fraction / (1 - fraction);
    }
    return run.csv();
  }

  private static SyntheticRun start(String method, double deadVolume) {
    return new SyntheticRun(new Random(0), method, "propene", "n-octane")
        .key("temperature", KELVIN, 0, "K")
        .key("dead volume", deadVolume, 0, "m3");
  }

  private static double gasVolume(double kelvin, double pascals) {
    return GAS.gasMolarVolume(kelvin, pascals).orElseThrow().value();
  }

  private static double solventMoles(double volume, double kelvin) {
    return volume
        * SOLVENT.liquidDensity(kelvin).orElseThrow().value()
        / SOLVENT.molarMass().value();
  }
}

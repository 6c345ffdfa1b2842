package org.ostwald.reduction.predict.diffusivity;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.ostwald.reduction.predict.CheckRow;
import org.ostwald.reduction.predict.Prediction;
import org.ostwald.reduction.predict.Predictions;
import org.ostwald.reduction.substance.Substances;

class DiffusivitiesTest {
  static List<CheckRow> checks() {
    return CheckRow.beside(DiffusivitiesTest.class);
  }

  private static Prediction predict(String solute, String solvent, double kelvin, double pascals) {
    Substances table = Substances.builtIn();
    return Predictions.builtIn()
        .diffusivity(table.find(solute), table.find(solvent), kelvin, pascals);
  }

  @ParameterizedTest
  @MethodSource("checks")
  void aFormulaGivesItsWorkedValueFromTheInputsThatItDeclares(CheckRow check) {
    Correlation model =
        Diffusivities.ALL.stream()
            .filter(m -> m.id().equals(check.model()))
            .findAny()
            .orElseThrow();
    Set<Symbol> read = new HashSet<>();
    Inputs inputs =
        new Inputs() {
          @Override
          public double of(Symbol symbol) {
            return Double.parseDouble(word(symbol));
          }

          @Override
          public String word(Symbol symbol) {
            read.add(symbol);
            return check.word(symbol.printed());
          }
        };
    check.assertMet("D_m2_s", model.diffusivity(inputs));
    assertTrue(model.symbols().containsAll(read), read.toString());
  }

  @Test
  void everyModelHasAWorkedValue() {
    assertEquals(38, Diffusivities.ALL.size());
    assertEquals(
        checks().stream().map(CheckRow::model).collect(Collectors.toSet()),
        Diffusivities.ALL.stream().map(Correlation::id).collect(Collectors.toSet()));
  }

  /** The same worked values from names alone; the table's constants differ by a percent or two. */
  @ParameterizedTest
  @CsvSource({
    "tyn-calus, propene, n-butanol, 298.15, 1.2499e-9",
    "tyn-calus, acetic acid, benzene, 298.15, 1.8706e-9",
    "hayduk-minhas-gyration, toluene, cyclohexane, 298.15, 1.4781e-9",
    "scheibel, propane, benzene, 323.15, 3.3085e-9",
    "sitaraman, toluene, cyclohexane, 298.15, 1.166e-9",
    "othmer-thakar-organic, toluene, cyclohexane, 298.15, 8.9852e-10",
    "akgerman-gainer, propene, n-butanol, 298.15, 1.2055e-9",
    "sovova, propene, n-butanol, 298.15, 1.6519e-9",
    "sovova, propane, benzene, 323.15, 5.152e-9",
    "hayduk-cheng, propane, benzene, 283.15, 2.985e-9",
    "lo, n-hexadecane, n-hexane, 298.15, 2.1883e-9",
    "matthews, n-octane, n-dodecane, 373, 3.4244e-9",
    "vadovic, benzene, ethanol, 298.15, 2.2289e-9",
    "vadovic, cyclohexane, water, 293.15, 8.4e-10",
    "vadovic-ratio, cyclohexane, ethanol, 298.15, 1.4e-9",
    "vadovic-enskog, n-dodecane, n-hexane, 298.15, 2.53e-9",
    "vadovic-enskog, benzene, benzene, 298.15, 2.16e-9",
    "vadovic-association, carbon tetrachloride, acetone, 298.15, 3.31e-9",
    "vadovic-association, toluene, aniline, 298.15, 4.93e-10"
  })
  void theSymbolsFollowFromNames(
      String model, String solute, String solvent, double kelvin, double expected) {
    assertEquals(1, predict(solute, solvent, kelvin, 101325).model(model).value() / expected, 0.04);
  }

  @ParameterizedTest
  @CsvSource({
    "oxygen, water, 298.15, wong-water",
    "helium, water, 298.15, akgerman-gainer",
    "acetone, water, 298.15, wilke-chang",
    "hydrogen, n-dodecane, 373, rhs-alkane",
    "hydrogen, benzene, 298.15, akgerman-gainer",
    "propene, n-octane, 298.15, wong-organic",
    "propene, ethylene glycol, 298.15, hayduk-minhas-parachor",
    "n-octane, n-dodecane, 373, hayduk-minhas-alkane",
    "n-octane, n-dodecane, 443, rhs-alkane",
    "n-octane, n-eicosane, 350, rhs-alkane",
    "ethanol, ethanol, 298.15, hayduk-minhas-parachor",
    "benzene, ethanol, 298.15, tyn-calus",
    "benzene, toluene, 298.15, hayduk-minhas-parachor"
  })
  void theRuleFollowsTheClassOfMixture(String solute, String solvent, double kelvin, String model) {
    assertEquals(model, predict(solute, solvent, kelvin, 101325).recommended().id());
  }

  @Test
  void wilkeChangStandsInAndSaysSo() {
    Prediction prediction = predict("allyl alcohol", "benzene", 298.15, 101325);
    assertEquals("wilke-chang", prediction.recommended().id());
    assertTrue(prediction.why().contains("parachor of allyl alcohol is unknown"), prediction.why());
  }

  @Test
  void aModelOutsideItsRangeAnswersFlagged() {
    Prediction prediction = predict("propene", "n-octane", 298.15, 101325);
    assertTrue(prediction.model("wong-water").hasValue());
    assertEquals(List.of("meant for water as solvent"), prediction.model("wong-water").cautions());
    assertFalse(prediction.recommended().extrapolated());
  }

  @Test
  void littleFreeVolumeWidensTheError() {
    double cold = predict("CO2", "n-hexadecane", 298.15, 101325).typicalError();
    assertTrue(cold > 2 * predict("CO2", "n-hexadecane", 443, 101325).typicalError());
  }

  @Test
  void pressureSlowsDiffusion() {
    // Wong 1989, Table 6.17: 4.78 at 1 atm and 4.32 at 6.86 MPa.
    double ratio =
        predict("propene", "n-octane", 323.15, 6.8567e6).value()
            / predict("propene", "n-octane", 323.15, 101325).value();
    assertTrue(ratio > 0.9 && ratio < 0.97, "ratio " + ratio);
  }
}

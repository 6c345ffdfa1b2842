package org.ostwald.simulation;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ostwald.reduction.predict.Predictions;
import org.ostwald.reduction.substance.Substance;

class TrueDiffusivityTest {
  private static final Predictions PREDICTIONS = Predictions.builtIn();
  private static final Substance OCTANE = PREDICTIONS.substances().find("n-octane");

  /** Wong 1989, Table 6.17. The correlation is 16 % above the first. */
  @ParameterizedTest
  @CsvSource({"298.15, 826.9e3, 3.30e-9", "298.15, 6202e3, 3.01e-9", "348.15, 137.8e3, 6.41e-9"})
  void followsThePublishedValuesOfAPair(double kelvin, double pascals, double published) {
    var truth = new TrueDiffusivity(PREDICTIONS, PREDICTIONS.substances().find("propene"), OCTANE);
    assertEquals(published, truth.m2PerSecond(kelvin, pascals), 0.015 * published);
  }

  @Test
  void isThePredictionForAPairWithNone() {
    Substance argon = PREDICTIONS.substances().find("argon");
    assertEquals(
        PREDICTIONS.diffusivity(argon, OCTANE, 300, 1e5).value(),
        new TrueDiffusivity(PREDICTIONS, argon, OCTANE).m2PerSecond(300, 1e5));
  }
}

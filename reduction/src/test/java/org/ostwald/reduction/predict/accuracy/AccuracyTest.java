package org.ostwald.reduction.predict.accuracy;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.ostwald.reduction.predict.Predictions;

class AccuracyTest {
  private static final Accuracy ACCURACY = new Accuracy(Predictions.builtIn());

  @Test
  void theRecommendedDiffusivityIsWithinTenAndAHalfPercent() {
    Errors recommended = ACCURACY.diffusivity().line(Accuracy.RECOMMENDED);
    assertEquals(376, recommended.rows());
    assertTrue(recommended.mean() <= 0.105, "mean " + recommended.mean());
  }

  @Test
  void theRecommendedSolubilityBeatsEverySingleModel() {
    Map<String, Errors> lines = ACCURACY.solubility().filled();
    Errors recommended = Objects.requireNonNull(lines.get(Accuracy.RECOMMENDED));
    assertEquals(175, recommended.rows());
    assertTrue(recommended.median() <= 0.15, "median " + recommended.median());
    lines.forEach(
        (model, errors) ->
            assertTrue(
                model.equals(Accuracy.RECOMMENDED)
                    || recommended.medianOfAll() < errors.medianOfAll(),
                model));
    assertTrue(!lines.containsKey("measured") && !lines.containsKey("reference-solubility"));
    for (String model :
        List.of(
            "ideal",
            "ideal-fugacity",
            "regular-solution",
            "regular-solution-flory",
            "srk",
            "unifac")) {
      assertTrue(recommended.median() < Objects.requireNonNull(lines.get(model)).median(), model);
    }
  }

  @Test
  void srkFollowsOctaneUnderPressureWithinTwoPercent() {
    Errors octane = ACCURACY.srkUnderPressure().line("n-octane");
    assertEquals(14, octane.rows());
    assertTrue(octane.mean() <= 0.02, "mean " + octane.mean());
  }

  @Test
  void theManualHoldsTheTablesAsTheyArePrinted() throws IOException {
    String manual =
        Files.readString(Path.of(System.getProperty("ostwald.root"), "docs", "predictions.md"));
    for (AccuracyTable table :
        List.of(
            ACCURACY.diffusivity(),
            ACCURACY.solubility(),
            ACCURACY.srkUnderPressure(),
            ACCURACY.solutionDensity())) {
      assertTrue(manual.contains(table.document().text()), table.document().text());
    }
  }
}

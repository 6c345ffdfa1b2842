package org.ostwald.traces;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

/** A few of the traces that TraceBenchmark reduces by the hundred. */
class MixedFlawsTest {
  @Test
  void nearlyEveryTraceGivesAResultThatCoversTheTruth() {
    TraceTally tally = TraceTally.of(FlawedTrace::new, 0, 30);
    assertTrue(tally.reduced() >= 29, tally.toString());
    // At 95 %, fewer than 26 of 30 happens once in 60 times.
    assertTrue(tally.covered() >= 26, tally.toString());
    assertTrue(tally.medianUncertainty() < 0.03, tally.toString());
  }

  @Test
  void theIntervalHoldsOnABaselineThatWandersSmoothly() {
    TraceTally tally = TraceTally.of(WanderingTrace::new, 0, 80);
    // At 95 %, fewer than 71 of 80 happens once in 150 times.
    assertTrue(tally.covered() >= 71, tally.toString());
    assertTrue(tally.medianUncertainty() < 0.01, tally.toString());
  }
}

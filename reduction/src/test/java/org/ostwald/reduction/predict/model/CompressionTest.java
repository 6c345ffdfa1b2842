package org.ostwald.reduction.predict.model;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

/** The examples in the documentation of chemicals 1.5.2 (Caleb Bell and contributors). */
class CompressionTest {
  @Test
  void diethylEtherAt98Megapascals() {
    assertEquals(
        0.000105047 / 9.287482879788505e-05,
        Compression.thomson(303 / 466.7, 0.281, 85857.9 / 3.64e6, 9.8e7 / 3.64e6),
        1e-9);
  }

  @Test
  void methylcyclohexaneAt50Megapascals() {
    assertEquals(
        0.0010683738499316494 / 0.00068, Compression.lucas(300 / 572.2, 0.236, 500 / 34.7), 1e-9);
  }
}

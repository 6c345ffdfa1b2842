package org.ostwald.reduction.uncertainty;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Random;
import org.junit.jupiter.api.Test;

class SmoothNoiseTest {
  /** Behind two equal lags τ, white noise has the correlation (1 + t/τ)·exp(−t/τ). */
  @Test
  void theCovarianceOfTwoSumsIsThatOfAllTheirPairs() {
    var random = new Random(1);
    double[] a = random.doubles(40, -1, 1).toArray();
    double[] b = random.doubles(40, -1, 1).toArray();
    double expected = 0;
    for (int i = 0; i < a.length; i++) {
      for (int j = 0; j < b.length; j++) {
        double lags = Math.abs(i - j) / 7.0;
        expected += a[i] * b[j] * (i == j ? 1 : 0.8 * (1 + lags) * Math.exp(-lags));
      }
    }

    assertEquals(expected, new SmoothNoise(7, 0.2).covariance(a, b), 1e-12);
  }
}

package org.ostwald.export;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.ostwald.store.entry.Series;

class ThinningTest {
  @Test
  void aSpikeAndAnOutageSurviveAndWhatLiesOutsideDoesNot() {
    double none = Double.NaN;
    double[] seconds = {-1, 0, 1, 2, 3, 6, 9, 10, 11, 12, 13};
    double[] values = {99, 5, 50, none, 4, none, 7, 6, -8, 7, 99};
    Series thin = Thinning.of(new Series(seconds, Map.of("a", values)), List.of("a"), 0, 12, 6);
    assertArrayEquals(new double[] {0, 3, 6, 9, 12}, thin.seconds());
    assertArrayEquals(new double[] {4, 50, none, -8, 7}, thin.channels().get("a"));
  }
}

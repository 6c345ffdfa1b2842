package org.ostwald.bench;

import java.io.IOException;
import org.ostwald.testing.Ostwald;

/**
 * The example over seeds, and truths far from the 0.3 and 0.57 expected. Argument: seeds for each.
 */
public final class ChromatographSoak {
  private static final String METHOD = "solubility-gc";

  private ChromatographSoak() {}

  public static void main(String[] args) throws IOException {
    var recovery = new Recovery("mole_fraction", args);
    for (double truth : new double[] {0.01, 0.1, 0.4, 0.9}) {
      recovery.run("Mole fraction", Ostwald.exampleRig(METHOD), Ostwald.examplePlan(METHOD), truth);
    }
    var scores = new Scores();
    recovery.score(scores, 2.5);
    scores.exit();
  }
}

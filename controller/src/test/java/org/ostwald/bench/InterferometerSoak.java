package org.ostwald.bench;

import java.io.IOException;
import org.ostwald.testing.Ostwald;

/** The example over seeds, and truths beyond the method's range. Argument: seeds for each. */
public final class InterferometerSoak {
  private static final String METHOD = "interferometer";

  private InterferometerSoak() {}

  public static void main(String[] args) throws IOException {
    var recovery = new Recovery("diffusivity", args);
    for (double truth : new double[] {0.24e-9, 0.48e-9, 1.5e-9, 4.9e-9, 1e-8}) {
      recovery.run("Diffusivity", Ostwald.exampleRig(METHOD), Ostwald.examplePlan(METHOD), truth);
    }
    var scores = new Scores();
    recovery.score(scores, 2);
    scores.exit();
  }
}

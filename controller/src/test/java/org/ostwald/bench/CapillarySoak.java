package org.ostwald.bench;

import java.io.IOException;
import org.ostwald.testing.Makes;
import org.ostwald.testing.Ostwald;

/** The example cells over seeds, pairs and truths. Argument: seeds for each case. */
public final class CapillarySoak {
  private CapillarySoak() {}

  public static void main(String[] args) throws IOException {
    String gauges = Ostwald.exampleRig("capillary-cell");
    String typed = Makes.without(gauges, "bead_gauge", "bead_gauge_2");
    var recovery = new Recovery("diffusivity", args);
    // It expects 5.0e-9 m2/s.
    String fast = plan("propane", "n-hexane", 25);
    for (double truth : new double[] {2.5e-9, 5e-9, 1e-8}) {
      recovery.run("Propane in n-hexane, gauges", gauges, fast, truth);
      recovery.run("Propane in n-hexane, typed", typed, fast, truth);
    }
    recovery.run("Propane in n-hexane at 50 °C", gauges, plan("propane", "n-hexane", 50), 6e-9);
    recovery.run("Propene in n-butanol", gauges, plan("propene", "n-butanol", 25), 1.36e-9);
    recovery.run("Carbon dioxide in water, typed", typed, plan("CO2", "water", 25), 1.9e-9);
    recovery.run("n-Butane in n-octane at 5 °C", gauges, plan("n-butane", "n-octane", 5), 2e-9);
    var scores = new Scores();
    recovery.score(scores, 1);
    scores.exit();
  }

  private static String plan(String gas, String solvent, int celsius) {
    return String.join(
        "\n",
        "method = 'capillary-cell'",
        "solute = '" + gas + "'",
        "solvent = '" + solvent + "'",
        "temperatures = ['" + celsius + " °C']");
  }
}

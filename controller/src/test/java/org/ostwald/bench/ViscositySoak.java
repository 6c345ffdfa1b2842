package org.ostwald.bench;

import java.io.IOException;
import org.ostwald.testing.Makes;
import org.ostwald.testing.Ostwald;

/** Each viscometer over seeds and truths. Argument: seeds for each case. */
public final class ViscositySoak {
  private static final double[] TRUTHS = {0.2e-3, 0.6e-3, 4e-3, 41e-3};

  /** It expects 0.51 and 0.39 mPa s. */
  private static final String PLAN =
      "method = 'viscosity'\nsolvent = 'n-octane'\ntemperatures = ['25 °C', '50 °C']\nrepeats = 1";

  private ViscositySoak() {}

  public static void main(String[] args) throws IOException {
    String gates = Ostwald.exampleRig("viscosity");
    String stopwatch = Makes.without(gates, "gate_upper", "gate_lower", "vacuum_valve");
    var recovery = new Recovery("viscosity", args);
    for (double truth : TRUTHS) {
      recovery.run("Gates", gates, PLAN, truth);
      recovery.run("Stopwatch", stopwatch, PLAN, truth);
      recovery.run("Pressure drop", Ostwald.exampleRig("viscosity-pressure-drop"), PLAN, truth);
    }
    var scores = new Scores();
    recovery.score(scores, 0.3);
    scores.exit();
  }
}

package org.ostwald.bench;

import java.io.IOException;
import org.ostwald.testing.Makes;
import org.ostwald.testing.Ostwald;

/** The example Taylor plan over seeds and truths. Argument: seeds for each case. */
public final class TaylorSoak {
  private static final String METHOD = "taylor-dispersion";
  private static final double[] TRUTHS = {1e-9, 2e-9, 5e-9, 1e-8};

  private TaylorSoak() {}

  public static void main(String[] args) throws IOException {
    String rig = Ostwald.exampleRig(METHOD);
    String plan = Ostwald.examplePlan(METHOD);
    var recovery = new Recovery("diffusivity", args);
    for (double truth : TRUTHS) {
      recovery.run("Example", rig, plan, truth);
    }
    recovery.run("Hand valve", Makes.without(rig, "inject_valve"), plan, 3e-9);

    var scores = new Scores();
    recovery.score(scores, 0.5);
    String three = plan.replaceFirst("temperatures = .*", "temperatures = [\"25 °C\"]");
    String one = three.replace("repeats = 3", "repeats = 1");
    // Narrow peaks make a single injection its shortest.
    double ratio =
        recovery.once(rig, three, 1e-8).json().get("elapsed_s").asDouble()
            / recovery.once(rig, one, 1e-8).json().get("elapsed_s").asDouble();
    scores.atMost("Time for three injections over that for one", ratio, 1.5, "");
    scores.exit();
  }
}

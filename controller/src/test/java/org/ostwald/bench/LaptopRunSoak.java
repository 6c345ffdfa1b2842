package org.ostwald.bench;

import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.ostwald.simulation.Scenario;
import org.ostwald.simulation.Truth;
import org.ostwald.testing.Ostwald;
import org.ostwald.testing.Ostwald.Outcome;
import org.ostwald.testing.SerialRig;

/**
 * One atmospheric point in real time, about 45 minutes, on the example laptop rig with small glass.
 * The process runs without --sim, and meets the bench only on pseudo-terminals and the loopback.
 */
public final class LaptopRunSoak {
  private static final double TRUE_FRACTION = 0.09;

  private static final String RIG =
      Ostwald.exampleRig("laptop")
              .replace("15 min", "2 min")
              .replace("100 cm3", "40 cm3")
              .replace("\"35 ± 6 cm3\"", "\"10 cm3\"\npurge_flow = \"110 cm3/min\"")
          + """

      [bath]
      jacket_lag = "20 s"

      [simulation]
      saturation_time = "5 s"
      gas_flow = "110 cm3/min"
      """;

  private static final String PLAN =
      Ostwald.examplePlan("laptop").replace("25 °C", "21 °C").replace("repeats = 3", "repeats = 1")
          + "solvent_per_point = \"0.55 cm3\"\n";

  private LaptopRunSoak() {}

  public static void main(String[] args) throws Exception {
    var scores = new Scores();
    Map.Entry<Truth, Double> truth = Truth.parse("mole_fraction_1atm=" + TRUE_FRACTION);
    var scenario = new Scenario(1, 1, Map.ofEntries(truth), List.of(), Scenario.Company.PERSON);
    try (var scratch = new Scratch();
        var run = SerialRig.onBench(scratch.path(), RIG, PLAN, scenario)) {
      run.confirmOnce();
      run.process.handle().onExit().get(90, TimeUnit.MINUTES);
      System.out.println(run.process.output());
      Outcome stored =
          Ostwald.run("show", "last", "--json", "--data", Ostwald.data(scratch.path()));
      double found =
          stored.state().equals("completed") ? stored.values("mole_fraction_1atm").get(0) : 0;
      scores.atMost(
          "Error of the mole fraction", 100 * Math.abs(found / TRUE_FRACTION - 1), 0.3, "%");
    }
    scores.exit();
  }
}

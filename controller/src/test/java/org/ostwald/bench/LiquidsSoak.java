package org.ostwald.bench;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.ostwald.testing.Ostwald;
import org.ostwald.testing.Ostwald.Outcome;

/**
 * Densities and pump factors over seeds and truths, healthy and then with faults. Argument: the
 * runs.
 */
public final class LiquidsSoak {
  private static final List<String> FORMS =
      List.of(
          "",
          "pressures = ['0.5 MPa', '7 MPa']\n",
          "solute = 'propene'\npressures = ['0.6 MPa']\n");
  private static final List<String> PUMP_FAULTS =
      List.of(
          "pump-stall",
          "blocked-line",
          "serial-drop",
          "serial-garbage",
          "power-cut",
          "controller-freeze");
  private static final List<String> TUBE_FAULTS =
      List.of(
          "heater-open",
          "probe-out-of-bath",
          "probe-frozen",
          "probe-open",
          "probe-spike",
          "gas-leak",
          "bath-low");
  private static final List<String> PUMP_RIGS =
      List.of(
          "pump-calibration", "solubility-atmospheric", "solubility-pressure", "taylor-dispersion");

  private final Random random = new Random(1);
  private double densityError;
  private double factorError;
  private int troubled;

  private LiquidsSoak() {}

  public static void main(String[] args) throws IOException {
    int runs = args.length == 0 ? 39 : Integer.parseInt(args[0]);
    var scores = new Scores();
    new LiquidsSoak().soak(runs, false, scores);
    new LiquidsSoak().soak(runs, true, scores);
    scores.exit();
  }

  private void soak(int runs, boolean faulty, Scores scores) throws IOException {
    List<String> densityFaults = Stream.concat(PUMP_FAULTS.stream(), TUBE_FAULTS.stream()).toList();
    for (int seed = 0; seed < runs; seed++) {
      density(seed, faulty ? fault(densityFaults, seed, 90) : List.of());
      pump(seed, faulty ? fault(PUMP_FAULTS, seed, 40) : List.of());
    }
    String of = faulty ? " with a fault" : " healthy";
    scores.atMost(
        (faulty ? "Runs that failed without an alarm, of " : "Runs with an alarm, of ")
            + 2 * runs
            + of,
        troubled,
        0,
        "");
    scores.atMost("Worst density," + of, densityError, 0.1, "kg/m3");
    scores.atMost("Worst pump factor," + of, 100 * factorError, 0.3, "%");
  }

  private List<String> fault(List<String> kinds, int seed, int latestMinute) {
    String lasting = random.nextInt(4) == 0 ? "" : "+" + (5 + random.nextInt(600)) + "s";
    return List.of(
        "--fault="
            + kinds.get(seed % kinds.size())
            + "@"
            + (1 + random.nextInt(latestMinute))
            + "min"
            + lasting);
  }

  /** One run in four measures the bench's own density, which changes as the gas dissolves. */
  private void density(int seed, List<String> fault) throws IOException {
    String plan =
        "method = 'density'\nsolvent = 'n-octane'\nrepeats = 1\ntemperatures = ['"
            + (15 + random.nextInt(65))
            + " °C']\n"
            + FORMS.get(seed % FORMS.size());
    double truth = Math.rint(100 * Math.pow(40, random.nextDouble()));
    boolean given = seed % 4 != 0;
    List<String> options = new ArrayList<>(fault);
    if (given) {
      options.add("--truth=density=" + truth);
    }
    Outcome run = run(Ostwald.exampleRig("density"), plan, seed, options, !fault.isEmpty());
    List<Double> found = run.values("density");
    for (int i = 0; i < found.size(); i++) {
      double expected = given ? truth : run.truth("density_point_" + (i + 1));
      densityError = Math.max(densityError, Math.abs(found.get(i) - expected));
    }
  }

  private void pump(int seed, List<String> fault) throws IOException {
    double truth = Math.rint(850 + 300 * random.nextDouble()) / 1000;
    String example = Ostwald.exampleRig(PUMP_RIGS.get(random.nextInt(PUMP_RIGS.size())));
    String rig =
        example.contains("[simulation]")
            ? example
                .replaceAll("pump_factor = .*", "")
                .replace("[simulation]", "[simulation]\npump_factor = " + truth)
            : example + "[simulation]\npump_factor = " + truth + "\n";
    Outcome run =
        run(rig, "method = 'pump-calibration'\nrepeats = 1\n", seed, fault, !fault.isEmpty());
    for (double factor : run.values("pump_factor")) {
      factorError = Math.max(factorError, Math.abs(factor / truth - 1));
    }
  }

  private Outcome run(String rig, String plan, int seed, List<String> options, boolean faulty)
      throws IOException {
    try (var scratch = new Scratch()) {
      String[] all =
          Stream.concat(options.stream(), Stream.of("--seed=" + seed)).toArray(String[]::new);
      Outcome run = Ostwald.simulate(scratch.path(), rig, plan, all);
      boolean alarmed = !run.alarmCodes().isEmpty();
      boolean failed = run.status() != 0;
      // A computer that never comes back can raise no alarm.
      boolean dead =
          options.stream().anyMatch(one -> one.matches("--fault=(power|controller)[^+]*"));
      troubled += (faulty ? failed && !alarmed && !dead : failed || alarmed) ? 1 : 0;
      if (failed || alarmed) {
        System.out.println(
            String.join(" ", all)
                + ": "
                + run.state()
                + " "
                + run.alarmCodes().stream().distinct().toList());
      }
      return run;
    }
  }
}

package org.ostwald.bench;

import java.io.IOException;
import java.util.Locale;
import java.util.Random;
import org.ostwald.testing.Ostwald;
import org.ostwald.testing.Ostwald.Outcome;

/** Solubility under pressure at the corners of its range, then at random. Argument: the runs. */
public final class PressureSoak {
  private record Case(double celsius, double megapascals, double truth) {
    String plan() {
      return String.format(
          Locale.ROOT,
          "method = 'solubility-pressure'%nsolute = 'propene'%nsolvent = 'n-octane'%n"
              + "temperatures = ['%.1f °C']%npressures = ['%.3f MPa']%nrepeats = 2%n",
          celsius,
          megapascals);
    }
  }

  private static final Case[] CORNERS = {
    new Case(25, 0.15, 0.1), new Case(25, 0.15, 0.9), new Case(60, 2, 0.1), new Case(60, 2, 0.9)
  };

  private PressureSoak() {}

  public static void main(String[] args) throws IOException {
    int runs = args.length == 0 ? 40 : Integer.parseInt(args[0]);
    var random = new Random(1);
    double error = 0;
    double holding = 0;
    double overshoot = 0;
    int troubled = 0;
    for (int seed = 0; seed < runs; seed++) {
      Case drawn = seed < 2 * CORNERS.length ? CORNERS[seed % CORNERS.length] : draw(random);
      Outcome run = run(drawn, seed);
      if (run.status() != 0 || !run.alarmCodes().isEmpty()) {
        troubled++;
        System.out.println(drawn + ", seed " + seed + ": " + run.list("alarms"));
        continue;
      }
      for (double x : run.values("mole_fraction")) {
        error = Math.max(error, Math.abs(x / drawn.truth() - 1));
      }
      double pascals = 1e6 * drawn.megapascals();
      holding = Math.max(holding, run.truth("pressure_error_max_pa") / pascals);
      overshoot = Math.max(overshoot, run.truth("pressure_max_pa") / pascals - 1);
    }
    var scores = new Scores();
    scores.atMost("Runs of " + runs + " that failed or raised an alarm", troubled, 0, "");
    scores.atMost("Worst point", 100 * error, 0.5, "%");
    scores.atMost("Worst pressure error while measuring", 100 * holding, 0.05, "%");
    scores.atMost("Worst overshoot, refills included", 100 * overshoot, 1, "%");
    scores.exit();
  }

  /** The bath is warm enough to keep the propene well from condensing. */
  private static Case draw(Random random) {
    double megapascals = Math.rint(150 * Math.pow(2 / 0.15, random.nextDouble())) / 1000;
    double coolest = Math.max(20, 30 * megapascals);
    double celsius = coolest + (70 - coolest) * random.nextDouble();
    return new Case(celsius, megapascals, 0.1 + 0.8 * random.nextDouble());
  }

  private static Outcome run(Case drawn, int seed) throws IOException {
    try (var scratch = new Scratch()) {
      return Ostwald.simulate(
          scratch.path(),
          Ostwald.exampleRig("solubility-pressure"),
          drawn.plan(),
          "--seed=" + seed,
          "--truth=mole_fraction=" + drawn.truth());
    }
  }
}

package org.ostwald.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Locale;
import org.ostwald.testing.Ostwald;
import org.ostwald.testing.Ostwald.Outcome;

/** Whole atmospheric nights over seeds, solvents and truths. Argument: seeds for each case. */
public final class SolubilitySoak {
  private static final String METHOD = "solubility-atmospheric";

  private record Case(String solute, String solvent, double truth) {}

  /** Propene in n-octane is expected at 0.11 to 0.064, so these are far from the plan's guess. */
  private static final Case[] CASES = {
    new Case("propene", "n-octane", 0.005),
    new Case("propene", "n-octane", 0.032),
    new Case("propene", "n-octane", 0.21),
    new Case("propene", "n-octane", 0.3),
    new Case("methane", "n-hexane", 0.005),
    new Case("carbon dioxide", "n-butanol", 0.009),
    new Case("propene", "acetone", 0.06),
    new Case("n-butane", "n-dodecane", 0.3),
  };

  private SolubilitySoak() {}

  public static void main(String[] args) throws IOException {
    int seeds = args.length == 0 ? 5 : Integer.parseInt(args[0]);
    var scores = new Scores();
    double worst = 0;
    double bath = 0;
    double pressure = 0;
    int unfinished = 0;
    int seed = 0;
    for (Case system : CASES) {
      double worstHere = 0;
      for (int i = 0; i < seeds; i++) {
        Outcome run;
        try (var scratch = new Scratch()) {
          run = night(scratch.path(), system, ++seed);
        }
        if (run.status() != 0 || !run.alarmCodes().isEmpty()) {
          unfinished++;
          System.out.println(
              system
                  + ", seed "
                  + seed
                  + ":\n"
                  + run.err().replaceAll("(?m)^(\\[|Point \\d+,).*\\n", ""));
          continue;
        }
        for (double value : run.values("mole_fraction_1atm")) {
          worstHere = Math.max(worstHere, Math.abs(value / system.truth() - 1));
        }
        bath = Math.max(bath, run.truth("bath_error_max_k"));
        pressure = Math.max(pressure, run.truth("pressure_error_max_pa"));
      }
      System.out.printf(
          Locale.ROOT,
          "%s in %s, x = %s: worst point %.3f %%%n",
          system.solute(),
          system.solvent(),
          system.truth(),
          100 * worstHere);
      worst = Math.max(worst, worstHere);
    }
    scores.atMost("Nights of " + seed + " that failed or raised an alarm", unfinished, 0, "");
    scores.atMost("Worst point", 100 * worst, 0.2, "%");
    scores.atMost("Worst bath error while measuring", 1e3 * bath, 5, "mK");
    scores.atMost("Worst pressure error while measuring", pressure, 3, "Pa");
    scores.exit();
  }

  private static Outcome night(Path folder, Case system, int seed) {
    String plan =
        Ostwald.examplePlan(METHOD)
            .replace("\"propene\"", "\"" + system.solute() + "\"")
            .replace("\"n-octane\"", "\"" + system.solvent() + "\"");
    return Ostwald.simulate(
        folder,
        Ostwald.exampleRig(METHOD),
        plan,
        "--seed=" + seed,
        "--truth=mole_fraction_1atm=" + system.truth());
  }
}

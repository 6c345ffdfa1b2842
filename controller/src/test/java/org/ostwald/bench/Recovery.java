package org.ostwald.bench;

import java.io.IOException;
import java.util.Locale;
import org.ostwald.testing.Ostwald;
import org.ostwald.testing.Ostwald.Outcome;

/** Simulated runs with a given truth and ever new seeds, and how well they recover it. */
final class Recovery {
  private final String result;
  private final int seedsPerCase;
  private int runs;
  private int troubled;
  private double worst;

  /** The result has the name of its truth. The first argument, if any, is the seeds for a case. */
  Recovery(String result, String[] args) {
    this.result = result;
    seedsPerCase = args.length == 0 ? 3 : Integer.parseInt(args[0]);
  }

  void run(String name, String rig, String plan, double truth) throws IOException {
    double worstHere = 0;
    for (int i = 0; i < seedsPerCase; i++) {
      Outcome run = once(rig, plan, truth);
      if (run.status() != 0 || !run.alarmCodes().isEmpty()) {
        troubled++;
        System.out.println(name + ", seed " + runs + ": " + run.state() + " " + run.alarmCodes());
      }
      for (double value : run.values(result)) {
        worstHere = Math.max(worstHere, Math.abs(value / truth - 1));
      }
    }
    System.out.printf(Locale.ROOT, "%s, %s: worst point %.3f %%%n", name, truth, 100 * worstHere);
    worst = Math.max(worst, worstHere);
  }

  Outcome once(String rig, String plan, double truth) throws IOException {
    try (var scratch = new Scratch()) {
      return Ostwald.simulate(
          scratch.path(), rig, plan, "--seed=" + ++runs, "--truth=" + result + "=" + truth);
    }
  }

  void score(Scores scores, double targetPercent) {
    scores.atMost("Runs of " + runs + " that failed or raised an alarm", troubled, 0, "");
    scores.atMost("Worst point", 100 * worst, targetPercent, "%");
  }
}

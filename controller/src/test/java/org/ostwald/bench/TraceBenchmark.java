package org.ostwald.bench;

import org.ostwald.traces.FlawedTrace;
import org.ostwald.traces.TraceTally;
import org.ostwald.traces.WanderingTrace;

/**
 * Reduces seeded dispersion traces with mixed flaws, and others on a wandering baseline. Arguments:
 * the first seed, and how many of each.
 */
public final class TraceBenchmark {
  /** The fit's limits were set on seeds below this one. */
  private static final long FIRST_SEED = 1_000_000;

  private TraceBenchmark() {}

  public static void main(String[] args) {
    long first = args.length > 0 ? Long.parseLong(args[0]) : FIRST_SEED;
    int count = args.length > 1 ? Integer.parseInt(args[1]) : 500;
    var scores = new Scores();
    score(scores, "flawed", TraceTally.of(FlawedTrace::new, first, count));
    score(scores, "wandering", TraceTally.of(WanderingTrace::new, first, count));
    scores.exit();
  }

  private static void score(Scores scores, String kind, TraceTally tally) {
    double reduced = 100.0 * tally.reduced() / tally.traces();
    double covered = 100.0 * tally.covered() / tally.reduced();
    scores.atLeast(kind + ": traces that give a result", reduced, 98, "%");
    scores.atLeast(kind + ": results whose ± U holds the truth", covered, 92, "%");
    scores.atMost(kind + ": results whose ± U holds the truth", covered, 99, "%");
    scores.note(kind + ": median standard uncertainty", 100 * tally.medianUncertainty(), "%");
  }
}

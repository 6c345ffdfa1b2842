package org.ostwald.traces;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.method.Reductions;
import org.ostwald.reduction.result.Measured;
import org.ostwald.reduction.result.Result;
import org.ostwald.reduction.sheet.SheetReader;
import org.ostwald.reduction.substance.Substances;

/**
 * How a run of seeded traces fares.
 *
 * @param reduced how many gave exactly one result
 * @param covered for how many of those the value ± U holds the truth
 * @param medianUncertainty as a share of the truth
 */
public record TraceTally(int traces, int reduced, int covered, double medianUncertainty) {
  /** Reduces the traces of so many seeds. */
  public static TraceTally of(LongFunction<Trace> kind, long firstSeed, int traces) {
    List<Double> uncertainties = new ArrayList<>();
    int covered = 0;
    for (int i = 0; i < traces; i++) {
      Trace trace = kind.apply(firstSeed + i);
      List<Result> results = resultsOf(trace);
      if (results.size() == 1) {
        Measured found = results.get(0).headline();
        uncertainties.add(found.uncertainty() / trace.diffusivity());
        covered +=
            Math.abs(found.value() - trace.diffusivity()) <= found.expandedUncertainty() ? 1 : 0;
      }
    }
    uncertainties.sort(null);
    double median =
        uncertainties.isEmpty() ? Double.NaN : uncertainties.get(uncertainties.size() / 2);
    return new TraceTally(traces, uncertainties.size(), covered, median);
  }

  private static List<Result> resultsOf(Trace trace) {
    try {
      return Reductions.reduce(SheetReader.parse("trace", trace.sheet()), Substances.builtIn());
    } catch (InputException refused) {
      return List.of();
    }
  }
}

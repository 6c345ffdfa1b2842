package org.ostwald.reduction.predict.diffusivity;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.ostwald.reduction.predict.model.Model;

/**
 * One diffusivity model.
 *
 * @param typicalError the larger of its source's figure and that found on the reference library
 * @param formula gives cm2/s
 */
record Correlation(
    String id,
    String source,
    double typicalError,
    boolean confirmed,
    List<Limit> limits,
    List<Symbol> symbols,
    ToDoubleFunction<Inputs> formula) {

  static Correlation of(
      String id, String source, double typicalError, ToDoubleFunction<Inputs> formula) {
    return new Correlation(id, source, typicalError, true, List.of(), List.of(), formula);
  }

  Correlation needs(Symbol... needed) {
    return new Correlation(id, source, typicalError, confirmed, limits, List.of(needed), formula);
  }

  Correlation within(Limit... range) {
    return new Correlation(id, source, typicalError, confirmed, List.of(range), symbols, formula);
  }

  /** Marks a model that gives plausible values, but matches no printed or independent one. */
  Correlation unconfirmed() {
    return new Correlation(id, source, typicalError, false, limits, symbols, formula);
  }

  Model describe() {
    return new Model(
        id,
        source,
        limits.stream().map(Limit::text).collect(Collectors.joining("; ")),
        symbols.stream().map(Symbol::meaning).toList(),
        confirmed);
  }

  /** In m2/s. */
  double diffusivity(Inputs inputs) {
    return 1e-4 * formula.applyAsDouble(inputs);
  }
}

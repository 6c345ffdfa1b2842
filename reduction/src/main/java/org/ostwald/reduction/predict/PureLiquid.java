package org.ostwald.reduction.predict;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ostwald.reduction.predict.model.Compression;
import org.ostwald.reduction.predict.model.Conditions;
import org.ostwald.reduction.predict.model.Estimate;
import org.ostwald.reduction.predict.model.Model;
import org.ostwald.reduction.predict.model.Recommendation;
import org.ostwald.reduction.predict.model.Worksheet;
import org.ostwald.reduction.substance.Property;
import org.ostwald.reduction.substance.Varying;

/** The solvent's own density or viscosity: the table's value, corrected for pressure. */
final class PureLiquid {
  /** The corrections for pressure are general ones, good to about this share of themselves. */
  private static final double CORRECTION_ERROR = 0.3;

  private static final Model TABLE =
      new Model("table", "the substance table", "liquids", List.of("the solvent's name"), true);

  private PureLiquid() {}

  static Recommendation density(Conditions conditions) {
    return predict(conditions, Varying.DENSITY, Compression::density);
  }

  static Recommendation viscosity(Conditions conditions) {
    return predict(conditions, Varying.VISCOSITY, Compression::viscosity);
  }

  private static Recommendation predict(
      Conditions conditions, Varying which, ToDoubleFunction<Worksheet> compressed) {
    Estimate estimate =
        Estimate.of(
            TABLE,
            conditions,
            sheet -> {
              double value = compressed.applyAsDouble(sheet);
              Property saturated = sheet.solvent().at(which, sheet.kelvin()).orElseThrow();
              sheet.expect(saturated.uncertainty() / saturated.value());
              sheet.widen(CORRECTION_ERROR * (value / saturated.value() - 1));
              return value;
            });
    return new Recommendation(
        estimate, estimate.typicalError(), "It is the pure liquid's value.", List.of(estimate));
  }
}

package org.ostwald.reduction.predict.model;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.ostwald.reduction.substance.Constant;
import org.ostwald.reduction.substance.Property;
import org.ostwald.reduction.substance.Substance;
import org.ostwald.reduction.substance.Varying;

/** One model's calculation: fetches properties, and notes every doubt that comes with them. */
public final class Worksheet {
  /** Liquids supercool, and melting points depend on purity. */
  private static final double SUPERCOOLING_KELVIN = 5;

  private final Conditions conditions;
  private final Set<String> cautions = new LinkedHashSet<>();
  private double typicalError = Double.NaN;
  private String evidence = "";

  public Worksheet(Conditions conditions) {
    this.conditions = conditions;
  }

  public Conditions conditions() {
    return conditions;
  }

  public Substance solute() {
    return conditions.solute();
  }

  public Substance solvent() {
    return conditions.solvent();
  }

  public double kelvin() {
    return conditions.kelvin();
  }

  public Optional<Double> given(Parameter parameter) {
    return Optional.ofNullable(conditions.given().get(parameter));
  }

  public static double constant(Substance substance, Constant which) {
    return substance
        .constant(which)
        .orElseThrow(() -> unknown(which.label(), substance, ""))
        .value();
  }

  /** A property of the saturated liquid at the temperature of the prediction. */
  public double property(Substance substance, Varying which) {
    return property(substance, which, kelvin());
  }

  public double property(Substance substance, Varying which, double kelvin) {
    Property found =
        substance
            .at(which, kelvin)
            .orElseThrow(
                () ->
                    unknown(
                        which.label(),
                        substance,
                        String.format(Locale.ROOT, " at %.2f K", kelvin)));
    if (!found.inRange()) {
      caution("the " + which.label() + " of " + substance + " is known for " + found.range());
    }
    return found.value();
  }

  private static NoAnswer unknown(String property, Substance substance, String where) {
    return new NoAnswer("the " + property + " of " + substance + " is unknown" + where);
  }

  public void caution(String clause) {
    cautions.add(clause);
  }

  public void cautionUnless(boolean condition, String clause) {
    if (!condition) {
      caution(clause);
    }
  }

  /** States the typical relative error of the result. */
  public void expect(double relativeError) {
    typicalError = relativeError;
  }

  /** Widens the typical error by an independent part. */
  public void widen(double relativeError) {
    typicalError = Math.hypot(typicalError, relativeError);
  }

  public void restsOn(String measurements) {
    evidence = measurements;
  }

  void requireLiquidSolvent() {
    Optional<String> doubt = solvent().whyNotLiquid(kelvin(), conditions.pascalsOrAtmosphere());
    if (doubt.isPresent()) {
      boolean possible =
          solvent().whyNotLiquid(kelvin(), Double.POSITIVE_INFINITY).isEmpty()
              || solvent()
                  .whyNotLiquid(kelvin() + SUPERCOOLING_KELVIN, Double.POSITIVE_INFINITY)
                  .isEmpty();
      NoAnswer.unless(possible, doubt.get());
      caution(doubt.get());
    }
  }

  Estimate conclude(Model model, double value) {
    return new Estimate(model, value, typicalError, "", evidence, List.copyOf(cautions));
  }
}

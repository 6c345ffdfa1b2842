package org.ostwald.reduction.predict.model;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * One model's answer: a positive, finite value, or else the reason why there is none.
 *
 * @param value SI; NaN if there is none
 * @param typicalError relative; 1 stands for a factor of two, and NaN for unknown
 * @param reason empty if there is a value
 * @param evidence the measurements that the value rests on, in words; empty for a bare model
 * @param cautions each way in which the value is extrapolated
 */
public record Estimate(
    Model model,
    double value,
    double typicalError,
    String reason,
    String evidence,
    List<String> cautions) {

  /** Runs a calculation on a fresh worksheet. Whatever it does, the outcome is an estimate. */
  public static Estimate of(Model model, Conditions conditions, ToDoubleFunction<Worksheet> work) {
    Worksheet sheet = new Worksheet(conditions);
    try {
      sheet.requireLiquidSolvent();
      double value = work.applyAsDouble(sheet);
      NoAnswer.unless(
          value > 0 && Double.isFinite(value), "the formula gives no positive number here");
      return sheet.conclude(model, value);
    } catch (NoAnswer none) {
      return new Estimate(model, Double.NaN, Double.NaN, none.reason(), "", List.of());
    }
  }

  public String id() {
    return model.id();
  }

  public boolean hasValue() {
    return reason.isEmpty();
  }

  public boolean extrapolated() {
    return !cautions.isEmpty();
  }
}

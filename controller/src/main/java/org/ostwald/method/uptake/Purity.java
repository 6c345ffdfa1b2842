package org.ostwald.method.uptake;

import java.util.Optional;
import org.ostwald.config.Table;
import org.ostwald.method.Condition;
import org.ostwald.method.Fields;
import org.ostwald.protocol.SavedNumber;
import org.ostwald.protocol.StepContext;
import org.ostwald.reduction.method.work.Key;
import org.ostwald.reduction.sheet.SheetWriter;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.rig.part.Pump;
import org.ostwald.station.RigDescription.Field;

/**
 * What a plan says of the gas's and the solvent's purity, and an account of the gas's impurity,
 * which stays behind as the gas dissolves.
 */
public record Purity(Optional<Quantity> gas, Optional<Quantity> residualAir) {
  public static final Field GAS_FIELD =
      Fields.quantity("gas_purity", "Purity of the gas", "%", "99.9");
  public static final Field AIR_FIELD =
      Fields.quantity("residual_air", "Air left in the solvent, of saturation", "%", "1");

  /** The volume of gas that has dissolved, and whose impurity has not been flushed out. */
  private static final SavedNumber DISSOLVED = new SavedNumber("gas dissolved since flushing");

  private static final SavedNumber COUNTED_AT =
      new SavedNumber("fed when dissolved gas was counted");

  /** Of the gas space: dissolving this much adds as little to the impurity. */
  private static final double HARMLESS_SHARE = 0.03;

  private static final double LEAST_GAS_PURITY = 0.95;

  public static Purity at(Condition at) {
    return new Purity(
        ofGas(at.keys()),
        stated(
            at.keys(),
            AIR_FIELD,
            0,
            "Give a share from 0 to 1, such as \"1 %\" or \"0.01 ± 0.005\"."));
  }

  /** The purity of the gas, if a plan states it. */
  public static Optional<Quantity> ofGas(Table plan) {
    return stated(
        plan,
        GAS_FIELD,
        LEAST_GAS_PURITY,
        "Give a mole fraction from 0.95 to 1, such as \"99.9 %\" or \"0.999 ± 0.0005\".");
  }

  /** The most impurity that the supply is likely to hold. */
  double mostImpurity() {
    double unstated = 2 * Key.GAS_PURITY.assumedUncertainty(1);
    return Math.max(unstated, 1 - gas.map(Quantity::value).orElse(1.0));
  }

  private static Optional<Quantity> stated(Table plan, Field field, double least, String remedy) {
    if (!plan.has(field.key())) {
      return Optional.empty();
    }
    Quantity share = plan.measured(field.key(), "");
    if (!(share.value() >= least && share.value() <= 1)) {
      throw plan.invalid(field.key(), "That is outside what can be corrected for.", remedy);
    }
    return Optional.of(share);
  }

  public void write(SheetWriter sheet) {
    gas.ifPresent(share -> sheet.key(Key.GAS_PURITY.label, share, ""));
    residualAir.ifPresent(share -> sheet.key(Key.RESIDUAL_AIR.label, share, ""));
  }

  /** Brings the account up to date at this volume ratio, and gives the gas that has dissolved. */
  static double dissolved(StepContext rig, Pump pump, double ratio) {
    double fed = rig.work(pump).totalCubicMetres();
    double more = Math.max(0, ratio) * Math.max(0, fed - COUNTED_AT.or(rig, fed));
    DISSOLVED.set(rig, DISSOLVED.or(rig, 0) + more);
    COUNTED_AT.set(rig, fed);
    return DISSOLVED.get(rig);
  }

  /** How many changes of a gas space would leave it next to free of gathered impurity. */
  public static double changesDue(StepContext rig, double gasCubicMetres) {
    return Math.max(0, StrictMath.log(DISSOLVED.or(rig, 0) / (HARMLESS_SHARE * gasCubicMetres)));
  }

  /** Notes that the gas has been changed so many times, as a well-mixed volume is. */
  public static void flushed(StepContext rig, Pump pump, double changes) {
    double before = dissolved(rig, pump, Uptake.RATIO.or(rig, 0));
    DISSOLVED.set(rig, before * StrictMath.exp(-changes));
  }
}

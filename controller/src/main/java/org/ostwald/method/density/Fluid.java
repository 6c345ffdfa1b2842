package org.ostwald.method.density;

import java.util.Locale;
import org.ostwald.hal.manual.ManualAction;
import org.ostwald.reduction.substance.CalibrationFluids;
import org.ostwald.reduction.substance.Property;
import org.ostwald.reduction.units.Quantity;

/** The fluids of known density. */
enum Fluid {
  AIR(
      ManualAction.FILL_AIR,
      "Rinse the tube with water and acetone, blow it dry, and fill it with dry air."),
  NITROGEN(
      ManualAction.FILL_NITROGEN,
      "Rinse the tube with water and acetone, blow it dry, and purge it with nitrogen."),
  WATER(
      ManualAction.FILL_WATER, "Fill the tube slowly with pure, degassed water, without bubbles.");

  private final ManualAction action;
  private final String instruction;

  Fluid(ManualAction action, String instruction) {
    this.action = action;
    this.instruction = instruction;
  }

  String word() {
    return name().toLowerCase(Locale.ROOT);
  }

  ManualAction action() {
    return action;
  }

  String instruction() {
    return instruction;
  }

  Property at(double kelvin, double pascals) {
    return switch (this) {
      case AIR -> CalibrationFluids.air(kelvin, pascals, 0);
      case NITROGEN -> CalibrationFluids.nitrogen(kelvin, pascals);
      case WATER -> CalibrationFluids.water(kelvin, pascals);
    };
  }

  /**
   * The density, as uncertain as its equation and the gauge make it. The reduction adds the
   * thermometer's part, which the sample shares.
   */
  Quantity kgPerM3(double kelvin, Quantity pascals) {
    Property density = at(kelvin, pascals.value());
    double byPascals =
        at(kelvin, pascals.value() + pascals.uncertainty()).value() - density.value();
    return new Quantity(density.value(), StrictMath.hypot(density.uncertainty(), byPascals));
  }
}

package org.ostwald.reduction.predict.diffusivity;

import java.math.BigDecimal;
import java.util.function.Predicate;
import org.ostwald.reduction.substance.Family;

/** One part of a model's range. Outside it the model still answers, flagged as extrapolated. */
record Limit(String text, Predicate<Mixture> holds) {
  static final Limit AMBIENT = new Limit("pressures near 1 atm", m -> m.pascals() <= 2e5);
  static final Limit IN_WATER = new Limit("water as solvent", m -> m.solvent().is(Family.WATER));
  static final Limit IN_ORGANIC = new Limit("organic solvents", IN_WATER.holds.negate());
  static final Limit IN_NON_POLAR = new Limit("non-polar solvents", m -> !m.solvent().isPolar());
  static final Limit GASES = new Limit("dissolved gases", m -> m.solute().is(Family.GAS));
  static final Limit HEAVY_GASES =
      new Limit(
          "gases other than hydrogen and helium",
          m -> m.solute().is(Family.GAS) && !m.solute().isQuantumGas());
  static final Limit LIQUIDS = new Limit("liquid solutes", GASES.holds.negate());
  static final Limit SELF = new Limit("self-diffusion", Mixture::isSelfDiffusion);
  static final Limit ALKANES =
      new Limit(
          "n-alkanes in n-alkanes",
          m -> m.solute().is(Family.N_ALKANE) && m.solvent().is(Family.N_ALKANE));
  static final Limit ROOM = new Limit("25 °C", m -> Math.abs(m.of(Symbol.T) - 298.15) <= 2);

  static Limit kelvin(int lowest, int highest) {
    // Sources round their ranges to whole kelvin.
    return new Limit(
        lowest + " to " + highest + " K",
        m -> m.of(Symbol.T) >= lowest - 0.5 && m.of(Symbol.T) <= highest + 0.5);
  }

  static Limit megapascals(double highest) {
    return new Limit("up to " + plain(highest) + " MPa", m -> m.pascals() <= highest * 1e6);
  }

  static Limit between(Symbol symbol, double lowest, double highest, String unit) {
    String from = lowest == 0 ? "up" : plain(lowest);
    return new Limit(
        symbol.meaning() + " " + from + " to " + plain(highest) + " " + unit,
        m -> m.of(symbol) >= lowest && m.of(symbol) <= highest);
  }

  static Limit alkaneSolutes(int fewest, int most) {
    return new Limit(
        "n-alkane solutes C" + fewest + " to C" + most, m -> m.solute().isAlkane(fewest, most));
  }

  static Limit alkaneSolvents(int fewest, int most) {
    return new Limit(
        "n-alkane solvents C" + fewest + " to C" + most, m -> m.solvent().isAlkane(fewest, most));
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
  }
}

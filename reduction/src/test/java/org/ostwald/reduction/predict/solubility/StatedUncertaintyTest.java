package org.ostwald.reduction.predict.solubility;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.ostwald.reduction.library.Library;
import org.ostwald.reduction.library.Measurement;
import org.ostwald.reduction.library.Observable;
import org.ostwald.reduction.predict.Prediction;
import org.ostwald.reduction.predict.Predictions;
import org.ostwald.reduction.substance.Substances;

/** The uncertainty that a predicted solubility brings to a budget, against the published values. */
class StatedUncertaintyTest {
  private static final Substances TABLE = Substances.builtIn();
  private static final List<Measurement> KNOWN =
      Stream.of(Observable.SOLUBILITY, Observable.BONDING_FACTOR)
          .flatMap(of -> Library.published().all(of).stream())
          .toList();

  @Test
  void itHoldsForAPairThatNobodyHasMeasured() {
    assertHonest((one, other) -> other.isOf(one.solute(), one.solvent()));
  }

  @Test
  void itHoldsForAPairThatIsKnownAtOtherTemperatures() {
    assertHonest(
        (one, other) ->
            other.isOf(one.solute(), one.solvent()) && Math.abs(one.kelvin() - other.kelvin()) < 1);
  }

  /**
   * The expanded uncertainty covers 95 % of the values at 1 atm. The models were chosen with these
   * in view, so {@link GasFactorsFitTest} holds it against other values too.
   */
  private static void assertHonest(BiPredicate<Measurement, Measurement> hiddenFrom) {
    List<Measurement> values =
        Library.published().all(Observable.SOLUBILITY).stream()
            .filter(Measurement::isAtmospheric)
            .toList();
    int covered = 0;
    for (Measurement one : values) {
      var rest = Library.of(KNOWN.stream().filter(other -> !hiddenFrom.test(one, other)).toList());
      Prediction found =
          new Predictions(TABLE, rest)
              .solubility(
                  TABLE.find(one.solute()), TABLE.find(one.solvent()), one.kelvin(), one.pascals());
      double error = Math.abs(found.value() / one.value() - 1);
      covered += error <= 1.96 * found.standardUncertainty() / found.value() ? 1 : 0;
    }
    double share = (double) covered / values.size();
    assertTrue(share >= 0.95, covered + " of " + values.size());
  }
}

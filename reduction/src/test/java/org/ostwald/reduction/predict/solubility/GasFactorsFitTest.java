package org.ostwald.reduction.predict.solubility;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ostwald.reduction.substance.Physics.ATMOSPHERE_PA;
import static org.ostwald.reduction.substance.Physics.GAS_CONSTANT;
import static org.ostwald.reduction.substance.Physics.ROOM_K;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
import org.junit.jupiter.api.Test;
import org.ostwald.reduction.library.Library;
import org.ostwald.reduction.library.Observable;
import org.ostwald.reduction.predict.Prediction;
import org.ostwald.reduction.predict.model.Conditions;
import org.ostwald.reduction.predict.model.Recommendation;
import org.ostwald.reduction.substance.Substance;
import org.ostwald.reduction.substance.Substances;

/**
 * Refits the gas factors to the public data, and measures them on values that were left out.
 *
 * <p>Save the compilation as DIR/solubility/gases-298K.csv, with the columns gas, solvent,
 * solvent_smiles and ostwald_coefficient, and give Maven -Dostwald.publicData=DIR. The fresh
 * constants go to reduction/target/refit.
 */
class GasFactorsFitTest {
  private static final Path ROOT = Path.of(System.getProperty("ostwald.root"));
  private static final Substances TABLE = Substances.builtIn();

  private static final int PARTS = 5;

  /** Their solutions at 1 atm are so rich that L does not say what the mole fraction is. */
  private static final List<String> VERY_SOLUBLE = List.of("sulfur dioxide", "ammonia");

  /**
   * One recommended value's relative error, and the typical error that was stated with it.
   *
   * @param builtIn whether the solvent was the substance table's, or else a user's description
   */
  private record Outcome(
      String gas, boolean builtIn, double error, double stated, boolean covered) {}

  @Test
  void theShippedConstantsAreThoseOfAFreshFit() throws IOException {
    FactorTable fresh = Compilation.fit(Compilation.values());
    Path shipped =
        ROOT.resolve("reduction/src/main/resources/org/ostwald/reduction/predict/solubility");
    Path written = ROOT.resolve("reduction/target/refit");
    Compilation.write(fresh, shipped, written);
    String remedy = "Copy the tables in " + written + " to " + shipped;
    assertEquals(fresh.gases().size(), FactorTable.shipped().gases().size(), remedy);
    for (int g = 0; g < fresh.gases().size(); g++) {
      for (int s = 0; s < fresh.solvents().size(); s++) {
        assertEquals(
            FactorTable.logOstwald(fresh.gases().get(g), fresh.solvents().get(s)),
            FactorTable.logOstwald(
                FactorTable.shipped().gases().get(g), FactorTable.shipped().solvents().get(s)),
            0.002,
            remedy);
      }
    }
  }

  @Test
  void pairsLeftOutAreWithinTenPercentAndAsWrongAsStated() throws IOException {
    List<Outcome> outcomes = leavingOut(Function.identity());
    assertTrue(inManual("Pairs", outcomes) <= 0.1);
    assertTrue(asStated("built in", outcomes.stream().filter(Outcome::builtIn).toList()) <= 0.1);
    for (String gas : List.of("hydrogen", "carbon dioxide", "hydrogen sulfide")) {
      inManual("Pairs with " + gas, outcomes.stream().filter(o -> o.gas().equals(gas)).toList());
    }
  }

  @Test
  void solventsLeftOutAreAsWrongAsStated() throws IOException {
    inManual("Whole solvents", leavingOut(value -> value.solvent().name()));
  }

  @Test
  void gasesLeftOutAreAsWrongAsStated() throws IOException {
    inManual("Whole gases", leavingOut(value -> value.gas().name()));
  }

  /** Deals the values out by a key, and predicts each part from a fit of the others. */
  private static List<Outcome> leavingOut(Function<FactorFit.Value, ?> key) throws IOException {
    List<FactorFit.Value> all = Compilation.values();
    List<Object> keys = new ArrayList<>(all.stream().map(key).distinct().toList());
    Collections.shuffle(keys, new Random(17));
    int[] partOf = all.stream().mapToInt(value -> keys.indexOf(key.apply(value)) % PARTS).toArray();
    Substances described = described();
    List<Outcome> outcomes = new ArrayList<>();
    for (int part = 0; part < PARTS; part++) {
      List<FactorFit.Value> kept = new ArrayList<>();
      List<FactorFit.Value> left = new ArrayList<>();
      for (int i = 0; i < partOf.length; i++) {
        (partOf[i] == part ? left : kept).add(all.get(i));
      }
      FactorTable factors = Compilation.fit(kept);
      left.removeIf(value -> VERY_SOLUBLE.contains(value.gas().name()));
      for (FactorFit.Value value : left) {
        String cas = value.solvent().cas();
        outcomes.add(predict(value, described.find(ownName(cas)), underOwnNames(factors)));
        TABLE.lookUp(cas).ifPresent(solvent -> outcomes.add(predict(value, solvent, factors)));
      }
    }
    return outcomes;
  }

  /**
   * Every fitted solvent as a user would describe it, whether the substance table has it or not.
   */
  private static Substances described() {
    var csv =
        new StringBuilder(
            "name,formula,class,molar mass (g/mol),boiling point (K),temperature (K),density (g/cm3)\n");
    for (FactorTable.Solvent solvent : FactorTable.shipped().solvents()) {
      SolventTraits traits = solvent.traits();
      csv.append(ownName(solvent.cas())).append(',');
      traits.formula().atoms().forEach((element, count) -> csv.append(element).append(count));
      // Only the molar volume counts, so the density can be 1 g/cm3.
      csv.append(traits.hydroxyl() ? ",alcohol," : ",other,")
          .append(traits.cm3PerMol() + "," + traits.boilingKelvin() + ",298.15,1\n");
    }
    return TABLE.withText("described.csv", csv.toString());
  }

  private static String ownName(String cas) {
    return "solvent " + cas.replace('-', 'x');
  }

  private static FactorTable underOwnNames(FactorTable factors) {
    return new FactorTable(
        factors.gases(),
        factors.solvents().stream()
            .map(
                s ->
                    new FactorTable.Solvent(
                        ownName(s.cas()),
                        s.cas(),
                        s.traits(),
                        s.values(),
                        s.level(),
                        s.bySize(),
                        s.byPolarity()))
            .toList());
  }

  private static Outcome predict(FactorFit.Value value, Substance solvent, FactorTable factors) {
    Library library = Library.published().without(value.gas().name(), solvent.name());
    var at = new Conditions(value.gas(), solvent, ROOM_K, Double.NaN);
    Recommendation found = Solubilities.predict(at, TABLE, library, factors);
    double volume =
        solvent.molarMass().value() / solvent.liquidDensity(ROOM_K).orElseThrow().value();
    double ratio = Math.exp(value.logOstwald()) * ATMOSPHERE_PA * volume / (GAS_CONSTANT * ROOM_K);
    double error = Math.abs(found.best().value() / (ratio / (1 + ratio)) - 1);
    assertTrue(Double.isFinite(error), () -> value + ": " + found.best().reason());
    var prediction =
        new Prediction(
            Observable.SOLUBILITY,
            at,
            found.best(),
            found.typicalError(),
            "",
            List.of(),
            List.of());
    // A capillary's diffusivity goes as 1/x, so it is off by this very share of itself.
    boolean covered = error <= 1.96 * prediction.standardUncertainty() / prediction.value();
    return new Outcome(
        value.gas().name(), !solvent.cas().isEmpty(), error, found.typicalError(), covered);
  }

  /** The median error over every fitted solvent, whose figures the manual must hold. */
  private static double inManual(String leftOut, List<Outcome> all) throws IOException {
    List<Outcome> outcomes = all.stream().filter(outcome -> !outcome.builtIn()).toList();
    if (outcomes.size() > 100) {
      double covered =
          outcomes.stream().filter(Outcome::covered).count() / (double) outcomes.size();
      assertTrue(covered >= 0.92 && covered <= 0.99, leftOut + ": " + covered);
    }
    String row = row(leftOut, outcomes);
    assertTrue(Files.readString(ROOT.resolve("docs/predictions.md")).contains(row), row);
    return asStated(leftOut, outcomes);
  }

  /** The median error. A typical error is a mean one, and must be true to within half. */
  private static double asStated(String leftOut, List<Outcome> outcomes) {
    DescriptiveStatistics errors = statistics(outcomes, Outcome::error);
    double stated = statistics(outcomes, Outcome::stated).getMean();
    assertEquals(1, errors.getMean() / stated, 0.5, row(leftOut, outcomes));
    return errors.getPercentile(50);
  }

  private static String row(String leftOut, List<Outcome> outcomes) {
    DescriptiveStatistics errors = statistics(outcomes, Outcome::error);
    return String.format(
        Locale.ROOT,
        "| %s | %d | %.1f | %.1f | %.1f |",
        leftOut,
        errors.getN(),
        100 * errors.getPercentile(50),
        100 * errors.getMean(),
        100 * statistics(outcomes, Outcome::stated).getMean());
  }

  private static DescriptiveStatistics statistics(
      List<Outcome> outcomes, ToDoubleFunction<Outcome> of) {
    return new DescriptiveStatistics(outcomes.stream().mapToDouble(of).toArray());
  }
}

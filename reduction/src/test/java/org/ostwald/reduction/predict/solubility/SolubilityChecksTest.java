package org.ostwald.reduction.predict.solubility;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.ostwald.reduction.substance.Physics.ATMOSPHERE_PA;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.ostwald.reduction.library.Library;
import org.ostwald.reduction.predict.CheckRow;
import org.ostwald.reduction.predict.model.Conditions;
import org.ostwald.reduction.predict.model.Worksheet;
import org.ostwald.reduction.substance.CalibrationFluids;
import org.ostwald.reduction.substance.DataTable;
import org.ostwald.reduction.substance.PropertyMethods;
import org.ostwald.reduction.substance.Substance;
import org.ostwald.reduction.substance.Substances;

/** Each solubility model and property method against values worked in the sources. */
class SolubilityChecksTest {
  private static final List<DataTable.Row> ASATANI =
      DataTable.read(SolubilityChecksTest.class, "asatani-constants.csv").rows();

  static List<CheckRow> checks() {
    return CheckRow.beside(SolubilityChecksTest.class);
  }

  @ParameterizedTest
  @MethodSource("checks")
  void aModelGivesItsWorkedValue(CheckRow c) {
    double computed =
        switch (c.model()) {
          case "reference-solubility" ->
              ReferenceSolubility.asatani(c.number("Pc"), c.number("Vc"), c.number("Zc"));
          case "regular-solution" -> regular(c);
          case "regular-solution-flory" ->
              regular(c) * IdealSolution.flory(c.number("V2") / c.number("V1"));
          case "ideal" -> {
            Substance gas = find(c.word("solute"));
            yield IdealSolution.fugacity(
                new Worksheet(new Conditions(gas, gas, c.number("T"), Double.NaN)));
          }
          case "hydrogen-bonding-factor" ->
              c.number("x2") / BondingFactor.ideal(find(c.word("solute")));
          case "srk" -> c.inputs().containsKey("substance") ? omega(c) : srk(c);
          case "unifac" -> bubblePressure(c);
          default -> property(c);
        };
    c.assertMet("value", computed);
  }

  private static double property(CheckRow c) {
    double kelvin = c.number("T");
    return switch (c.model()) {
      case "virial-power-law" ->
          volume(c, PropertyMethods.powerLawVirial(c.number("e"), c.number("f"), kelvin));
      case "pitzer-curl" ->
          volume(
              c,
              PropertyMethods.pitzerCurlVirial(
                  c.number("Tc"), c.number("Pc"), c.number("omega"), kelvin));
      case "gomez-nieto-thodos" ->
          PropertyMethods.gomezNietoThodos(
              c.number("beta"),
              c.number("gamma"),
              c.number("m"),
              c.number("Pc"),
              kelvin / c.number("Tc"));
      case "antoine" ->
          PropertyMethods.antoine(c.number("A"), c.number("B"), c.number("C"), kelvin);
      case "water-density" -> CalibrationFluids.water(kelvin, c.number("P")).value();
      default -> throw new AssertionError("No test for " + c.model());
    };
  }

  private static double volume(CheckRow c, double virial) {
    return c.row().text("result").equals("B")
        ? virial
        : PropertyMethods.gasMolarVolume(virial, c.number("T"), c.number("P"));
  }

  private static double regular(CheckRow c) {
    return IdealSolution.regular(
        c.number("x_ideal"),
        c.number("V2"),
        c.number("delta1") - c.number("delta2"),
        c.number("T"));
  }

  private static double omega(CheckRow c) {
    double kelvin = c.number("T");
    SrkComponent plain = component(c.word("substance"), kelvin);
    double density =
        c.inputs().containsKey("rho")
            ? c.number("rho")
            : PropertyMethods.gunnYamada(
                c.number("rho_ref"),
                c.number("T_ref"),
                plain.criticalKelvin(),
                plain.acentric(),
                kelvin);
    SrkComponent fitted =
        plain.fitted(vapor(c.word("substance"), kelvin).saturationPascals(), density);
    return c.row().text("result").equals("omega_a") ? fitted.omegaA() : fitted.omegaB();
  }

  private static double srk(CheckRow c) {
    Srk srk =
        new Srk(
            component(c.word("solvent"), c.number("T"))
                .with(c.number("omega_a1"), c.number("omega_b1")),
            component(c.word("solute"), c.number("T"))
                .with(c.number("omega_a2"), c.number("omega_b2")));
    double pascals = c.number("P");
    if (c.row().text("result").equals("k12")) {
      return srk.interaction(c.number("x2"), pascals);
    }
    double x = srk.solubility(pascals, c.number("k12"));
    return c.row().text("result").equals("x2") ? x : srk.density(x, pascals, c.number("k12"));
  }

  private static double bubblePressure(CheckRow c) {
    double kelvin = c.number("T");
    Unifac liquid =
        new Unifac(c.word("set"), find(c.word("solvent")), find(c.word("solute")), kelvin);
    return new BubblePoint(
            liquid, vapor(c.word("solvent"), kelvin), vapor(c.word("solute"), kelvin), kelvin)
        .pressure(c.number("x2"));
  }

  private static SrkComponent component(String name, double kelvin) {
    BubblePoint.Vapor of = vapor(name, kelvin);
    return new SrkComponent(
        asatani(name).number("M_g_mol") / 1e3,
        of.criticalKelvin(),
        of.criticalPascals(),
        of.acentric(),
        kelvin,
        0.42748,
        0.08664);
  }

  private static BubblePoint.Vapor vapor(String name, double kelvin) {
    DataTable.Row row = asatani(name);
    double critical = row.number("Tc_K");
    double pascals = 1e3 * row.number("Pc_kPa");
    double saturation =
        row.text("psat_form").equals("antoine")
            ? PropertyMethods.antoine(row.number("p1"), row.number("p2"), row.number("p3"), kelvin)
            : PropertyMethods.gomezNietoThodos(
                row.number("p1"), row.number("p2"), row.number("p3"), pascals, kelvin / critical);
    return new BubblePoint.Vapor(
        critical,
        pascals,
        row.number("Vc_cm3_mol") / 1e6,
        row.number("Zc"),
        row.number("omega"),
        saturation);
  }

  private static DataTable.Row asatani(String name) {
    return ASATANI.stream().filter(row -> row.text("name").equals(name)).findAny().orElseThrow();
  }

  private static Substance find(String name) {
    return Substances.builtIn().find(name);
  }

  @Test
  void theThreeReferenceFormsCarryPropeneInOctane() {
    double straight = ReferenceSolubility.haydukBuckley(7.55);
    double curved = ReferenceSolubility.asatani(2482462.5, 492e-6, 0.259);
    assertEquals(
        0.06374, ReferenceSolubility.straight(568.8, straight, 298.15, 0.106).at(323.15), 1e-5);
    assertEquals(
        0.06833,
        ReferenceSolubility.onePoint(568.8, curved, 298.15, 0.106, 1.16e-3, 163.5e-6).at(323.15),
        1e-5);
    assertEquals(
        0.06165,
        ReferenceSolubility.leastSquares(568.8, curved, Map.of(298.15, 0.106, 343.15, 0.0416))
            .at(323.15),
        1e-5);
  }

  @Test
  void unifacGivesTheTextbookExample() {
    Unifac liquid = new Unifac("current", find("n-pentane"), find("acetone"), 307);
    assertEquals(4.992, liquid.activityCoefficient(Unifac.GAS, 0.047), 1e-3);
    assertEquals(1.0053, liquid.activityCoefficient(Unifac.SOLVENT, 0.047), 1e-4);
  }

  @ParameterizedTest
  @CsvSource({
    "methanol, 0.713, 2.983",
    "ethanol, 0.013, 1.483",
    "ethylene glycol, 1.000, 5.891",
    "methyl acetate, 2.632, 4.354",
    "ethyl acetate, 1.274, 1.748",
    "acetonitrile, 1.350, 3.287"
  })
  void theBondingLinesFollowFromAsatanisTable(String solvent, double intercept, double slope) {
    BondingFactor.Line line = new BondingFactor(Library.published()).line(solvent);
    assertEquals(intercept, line.intercept(), 1e-3);
    assertEquals(slope, line.slope(), 1e-3);
  }

  @Test
  void gunnYamadaHoldsOnBothSidesOfItsJoin() {
    assertEquals(508.42, PropertyMethods.gunnYamada(612, 223, 365, 0.148, 298.15), 0.01);
    assertEquals(409.02, PropertyMethods.gunnYamada(612, 223, 365, 0.148, 343.15), 0.01);
  }

  @Test
  void theReducedAntoineFormCountsInFahrenheit() {
    // At 212 °F the exponent is 1 - 424/(212 + 212) = 0.
    assertEquals(
        ATMOSPHERE_PA, PropertyMethods.reducedAntoine(1, 424, 212, ATMOSPHERE_PA, 373.15), 1e-6);
  }
}

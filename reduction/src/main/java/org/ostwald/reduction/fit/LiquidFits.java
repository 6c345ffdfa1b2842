package org.ostwald.reduction.fit;

import static org.ostwald.reduction.substance.Physics.GAS_CONSTANT;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ostwald.reduction.fit.Line.Axis;
import org.ostwald.reduction.library.Measurement;

/** Densities and viscosities of one liquid, against temperature and pressure. */
final class LiquidFits {
  private static final Axis DENSITY = new Axis("density (kg/m3)", 1, Measurement::value);

  private LiquidFits() {}

  /** A saturated solution loses gas as it warms, so only a pure liquid has an expansivity. */
  static List<Fit> density(Group liquid) {
    List<Fit> fits = new ArrayList<>();
    boolean pure = liquid.first().of().isOfPureLiquid();
    for (Group isobar : pure ? liquid.temperatureSeries() : List.<Group>of()) {
      Line line = new Line(isobar, new Axis("temperature (K)", 1, Measurement::kelvin), DENSITY);
      fits.add(
          line.fit(
              FitKind.EXPANSION,
              line.intercept("a", "kg/m3"),
              line.slope("b", 1, "kg/(m3 K)"),
              line.slope("expansivity", -1 / isobar.mean(Measurement::value), "1/K")));
    }
    liquid.pressureSeries().forEach(isotherm -> fits.addAll(underPressure(isotherm)));
    return fits;
  }

  private static List<Fit> underPressure(Group isotherm) {
    // A saturated solution changes its composition with pressure, which Tait's equation does not.
    boolean pure = isotherm.first().of().isOfPureLiquid();
    boolean enough = isotherm.points().size() >= TaitFit.FEWEST_POINTS;
    Optional<Fit> tait = pure && enough ? new TaitFit(isotherm).fit() : Optional.empty();
    String noTait =
        enough
            ? "The points bend too little to fix Tait's constants, as is common below 7 MPa."
            : "Tait's equation needs " + TaitFit.FEWEST_POINTS + " points.";
    Line line =
        new Line(
            pure && tait.isEmpty() ? isotherm.noting(noTait) : isotherm, Axis.PRESSURE, DENSITY);
    Fit straight =
        line.fit(
            FitKind.DENSITY_PRESSURE,
            line.intercept("a", "kg/m3"),
            line.slope("b", 1, "kg/(m3 Pa)"));
    return tait.map(curved -> List.of(straight, curved)).orElse(List.of(straight));
  }

  static List<Fit> viscosity(Group liquid) {
    return liquid.temperatureSeries().stream()
        .map(isobar -> new Line(isobar, Axis.INVERSE_KELVIN, Axis.logOfValue("ln μ (Pa.s)")))
        .map(
            line ->
                line.fit(
                    FitKind.ANDRADE,
                    line.exponentialAt(0, "k1", "Pa.s"),
                    line.slope("k2", 1, "K"),
                    line.slope("activation_energy", GAS_CONSTANT, "J/mol")))
        .toList();
  }
}

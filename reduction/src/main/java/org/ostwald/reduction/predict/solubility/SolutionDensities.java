package org.ostwald.reduction.predict.solubility;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ostwald.reduction.library.Library;
import org.ostwald.reduction.library.Measurement;
import org.ostwald.reduction.library.Observable;
import org.ostwald.reduction.predict.model.Compression;
import org.ostwald.reduction.predict.model.Conditions;
import org.ostwald.reduction.predict.model.Estimate;
import org.ostwald.reduction.predict.model.NoAnswer;
import org.ostwald.reduction.predict.model.Recommendation;
import org.ostwald.reduction.predict.model.Worksheet;
import org.ostwald.reduction.substance.Substances;

/** The density of a solvent saturated with a gas, at the recommended solubility. */
public final class SolutionDensities {
  private static final double MEASUREMENT_ERROR = 0.02;

  private final Conditions conditions;
  private final Library library;
  private final Estimate solubility;

  private SolutionDensities(Conditions conditions, Substances substances, Library library) {
    this.conditions = conditions;
    this.library = library;
    solubility = Solubilities.predict(conditions, substances, library).best();
  }

  public static Recommendation predict(
      Conditions conditions, Substances substances, Library library) {
    var densities = new SolutionDensities(conditions, substances, library);
    List<Estimate> models =
        List.of(
            Estimate.of(Catalog.MEASURED_DENSITY, conditions, densities::measured),
            Estimate.of(Catalog.SRK, conditions, densities.saturated(densities::srk)),
            Estimate.of(
                Catalog.ADDITIVE_VOLUMES, conditions, densities.saturated(densities::additive)));
    Estimate best = models.stream().filter(Estimate::hasValue).findFirst().orElse(models.get(2));
    String why =
        best.evidence().isEmpty()
            ? "It follows from the solubility by " + densities.solubility.id() + "."
            : "It rests on measurements of this pair (" + best.evidence() + ").";
    return new Recommendation(best, best.typicalError(), why, models);
  }

  /** A model whose error grows with the share of the gas, and with the doubt about that share. */
  private ToDoubleFunction<Worksheet> saturated(ToDoubleFunction<Worksheet> model) {
    return sheet -> {
      NoAnswer.unless(solubility.hasValue(), solubility.reason());
      solubility.cautions().forEach(sheet::caution);
      double density = model.applyAsDouble(sheet);
      double change = Math.abs(density / Compression.density(sheet) - 1);
      double doubt = Double.isNaN(solubility.typicalError()) ? 1 : solubility.typicalError();
      sheet.expect(0.003 + 0.05 * solubility.value());
      sheet.widen(change * doubt);
      return density;
    };
  }

  private double srk(Worksheet sheet) {
    return srk(sheet, solubility.value());
  }

  private static double srk(Worksheet sheet, double x) {
    Conditions at = sheet.conditions();
    double pascals = at.hasPressure() ? at.pascals() : Basis.totalFor(sheet, x);
    Srk srk = Srk.of(sheet);
    return srk.density(x, pascals, srk.interaction(x, pascals));
  }

  private double additive(Worksheet sheet) {
    double x = solubility.value();
    double solventMass = (1 - x) * sheet.solvent().molarMass().value();
    double dissolved =
        sheet
            .solute()
            .dissolvedVolume(sheet.kelvin())
            .orElseThrow(() -> new NoAnswer("the gas's dissolved volume is unknown"))
            .value();
    sheet.cautionUnless(x < 0.3, "meant for dilute solutions");
    return (solventMass + x * sheet.solute().molarMass().value())
        / (solventMass / Compression.density(sheet) + x * dissolved);
  }

  /** SRK, bent to pass through the measured densities. */
  private double measured(Worksheet sheet) {
    List<Measurement> known =
        library.pair(Observable.SOLUTION_DENSITY, sheet.solute().name(), sheet.solvent().name());
    NoAnswer.unless(!known.isEmpty(), "it needs a measured density of this solution");
    double modelled = saturated(this::srk).applyAsDouble(sheet);
    MeasuredPair pair = new MeasuredPair(conditions.at(conditions.kelvin(), Double.NaN), library);
    Isotherms isotherms =
        new Isotherms(
            conditions.at(conditions.kelvin(), conditions.pascalsOrAtmosphere()),
            known,
            false,
            (there, m) -> StrictMath.log(m.value() / srk(there, pair.carried(there))));
    NoAnswer.unless(!isotherms.isEmpty(), "it needs a measured solubility of this pair");
    sheet.restsOn(MeasuredPair.sources(known));
    sheet.expect(MEASUREMENT_ERROR);
    return modelled * StrictMath.exp(isotherms.gap());
  }
}

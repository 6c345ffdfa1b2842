package org.ostwald.reduction.publish.table;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import org.ostwald.reduction.document.Figures;
import org.ostwald.reduction.publish.DataSet;
import org.ostwald.reduction.publish.MeanRow;
import org.ostwald.reduction.publish.MeanRows;
import org.ostwald.reduction.publish.Rich;
import org.ostwald.reduction.publish.Rounded;
import org.ostwald.reduction.publish.ShownUnit;
import org.ostwald.reduction.publish.Tabulated;
import org.ostwald.reduction.sheet.Swept;

/** Lays out one quantity by one method, so that the table stands alone as journals ask. */
final class DataTable {
  private static final int MOST_NAMES_IN_CAPTION = 4;

  private static final String SEVERAL_LIQUIDS = "several liquids";

  private final DataSet data;
  private final List<MeanRow> rows;
  private final MeanRow first;
  private final Tabulated quantity;
  private final List<Table.Column> columns = new ArrayList<>();
  private final List<String> variables = new ArrayList<>();
  private final List<String> standard = new ArrayList<>();

  DataTable(DataSet data, List<MeanRow> rows) {
    this.data = data;
    this.rows = rows;
    first = rows.get(0);
    quantity = first.quantity();
  }

  Table table() {
    addNames();
    addCondition("temperature", "*T*", "K", MeanRow::kelvin, MeanRow::uncertaintyKelvin);
    if (quantity.hasMeasuredPressure()) {
      addCondition("pressure", "*p*", "Pa", MeanRow::pascals, MeanRow::uncertaintyPascals);
    }
    addSwept();
    addValues();
    List<Rich> notes = new ArrayList<>(List.of(uncertainties()));
    notes.addAll(explanations());
    notes.addAll(addWarnings());
    return new Table(caption(), columns, notes);
  }

  private void addNames() {
    addIfVaries("Solute", row -> row.mean().solute());
    addIfVaries(isOfSolution() ? "Solvent" : "Liquid", row -> row.mean().solvent());
    // A sample needs a column only where one substance came from several.
    if (hasSeveral(row -> row.mean().solute(), MeanRow::soluteSample)) {
      addText("Solute sample", MeanRow::soluteSample);
    }
    if (hasSeveral(row -> row.mean().solvent(), MeanRow::solventSample)) {
      addText(isOfSolution() ? "Solvent sample" : "Sample", MeanRow::solventSample);
    }
  }

  private boolean hasSeveral(Function<MeanRow, String> name, Function<MeanRow, String> sample) {
    return distinct(row -> name.apply(row) + "\n" + sample.apply(row)).size()
        > distinct(name).size();
  }

  private boolean isOfSolution() {
    return rows.stream().anyMatch(row -> !row.mean().solute().isEmpty());
  }

  private void addIfVaries(String heading, Function<MeanRow, String> cell) {
    if (distinct(cell).size() > 1) {
      addText(heading, cell);
    }
  }

  private void addText(String heading, Function<MeanRow, String> cell) {
    columns.add(new Table.Column(Rich.plain(heading), false, rows.stream().map(cell).toList()));
  }

  private void addNumbers(Rich heading, Function<MeanRow, String> cell) {
    columns.add(new Table.Column(heading, true, rows.stream().map(cell).toList()));
  }

  /** Its uncertainty goes in the footnote if that is one amount or one share, or else beside it. */
  private void addCondition(
      String name,
      String symbol,
      String siUnit,
      ToDoubleFunction<MeanRow> value,
      ToDoubleFunction<MeanRow> uncertainty) {
    double largest = largest(value);
    if (largest == 0) {
      return;
    }
    ShownUnit unit = ShownUnit.of(siUnit, largest);
    Function<MeanRow, Optional<Rounded>> rounded =
        row ->
            Optional.of(value.applyAsDouble(row))
                .filter(Double::isFinite)
                .map(
                    si ->
                        Rounded.condition(si, uncertainty.applyAsDouble(row))
                            .shifted(unit.shift()));
    Function<MeanRow, String> amount =
        rounded.andThen(
            found ->
                found
                    .map(Rounded::uncertainty)
                    .filter(u -> u.signum() > 0)
                    .map(BigDecimal::toPlainString)
                    .orElse(""));
    variables.add(name + " " + symbol);
    addNumbers(
        unit.heading(Rich.marked(symbol)),
        rounded.andThen(found -> found.map(one -> one.value().toPlainString()).orElse("")));
    List<String> amounts = distinct(amount);
    if (amounts.equals(List.of(""))) {
      return;
    }
    List<String> shares =
        distinct(
            row ->
                Rounded.condition(1, uncertainty.applyAsDouble(row) / value.applyAsDouble(row))
                    .uncertainty()
                    .toPlainString());
    if (amounts.size() == 1) {
      standard.add("*u*(" + symbol + ") = " + amounts.get(0) + " " + unit.unit().text());
    } else if (shares.size() == 1) {
      standard.add("*u*_{r}(" + symbol + ") = " + shares.get(0));
    } else {
      standard.add("*u*(" + symbol + ")");
      addNumbers(unit.heading(Rich.marked("*u*(" + symbol + ")")), amount);
    }
  }

  private void addSwept() {
    for (String key :
        rows.stream().flatMap(r -> r.mean().swept().keySet().stream()).distinct().toList()) {
      addText(
          key.replace('_', ' '),
          row -> Optional.ofNullable(row.mean().swept().get(key)).map(Swept::text).orElse(""));
    }
  }

  private void addValues() {
    ShownUnit unit = ShownUnit.of(quantity.unit(), largest(row -> row.measured().value()));
    Function<MeanRow, Rounded> rounded =
        row ->
            Rounded.result(row.measured().value(), row.measured().expandedUncertainty())
                .shifted(unit.shift());
    addNumbers(unit.heading(quantity.symbol()), row -> rounded.apply(row).value().toPlainString());
    addNumbers(unit.heading(expanded()), row -> rounded.apply(row).uncertainty().toPlainString());
    if (distinct(DataTable::coverage).size() > 1) {
      addNumbers(Rich.marked("*k*"), DataTable::coverage);
    }
    addNumbers(Rich.marked("*n*"), row -> Integer.toString(row.points().size()));
  }

  private Rich expanded() {
    return Rich.marked("*U*_{c}(").plus(quantity.symbol()).plusPlain(")");
  }

  private static String coverage(MeanRow row) {
    return String.format(Locale.ROOT, "%.1f", row.measured().coverageFactor());
  }

  private Rich caption() {
    Rich caption = Rich.plain(data.simulated() ? "SIMULATED. " : "");
    caption =
        quantity.symbol().text().equals(quantity.name())
            ? caption.plusPlain(
                first.mean().isCustom() ? quantity.name() : Figures.capitalized(quantity.name()))
            : caption.plusPlain(Figures.capitalized(quantity.name()) + " ").plus(quantity.symbol());
    String solutes = names(row -> row.mean().solute(), "several solutes");
    String solvents = names(row -> row.mean().solvent(), SEVERAL_LIQUIDS);
    String liquids = solvents.equals(SEVERAL_LIQUIDS) ? solvents : "liquid " + solvents;
    if (!quantity.isProperty()) {
      caption =
          caption.plusPlain(solvents.isEmpty() ? "" : " with " + Figures.pair(solutes, solvents));
    } else if (quantity.equals(Tabulated.SOLUTION_DENSITY)) {
      caption = caption.plusPlain(" of " + liquids + " saturated with " + solutes);
    } else {
      caption = caption.plusPlain(" of " + (isOfSolution() ? solutes + " in " : "") + liquids);
    }
    if (quantity.pressure() == Tabulated.Pressure.ONE_ATMOSPHERE) {
      variables.add("partial pressure *p*_{2} = 101.325 kPa");
    }
    return caption
        .plusMarked(variables.isEmpty() ? "" : " at " + String.join(" and ", variables))
        .plusPlain(", by " + first.methodName() + ".");
  }

  private String names(Function<MeanRow, String> name, String plural) {
    List<String> names = distinct(name).stream().filter(one -> !one.isEmpty()).toList();
    if (names.size() > MOST_NAMES_IN_CAPTION) {
      return plural;
    }
    return names.size() < 2
        ? String.join("", names)
        : String.join(", ", names.subList(0, names.size() - 1))
            + " and "
            + names.get(names.size() - 1);
  }

  private Rich uncertainties() {
    String conditions =
        String.join(" and ", standard)
            + (standard.size() > 1 ? " are standard uncertainties" : " is a standard uncertainty")
            + (String.join("", standard).contains("_{r}") ? " (*u*_{r} is relative); " : "; ");
    List<String> factors = distinct(DataTable::coverage);
    return Rich.marked(standard.isEmpty() ? "" : conditions)
        .plus(expanded())
        .plusMarked(
            " is the combined expanded uncertainty ("
                + (factors.size() == 1 ? "*k* = " + factors.get(0) : "coverage factor *k*")
                + ", level of confidence 0.95). Each line is the mean of *n* measurements.");
  }

  private List<Rich> explanations() {
    List<String> notes = new ArrayList<>();
    if (!quantity.definition().isEmpty()) {
      notes.add(quantity.definition());
    }
    if (quantity.equals(Tabulated.DIFFUSIVITY)) {
      notes.add(
          (first.soluteFraction() > 0
                  ? "*D* is the mean between the pure solvent and the saturated solution."
                  : "*D* is that of the dilute solute.")
              + " *p* is the total pressure"
              + (first.mean().method().equals("pressure-decay") ? " at equilibrium." : "."));
    }
    if (rows.stream().anyMatch(MeanRow::isPressureAssumed)) {
      notes.add("Where no pressure was recorded, *p* is given as 101 kPa with *u*(*p*) = 3 kPa.");
    }
    if (isOfSolution()
        && distinct(r -> r.mean().solvent()).stream().anyMatch(s -> !data.parts(s).isEmpty())) {
      notes.add("A mixed solvent's composition is that without the solute.");
    }
    return notes.stream().map(Rich::marked).toList();
  }

  /** A value that failed a check must not pass for a sound one, so each warning gets a letter. */
  private List<Rich> addWarnings() {
    List<String> codes =
        rows.stream().flatMap(row -> row.warningCodes().stream()).distinct().toList();
    if (!codes.isEmpty()) {
      addText(
          "Notes",
          row ->
              row.warningCodes().stream()
                  .map(codes::indexOf)
                  .sorted()
                  .map(DataTable::letter)
                  .collect(Collectors.joining(", ")));
    }
    return codes.stream()
        .map(code -> Rich.plain("(" + letter(codes.indexOf(code)) + ") " + meaning(code)))
        .toList();
  }

  private static String letter(int index) {
    return String.valueOf((char) ('a' + index % 26)).repeat(1 + index / 26);
  }

  private static String meaning(String code) {
    return switch (code) {
      case MeanRows.MIXED_BASES -> "The repeats were reduced on different bases.";
      case "outlier" -> "One value stands apart from the others, and is still in the mean.";
      case "scatter" -> "The values scatter more than expected.";
      case "predicted-input" ->
          "The value rests on an input that is predicted, and not measured. The run's report names it.";
      case "thermometers-differ" -> "The bath's thermometers disagreed, which widens u(T).";
      case "source-changed" -> "An input has changed at its source since: reduce this again.";
      case "outdated" -> "An earlier version reduced this wrongly: reduce it again.";
      default -> "The reduction warned: " + code + ". The run's report says why.";
    };
  }

  private double largest(ToDoubleFunction<MeanRow> value) {
    return rows.stream().mapToDouble(value).filter(Double::isFinite).map(Math::abs).max().orElse(0);
  }

  private List<String> distinct(Function<MeanRow, String> cell) {
    return rows.stream().map(cell).distinct().toList();
  }
}

package org.ostwald.reduction.compare;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.ostwald.reduction.document.Document;
import org.ostwald.reduction.document.Figures;
import org.ostwald.reduction.document.JsonFields;
import org.ostwald.reduction.library.Library;
import org.ostwald.reduction.library.Measurement;
import org.ostwald.reduction.library.Observable;
import org.ostwald.reduction.library.Provenance;
import org.ostwald.reduction.predict.Prediction;
import org.ostwald.reduction.predict.Predictions;
import org.ostwald.reduction.predict.model.Conditions;
import org.ostwald.reduction.predict.model.Estimate;
import org.ostwald.reduction.result.Measured;
import org.ostwald.reduction.result.Result;
import org.ostwald.reduction.substance.Substance;
import org.ostwald.reduction.units.Rounding;

/**
 * A result beside its prediction, the literature and the lab's earlier results.
 *
 * @param headline the same value, with its budget
 * @param prediction empty if a substance is not in the table, or no model has a value
 * @param reference empty if nobody has measured the value at these conditions
 * @param published the closest in temperature and pressure first
 * @param earlier likewise
 */
public record Comparison(
    Measurement result,
    Measured headline,
    Optional<Prediction> prediction,
    Optional<Reference> reference,
    List<Measurement> published,
    List<Measurement> earlier) {

  private static final int NEARBY = 3;
  private static final double SAME_KELVIN = 0.5;
  private static final double SAME_PRESSURE_SHARE = 0.02;

  /** A liquid hardly feels this much, such as a Taylor tube's inlet has over its outlet. */
  private static final double SAME_LIQUID_PASCALS = 200e3;

  /** A typical error is a mean deviation; 2.5 of them are two standard deviations. */
  private static final double TYPICAL_ERRORS_ALLOWED = 2.5;

  /**
   * Compares a result; empty if there is nothing to set it beside.
   *
   * @param lab the lab's other results, from {@link Observations}
   */
  public static Optional<Comparison> of(
      Result result, Predictions predictions, List<Measurement> lab) {
    return Observations.of(result, "this result", predictions.substances())
        .map(own -> of(own, result, predictions, lab))
        .filter(
            c ->
                c.prediction.isPresent()
                    || c.reference.isPresent()
                    || !c.published.isEmpty()
                    || !c.earlier.isEmpty());
  }

  private static Comparison of(
      Measurement own, Result whole, Predictions predictions, List<Measurement> lab) {
    Optional<Prediction> prediction = predict(own, predictions).filter(Prediction::hasValue);
    List<Measurement> alike =
        predictions.library().pair(own.of(), own.solute(), own.solvent()).stream()
            .filter(m -> m.provenance().equals(Provenance.NONE) && areAlike(m, own))
            .toList();
    Optional<Reference> reference =
        Reference.stated(whole)
            .or(() -> prediction.flatMap(Reference::evaluated))
            .or(
                () ->
                    Reference.published(alike, m -> m.value() * trend(m, prediction, predictions)));
    return new Comparison(
        own,
        whole.headline(),
        prediction,
        reference,
        nearest(predictions.library(), own),
        nearest(Library.of(lab), own));
  }

  /** The factor by which a value changes from a measurement's conditions to the prediction's. */
  private static double trend(Measurement from, Optional<Prediction> to, Predictions predictions) {
    return predict(from, predictions)
        .filter(Prediction::hasValue)
        .flatMap(there -> to.map(here -> here.value() / there.value()))
        .orElse(1.0);
  }

  private static Optional<Prediction> predict(Measurement own, Predictions predictions) {
    Optional<Substance> solvent = predictions.substances().lookUp(own.solvent());
    Optional<Substance> solute =
        own.of().isOfPureLiquid() ? solvent : predictions.substances().lookUp(own.solute());
    if (solute.isEmpty() || solvent.isEmpty()) {
      return Optional.empty();
    }
    return Optional.of(
        predictions.predict(
            own.of(), new Conditions(solute.get(), solvent.get(), own.kelvin(), own.pascals())));
  }

  private static List<Measurement> nearest(Library library, Measurement own) {
    return library.nearest(
        own.of(), own.solute(), own.solvent(), own.kelvin(), own.pascals(), NEARBY);
  }

  /** Whether the two errors explain the gap from the reference, or else from the prediction. */
  public boolean plausible() {
    return reference
        .map(known -> known.agreesWith(headline))
        .or(() -> prediction.map(this::explainsGap))
        .orElse(true);
  }

  private boolean explainsGap(Prediction predicted) {
    double own = Double.isNaN(result.uncertainty()) ? 0 : result.uncertainty() / result.value();
    double allowed =
        Math.hypot(TYPICAL_ERRORS_ALLOWED * Math.log1p(predicted.typicalError()), 2 * own);
    return Math.abs(Math.log(result.value() / predicted.value())) <= allowed;
  }

  /** The verdict, and the gaps from the closest measurements at the same conditions. */
  public String line() {
    return verdict() + against(published) + against(earlier);
  }

  private String against(List<Measurement> others) {
    return others.stream()
        .filter(this::isAlike)
        .findFirst()
        .map(m -> " It is " + Figures.gap(result.value(), m.value()) + " from " + m.source() + ".")
        .orElse("");
  }

  private String verdict() {
    return reference.map(this::verdict).orElseGet(this::verdictOfPrediction);
  }

  private String verdict(Reference known) {
    return String.format(
        "The result is %s from the reference value, %s (%s; standard uncertainty %s). %s",
        Figures.gap(result.value(), known.value()),
        Figures.value(result.of(), known.value()),
        known.source(),
        Figures.error(known.uncertainty() / known.value()),
        String.format(
            plausible()
                ? "It agrees: the two uncertainties allow %s."
                : "It disagrees: the two uncertainties allow only %s. Look for an error that the budget leaves out.",
            Rounding.significant(100 * known.allowedGap(headline) / known.value(), 2) + " %"));
  }

  private String verdictOfPrediction() {
    if (prediction.isEmpty()) {
      return "No model predicts this value.";
    }
    Prediction predicted = prediction.get();
    return String.format(
        "The result is %s from the prediction (%s, %s; typical error %s). %s",
        Figures.gap(result.value(), predicted.value()),
        Figures.value(result.of(), predicted.value()),
        predicted.basis(),
        Figures.error(predicted.typicalError()),
        plausible()
            ? "That is plausible."
            : "That is unusually far. It does not prove a bad run, but check the sheet and repeat.");
  }

  public Document document() {
    List<List<String>> rows = new ArrayList<>();
    prediction
        .filter(predicted -> reference.isPresent() && Reference.evaluated(predicted).isEmpty())
        .ifPresent(
            predicted -> rows.add(row("Prediction", asMeasurement(predicted.recommended()))));
    wilkeChang().ifPresent(estimate -> rows.add(row("Model", asMeasurement(estimate))));
    published.forEach(m -> rows.add(row("Published", m)));
    earlier.forEach(m -> rows.add(row("This lab", m)));
    Document document =
        new Document("Beside the prediction and other measurements").paragraph(verdict());
    prediction
        .map(Prediction::recommended)
        .filter(Estimate::extrapolated)
        .ifPresent(
            best ->
                document.paragraph(
                    "The prediction is extrapolated: " + String.join("; ", best.cautions()) + "."));
    return document.table(
        List.of("", "Value", "Temperature", "Pressure", "Source", "Result is"), rows);
  }

  /** In SI. A measurement has a {@code gap}, result/value - 1, if its conditions are the same. */
  public JsonFields json() {
    JsonFields json =
        new JsonFields()
            .put("property", result.of().label())
            .put("value", result.value())
            .putAlways("unit", result.of().unit())
            .put("verdict", verdict());
    if (prediction.isPresent() || reference.isPresent()) {
      json.put("plausible", plausible());
    }
    reference.ifPresent(
        known ->
            json.put(
                "reference",
                new JsonFields()
                    .put("value", known.value())
                    .put("uncertainty", known.uncertainty())
                    .put("source", known.source())
                    .put("gap", result.value() / known.value() - 1)
                    .put("allowed_gap", known.allowedGap(headline) / known.value())));
    prediction.ifPresent(
        predicted ->
            json.put(
                "prediction",
                new JsonFields()
                    .put("model", predicted.recommended().id())
                    .put("value", predicted.value())
                    .put("typical_error", predicted.typicalError())
                    .put("gap", result.value() / predicted.value() - 1)
                    .put("cautions", predicted.recommended().cautions())));
    wilkeChang().ifPresent(estimate -> json.put("wilke_chang", estimate.value()));
    return json.put("published", published.stream().map(this::json).toList())
        .put("earlier", earlier.stream().map(this::json).toList());
  }

  private JsonFields json(Measurement m) {
    return Figures.json(m).put("gap", isAlike(m) ? result.value() / m.value() - 1 : Double.NaN);
  }

  /** The correlation that every chemist knows, as a second opinion on a diffusivity. */
  private Optional<Estimate> wilkeChang() {
    return prediction
        .filter(predicted -> predicted.of() == Observable.DIFFUSIVITY)
        .map(predicted -> predicted.model("wilke-chang"))
        .filter(Estimate::hasValue);
  }

  private Measurement asMeasurement(Estimate estimate) {
    return Measurement.bare(
        result.of(),
        result.solute(),
        result.solvent(),
        result.kelvin(),
        result.pascals(),
        estimate.value(),
        estimate.id());
  }

  private List<String> row(String kind, Measurement m) {
    List<String> row = new ArrayList<>(List.of(kind));
    row.addAll(Figures.row(m));
    row.add(isAlike(m) ? Figures.gap(result.value(), m.value()) : "");
    return row;
  }

  private boolean isAlike(Measurement m) {
    return areAlike(m, result);
  }

  private static boolean areAlike(Measurement m, Measurement result) {
    boolean samePressure =
        Double.compare(m.pascals(), result.pascals()) == 0
            || Math.abs(m.pascals() / result.pascals() - 1) <= SAME_PRESSURE_SHARE
            || (m.of() != Observable.SOLUBILITY && m.isAtmospheric() && result.isAtmospheric())
            || (!m.of().isOfSaturatedSolution()
                && Math.abs(m.pascals() - result.pascals()) <= SAME_LIQUID_PASCALS);
    return samePressure && Math.abs(m.kelvin() - result.kelvin()) <= SAME_KELVIN;
  }
}

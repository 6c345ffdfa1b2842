package org.ostwald.reduction.predict.accuracy;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.ostwald.reduction.library.Library;
import org.ostwald.reduction.library.Measurement;
import org.ostwald.reduction.library.Observable;
import org.ostwald.reduction.predict.Prediction;
import org.ostwald.reduction.predict.Predictions;
import org.ostwald.reduction.predict.diffusivity.Diffusivities;
import org.ostwald.reduction.predict.model.Conditions;
import org.ostwald.reduction.predict.model.Estimate;
import org.ostwald.reduction.predict.model.Parameter;

/** Measures the predictions against the reference library. No row helps to predict itself. */
public record Accuracy(Predictions predictions) {
  static final String RECOMMENDED = "recommended";
  static final String FROM_NAMES = "recommended, from names and conditions alone";

  public List<AccuracyTable> tables() {
    return List.of(
        diffusivity(), diffusivityModels(), solubility(), srkUnderPressure(), solutionDensity());
  }

  AccuracyTable diffusivity() {
    var table = new AccuracyTable("Diffusivity, given each row's density and viscosity");
    for (Measurement m : library().all(Observable.DIFFUSIVITY)) {
      Predictions others = without(m);
      Prediction informed = others.predict(m.of(), withOwnProperties(m));
      table.line(RECOMMENDED).add(informed.recommended(), m.value());
      table.line(FROM_NAMES).add(others.predict(m.of(), conditions(m)).recommended(), m.value());
      table.line("wilke-chang").add(informed.model("wilke-chang"), m.value());
      table
          .line("recommended for " + Diffusivities.mixtureClass(informed.conditions()))
          .add(informed.recommended(), m.value());
    }
    return table;
  }

  AccuracyTable diffusivityModels() {
    var table = new AccuracyTable("Diffusivity, each model on the rows within its range");
    for (Measurement m : library().all(Observable.DIFFUSIVITY)) {
      for (Estimate estimate : without(m).predict(m.of(), withOwnProperties(m)).models()) {
        Errors line = table.line(estimate.id());
        if (!estimate.extrapolated()) {
          line.add(estimate, m.value());
        }
      }
    }
    return table;
  }

  AccuracyTable solubility() {
    var table =
        new AccuracyTable("Solubility, with the pair left out of the library").overAllRows();
    for (Measurement m : library().all(Observable.SOLUBILITY)) {
      Prediction prediction = without(m).predict(m.of(), conditions(m));
      table.line(RECOMMENDED).add(prediction.recommended(), m.value());
      prediction.models().forEach(estimate -> table.line(estimate.id()).add(estimate, m.value()));
    }
    return table;
  }

  AccuracyTable srkUnderPressure() {
    var table = new AccuracyTable("Solubility under pressure by SRK, with k12 from 1 atm");
    List<Measurement> all = library().all(Observable.SOLUBILITY);
    Predictions atmospheric = from(all.stream().filter(Measurement::isAtmospheric).toList());
    for (Measurement m : all) {
      if (!m.isAtmospheric()) {
        table
            .line(m.solvent())
            .add(atmospheric.predict(m.of(), conditions(m)).model("srk"), m.value());
      }
    }
    return table;
  }

  AccuracyTable solutionDensity() {
    var table = new AccuracyTable("Density of saturated solutions, from the measured solubilities");
    Predictions solubilities = from(library().all(Observable.SOLUBILITY));
    for (Measurement m : library().all(Observable.SOLUTION_DENSITY)) {
      table
          .line(m.solvent())
          .add(solubilities.predict(m.of(), conditions(m)).recommended(), m.value());
    }
    return table;
  }

  private Library library() {
    return predictions.library();
  }

  private Predictions from(List<Measurement> measurements) {
    return new Predictions(predictions.substances(), Library.of(measurements));
  }

  private Predictions without(Measurement m) {
    return new Predictions(predictions.substances(), library().without(m.solute(), m.solvent()));
  }

  private Conditions conditions(Measurement m) {
    return conditions(m, Map.of());
  }

  private Conditions withOwnProperties(Measurement m) {
    Map<Parameter, Double> given = new EnumMap<>(Parameter.class);
    given.put(Parameter.SOLVENT_DENSITY, m.solventDensity());
    given.put(Parameter.SOLVENT_VISCOSITY, m.solventViscosity());
    given.values().removeIf(value -> value.isNaN());
    return conditions(m, given);
  }

  private Conditions conditions(Measurement m, Map<Parameter, Double> given) {
    return new Conditions(
        predictions.substances().find(m.solute()),
        predictions.substances().find(m.solvent()),
        m.kelvin(),
        m.pascals(),
        given);
  }
}

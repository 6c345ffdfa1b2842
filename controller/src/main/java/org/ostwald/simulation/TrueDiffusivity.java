package org.ostwald.simulation;

import java.util.ArrayList;
import java.util.List;
import org.ostwald.reduction.library.Measurement;
import org.ostwald.reduction.library.Observable;
import org.ostwald.reduction.predict.Prediction;
import org.ostwald.reduction.predict.Predictions;
import org.ostwald.reduction.substance.Physics;
import org.ostwald.reduction.substance.Substance;

/**
 * A pair's diffusivity on the bench. A correlation is often a sixth off, so it is scaled to pass
 * through the pair's published values, of which the nearest count most.
 */
final class TrueDiffusivity {
  /** Where no model has an answer. */
  private static final double TYPICAL_M2_PER_SECOND = 2e-9;

  // Published values within these of each other are averaged.
  private static final double NEAR_KELVIN = 5;
  private static final double NEAR_PASCALS = 1e6;

  private record Anchor(double kelvin, double pascals, double measuredOverPredicted) {}

  private final Predictions predictions;
  private final Substance solute;
  private final Substance solvent;
  private final List<Anchor> anchors = new ArrayList<>();

  TrueDiffusivity(Predictions predictions, Substance solute, Substance solvent) {
    this.predictions = predictions;
    this.solute = solute;
    this.solvent = solvent;
    for (Measurement published :
        predictions.library().pair(Observable.DIFFUSIVITY, solute.name(), solvent.name())) {
      double kelvin = published.kelvin();
      double pascals =
          Double.isNaN(published.pascals()) ? Physics.ATMOSPHERE_PA : published.pascals();
      Prediction there = predictions.diffusivity(solute, solvent, kelvin, pascals);
      if (there.hasValue()) {
        anchors.add(new Anchor(kelvin, pascals, published.value() / there.value()));
      }
    }
  }

  double m2PerSecond(double kelvin, double pascals) {
    Prediction here = predictions.diffusivity(solute, solvent, kelvin, pascals);
    return here.hasValue() ? here.value() * scale(kelvin, pascals) : TYPICAL_M2_PER_SECOND;
  }

  /** Weights that fall with the distance keep the truth smooth in temperature and pressure. */
  private double scale(double kelvin, double pascals) {
    double sum = 0;
    double weights = 0;
    for (Anchor anchor : anchors) {
      double distance =
          StrictMath.hypot(
              (kelvin - anchor.kelvin()) / NEAR_KELVIN,
              (pascals - anchor.pascals()) / NEAR_PASCALS);
      double weight = StrictMath.pow(1 + distance * distance, -2);
      sum += weight * anchor.measuredOverPredicted();
      weights += weight;
    }
    return weights > 0 ? sum / weights : 1;
  }
}

package org.ostwald.reduction.predict.query;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.input.Spelling;
import org.ostwald.reduction.library.Observable;
import org.ostwald.reduction.predict.Prediction;
import org.ostwald.reduction.predict.Predictions;
import org.ostwald.reduction.substance.Substance;

/**
 * A request for predictions, as a user types it.
 *
 * @param what {@code diffusivity}, {@code solubility}, {@code solution-density}, or the solvent's
 *     {@code density} or {@code viscosity}
 * @param temperature one, a list or a range
 * @param pressure likewise; empty for 1 atm, which for a solubility is the partial pressure
 * @param model empty for the recommended one
 * @param settings property keys with their values
 */
public record PredictionQuery(
    String what,
    String solute,
    String solvent,
    String temperature,
    String pressure,
    String model,
    Map<String, String> settings) {

  /** The words that {@code what} can be. */
  public static final List<String> PROPERTIES =
      List.of("diffusivity", "solubility", "solution-density", "density", "viscosity");

  private static final double HOTTEST_KELVIN = 2000;
  private static final double HIGHEST_PASCALS = 1e9;

  /**
   * Answers the request.
   *
   * @throws InputException if any part of it cannot be read
   */
  public PredictionSet answer(Predictions predictions) {
    Observable of = observable();
    List<Double> kelvins = sweep("temperature", temperature, "K", HOTTEST_KELVIN);
    List<Double> pressures =
        pressure.isBlank()
            ? List.of(Double.NaN)
            : sweep("pressure", pressure, "Pa", HIGHEST_PASCALS);
    int count = kelvins.size() * pressures.size();
    if (count > Sweep.MOST_POINTS) {
      throw Sweep.tooMany();
    }
    Overrides overrides = new Overrides(settings, count > 1);
    Substance liquid =
        overrides.find(predictions.substances(), "solvent", given("solvent", solvent));
    Substance dissolved =
        of.isOfPureLiquid()
            ? liquid
            : overrides.find(predictions.substances(), "solute", given("solute", solute));
    Predictions informed =
        overrides.evidence(predictions, dissolved.name(), liquid.name(), kelvins);
    List<Prediction> points = new ArrayList<>();
    for (double kelvin : kelvins) {
      for (double pascals : pressures) {
        Prediction all = informed.predict(of, overrides.apply(dissolved, liquid, kelvin, pascals));
        points.add(model.isBlank() ? all : all.by(model));
      }
    }
    String soluteName = of.isOfPureLiquid() ? "" : dissolved.name();
    return new PredictionSet(
        points, informed.library().pair(of, soluteName, liquid.name()), overrides.notes());
  }

  private Observable observable() {
    String word = what.strip().toLowerCase(Locale.ROOT).replaceAll("[ _]", "-");
    if (!PROPERTIES.contains(word)) {
      throw new InputException(
          "", "Ostwald predicts no \"" + what + "\".", Spelling.suggest(word, PROPERTIES));
    }
    if (word.equals("density") && !solute.isBlank()) {
      return Observable.SOLUTION_DENSITY;
    }
    return Observable.valueOf(word.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  private static String given(String name, String text) {
    if (text.isBlank()) {
      throw new InputException(
          "", "The " + name + " is missing.", "Give it; on the command line, with --" + name + ".");
    }
    return text;
  }

  private static List<Double> sweep(String name, String text, String siUnit, double highest) {
    String typed = given(name, text);
    try {
      List<Double> values = Sweep.parse(typed, siUnit);
      if (values.get(0) <= 0 || values.get(values.size() - 1) > highest) {
        throw new InputException(
            "",
            String.format(Locale.ROOT, "It must be above 0 and at most %.0f %s.", highest, siUnit),
            "Check the number and its unit; a pressure is absolute.");
      }
      return values;
    } catch (InputException problem) {
      throw problem.at(name);
    }
  }
}

package org.ostwald.reduction.predict;

import java.util.List;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.input.Spelling;
import org.ostwald.reduction.library.Measurement;
import org.ostwald.reduction.library.Observable;
import org.ostwald.reduction.predict.model.Conditions;
import org.ostwald.reduction.predict.model.Estimate;

/**
 * A predicted value, with every model's answer.
 *
 * @param typicalError of the recommended value, relative; 1 stands for a factor of two
 * @param why the recommended model was chosen, as a sentence
 * @param nearby measurements of the same pair, the closest first
 */
public record Prediction(
    Observable of,
    Conditions conditions,
    Estimate recommended,
    double typicalError,
    String why,
    List<Estimate> models,
    List<Measurement> nearby) {

  public boolean hasValue() {
    return recommended.hasValue();
  }

  /**
   * The recommended value, in SI.
   *
   * @throws InputException with the reason and no place, if there is none
   */
  public double value() {
    if (!hasValue()) {
      throw new InputException(
          "",
          String.format(
              "The %s of %s in %s cannot be predicted: %s.",
              of.label(), conditions.solute(), conditions.solvent(), recommended.reason()),
          "Check the conditions, or add what is missing to a substance file.");
    }
    return recommended.value();
  }

  /**
   * In SI. A typical error is a mean deviation. The models' errors have long tails, so the factor
   * is above a normal distribution's 1.25. It is set so that twice this holds about 95 % of the
   * measured solubilities that a fit has not seen.
   */
  public double standardUncertainty() {
    return 1.7 * typicalError * value();
  }

  /** How the value was found, in words that can follow it. */
  public String basis() {
    // One model is called "measured", and that name would make a prediction read as its opposite.
    return recommended.id().equals("measured")
        ? "from other measurements of this pair"
        : "by the model \"" + recommended.id() + "\"";
  }

  /** Where the value came from, as a sheet's source key says it. */
  public String source() {
    String evidence = recommended.evidence();
    return "predicted " + basis() + (evidence.isEmpty() ? "" : ", after " + evidence);
  }

  /** The answer of the model with this id. */
  public Estimate model(String id) {
    List<String> ids = models.stream().map(Estimate::id).toList();
    return models.stream()
        .filter(estimate -> estimate.id().equalsIgnoreCase(id.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "",
                    "There is no " + of.label() + " model \"" + id + "\".",
                    Spelling.suggest(id, ids)));
  }

  /** This prediction by one model alone, in place of the recommended one. */
  public Prediction by(String id) {
    Estimate chosen = model(id);
    if (chosen.equals(recommended)) {
      return new Prediction(of, conditions, chosen, typicalError, why, List.of(chosen), nearby);
    }
    String instead = "It was asked for; Ostwald would choose " + recommended.id() + ".";
    return new Prediction(
        of, conditions, chosen, chosen.typicalError(), instead, List.of(chosen), nearby);
  }
}

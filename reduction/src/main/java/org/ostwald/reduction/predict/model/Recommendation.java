package org.ostwald.reduction.predict.model;

import java.util.List;

/**
 * Every model's answer, and the one to use.
 *
 * @param best has no value if no trustworthy model has one
 * @param typicalError of {@code best} for this class of mixture, relative
 * @param why a sentence
 */
public record Recommendation(
    Estimate best, double typicalError, String why, List<Estimate> models) {

  /** The estimate of the model with this id, which must be among them. */
  public static Estimate named(String id, List<Estimate> models) {
    return models.stream().filter(e -> e.id().equals(id)).findFirst().orElseThrow();
  }
}

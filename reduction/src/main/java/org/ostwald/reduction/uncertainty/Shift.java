package org.ostwald.reduction.uncertainty;

/**
 * A state of a budget's inputs in which at most one is moved from its best estimate.
 *
 * @param deviations how far it is moved, in standard uncertainties
 */
public record Shift(int input, double deviations) {
  /** Every input at its best estimate. */
  public static final Shift NONE = new Shift(-1, 0);

  double of(int otherInput) {
    return otherInput == input ? deviations : 0;
  }
}

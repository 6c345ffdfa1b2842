package org.ostwald.reduction.uncertainty;

/** A state of the inputs in which at most one is moved from its best estimate. */
public final class Shift {
  /** Every input at its best estimate. */
  public static final Shift NONE = new Shift(-1, 0);

  private final int input;
  private final double deviations;

  Shift(int input, double deviations) {
    this.input = input;
    this.deviations = deviations;
  }

  /** How far that input is moved, in standard uncertainties. */
  double of(int otherInput) {
    return otherInput == input ? deviations : 0;
  }
}

package org.ostwald.reduction.uncertainty;

/** A quantity as a function of the uncertain inputs, so that its sensitivities can be found. */
@FunctionalInterface
public interface Term {
  /** The value with one input shifted. */
  double at(Shift shift);

  /** The value with every input at its best estimate. */
  default double value() {
    return at(Shift.NONE);
  }

  default Term times(Term other) {
    return shift -> at(shift) * other.at(shift);
  }

  default Term over(Term other) {
    return shift -> at(shift) / other.at(shift);
  }

  static Term exact(double value) {
    return shift -> value;
  }
}

package org.ostwald.reduction.substance;

import java.util.Optional;

/** A property as a function of temperature. */
interface Curve {
  /** Empty where the source says nothing. */
  Optional<Property> at(double kelvin);
}

package org.ostwald.plant;

/** An assertion whose failure shows the figure. */
public final class Bound {
  private Bound() {}

  public static void assertAtMost(double limit, double actual) {
    if (!(actual <= limit)) {
      throw new AssertionError(actual + " is over " + limit);
    }
  }
}

package org.ostwald.hal.sim;

/** The end of the pump's line, which a person can lead from the apparatus to a balance. */
final class Outlet {
  private boolean onBalance;
  private double caughtM3;

  boolean onBalance() {
    return onBalance;
  }

  void leadToBalance(boolean there) {
    onBalance = there;
  }

  void pour(double m3) {
    caughtM3 += m3;
  }

  /** What has reached the balance since the last call. */
  double takeM3() {
    double taken = caughtM3;
    caughtM3 = 0;
    return taken;
  }
}

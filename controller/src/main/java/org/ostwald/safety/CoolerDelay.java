package org.ostwald.safety;

import org.ostwald.hal.signal.Layout;
import org.ostwald.hal.signal.Rack;
import org.ostwald.signals.Outputs;

/**
 * A cooler can cancel a weak heater that is stuck on, and so hide it. When a bath that is warmer
 * than the room calls for its cooler, the cooler therefore waits until the relay has been tried.
 */
final class CoolerDelay {
  private final int cooler;
  private final boolean possible;
  private final double lastingSeconds;
  private double sinceRunningSeconds = Double.POSITIVE_INFINITY;
  private double sinceWaitingSeconds = Double.POSITIVE_INFINITY;
  private boolean wasUnderSetpoint;
  private boolean armed;
  private boolean used;
  private boolean waiting;

  /** A cooler that has stopped may go on taking heat for {@code lastingSeconds}. */
  CoolerDelay(Layout layout, double lastingSeconds) {
    cooler = layout.output("cooler");
    possible = layout.output("heater_cutoff") != Layout.ABSENT;
    this.lastingSeconds = lastingSeconds;
  }

  void follow(double[] applied, boolean underSetpoint, boolean warmerThanRoom, double seconds) {
    sinceRunningSeconds = Outputs.level(applied, cooler) > 0 ? 0 : sinceRunningSeconds + seconds;
    sinceWaitingSeconds = waiting ? 0 : sinceWaitingSeconds + seconds;
    // A descent to a lower set point has a plain cause, and does not wait.
    wasUnderSetpoint |= underSetpoint;
    armed = possible && wasUnderSetpoint && warmerThanRoom && !ranLately();
  }

  boolean ranLately() {
    return sinceRunningSeconds < lastingSeconds;
  }

  boolean stoppedLately() {
    return sinceRunningSeconds > 0 && ranLately();
  }

  /** Whether the bath may still be rising only because its cooler was made to wait. */
  boolean waitedLately() {
    return sinceWaitingSeconds < lastingSeconds;
  }

  boolean waiting() {
    return waiting;
  }

  /** Lets the cooler run. It is not made to wait again until {@link #allowAgain}. */
  void end() {
    waiting = false;
  }

  void allowAgain() {
    used = false;
  }

  void restart() {
    wasUnderSetpoint = false;
    armed = false;
    used = false;
    waiting = false;
  }

  void restrain(double[] outputs) {
    if (armed && !used && Outputs.level(outputs, cooler) > 0) {
      used = true;
      waiting = true;
    }
    if (waiting) {
      outputs[cooler] = Rack.SAFE;
    }
  }
}

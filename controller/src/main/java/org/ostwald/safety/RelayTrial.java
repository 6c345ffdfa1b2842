package org.ostwald.safety;

/**
 * Tells a relay that is stuck on from a loop that overshoots. After some surges the contactor is
 * closed while the relay is held off, which can warm the bath only if the relay is stuck.
 */
final class RelayTrial {
  /** A loop seldom overshoots so often. A great surge counts for all of them. */
  private static final int SURGES = 3;

  /** More than a probe's noise, and than the last of the heat that was asked for. */
  private static final double RISE_KELVIN = 0.03;

  private final double lengthSeconds;
  private int surges;
  private int allowed = SURGES;
  private double leftSeconds;
  private double lowestKelvin;

  RelayTrial(double lengthSeconds) {
    this.lengthSeconds = lengthSeconds;
  }

  /** Whether the surge that is under way calls for a trial. */
  boolean dueAfter(boolean great) {
    return surges + (great ? SURGES : 1) >= allowed;
  }

  /** The contactor closes after a surge, and a trial begins if it is due. */
  void endSurge(boolean great, double kelvin) {
    if (dueAfter(great)) {
      leftSeconds = lengthSeconds;
      lowestKelvin = kelvin;
      surges = 0;
      // A trial upsets a sound bath, which must be left time to settle.
      allowed *= 2;
    } else {
      surges += great ? SURGES : 1;
    }
  }

  /** Takes one cycle, and returns whether the relay has shown itself to be stuck. */
  boolean failed(double kelvin, boolean warming, double seconds) {
    leftSeconds = Math.max(0, leftSeconds - seconds);
    lowestKelvin = Math.min(lowestKelvin, kelvin);
    return underWay() && warming && kelvin > lowestKelvin + RISE_KELVIN;
  }

  boolean underWay() {
    return leftSeconds > 0;
  }

  void forget() {
    surges = 0;
    allowed = SURGES;
    leftSeconds = 0;
  }
}

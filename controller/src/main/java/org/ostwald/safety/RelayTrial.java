package org.ostwald.safety;

/**
 * Tells a relay that is stuck on from a loop that overshoots. After some surges the contactor is
 * closed while the relay is held off, which can warm the bath only if the relay is stuck. It is
 * closed briefly at first, because a strong heater does its harm before the probe can feel it.
 */
final class RelayTrial {
  /** A loop seldom overshoots so often. A great surge counts for all of them. */
  private static final int SURGES = 3;

  /** The first closing would add this much, at the steepest rise that the bath has shown. */
  private static final double FIRST_KELVIN = 0.12;

  private static final double SHORTEST_SECONDS = 1;

  /** Each closing is so many times as long as the one before, until they join. */
  private static final double GROWTH = 3;

  /** A trial has one closing in each period, and goes on while the bath's fall is slackening. */
  private static final int LEAST_PERIODS = 4;

  private static final int MOST_PERIODS = 12;

  /** A fall is slackening if it is under this share of that in the period before. */
  private static final double SLACK_SHARE = 0.8;

  private final double periodSeconds;
  private final double riseKelvin;
  private int surges;
  private int allowed = SURGES;
  private boolean underWay;
  private boolean fallsByItself;
  private double firstSeconds;
  private double elapsedSeconds;
  private double lowestKelvin;
  private double periodStartKelvin;
  private double lastFallKelvin;
  private int periods;

  /** A rise of {@code riseKelvin} is more than the probe's noise. */
  RelayTrial(double periodSeconds, double riseKelvin) {
    this.periodSeconds = periodSeconds;
    this.riseKelvin = riseKelvin;
  }

  /** Whether the surge that is under way calls for a trial. */
  boolean dueAfter(boolean great) {
    return surges + (great ? SURGES : 1) >= allowed;
  }

  /** Notes a surge that has ended without a trial. */
  void count(boolean great) {
    surges += great ? SURGES : 1;
  }

  /**
   * Begins as the contactor closes.
   *
   * @param steepestSlope the fastest that this bath has been seen to warm, in K/s
   * @param fell whether it has just been falling with neither heater nor cooler
   */
  void begin(double kelvin, double steepestSlope, boolean fell) {
    underWay = true;
    fallsByItself = fell;
    firstSeconds = Math.max(SHORTEST_SECONDS, FIRST_KELVIN / steepestSlope);
    elapsedSeconds = 0;
    lowestKelvin = kelvin;
    periodStartKelvin = kelvin;
    periods = 0;
    surges = 0;
    // A trial upsets a sound bath, which must be left time to settle.
    allowed *= 2;
  }

  /**
   * Takes one cycle, and returns whether the relay has shown itself to be stuck.
   *
   * @param warming whether the bath rises faster than the room and the stirrer could make it
   */
  boolean failed(double kelvin, boolean warming, double seconds) {
    if (!underWay) {
      return false;
    }
    elapsedSeconds += seconds;
    lowestKelvin = Math.min(lowestKelvin, kelvin);
    if (elapsedSeconds >= periodSeconds) {
      endPeriod(kelvin);
    }
    return (warming || fallsByItself) && kelvin > lowestKelvin + riseKelvin;
  }

  private void endPeriod(double kelvin) {
    double fallKelvin = periodStartKelvin - kelvin;
    // A heater that barely makes up the bath's loss is slow to turn the fall into a rise.
    boolean slackening = fallKelvin < SLACK_SHARE * Math.max(0, lastFallKelvin);
    periods++;
    underWay = periods < (slackening ? MOST_PERIODS : LEAST_PERIODS);
    elapsedSeconds = 0;
    periodStartKelvin = kelvin;
    lastFallKelvin = fallKelvin;
  }

  boolean underWay() {
    return underWay;
  }

  /** Whether the contactor is to be open, to wait for the heat of the last closing. */
  boolean betweenClosings() {
    return underWay && elapsedSeconds > firstSeconds * StrictMath.pow(GROWTH, periods);
  }

  void forget() {
    surges = 0;
    allowed = SURGES;
    underWay = false;
  }
}

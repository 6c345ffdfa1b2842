package org.ostwald.procedure.taylor;

/**
 * How the injections at one condition are timed.
 *
 * @param pumpFlow in m3/s, at the pump
 * @param spacingSeconds from one injection to the next
 * @param sigmaSeconds the standard deviation that a peak is expected to have
 */
record Pace(double pumpFlow, double retentionSeconds, double spacingSeconds, double sigmaSeconds) {
  /** From the first of so many injections until the last peak has passed. */
  double seconds(int injections) {
    return (injections - 1) * spacingSeconds + retentionSeconds + Peak.REACH_SIGMAS * sigmaSeconds;
  }
}

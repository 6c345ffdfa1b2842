package org.ostwald.method.taylor;

import java.util.Optional;
import org.ostwald.protocol.SavedNumber;
import org.ostwald.protocol.Setback;
import org.ostwald.protocol.StepContext;
import org.ostwald.signals.Format;

/**
 * Where the next pulse's peak lies in the detector's log. Places in the log are the tube volumes
 * that have passed, so a peak comes about 1 after its injection.
 */
final class PeakSearch {
  private static final SavedNumber RETENTION = new SavedNumber("retention in tube volumes");

  // How far from the expected volume a peak is looked for: before one has been seen, and after.
  private static final double FIRST_WINDOW = 0.1;
  private static final double LATER_WINDOW = 0.03;

  /** Of the spacing, so that a lost injection is never given its neighbour's peak. */
  private static final double WIDEST_WINDOW = 0.45;

  /** A detector takes about this long to return to its baseline once the flow is back. */
  private static final double RECOVERY_SECONDS = 900;

  /** A peak is found against at least this much baseline ahead of its apex. */
  private static final double LEAD_SIGMAS = 10;

  private static final double BUBBLE_SECONDS = 15;

  private final StepContext rig;
  private final DetectorLog log;
  private final Pace pace;
  private final PulseQueue pulses;
  private double steadyFrom;

  PeakSearch(StepContext rig, DetectorLog log, Pace pace, PulseQueue pulses) {
    this.rig = rig;
    this.log = log;
    this.pace = pace;
    this.pulses = pulses;
  }

  /** Leaves out the start of the log, in which the detector recovers from a stop of the flow. */
  void allowForRecovery() {
    steadyFrom = RECOVERY_SECONDS / pace.retentionSeconds();
  }

  /** The volume from which the log is steady. */
  double steadyFrom() {
    return steadyFrom;
  }

  /** Whether a pulse that has come so far will be out before the detector has recovered. */
  boolean comesTooSoon(Passage standing) {
    double lead = LEAD_SIGMAS * pace.sigmaSeconds() / pace.retentionSeconds();
    double doubt = RETENTION.known(rig) ? 0 : LATER_WINDOW;
    return RETENTION.or(rig, 1) - doubt - standing.volumes() < steadyFrom + lead;
  }

  /** Until the next apex, which is negative once it has passed. */
  double secondsToNext() {
    return (expectedApex() - log.passed()) * pace.retentionSeconds();
  }

  /** Whether the log has gone past all the volumes at which the next peak may come. */
  boolean due() {
    return pulses.count() > 0 && log.passed() >= expectedApex() + window();
  }

  /** Finds the peak that is due, from its leading flank; empty if a stop has cost it. */
  Optional<Peak> find() {
    double earliest = expectedApex() - window();
    double latest = expectedApex() + window();
    Optional<Peak> peak =
        Peak.locate(log, logStart(), Math.max(logStart(), earliest), latest, bubbleVolumes());
    boolean missing =
        peak.isEmpty() ? !pulses.next().hasStood() : followsAnother(peak.get(), earliest);
    if (missing) {
      String window = Format.percent(window());
      RETENTION.forget(rig);
      throw Setback.retry(
          "peak.missing",
          "No peak came within " + window + " of its expected retention time.",
          "Check the sample and its loop, look for a leak, and check the detector's range, the"
              + " pump's calibration and the tube's size.");
    }
    return peak;
  }

  /** Whether a peak that was found has come back to the baseline. */
  boolean hasPassed(Peak peak) {
    return log.last(DetectorLog.PASSED) >= end(peak);
  }

  /** A peak that has passed, measured on both its flanks. */
  Peak measure(Peak found) {
    return found.measured(log, start(found), end(found), bubbleVolumes());
  }

  /** Later peaks are looked for where this good one came. */
  void learnRetention(Peak peak) {
    RETENTION.set(rig, peak.apex() - pulses.next().passed);
  }

  /** Where the peak's sheet begins. */
  double start(Peak peak) {
    return Math.max(logStart(), peak.apex() - reach(peak, pulses.gapAhead()));
  }

  /** Where the peak's sheet ends. */
  double end(Peak peak) {
    return Math.max(logStart(), peak.apex() + reach(peak, pulses.gapBehind()));
  }

  private static double reach(Peak peak, double gap) {
    return Math.min(Peak.REACH_SIGMAS * peak.sigma(), gap / 2);
  }

  private double logStart() {
    return Math.max(steadyFrom, pulses.next().passed);
  }

  private double expectedApex() {
    return pulses.next().passed + RETENTION.or(rig, 1);
  }

  private double window() {
    return Math.min(
        RETENTION.known(rig) ? LATER_WINDOW : FIRST_WINDOW, WIDEST_WINDOW * pulses.nearestGap());
  }

  /** If the flow is far above what the pump counts, a later pulse comes when the first is due. */
  private boolean followsAnother(Peak peak, double windowStart) {
    double injected = pulses.next().passed;
    return pulses.nextIsFirst()
        && !RETENTION.known(rig)
        && !pulses.next().hasStood()
        && Peak.locate(log, injected, injected + FIRST_WINDOW, windowStart, bubbleVolumes())
            .filter(earlier -> earlier.volts() / peak.volts() > 0.5)
            .isPresent();
  }

  /** The longest that a bubble is taken to stay in the detector. It is well within a peak. */
  private double bubbleVolumes() {
    return Math.min(BUBBLE_SECONDS, pace.sigmaSeconds() / 2) / pace.retentionSeconds();
  }
}

package org.ostwald.safety;

import org.jspecify.annotations.Nullable;
import org.ostwald.signals.Alarm;
import org.ostwald.signals.Cause;
import org.ostwald.signals.Format;

/** The life of one hazard's alarm: suspected, raised, and then cleared or acknowledged. */
final class Trip {
  /** Holds that are further apart than this count as separate troubles. */
  private static final double FORGIVEN_SECONDS = 3 * 3600;

  /** A contact may bounce, so a sign counts as gone only after this long. */
  private static final double GONE_SECONDS = 1;

  private final Hazard hazard;
  private final Alarms alarms;
  private double presentSeconds;
  private double absentSeconds;
  private double seenAbsentSeconds;
  private int holds;
  private Cut cut = Cut.NOTHING;
  private @Nullable Alarm alarm;

  Trip(Hazard hazard, Alarms alarms) {
    this.hazard = hazard;
    this.alarms = alarms;
  }

  /**
   * Takes whether the sign is there in this cycle. True asks the caller to {@link #raise}, so words
   * are put together only when they are needed. This form is for a sign whose absence proves
   * nothing, because only a working rig shows it.
   */
  boolean due(boolean present, double seconds) {
    return due(present, false, seconds);
  }

  /**
   * The same, for a sign that a stopped rig shows too.
   *
   * @param visible whether the readings of this cycle would show the sign if it were there
   */
  boolean due(boolean present, boolean visible, double seconds) {
    // One late cycle is one observation, however long it took.
    double counted = seconds < 0.5 ? seconds : 0.5;
    seenAbsentSeconds = visible && !present ? seenAbsentSeconds + counted : 0;
    if (present) {
      presentSeconds += counted;
      absentSeconds = 0;
      return alarm == null && presentSeconds >= hazard.confirmSeconds();
    }
    presentSeconds = 0;
    absentSeconds += counted;
    if (alarm != null && cut != Cut.EVERYTHING && absentSeconds >= hazard.clearSeconds()) {
      end();
    }
    if (absentSeconds > FORGIVEN_SECONDS) {
      holds = 0;
    }
    return false;
  }

  /** Raises the alarm, with what was seen. */
  void raise(String seen) {
    raise(seen, "");
  }

  /**
   * Raises the alarm.
   *
   * @param besides what Ostwald did, or could not do, beyond the hazard's usual response
   */
  void raise(String seen, String besides) {
    boolean exhausted = hazard.cut() != Cut.EVERYTHING && holds++ >= hazard.retries();
    cut = exhausted ? Cut.EVERYTHING : hazard.cut();
    String again = exhausted ? " This has now happened " + holds + " times." : "";
    alarm = alarm(seen + again, besides);
    alarms.began(alarm);
  }

  /** Latches an alarm that was raised before this trip existed. */
  void restoreLatch(Alarm earlier) {
    end();
    cut = Cut.EVERYTHING;
    alarm = earlier;
    alarms.began(earlier);
  }

  /** Tells of a standing alarm again, because what was done about it has changed. */
  void restate(String seen, String besides) {
    if (alarm != null) {
      Alarm outdated = alarm;
      alarm = alarm(seen, besides);
      alarms.replace(outdated, alarm);
    }
  }

  private Alarm alarm(String seen, String besides) {
    String done = (done() + " " + besides).strip();
    return new Alarm(hazard.code(), response(), seen, done, hazard.remedy());
  }

  /** What the readings show of the cause; null when they cannot tell. */
  @Nullable Cause cause() {
    if (suspected()) {
      return Cause.STANDING;
    }
    if (seenAbsentSeconds < GONE_SECONDS) {
      return null;
    }
    return alarm != null && cut != Cut.EVERYTHING ? Cause.TESTING : Cause.GONE;
  }

  private Alarm.Response response() {
    return switch (cut) {
      case NOTHING -> Alarm.Response.NOTE;
      case FEED, HEAT -> Alarm.Response.HOLD;
      case EVERYTHING -> Alarm.Response.LATCH;
    };
  }

  private String done() {
    if (cut == Cut.EVERYTHING || hazard.clearSeconds() != Hazard.RETRY_SECONDS) {
      return cut.words();
    }
    return cut.words() + " It tries again in " + Format.duration(Hazard.RETRY_SECONDS) + ".";
  }

  /** Ends the alarm at a person's word, unless it is a hold whose cause is still plain to see. */
  void acknowledge() {
    if (alarm != null && (cut == Cut.EVERYTHING || !suspected())) {
      holds = 0;
      end();
    }
  }

  private void end() {
    if (alarm != null) {
      Alarm ended = alarm;
      alarm = null;
      cut = Cut.NOTHING;
      alarms.ended(ended);
    }
  }

  boolean standing() {
    return alarm != null;
  }

  /** Whether the sign was there in the latest cycle, confirmed or not. */
  boolean suspected() {
    return presentSeconds > 0;
  }

  Cut cut() {
    return cut;
  }

  Hazard hazard() {
    return hazard;
  }
}

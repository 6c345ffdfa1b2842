package org.ostwald.daemon;

import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.ostwald.control.Cycle;
import org.ostwald.protocol.run.Event;
import org.ostwald.signals.Alarm;
import org.ostwald.signals.Cause;
import org.ostwald.station.Status.ActiveAlarm;

/**
 * The alarms on show: each stays while it is in force, and until a person has seen it. A cause
 * counts as gone only on proof: a reading that would show it, or else a good point.
 */
final class AlarmBoard {
  /** An outage is over by the time that anything can report it. */
  private static final String OUTAGE = "power.outage";

  /**
   * One code's latest alarm.
   *
   * @param firstTime when the first of its tries failed
   * @param seconds the latest one's time on the run's clock
   * @param tries how often it has been raised since it was last both gone and acknowledged
   * @param gone whether its cause has been proved gone since it was last raised
   */
  record Posted(
      Alarm alarm,
      Instant firstTime,
      Instant time,
      double seconds,
      int tries,
      boolean gone,
      boolean acknowledged) {
    Posted with(boolean nowGone, boolean nowAcknowledged) {
      return new Posted(alarm, firstTime, time, seconds, tries, nowGone, nowAcknowledged);
    }

    Posted withRemedy(String remedy) {
      var reworded = new Alarm(alarm.code(), alarm.response(), alarm.seen(), alarm.done(), remedy);
      return new Posted(reworded, firstTime, time, seconds, tries, gone, acknowledged);
    }
  }

  private final Map<String, Posted> byCode = new LinkedHashMap<>();

  void post(Alarm alarm, double seconds, Instant wallClock) {
    Instant time = wallClock.truncatedTo(ChronoUnit.SECONDS);
    Posted before = byCode.remove(alarm.code());
    byCode.put(
        alarm.code(),
        before == null
            ? new Posted(alarm, time, time, seconds, 1, false, false)
            : new Posted(
                alarm, before.firstTime(), time, seconds, before.tries() + 1, false, false));
  }

  /** Marks one alarm as seen, or all for an empty code. */
  void acknowledge(String code) {
    byCode.replaceAll(
        (posted, entry) ->
            code.isEmpty() || code.equals(posted) ? entry.with(entry.gone(), true) : entry);
  }

  /** Takes a run's event. A good point, or a finished run, proves that the whole rig works. */
  void see(Event event) {
    if ((event instanceof Event.Measured point && point.whyInvalid().isEmpty())
        || (event instanceof Event.Ended ended && ended.outcome() == Event.Outcome.FINISHED)) {
      byCode.replaceAll((code, entry) -> entry.with(true, entry.acknowledged()));
    }
    // A run that an outage has held still waits for a person, whatever prompt is answered.
    Posted outage = byCode.get(OUTAGE);
    boolean goesOn = outage != null && outage.alarm().response() == Alarm.Response.NOTE;
    if (event instanceof Event.Ended || (goesOn && event instanceof Event.Answered)) {
      withdrawOutageRemedy();
    }
  }

  /**
   * An outage's remedy says how to take its run up again, such as which valve to open. It would
   * mislead once a person has answered for that, or the run has ended, or another has begun.
   */
  void withdrawOutageRemedy() {
    byCode.computeIfPresent(OUTAGE, (code, entry) -> entry.withRemedy("Nothing needs doing."));
  }

  /** The alarms that nobody has seen yet, oldest first. */
  List<Posted> unacknowledged() {
    return byCode.values().stream().filter(entry -> !entry.acknowledged()).toList();
  }

  /** Puts back what {@link #unacknowledged} gave, as after a restart. */
  void restore(List<Posted> entries) {
    entries.forEach(entry -> byCode.putIfAbsent(entry.alarm().code(), entry));
  }

  void clear() {
    byCode.clear();
  }

  /**
   * The alarms as they stand now.
   *
   * @param standing those in force: the cycle's, and the daemon's own
   */
  List<ActiveAlarm> show(List<Alarm> standing, Cycle cycle) {
    Set<String> inForce = standing.stream().map(Alarm::code).collect(Collectors.toSet());
    byCode.replaceAll(
        (code, entry) ->
            !inForce.contains(code) && cause(entry, false, cycle) == Cause.GONE
                ? entry.with(true, entry.acknowledged())
                : entry);
    // One that was acknowledged leaves the show at once, but keeps its count while a run tests it.
    byCode
        .values()
        .removeIf(entry -> dismissed(entry, inForce) && (entry.gone() || cycle.run().isEmpty()));
    return byCode.values().stream()
        .filter(entry -> !dismissed(entry, inForce))
        .map(entry -> show(entry, inForce.contains(entry.alarm().code()), cycle))
        .toList();
  }

  private static boolean dismissed(Posted entry, Set<String> inForce) {
    return entry.acknowledged() && !inForce.contains(entry.alarm().code());
  }

  private static Cause cause(Posted entry, boolean inForce, Cycle cycle) {
    Alarm alarm = entry.alarm();
    boolean over = !inForce && (entry.gone() || alarm.response() == Alarm.Response.NOTE);
    if (over || alarm.code().equals(OUTAGE)) {
      return Cause.GONE;
    }
    Cause read = cycle.cause(alarm.code());
    if (read != null) {
      return read;
    }
    return !inForce && cycle.working() ? Cause.TESTING : Cause.STANDING;
  }

  private static ActiveAlarm show(Posted entry, boolean inForce, Cycle cycle) {
    Alarm alarm = entry.alarm();
    Cause cause = cause(entry, inForce, cycle);
    return new ActiveAlarm(
        alarm.code(),
        alarm.response().name().toLowerCase(Locale.ROOT),
        alarm.seen(),
        alarm.done(),
        alarm.remedy(),
        entry.seconds(),
        cause != Cause.GONE,
        entry.acknowledged(),
        entry.firstTime(),
        entry.time(),
        entry.tries(),
        cause,
        inForce);
  }
}

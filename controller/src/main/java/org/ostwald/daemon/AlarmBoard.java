package org.ostwald.daemon;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.ostwald.signals.Alarm;
import org.ostwald.station.Status.ActiveAlarm;

/** The alarms on show: each stays until its cause has gone and a person has seen it. */
final class AlarmBoard {
  private record Posted(Alarm alarm, double seconds, boolean acknowledged) {}

  private final Map<String, Posted> byCode = new LinkedHashMap<>();

  void post(Alarm alarm, double seconds) {
    byCode.remove(alarm.code());
    byCode.put(alarm.code(), new Posted(alarm, seconds, false));
  }

  /** Marks one alarm as seen, or all for an empty code. */
  void acknowledge(String code) {
    byCode.replaceAll(
        (posted, entry) ->
            code.isEmpty() || code.equals(posted)
                ? new Posted(entry.alarm(), entry.seconds(), true)
                : entry);
  }

  void clear() {
    byCode.clear();
  }

  List<ActiveAlarm> show(List<Alarm> standing) {
    Set<String> causes = standing.stream().map(Alarm::code).collect(Collectors.toSet());
    byCode
        .values()
        .removeIf(entry -> entry.acknowledged() && !causes.contains(entry.alarm().code()));
    return byCode.values().stream()
        .map(entry -> show(entry, causes.contains(entry.alarm().code())))
        .toList();
  }

  private static ActiveAlarm show(Posted entry, boolean causeStands) {
    Alarm alarm = entry.alarm();
    return new ActiveAlarm(
        alarm.code(),
        alarm.response().name().toLowerCase(Locale.ROOT),
        alarm.seen(),
        alarm.done(),
        alarm.remedy(),
        entry.seconds(),
        causeStands,
        entry.acknowledged());
  }
}

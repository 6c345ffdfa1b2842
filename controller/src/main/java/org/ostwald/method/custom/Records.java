package org.ostwald.method.custom;

import static org.ostwald.protocol.Steps.await;
import static org.ostwald.protocol.Steps.deferred;
import static org.ostwald.protocol.Steps.measuring;
import static org.ostwald.protocol.Steps.steps;
import static org.ostwald.protocol.kit.Si.minutes;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.ostwald.method.ProtocolBuilder;
import org.ostwald.method.Schedule;
import org.ostwald.protocol.Protocol;
import org.ostwald.protocol.Step;
import org.ostwald.protocol.StepContext;
import org.ostwald.protocol.Steps;

/** The steps of a custom plan that record, each of which makes a point. */
final class Records {
  private static final int MOST_READINGS = 32;

  private final ProtocolBuilder plan;
  private final NamedParts parts;
  private final Answers answers;
  private final List<Protocol.Series> conditions = new ArrayList<>();
  private final Set<List<Object>> rehearsed = new HashSet<>();
  private int count;

  Records(ProtocolBuilder plan, NamedParts parts, Answers answers) {
    this.plan = plan;
    this.parts = parts;
    this.answers = answers;
  }

  int count() {
    return count;
  }

  List<Protocol.Series> conditions() {
    return conditions;
  }

  /** What a title adds for the values of the lists that a step is within. */
  String where(Script.Line line) {
    return line.values().isEmpty() ? "" : ": " + label(line);
  }

  private static String label(Script.Line line) {
    String values =
        line.values().entrySet().stream()
            .map(value -> value.getKey() + " " + value.getValue())
            .collect(Collectors.joining(", "));
    return values.isEmpty() ? "line " + line.keys().line() : values;
  }

  Step point(Script.Line line) {
    if (++count > Schedule.MOST_POINTS) {
      throw line.invalid("The plan has over " + Schedule.MOST_POINTS + " points.", "Split it.");
    }
    int number = count;
    addToCondition(line, number);
    List<String> names = line.texts().stream().distinct().toList();
    if (names.size() > MOST_READINGS) {
      throw line.invalid("A record takes at most " + MOST_READINGS + " readings.", "Split it.");
    }
    List<Step> missed = new ArrayList<>();
    List<PointSheet.Entry> entries = new ArrayList<>();
    for (String name : names) {
      var answer = answers.find(name);
      answer.ifPresent(typed -> missed.add(typed.ifMissed()));
      entries.add(
          new PointSheet.Entry(
              answer
                  .map(Answers.Answer::reading)
                  .orElseGet(() -> parts.reading(line, name, answers.names())),
              answer.isPresent()));
    }
    double seconds = Waiting.duration(line, "over", missed.size() == names.size() ? 1 : 10);
    if (rehearsed.add(List.of(line.path(), line.values()))) {
      new PointSheet(plan, line, entries, 1).rehearse();
    }
    String title = "Record " + String.join(", ", names);
    Step recording =
        deferred(title, rig -> recording(rig, number, new PointSheet(plan, line, entries, seconds)))
            .expecting(seconds)
            .within(2 * seconds + minutes(10), "Check that each of these gives a reading.");
    return steps(title, steps(missed), Steps.point(number, recording));
  }

  private static Step recording(StepContext start, int number, PointSheet sheet) {
    start.beginPoint(number, sheet::text);
    double origin = start.seconds();
    return measuring(await(rig -> sheet.sample(rig, rig.seconds() - origin)));
  }

  private void addToCondition(Script.Line line, int point) {
    String label = label(line);
    int last = conditions.size() - 1;
    List<Integer> points = new ArrayList<>();
    if (last >= 0 && conditions.get(last).label().equals(label)) {
      points.addAll(conditions.remove(last).points());
    }
    points.add(point);
    conditions.add(new Protocol.Series(label, !line.values().isEmpty(), points));
  }
}

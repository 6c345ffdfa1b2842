package org.ostwald.protocol.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ostwald.protocol.Steps.act;
import static org.ostwald.protocol.Steps.during;
import static org.ostwald.protocol.Steps.pause;
import static org.ostwald.protocol.Steps.point;
import static org.ostwald.protocol.Steps.steps;
import static org.ostwald.protocol.kit.Si.hours;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ostwald.protocol.Protocol;
import org.ostwald.protocol.Stage;
import org.ostwald.protocol.Step;
import org.ostwald.signals.Command;
import org.ostwald.signals.Refusal;

/** Pauses, outages and changes of plan, on protocols that need no bench. */
class SequencerTest {
  private final List<String> done = new ArrayList<>();
  private Benchless rig;
  private Sequencer run;

  private void start(Protocol protocol, Start start) {
    rig = new Benchless(start);
    run = new Sequencer(protocol, rig.context, start);
  }

  private void runUntil(BooleanSupplier reached) {
    assertTrue(
        rig.runFor(
            hours(1),
            () -> {
              run.advance(null);
              return reached.getAsBoolean();
            }),
        done.toString());
  }

  private void runTo(String name) {
    runUntil(() -> done.contains(name));
  }

  private Step task(String name) {
    return steps(act(context -> done.add(name)), pause(1));
  }

  private Step resumable(String name) {
    return task(name).resumingHere(name, act(context -> done.add("recover " + name)));
  }

  static Protocol protocol(
      List<Stage> stages,
      List<Protocol.Series> conditions,
      Function<List<String>, Protocol> extended) {
    return new Protocol(
        "",
        "",
        null,
        null,
        stages,
        conditions,
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        List.of(),
        results -> List.of(),
        extended);
  }

  /** A resume point under each kind of node that may have one, after a step that has none. */
  private Protocol nested() {
    Stage stage =
        Stage.of(
                "Stage",
                task("a"),
                resumable("b"),
                during(
                    Benchless.GAS.open(),
                    steps(resumable("c"), task("c2")),
                    resumable("d").onlyIf(context -> !done.contains("d"))),
                point(1, resumable("e"), act(context -> context.beginPoint(1, () -> ""))),
                steps(task("f"), resumable("g"))
                    .resumingHere("f", act(context -> done.add("recover f"))))
            .afterInterruption(act(context -> done.add("recover stage")));
    return protocol(List.of(stage), List.of(), added -> nested());
  }

  @ParameterizedTest
  @CsvSource({
    "a, recover stage a b c c2 d e f g",
    "b, recover b b c c2 d e f g",
    "c, recover c c c2 d e f g",
    "c2, recover c c c2 d e f g",
    "d, recover d d e f g",
    "e, recover e e f g",
    "f, recover f f g",
    "g, recover g g"
  })
  void goesOnFromTheLastResumePointAfterAPauseOrAnOutage(String interrupted, String then) {
    for (boolean outage : List.of(false, true)) {
      done.clear();
      start(nested(), Start.beginning(false));
      runTo(interrupted);
      if (outage) {
        loseThePower(nested());
      } else {
        run.pause();
        runUntil(() -> true);
        assertFalse(rig.isOpen(Benchless.GAS));
        run.resume();
      }
      int before = done.size();
      runUntil(() -> done.size() > before);
      assertEquals(List.of("c", "c2", "d").contains(interrupted), rig.isOpen(Benchless.GAS));
      runUntil(run::ended);
      assertEquals(then, String.join(" ", done.subList(before, done.size())));
    }
  }

  private void loseThePower(Protocol protocol) {
    List<Event.Reached> reached = rig.events(Event.Reached.class);
    start(
        protocol,
        new Start(reached.get(reached.size() - 1).checkpoint(), valid(), true, 30, false));
  }

  private List<Integer> valid() {
    return rig.events(Event.Measured.class).stream()
        .filter(point -> point.whyInvalid().isEmpty())
        .map(Event.Measured::point)
        .toList();
  }

  /** Conditions A and B with two points each. An addition names the condition that gains one. */
  private Protocol conditions(List<String> added) {
    Map<String, List<Integer>> points =
        new TreeMap<>(
            Map.of("A", new ArrayList<>(List.of(1, 2)), "B", new ArrayList<>(List.of(3, 4))));
    for (int i = 0; i < added.size(); i++) {
      points.computeIfAbsent(added.get(i), name -> new ArrayList<>()).add(5 + i);
    }
    List<Stage> stages = new ArrayList<>();
    List<Protocol.Series> series = new ArrayList<>();
    points.forEach(
        (name, numbers) -> {
          series.add(new Protocol.Series(name, true, numbers));
          stages.add(Stage.of("Prepare", task(name)).preparing(numbers));
          for (int number : numbers) {
            stages.add(
                Stage.ofPoint(
                    number + " of " + (4 + added.size()),
                    number,
                    act(context -> context.beginPoint(number, () -> "")),
                    task("" + number)));
          }
        });
    stages.add(Stage.of("Shut down", task("end")));
    return protocol(stages, series, this::conditions);
  }

  private void change(Command.Kind kind, String target, String value) {
    run.change(new Command(kind, target, value, "a test"));
  }

  @ParameterizedTest
  @CsvSource({
    "1, ADD, '', A, A 1 2 5 B 3 4 end, 5",
    "3, ADD, '', C, A 1 2 B 3 4 C 5 end, 5",
    "1, DROP, 2, '', A 1 2 end, 2",
    "1, DROP, 2, 1, A 1 2 B 3 end, 3",
    "1, DROP, 1, '', A 1 B 3 4 end, 3",
    "2, SKIP, '', '', A 1 2 B 3 4 end, 3",
    "A, SKIP, '', '', A B 3 4 end, 2",
    "1, FINISH, '', '', A 1 end, 1",
    "B, FINISH, '', '', A 1 2 B 3 end, 3"
  })
  void aChangeOfPlanTakesEffect(
      String at, Command.Kind kind, String target, String value, String expected, int planned) {
    start(conditions(List.of()), Start.beginning(false));
    runTo(at);
    change(kind, target, value);
    runUntil(run::ended);
    assertEquals(expected, String.join(" ", done));
    assertEquals(planned, valid().size());
    assertEquals(planned, rig.events(Event.Replanned.class).get(0).points());
  }

  @Test
  void changesOutlastAnOutage() {
    start(conditions(List.of()), Start.beginning(false));
    runTo("1");
    change(Command.Kind.ADD, "", "A");
    change(Command.Kind.DROP, "2", "1");
    runTo("5");
    loseThePower(conditions(List.of()));
    runUntil(run::ended);
    assertEquals("A 1 2 5 5 B 3 end", String.join(" ", done));
  }

  @ParameterizedTest
  @CsvSource({
    "3, ADD, '', A, past the place",
    "end, ADD, '', C, past the place",
    "2, DROP, 1, '', not begun",
    "1, DROP, 2, 3, 2 points can be dropped",
    "1, DROP, 7, '', no condition 7",
    "3, SKIP, 1, '', at B by now",
    "end, SKIP, '', '', no point left"
  })
  void aChangeToWhatHasBegunIsRefusedAndChangesNothing(
      String at, Command.Kind kind, String target, String value, String why) {
    start(conditions(List.of()), Start.beginning(false));
    runTo(at);
    String refusal = assertThrows(Refusal.class, () -> change(kind, target, value)).getMessage();
    assertTrue(refusal.contains(why), refusal);
    runUntil(run::ended);
    assertEquals("A 1 2 B 3 4 end", String.join(" ", done));
  }
}

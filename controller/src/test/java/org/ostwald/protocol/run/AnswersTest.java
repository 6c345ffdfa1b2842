package org.ostwald.protocol.run;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ostwald.protocol.Steps.act;
import static org.ostwald.protocol.Steps.ask;
import static org.ostwald.protocol.Steps.confirm;
import static org.ostwald.protocol.Steps.during;
import static org.ostwald.protocol.Steps.pause;
import static org.ostwald.protocol.Steps.steps;
import static org.ostwald.protocol.kit.TypedReadings.askNear;
import static org.ostwald.protocol.kit.TypedReadings.confirmThen;
import static org.ostwald.protocol.kit.TypedReadings.correctably;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.ostwald.protocol.Prompt;
import org.ostwald.protocol.SavedFlag;
import org.ostwald.protocol.SavedNumber;
import org.ostwald.protocol.Stage;
import org.ostwald.protocol.Step;
import org.ostwald.reduction.input.InputException;
import org.ostwald.signals.Command;
import org.ostwald.signals.Refusal;
import org.ostwald.station.Status.Answer.Way;

/** Answers that were slips, and how far each can be put right. */
class AnswersTest {

  private static final SavedFlag FILLED = new SavedFlag("filled");
  private static final SavedFlag PURGED = new SavedFlag("purged");
  private static final SavedNumber PATH = new SavedNumber("path");
  private static final Prompt MEASURE = Prompt.number("Measure it.", "mm", 0.01, 0.05);
  private static final Step FILL =
      confirm("Fill", Prompt.confirm("Fill it."), rig -> FILLED.set(rig, true))
          .onlyIf(rig -> !FILLED.get(rig));
  private static final Step BEGIN = act(rig -> rig.beginPoint(1, () -> ""));

  private final Benchless rig = new Benchless();
  private Sequencer run;

  private void start(Stage... stages) {
    run =
        new Sequencer(
            SequencerTest.protocol(
                List.of(stages),
                List.of(),
                added -> {
                  throw new AssertionError();
                }),
            rig.context,
            Start.beginning(false));
    pass(20);
  }

  private void pass(double seconds) {
    rig.runFor(
        seconds,
        () -> {
          run.advance(null);
          return run.ended();
        });
  }

  private void answer(String value) {
    run.reply(new Command(Command.Kind.ANSWER, "", value, "a test"));
    pass(2);
  }

  private void correct(String id, String value) {
    run.correct(new Command(Command.Kind.CORRECT, id, value, "a test"));
    pass(2);
  }

  private String asked() {
    return rig.context.questions().waiting().map(it -> it.prompt().text()).orElse("");
  }

  private Way way() {
    return run.answers().get(0).way();
  }

  @Test
  void goingBackUndoesWhatFollowedTheConfirmation() {
    start(
        Stage.of("Set up", FILL),
        Stage.of(
            "Purge", during(Benchless.GAS.open(), act(now -> PURGED.set(now, true)), pause(60))));
    answer("");
    assertTrue(rig.isOpen(Benchless.GAS) && PURGED.get(rig.context));
    assertEquals("Set up", run.answers().get(0).stage());

    correct("", "");
    assertEquals("Fill it.", asked());
    assertFalse(rig.isOpen(Benchless.GAS) || PURGED.get(rig.context));
    answer("");
    pass(70);
    assertTrue(run.ended());
  }

  @Test
  void thereIsNoWayBackPastAPointOrAWholeStageOrAfterHalfAnHour() {
    start(
        Stage.ofPoint("Point", 1, BEGIN, confirm("Read", Prompt.confirm("Read it.")), pause(5)),
        Stage.of("Set up", FILL),
        Stage.of("Short", pause(5)),
        Stage.of("Long", confirm("Close", Prompt.confirm("Close it.")), pause(4000)));
    for (double seconds : new double[] {5, 5, 1800}) {
      answer("");
      assertEquals(Way.GO_BACK, way());
      pass(seconds);
      assertEquals(Way.NONE, way());
      assertThrows(Refusal.class, () -> correct("", ""));
    }
  }

  @Test
  void anUnlikelyNumberIsNotTakenAndALikelyOneCanBeRetypedUntilAPointBegins() {
    start(
        Stage.of(
            "Set up", askNear("Path", MEASURE, now -> 0.022, 0.15, correctably(PATH::set)), FILL),
        Stage.ofPoint("Point", 1, BEGIN, pause(60)));
    answer("32.18");
    assertFalse(PATH.known(rig.context));
    assertTrue(asked().startsWith("32.18 mm is far from the 22 mm expected"), asked());
    assertEquals(Way.NONE, way());

    answer("22.81");
    assertEquals(MEASURE.text(), run.answers().get(0).text(), "without the doubt");
    String id = run.answers().get(0).id();
    assertThrows(InputException.class, () -> correct(id, "221.8"));
    correct(id, "22.18");
    assertEquals(0.02218, PATH.get(rig.context), 1e-12);
    assertEquals("22.18 mm", run.answers().get(0).value());
    assertEquals("Fill it.", asked());

    answer("");
    assertThrows(Refusal.class, () -> correct(id, "23"));
    assertEquals(0.02218, PATH.get(rig.context), 1e-12);
  }

  @Test
  void aStepThatOffersItsOwnWayBackKeepsThePointInHand() {
    Step timing =
        confirmThen("Draw", Prompt.confirm("Draw it up."), ask("Time", MEASURE, PATH::set));
    start(Stage.ofPoint("Point", 1, BEGIN, steps(timing, pause(10))));
    answer("");
    assertEquals(Way.ASK_AGAIN, way());
    correct("", "");
    assertEquals("Draw it up.", asked());
    answer("");
    answer("20");
    assertEquals(Way.NONE, run.answers().get(1).way());
    pass(20);
    assertEquals(
        List.of(""),
        rig.events(Event.Measured.class).stream().map(Event.Measured::whyInvalid).toList());
  }

  @Test
  void aPromptThatWaitsLeavesTimeToGo() {
    start(Stage.of("Set up", FILL));
    pass(600);
    assertTrue(run.progress().remainingSeconds() > 0);
  }
}

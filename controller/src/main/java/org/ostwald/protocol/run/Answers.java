package org.ostwald.protocol.run;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.ostwald.protocol.Correction;
import org.ostwald.protocol.Prompt;
import org.ostwald.signals.Refusal;
import org.ostwald.station.Status;
import org.ostwald.station.Status.Answer.Way;
import org.ostwald.station.Status.Prompt.Kind;

/** A run's latest answers, and the way in which each can still be put right. */
public final class Answers {

  private static final int KEPT = 6;

  /** A slip is noticed soon. Later on, a touch that undoes hours of work is the likelier slip. */
  private static final double WAY_BACK_SECONDS = 1800;

  /** Less than a drop. */
  private static final double NOTHING_FED_CUBIC_METRES = 1e-9;

  /** Where the run stood while a prompt waited. */
  record Place(int stage, String stageTitle, String resumePoint) {}

  private static final class Given {
    final Event.Asked asked;
    final double seconds;
    final double fedCubicMetres;
    final Map<String, Double> savedBefore;
    String origin;
    double value;

    /** The saved state once the steps had taken it. */
    @Nullable Map<String, Double> savedAfter;

    /** Null once the run cannot go back there. */
    @Nullable Place place;

    @Nullable Correction own;

    Given(Event.Asked asked, double value, String origin, Place place, RunContext rig) {
      this.asked = asked;
      this.value = value;
      this.origin = origin;
      this.place = place;
      seconds = rig.seconds();
      fedCubicMetres = fed(rig);
      savedBefore = rig.saved().snapshot();
    }

    Prompt prompt() {
      return asked.prompt();
    }
  }

  private final RunContext rig;

  /** Newest first. */
  private final List<Given> given = new ArrayList<>();

  private @Nullable Given taken;

  Answers(RunContext rig) {
    this.rig = rig;
  }

  private static double fed(RunContext rig) {
    return rig.fedAfter(0).values().stream().mapToDouble(Double::doubleValue).sum();
  }

  void add(Event.Asked asked, double value, String origin, Place place) {
    given.add(0, new Given(asked, value, origin, place, rig));
    given.subList(Math.min(KEPT, given.size()), given.size()).clear();
  }

  /** A step is about to take the answer to this prompt, and may offer a correction. */
  void take(Prompt prompt) {
    taken = given.stream().filter(one -> one.prompt().equals(prompt)).findFirst().orElse(null);
  }

  void offer(Correction correction) {
    if (taken != null) {
      taken.own = correction;
    }
  }

  /** Call it when the steps have had their turn. */
  void endCycle() {
    if (!given.isEmpty() && given.get(0).savedAfter == null) {
      given.get(0).savedAfter = rig.saved().snapshot();
    }
    taken = null;
  }

  /** A point has begun or ended, and may have used the numbers as they were. */
  void closeCorrections() {
    given.forEach(one -> one.own = one.own == null ? null : Correction.NONE);
  }

  /** A point has ended or the plan has changed, and neither can be undone. */
  void closeWaysBack() {
    given.forEach(one -> one.place = null);
  }

  private Way way(Given one, int stage) {
    if (one.own != null) {
      Way way = one.prompt().kind() == Kind.CONFIRM ? Way.ASK_AGAIN : Way.RETYPE;
      return one.own.possible().test(rig) ? way : Way.NONE;
    }
    Place place = one.place;
    if (place == null
        || !one.equals(given.get(0))
        || rig.seconds() - one.seconds > WAY_BACK_SECONDS) {
      return Way.NONE;
    }
    // Going back within a stage is what a pause does. An earlier stage expects no liquid fed since.
    boolean asAPause = place.stage() == stage && place.resumePoint().equals(rig.resumePoint());
    return asAPause || (stage - place.stage() <= 1 && !fedSince(one)) ? Way.GO_BACK : Way.NONE;
  }

  private boolean fedSince(Given one) {
    return Math.abs(fed(rig) - one.fedCubicMetres) > NOTHING_FED_CUBIC_METRES;
  }

  /**
   * Puts an answer right.
   *
   * @param id that of its prompt; empty for the latest
   * @return the prompt and the place that the run must go back to, if it must
   */
  Optional<WayBack> correct(String id, String typed, String origin, int stage) {
    Given one =
        given.stream()
            .filter(each -> id.isEmpty() || each.asked.id().equals(id))
            .findFirst()
            .orElseThrow(() -> new Refusal("There is no such answer to correct."));
    Way way = way(one, stage);
    if (way == Way.NONE) {
      throw new Refusal(
          "The run has gone too far to change that answer. Pause it to repeat the point in hand,"
              + " or correct a finished point in the run's history.");
    }
    if (way == Way.RETYPE) {
      retype(one, typed, origin);
      return Optional.empty();
    }
    if (!typed.isBlank()) {
      throw new Refusal("That answer can only be taken back, and then given again. Give no value.");
    }
    rig.log("The answer to \"" + one.prompt().instruction() + "\" is taken back.");
    given.subList(0, given.indexOf(one) + 1).clear();
    if (way == Way.ASK_AGAIN) {
      Objects.requireNonNull(one.own).apply().accept(rig, 0);
      return Optional.empty();
    }
    return Optional.of(
        new WayBack(one.prompt(), Objects.requireNonNull(one.place), () -> restoreSaved(one)));
  }

  /**
   * What going back to a prompt takes.
   *
   * @param restoreSaved to be run once the steps under way have left their scopes
   */
  record WayBack(Prompt prompt, Place place, Runnable restoreSaved) {}

  private void retype(Given one, String typed, String origin) {
    double value = one.prompt().interpret(typed);
    rig.log(
        "The answer "
            + one.prompt().show(one.value)
            + " is corrected to "
            + one.prompt().show(value)
            + ".");
    Objects.requireNonNull(one.own).apply().accept(rig, value);
    one.value = value;
    one.origin = origin;
    rig.checkpoint();
  }

  /** What was saved of liquid that has been fed stays true, so then only the answer is undone. */
  private void restoreSaved(Given one) {
    Map<String, Double> later =
        fedSince(one) && one.savedAfter != null ? one.savedAfter : rig.saved().snapshot();
    Set<String> names = new HashSet<>(later.keySet());
    names.addAll(one.savedBefore.keySet());
    names.removeIf(name -> Objects.equals(later.get(name), one.savedBefore.get(name)));
    rig.saved().restore(names, one.savedBefore);
  }

  /** Newest first. */
  List<Status.Answer> show(int stage) {
    return given.stream()
        .map(
            one ->
                new Status.Answer(
                    one.asked.id(),
                    one.prompt().instruction(),
                    one.prompt().show(one.value),
                    one.prompt().unit(),
                    one.origin,
                    rig.seconds() - one.seconds,
                    way(one, stage),
                    one.place == null ? "" : one.place.stageTitle()))
        .toList();
  }
}

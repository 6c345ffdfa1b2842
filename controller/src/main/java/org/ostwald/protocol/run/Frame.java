package org.ostwald.protocol.run;

import org.jspecify.annotations.Nullable;
import org.ostwald.protocol.Body;
import org.ostwald.protocol.Deadline;
import org.ostwald.protocol.Step;

/** One step under way: its clock, its deadline, and its place among its parts. */
abstract class Frame {
  final RunContext rig;
  private final Step step;
  private final String name;
  private final @Nullable Deadline deadline;
  private final boolean bounded;
  private final boolean readsByHand;
  private double startSeconds;
  private boolean begun;

  /** How long the run had waited for a person's parts when this step began. */
  private double waitedBefore;

  /** When the nearest step with a title began, this one included. */
  private double namedSeconds;

  /** Where a frame stands: in which run, for which step, and whether a deadline is around it. */
  record Place(RunContext rig, Step step, String outerName, double outerSeconds, boolean bounded) {}

  Frame(Place place) {
    rig = place.rig();
    readsByHand = rig.typed().any();
    step = place.step();
    name = step.title().isEmpty() ? place.outerName() : step.title();
    boolean open = step.body() instanceof Body.Await || step.body() instanceof Body.Repeat;
    deadline =
        step.deadline() == null && open && !place.bounded() ? Deadline.USUAL : step.deadline();
    bounded = place.bounded() || deadline != null;
    startSeconds = rig.seconds();
    namedSeconds = place.outerSeconds();
  }

  static Frame of(RunContext rig, Step step, String outerName, boolean bounded) {
    return Frames.of(new Place(rig, step, outerName, rig.seconds(), bounded));
  }

  /** Does one cycle's work, and returns true once the step is done. */
  final boolean advance() {
    if (!begun && !begin()) {
      return false;
    }
    if (readsByHand ? workOrAsk() : work()) {
      close();
      return true;
    }
    if (deadline != null && rig.seconds() - startSeconds - excusedSeconds() > deadline.seconds()) {
      throw deadline.overdue().of(rig, name);
    }
    return false;
  }

  /** No step begins before a person has done what the steps before it have set. */
  private boolean begin() {
    begun = !rig.hands().awaited();
    startSeconds = rig.seconds();
    waitedBefore = rig.hands().waitedSeconds() + rig.typed().waitedSeconds();
    namedSeconds = step.title().isEmpty() ? namedSeconds : startSeconds;
    return begun;
  }

  private boolean workOrAsk() {
    double outer = rig.typed().within(namedSeconds);
    try {
      return work();
    } catch (HandReadings.Wanted e) {
      return false;
    } finally {
      rig.typed().within(outer);
    }
  }

  /** Time spent waiting for a person does not count against a deadline. */
  private double excusedSeconds() {
    return rig.hands().waitedSeconds() + rig.typed().waitedSeconds() - waitedBefore;
  }

  abstract boolean work();

  /** Undoes what must not outlast the step. It may be called more than once. */
  void close() {}

  /** The part that is under way, if any. */
  @Nullable Frame current() {
    return null;
  }

  final Frame start(Step part) {
    return Frames.of(new Place(rig, part, name, namedSeconds, bounded));
  }

  final Step step() {
    return step;
  }

  final double elapsedSeconds() {
    return rig.seconds() - startSeconds;
  }

  /** When its deadline falls, on the run's clock. */
  final double dueSeconds() {
    return deadline == null ? Double.POSITIVE_INFINITY : startSeconds + deadline.seconds();
  }

  final double remainingSeconds() {
    double own = step.remaining() == null ? Double.NaN : step.remaining().applyAsDouble(rig);
    return Math.max(0, Double.isFinite(own) ? own : plannedRemainder());
  }

  double plannedRemainder() {
    return step.expectedSeconds() - elapsedSeconds();
  }
}

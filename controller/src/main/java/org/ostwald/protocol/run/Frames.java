package org.ostwald.protocol.run;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ostwald.protocol.Body;
import org.ostwald.protocol.Scope;
import org.ostwald.protocol.Step;
import org.ostwald.protocol.Steps;

/** How each kind of {@link Body} runs. */
final class Frames {
  private Frames() {}

  static Frame of(Frame.Place place) {
    RunContext rig = place.rig();
    Body body = place.step().body();
    if (body instanceof Body.Action action) {
      return new Leaf(
          place,
          frame -> {
            action.action().accept(rig);
            return true;
          });
    } else if (body instanceof Body.Pause pause) {
      return new Leaf(place, frame -> frame.elapsedSeconds() >= pause.seconds());
    } else if (body instanceof Body.Await await) {
      return new Leaf(place, frame -> await.done().test(rig));
    } else if (body instanceof Body.Ask ask) {
      return new Asking(place, ask);
    } else if (body instanceof Body.Sequence sequence) {
      return new InOrder(place, sequence.parts());
    } else if (body instanceof Body.Together together) {
      return new SideBySide(place, together);
    } else if (body instanceof Body.Repeat repeat) {
      return new Rounds(place, repeat);
    } else if (body instanceof Body.During during) {
      return new InScope(place, during);
    } else if (body instanceof Body.Points points) {
      return new OfPoints(place, points);
    } else if (body instanceof Body.When when) {
      return new Around(place, () -> when.needed().test(rig) ? when.step() : Steps.NOTHING);
    } else if (body instanceof Body.Deferred deferred) {
      return new Around(place, () -> deferred.make().apply(rig));
    } else if (body instanceof Body.ResumePoint point) {
      return new Around(
          place,
          () -> {
            rig.reach(point.name());
            return point.step();
          });
    }
    throw new IllegalArgumentException("No frame runs " + body);
  }

  private static final class Leaf extends Frame {
    private final Predicate<Frame> done;

    Leaf(Place place, Predicate<Frame> done) {
      super(place);
      this.done = done;
    }

    @Override
    boolean work() {
      return done.test(this);
    }
  }

  private static final class Asking extends Frame {
    private final Body.Ask ask;
    private boolean asked;
    private double answer = Double.NaN;

    Asking(Place place, Body.Ask ask) {
      super(place);
      this.ask = ask;
    }

    @Override
    boolean work() {
      Questions questions = rig.questions();
      if (!asked && Double.isNaN(answer) && questions.free()) {
        asked = true;
        questions.ask(ask.prompt(), dueSeconds());
      }
      if (asked && questions.answered()) {
        answer = questions.answer();
        // What takes the answer may need a typed reading, and so a prompt of its own.
        close();
      }
      if (Double.isNaN(answer)) {
        return false;
      }
      rig.answers().take(ask.prompt());
      ask.answer().accept(rig, answer);
      return true;
    }

    @Override
    void close() {
      if (asked) {
        asked = false;
        rig.questions().withdraw();
      }
    }

    /** However long it has waited, the answer is still to come. */
    @Override
    double plannedRemainder() {
      return step().expectedSeconds();
    }
  }

  /** A frame with one part under way at a time. */
  private abstract static class Parent extends Frame {
    @Nullable Frame part;

    Parent(Place place) {
      super(place);
    }

    @Override
    @Nullable Frame current() {
      return part;
    }

    @Override
    void close() {
      Frame dropped = part;
      part = null;
      if (dropped != null) {
        dropped.close();
      }
    }
  }

  private static final class InOrder extends Parent {
    private final Step[] parts;
    private int index;

    InOrder(Place place, List<Step> parts) {
      super(place);
      this.parts = parts.toArray(Step[]::new);
    }

    @Override
    boolean work() {
      for (; index < parts.length; index++) {
        part = part == null ? start(parts[index]) : part;
        if (!part.advance()) {
          return false;
        }
        part = null;
      }
      return true;
    }

    @Override
    double plannedRemainder() {
      double later = Arrays.stream(parts).skip(index + 1L).mapToDouble(Step::expectedSeconds).sum();
      return part == null ? super.plannedRemainder() : part.remainingSeconds() + later;
    }
  }

  private static final class Rounds extends Parent {
    private final Body.Repeat repeat;
    private boolean judging;

    Rounds(Place place, Body.Repeat repeat) {
      super(place);
      this.repeat = repeat;
    }

    @Override
    boolean work() {
      if (!judging) {
        part = part == null ? start(repeat.round()) : part;
        if (!part.advance()) {
          return false;
        }
        part = null;
      }
      // The test is made again, with no further round, if it has to wait for a typed reading.
      judging = true;
      boolean done = repeat.done().test(rig);
      judging = false;
      return done;
    }

    /** Past its planned time, there is at least the round in hand to finish. */
    @Override
    double plannedRemainder() {
      return Math.max(super.plannedRemainder(), part == null ? 0 : part.remainingSeconds());
    }
  }

  /** Runs one step, which is chosen in the frame's first cycle. */
  private static class Around extends Parent {
    private final Supplier<Step> chosen;

    Around(Place place, Supplier<Step> chosen) {
      super(place);
      this.chosen = chosen;
    }

    @Override
    boolean work() {
      part = part == null ? start(chosen.get()) : part;
      return part.advance();
    }

    @Override
    double plannedRemainder() {
      double inner = part == null ? 0 : part.remainingSeconds();
      return inner > 0 ? inner : super.plannedRemainder();
    }
  }

  private static final class InScope extends Around {
    private final Scope scope;
    private @Nullable Runnable undo;

    InScope(Place place, Body.During during) {
      super(place, during::step);
      scope = during.scope();
    }

    @Override
    boolean work() {
      undo = undo == null ? scope.enter(rig) : undo;
      return super.work();
    }

    @Override
    void close() {
      Runnable leave = undo;
      undo = null;
      try {
        super.close();
      } finally {
        if (leave != null) {
          leave.run();
        }
      }
    }
  }

  private static final class OfPoints extends Around {
    private final int[] numbers;

    OfPoints(Place place, Body.Points points) {
      super(place, points::step);
      numbers = points.numbers().stream().mapToInt(Integer::intValue).toArray();
    }

    @Override
    boolean work() {
      if (anyWanted() && !super.work()) {
        return false;
      }
      Arrays.stream(numbers).filter(rig::wanted).forEach(rig::accept);
      return true;
    }

    private boolean anyWanted() {
      for (int number : numbers) {
        if (rig.wanted(number)) {
          return true;
        }
      }
      return false;
    }
  }

  private static final class SideBySide extends Frame {
    private final List<Frame> running = new ArrayList<>();
    private final boolean untilAll;

    SideBySide(Place place, Body.Together together) {
      super(place);
      untilAll = together.untilAll();
      together.parts().forEach(part -> running.add(start(part)));
    }

    @Override
    boolean work() {
      int index = 0;
      while (index < running.size()) {
        if (!running.get(index).advance()) {
          index++;
        } else if (untilAll) {
          running.remove(index);
        } else {
          return true;
        }
      }
      return running.isEmpty();
    }

    /** Work in the background comes first in a cycle, so the last part is the one to show. */
    @Override
    @Nullable Frame current() {
      return running.isEmpty() ? null : running.get(running.size() - 1);
    }

    @Override
    void close() {
      if (!running.isEmpty()) {
        try {
          running.remove(running.size() - 1).close();
        } finally {
          close();
        }
      }
    }

    @Override
    double plannedRemainder() {
      return running.stream().mapToDouble(Frame::remainingSeconds).max().orElse(0);
    }
  }
}

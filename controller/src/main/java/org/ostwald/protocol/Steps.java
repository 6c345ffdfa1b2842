package org.ostwald.protocol;

import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import java.util.function.Predicate;
import org.ostwald.rig.part.Setting;
import org.ostwald.rig.part.Threshold;

/** The words that protocols are written in. */
public final class Steps {
  public static final Step NOTHING = steps();

  private static final double PROMPT_SECONDS = 60;

  private Steps() {}

  /** One after another. Steps that are over at once follow each other in the same cycle. */
  public static Step steps(List<Step> parts) {
    double seconds = parts.stream().mapToDouble(Step::expectedSeconds).sum();
    return Step.of("", new Body.Sequence(List.copyOf(parts)), seconds, anyPerson(parts));
  }

  public static Step steps(Step... parts) {
    return steps(List.of(parts));
  }

  public static Step steps(String title, Step... parts) {
    return steps(parts).titled(title);
  }

  /** A step for each item, one after another. */
  public static <T> Step forEach(List<T> items, Function<T, Step> step) {
    return steps(items.stream().map(step).toList());
  }

  public static Step act(Consumer<StepContext> action) {
    return Step.of("", new Body.Action(action), 0, false);
  }

  /** Sets outputs, which stay so until another step or an interruption changes them. */
  public static Step set(Setting setting) {
    Step step = act(rig -> rig.set(setting));
    return setting.byHand() ? step.expecting(PROMPT_SECONDS).needingPerson(true) : step;
  }

  public static Step pause(String title, double seconds) {
    return Step.of(title, new Body.Pause(seconds), seconds, false);
  }

  public static Step pause(double seconds) {
    return pause("", seconds);
  }

  public static Step await(String title, Predicate<StepContext> done) {
    return Step.of(title, new Body.Await(done), 0, false);
  }

  public static Step await(Predicate<StepContext> done) {
    return await("", done);
  }

  public static Step await(String title, Threshold reached) {
    return await(title, rig -> reached.contains(rig.read(reached.sensor())));
  }

  /** A checklist item. */
  public static Step confirm(String title, Prompt prompt) {
    return ask(title, prompt, (rig, unused) -> {});
  }

  /** A checklist item, and what is to be noted once it is done. */
  public static Step confirm(String title, Prompt prompt, Consumer<StepContext> then) {
    return ask(title, prompt, (rig, unused) -> then.accept(rig));
  }

  /** Waits for as long as the prompt's patience lasts, and then holds the run. */
  public static Step ask(String title, Prompt prompt, ObjDoubleConsumer<StepContext> answerInSi) {
    return Step.of(title, new Body.Ask(prompt, answerInSi), PROMPT_SECONDS, true)
        .within(Deadline.ofPrompt(prompt.patienceSeconds()));
  }

  /** Keeps a setting while the steps run, and switches its outputs off on any exit. */
  public static Step during(Setting setting, Step... parts) {
    Step step =
        during(
            rig -> {
              rig.set(setting);
              return () -> rig.set(setting.off());
            },
            parts);
    return setting.byHand() ? step.needingPerson(true) : step;
  }

  public static Step during(Scope scope, Step... parts) {
    Step step = one(parts);
    return step.around(new Body.During(scope, step));
  }

  /**
   * Steps during which the supervisor holds the bath to its set point, as it does while measuring.
   */
  public static Step atSetpoint(Step... parts) {
    return flagged(StepContext::needSetpoint, parts);
  }

  /** Steps whose data count, so that the supervisor watches them more closely. */
  public static Step measuring(Step... parts) {
    return flagged(StepContext::measuring, parts);
  }

  /** Steps during which a flag is set. */
  private static Step flagged(BiConsumer<StepContext, Boolean> flag, Step... parts) {
    return during(
        rig -> {
          flag.accept(rig, true);
          return () -> flag.accept(rig, false);
        },
        parts);
  }

  /**
   * The steps of one point. One of them calls {@link StepContext#beginPoint}; the point is valid if
   * they all end as done, and is otherwise stored as spoiled. They end early, or are skipped, once
   * it is not wanted.
   */
  public static Step point(int number, Step... parts) {
    return points(List.of(number), parts);
  }

  /** The same for points that stand or fall together. */
  public static Step points(List<Integer> numbers, Step... parts) {
    Step step = one(parts);
    return step.around(new Body.Points(List.copyOf(numbers), step));
  }

  /** A step that is made when its turn comes. What it makes may keep state for that attempt. */
  public static Step deferred(String title, Function<StepContext, Step> make) {
    return Step.of(title, new Body.Deferred(make, List.of()), 0, false);
  }

  public static Step deferred(Function<StepContext, Step> make) {
    return deferred("", make);
  }

  /** The same, listed in the plan as the step that is foreseen. */
  public static Step deferred(Step foreseen, Function<StepContext, Step> make) {
    return foreseen.around(new Body.Deferred(make, List.of(foreseen)));
  }

  public static Step repeatUntil(Predicate<StepContext> done, Step... round) {
    Step step = one(round);
    return step.around(new Body.Repeat(step, done)).titled("");
  }

  /** Side by side, until all have ended. */
  public static Step allOf(List<Step> parts) {
    return together(parts, true);
  }

  /** Side by side, until one has ended. The others are dropped, and leave their scopes. */
  public static Step firstOf(Step... parts) {
    return together(List.of(parts), false);
  }

  /** Does some work in each cycle, just before the steps do theirs, for as long as they run. */
  public static Step alongside(Consumer<StepContext> eachCycle, Step... parts) {
    Step step = one(parts);
    Step background =
        await(
                rig -> {
                  eachCycle.accept(rig);
                  return false;
                })
            .within(Deadline.NONE);
    return firstOf(background, step).titled(step.title());
  }

  /**
   * Runs a step, but breaks off for another whenever a condition holds, and then begins it again.
   * What it has gathered by then is kept only if that is outside it.
   */
  public static Step breakingOff(Predicate<StepContext> due, Step meanwhile, Step step) {
    return deferred(
        step,
        start -> {
          var done = new AtomicBoolean();
          return repeatUntil(
              rig -> done.get(),
              firstOf(await(due), steps(step, act(rig -> done.set(true)))),
              meanwhile.onlyIf(rig -> !done.get()));
        });
  }

  private static Step together(List<Step> parts, boolean untilAll) {
    double seconds = parts.stream().mapToDouble(Step::expectedSeconds).max().orElse(0);
    return Step.of("", new Body.Together(List.copyOf(parts), untilAll), seconds, anyPerson(parts));
  }

  private static Step one(Step... parts) {
    return parts.length == 1 ? parts[0] : steps(parts);
  }

  private static boolean anyPerson(List<Step> parts) {
    return parts.stream().anyMatch(Step::needsPerson);
  }
}

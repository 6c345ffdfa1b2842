package org.ostwald.procedure;

import java.util.List;

/**
 * The steps between two checkpoints. After a pause, a hold or a power cut a stage begins again,
 * with its recovery steps first; what must outlast that belongs in the run's {@link Notes}.
 *
 * @param points the numbers, from 1, of the points that it measures
 * @param recovery brings the rig from its safe state to where the stage starts
 * @param tolerance how much of an outage the sample survives without a person's judgement
 */
public record Stage(
    String title,
    List<Integer> points,
    List<Step> steps,
    List<Step> recovery,
    Tolerance tolerance) {

  public static Stage of(String title, Step... steps) {
    return of(title, List.of(steps));
  }

  public static Stage of(String title, List<Step> steps) {
    return new Stage(title, List.of(), List.copyOf(steps), List.of(), Tolerance.ROBUST);
  }

  public Stage measuring(Integer... numbers) {
    return new Stage(title, List.of(numbers), steps, recovery, tolerance);
  }

  public Stage afterInterruption(Step... recoverySteps) {
    return afterInterruption(List.of(recoverySteps));
  }

  public Stage afterInterruption(List<Step> recoverySteps) {
    return new Stage(title, points, steps, List.copyOf(recoverySteps), tolerance);
  }

  public Stage surviving(Tolerance outage) {
    return new Stage(title, points, steps, recovery, outage);
  }

  public double expectedSeconds() {
    return steps.stream().mapToDouble(Step::expectedSeconds).sum();
  }
}

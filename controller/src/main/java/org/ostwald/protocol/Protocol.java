package org.ostwald.protocol;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ostwald.reduction.result.Result;
import org.ostwald.reduction.substance.Substance;
import org.ostwald.rig.Calibration;
import org.ostwald.station.RigDescription.Field;

/**
 * A plan, laid out for a rig. It can run when there are no objections.
 *
 * @param conditions the points, in the groups that a person may skip or drop
 * @param conditionKeys what a condition that is added must give; empty if none can be added
 * @param choices what Ostwald chose where the plan was silent, and cautions
 * @param handDuties what a person does for the parts that the rig file leaves to one
 * @param conclusion the calibrations that follow from the valid results of a completed run
 * @param extended lays the same plan out with these additions. That is slow, but the latest answer
 *     is kept, so another thread can ask ahead of the control cycle
 */
public record Protocol(
    String name,
    String method,
    @Nullable Substance solute,
    @Nullable Substance solvent,
    List<Stage> stages,
    List<Series> conditions,
    List<Field> conditionKeys,
    List<String> objections,
    List<String> choices,
    List<String> consumables,
    List<String> handDuties,
    Function<List<Result>, List<Calibration>> conclusion,
    Function<List<String>, Protocol> extended) {

  /**
   * The points at one condition.
   *
   * @param hasValues false if the label says only where in the plan they are made
   */
  public record Series(String label, boolean hasValues, List<Integer> points) {}

  public int points() {
    return (int) stages.stream().flatMap(stage -> stage.points().stream()).distinct().count();
  }

  public double expectedSeconds() {
    return stages.stream().mapToDouble(Stage::expectedSeconds).sum();
  }
}

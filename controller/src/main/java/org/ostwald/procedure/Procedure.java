package org.ostwald.procedure;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.ostwald.reduction.result.Result;
import org.ostwald.reduction.substance.Substance;
import org.ostwald.rig.Calibration;

/**
 * A plan, laid out for a rig. It can run when there are no objections.
 *
 * @param choices what Ostwald chose where the plan was silent, and cautions
 * @param conclusion the calibrations that follow from the valid results of a completed run
 */
public record Procedure(
    String name,
    String method,
    @Nullable Substance solute,
    @Nullable Substance solvent,
    List<Stage> stages,
    List<String> objections,
    List<String> choices,
    List<String> consumables,
    Function<List<Result>, List<Calibration>> conclusion) {

  public int points() {
    return (int) stages.stream().flatMap(stage -> stage.points().stream()).distinct().count();
  }

  public double expectedSeconds() {
    return stages.stream().mapToDouble(Stage::expectedSeconds).sum();
  }
}

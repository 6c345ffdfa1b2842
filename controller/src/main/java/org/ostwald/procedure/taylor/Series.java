package org.ostwald.procedure.taylor;

import java.util.List;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Plan;

/**
 * The injections that a plan makes at one condition.
 *
 * @param targetPrecision NaN when the plan states none
 */
record Series(
    Plan plan,
    Apparatus apparatus,
    Condition at,
    Pacing pacing,
    List<Integer> points,
    double targetPrecision) {

  /** The points that have no result yet. */
  List<Integer> missing(Lab lab) {
    return points.stream().filter(point -> !lab.hasResult(point)).toList();
  }

  double pumpFlow(Lab lab) {
    return pacing.now(lab.notes()).pumpFlow();
  }

  /** What a flow loses along the tube. */
  double dropPascals(double pumpFlow) {
    return apparatus.coil().resistance(at.pascalSeconds()) * pumpFlow * at.liquid().swelling();
  }
}

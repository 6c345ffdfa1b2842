package org.ostwald.procedure.viscosity;

import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Plan;
import org.ostwald.reduction.sheet.SheetWriter;
import org.ostwald.signals.Words;

/**
 * The liquid at one temperature of a plan.
 *
 * @param pascalSeconds its expected viscosity
 * @param targetPrecision NaN when the plan states none
 */
record Sample(
    Plan plan, double kelvin, double kgPerM3, double pascalSeconds, double targetPrecision) {

  /** The bath's reading, or the planned temperature on a rig that has no probe. */
  double measuredKelvin(Lab lab) {
    double measured = lab.bath().kelvin();
    return Double.isNaN(measured) ? kelvin : measured;
  }

  SheetWriter sheet(double meanKelvin) {
    return plan.sheet(Math.rint(meanKelvin * 1e4) / 1e4);
  }

  /** Says so if a point has to end short of the target. */
  void checkPrecision(Lab lab, double precision) {
    if (precision > targetPrecision) {
      lab.warn(
          "precision.not-reached",
          "The point took all the readings it may, at a precision of "
              + Words.percent(precision)
              + ".",
          "Average more repeats, or ask for less.");
    }
  }
}

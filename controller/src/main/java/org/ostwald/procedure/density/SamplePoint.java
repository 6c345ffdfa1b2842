package org.ostwald.procedure.density;

import org.ostwald.procedure.Activity;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Plan;
import org.ostwald.reduction.sheet.SheetWriter;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.signals.Words;

/** One point: the sample's steady reading at one condition. */
final class SamplePoint {
  /** Lighter than any liquid that the tube can hold. */
  private static final double LEAST_KG_PER_M3 = 90;

  private static final double LONGEST_SECONDS = 1800;

  private final Lab lab;
  private final Plan plan;
  private final Condition at;
  private final Scale scale;
  private final SteadyReading steady;
  private final int number;
  private final double targetPrecision;
  private boolean finished;

  /** The target precision is NaN for a point of fixed length. */
  SamplePoint(
      Lab lab,
      Plan plan,
      Condition at,
      Scale scale,
      SteadyReading steady,
      int number,
      double targetPrecision) {
    this.lab = lab;
    this.plan = plan;
    this.at = at;
    this.scale = scale;
    this.steady = steady;
    this.number = number;
    this.targetPrecision = targetPrecision;
  }

  Activity begin() {
    lab.open(number, this::sheet);
    return steady.until(this::judge);
  }

  private boolean judge() {
    Quantity mean = steady.mean();
    double kgPerM3 = scale.kgPerM3(mean.value());
    if (!(kgPerM3 >= LEAST_KG_PER_M3)) {
      Tube.doubtFilling(lab);
      lab.holdForPerson(
          "densitometer.empty",
          "The tube holds " + Words.number(kgPerM3, 2) + " kg/m3, which is no liquid.",
          "Look for a leak or a closed valve, then resume and fill it again.");
      return false;
    }
    double precision = scale.kgPerM3(mean.value() + mean.uncertainty()) / kgPerM3 - 1;
    if (precision > targetPrecision) {
      if (steady.readings().length * SteadyReading.ROW_SECONDS < LONGEST_SECONDS) {
        return false;
      }
      lab.warn(
          "precision.not-reached",
          "After "
              + Words.duration(LONGEST_SECONDS)
              + " the density is precise to "
              + Words.percent(precision)
              + ".",
          "Ask for less, or steady the bath.");
    }
    finished = true;
    lab.accept(number);
    return true;
  }

  private String sheet() {
    if (!finished) {
      return "";
    }
    SheetWriter sheet = plan.sheet(at.kelvin()).key("pressure", steady.pascals(), "kPa");
    return scale.write(sheet, steady.readings()).toCsv();
  }
}

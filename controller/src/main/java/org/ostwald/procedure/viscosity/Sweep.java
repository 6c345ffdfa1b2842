package org.ostwald.procedure.viscosity;

import java.util.Arrays;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.ostwald.procedure.Activity;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Rows;
import org.ostwald.procedure.tube.Liquid;
import org.ostwald.reduction.sheet.SheetWriter;
import org.ostwald.reduction.uncertainty.Vectors;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.signals.Words;

/** One point: the steady pressure drop at each of several flows. */
final class Sweep implements Activity {
  static final int FLOWS = 5;

  /**
   * In fifths of the top flow: up and down again, so that a drifting zero tilts the line little.
   */
  private static final int[] ORDER = {1, 3, 5, 4, 2};

  private static final int MOST_PASSES = 2;
  private static final double STEADY_SHARE = 0.001;

  /** Of the greatest drop: how far one may lie from the line. */
  private static final double MOST_RESIDUAL = 0.002;

  private static final double MOST_RANGE_SHARE = 0.98;

  private static final int FLOW = 0;
  private static final int DROP = 1;
  private static final int KELVIN = 2;

  private final Lab lab;
  private final DropViscometer viscometer;
  private final Sample sample;
  private final Liquid liquid;
  private final int point;
  private final double topFlow;
  private final Rows rows = new Rows(3, 1);
  private final SimpleRegression line = new SimpleRegression();
  private Plateau plateau;

  Sweep(Lab lab, DropViscometer viscometer, Sample sample, Liquid liquid, int point) {
    this.lab = lab;
    this.viscometer = viscometer;
    this.sample = sample;
    this.liquid = liquid;
    this.point = point;
    topFlow = viscometer.topFlow(lab, sample, liquid);
    plateau = nextPlateau();
    lab.open(point, this::sheet);
    lab.measuring(true);
  }

  /** What one pass through the flows takes. */
  static double seconds(DropViscometer viscometer, double topFlow) {
    return Arrays.stream(ORDER)
        .mapToDouble(step -> dwell(viscometer, topFlow * step / FLOWS))
        .sum();
  }

  static double cubicMetres(DropViscometer viscometer, double topFlow) {
    return Arrays.stream(ORDER)
        .mapToDouble(step -> topFlow * step / FLOWS)
        .map(flow -> flow * dwell(viscometer, flow))
        .sum();
  }

  private static double dwell(DropViscometer viscometer, double flow) {
    return Plateau.USUAL_WINDOWS * Plateau.windowSeconds(viscometer, flow);
  }

  private Plateau nextPlateau() {
    double flow = viscometer.supply().settable(topFlow * ORDER[rows.count() % FLOWS] / FLOWS);
    return new Plateau(lab, viscometer, liquid, flow, STEADY_SHARE);
  }

  @Override
  public boolean advance() {
    if (plateau.latestPascals() > MOST_RANGE_SHARE * viscometer.rangePascals()) {
      lab.repeat(
          "drop.too-high",
          "The pressure drop reached "
              + Words.pressure(plateau.latestPascals())
              + ", the end of its range.",
          "Look for a blockage in the tube.");
      return false;
    }
    if (!plateau.advance()) {
      return false;
    }
    rows.add(plateau.flow(), plateau.pascals(), sample.measuredKelvin(lab));
    line.addData(plateau.flow(), plateau.pascals());
    if (enough()) {
      return finish();
    }
    plateau = nextPlateau();
    return false;
  }

  private boolean enough() {
    return rows.count() >= MOST_PASSES * FLOWS
        || (rows.count() >= FLOWS && !(precision() > sample.targetPrecision()));
  }

  private double precision() {
    return Math.abs(line.getSlopeStdErr() / line.getSlope());
  }

  private boolean finish() {
    lab.feed().stop();
    lab.measuring(false);
    double worst = 0;
    for (int row = 0; row < rows.count(); row++) {
      worst = Math.max(worst, Math.abs(rows.at(DROP, row) - line.predict(rows.at(FLOW, row))));
    }
    double share = worst / Math.abs(Vectors.max(rows.column(DROP)));
    if (!(share <= MOST_RESIDUAL)) {
      lab.repeat(
          "drop.nonlinear",
          "A pressure drop lies "
              + Words.percent(share)
              + " of the greatest from the straight line.",
          "Look for bubbles, a leak or a slipping pump.");
      return false;
    }
    sample.checkPrecision(lab, precision());
    lab.accept(point);
    return true;
  }

  private String sheet() {
    if (rows.count() < FLOWS) {
      return "";
    }
    SheetWriter sheet = viscometer.coil().describe(sample.sheet(rows.mean(KELVIN)));
    addScale(sheet, "flow rate scale", "pump.factor");
    addScale(sheet, "pressure drop scale", DropViscometer.TRANSDUCER + ".scale");
    return sheet
        .column("flow rate", "cm3/min", rounded(FLOW, 6e14))
        .column("pressure drop", "Pa", rounded(DROP, 1e2))
        .toCsv();
  }

  /** The columns are calibrated already, so only a calibration's uncertainty is passed on. */
  private void addScale(SheetWriter sheet, String key, String calibration) {
    double uncertainty = lab.rig().calibrations().uncertainty(calibration, Double.NaN);
    if (!Double.isNaN(uncertainty)) {
      sheet.key(key, new Quantity(1, uncertainty), "");
    }
  }

  private double[] rounded(int column, double stepsPerUnit) {
    return Arrays.stream(rows.column(column))
        .map(value -> Math.rint(value * stepsPerUnit) / stepsPerUnit)
        .toArray();
  }

  @Override
  public String detail() {
    return "Flow " + (rows.count() + 1) + ": " + Words.flow(lab.feed().flow());
  }
}

package org.ostwald.procedure.viscosity;

import org.ostwald.procedure.Activity;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.tube.Liquid;
import org.ostwald.signals.Words;

/** Finds the viscosity roughly, with a flow too low to overload the transducer. */
final class Trial implements Activity {
  static final double USUAL_SECONDS = 600;

  /** Of the planned top flow. */
  private static final double FLOW_SHARE = 0.02;

  private static final double STEADY_SHARE = 0.02;
  private static final double MOST_RANGE_SHARE = 0.8;

  private final Lab lab;
  private final DropViscometer viscometer;
  private final Liquid liquid;
  private double pumpFlow;
  private Plateau plateau;
  private double zeroPascals = Double.NaN;

  Trial(Lab lab, DropViscometer viscometer, Sample sample, Liquid liquid) {
    this.lab = lab;
    this.viscometer = viscometer;
    this.liquid = liquid;
    pumpFlow = viscometer.supply().settable(FLOW_SHARE * viscometer.topFlow(lab, sample, liquid));
    plateau = start(0);
  }

  private Plateau start(double flow) {
    return new Plateau(lab, viscometer, liquid, flow, STEADY_SHARE);
  }

  @Override
  public boolean advance() {
    boolean flowing = !Double.isNaN(zeroPascals);
    if (flowing && plateau.latestPascals() > MOST_RANGE_SHARE * viscometer.rangePascals()) {
      backOff();
    } else if (plateau.advance()) {
      if (flowing) {
        return conclude();
      }
      zeroPascals = plateau.pascals();
      plateau = start(pumpFlow);
    }
    return false;
  }

  private void backOff() {
    if (pumpFlow <= viscometer.supply().leastFlow()) {
      refuse("Even the pump's lowest flow would overload the transducer.");
    }
    pumpFlow = viscometer.supply().settable(pumpFlow / 10);
    zeroPascals = Double.NaN;
    plateau = start(0);
  }

  private boolean conclude() {
    lab.feed().stop();
    double pascalSeconds =
        (plateau.pascals() - zeroPascals) / plateau.flow() / viscometer.coil().resistance(1);
    if (!(pascalSeconds > 0)) {
      refuse("The pressure drop does not rise with the flow.");
      return false;
    }
    String why = viscometer.whyUnmeasurable(liquid, pascalSeconds);
    if (!why.isEmpty()) {
      refuse("By the trial, " + why);
      return false;
    }
    DropViscometer.noteViscosity(lab, pascalSeconds);
    lab.log("The trial gives about " + Words.number(pascalSeconds * 1e3, 2) + " mPa·s.");
    return true;
  }

  private void refuse(String seen) {
    lab.holdForPerson(
        "drop.out-of-range",
        seen,
        "Look for a blockage, a leak or swapped transducer legs, or use another tube.");
  }
}

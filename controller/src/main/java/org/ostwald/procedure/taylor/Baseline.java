package org.ostwald.procedure.taylor;

import org.ostwald.procedure.Activity;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Rows;
import org.ostwald.procedure.Step;
import org.ostwald.signals.Words;

/** Waits until the detector's baseline is straight. It may slope, since the fit allows for that. */
final class Baseline implements Activity {
  private static final int CYCLES_PER_MEAN = 1800;
  private static final double USUAL_SECONDS = 900;
  private static final double LONGEST_SECONDS = 6 * 3600;

  private final Lab lab;
  private final int detector;
  private final double mostVolts;
  private final Rows means = new Rows(1, CYCLES_PER_MEAN);
  private double bendVolts = Double.NaN;

  private Baseline(Lab lab, double mostVolts) {
    this.lab = lab;
    this.mostVolts = mostVolts;
    detector = lab.rig().layout().input("detector");
  }

  static Step await(double mostVolts) {
    return Step.of("Wait for a steady baseline", lab -> new Baseline(lab, mostVolts))
        .expecting(USUAL_SECONDS)
        .orFailAfter(
            LONGEST_SECONDS,
            "Look for bubbles and draughts at the detector, flush its reference cell, or allow"
                + " more with [checks] baseline in the rig file.");
  }

  @Override
  public boolean advance() {
    if (!lab.readings().usable(detector)
        || !means.add(lab.readings().value(detector))
        || means.count() < 4) {
      return false;
    }
    // One bend alone passes through zero wherever a wandering baseline turns.
    bendVolts = Math.max(bend(means.count() - 2), bend(means.count() - 3));
    return bendVolts <= mostVolts;
  }

  private double bend(int row) {
    return Math.abs(means.at(0, row) - (means.at(0, row - 1) + means.at(0, row + 1)) / 2);
  }

  @Override
  public String detail() {
    return Double.isNaN(bendVolts)
        ? ""
        : "It bends by "
            + Words.number(bendVolts * 1e6, 2)
            + " µV; "
            + Words.number(mostVolts * 1e6, 2)
            + " µV is allowed";
  }
}

package org.ostwald.procedure.pump;

import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.ostwald.procedure.Activity;
import org.ostwald.procedure.Lab;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.signals.Words;

/** Weighs the vessel with the pump off, and notes what it loses. */
final class Evaporation implements Activity {
  static final double SECONDS = 600;

  private static final String RATE = "evaporation";
  private static final String UNCERTAINTY = "evaporation_uncertainty";
  private static final int LEAST_ROWS = 3;

  /** A 0.1 mg balance cannot tell a change smaller than this from none. */
  private static final double UNSEEN_KG = 0.1e-6;

  /** Evaporation follows the room, so the rate of ten minutes holds only roughly for an hour. */
  private static final double VARYING_SHARE = 0.1;

  /** Of the pump's flow; a greater gain with the pump off would spoil the factor. */
  private static final double MOST_GAIN = 0.001;

  private final Lab lab;
  private final Delivery delivery;
  private final Weighing weighing;

  Evaporation(Lab lab, Delivery delivery) {
    this.lab = lab;
    this.delivery = delivery;
    weighing = new Weighing(lab, delivery.typed(), SECONDS / (LEAST_ROWS - 1));
  }

  /** In kg/s, as last weighed. */
  static Quantity noted(Lab lab) {
    return new Quantity(lab.notes().get(RATE, 0), lab.notes().get(UNCERTAINTY, Double.NaN));
  }

  @Override
  public boolean advance() {
    if (!weighing.advance()
        || weighing.elapsedSeconds() < SECONDS
        || weighing.rows().count() < LEAST_ROWS) {
      return false;
    }
    SimpleRegression line = weighing.line(Weighing.KG);
    double loss = -line.getSlope();
    double unseen = UNSEEN_KG / SECONDS;
    if (-loss > MOST_GAIN * delivery.kgPerSecond() + 3 * unseen) {
      lab.repeat(
          "balance.gaining",
          "The vessel gains " + Words.number(-loss * 6e7, 2) + " mg/min with the pump off.",
          "Look for a siphon, a bubble in the syringe, or a line that leans on the vessel.");
      return false;
    }
    double scatter = Math.max(line.getSlopeStdErr(), unseen / 2);
    lab.notes().put(RATE, Math.max(0, loss));
    lab.notes().put(UNCERTAINTY, StrictMath.hypot(scatter, VARYING_SHARE * loss));
    return true;
  }
}

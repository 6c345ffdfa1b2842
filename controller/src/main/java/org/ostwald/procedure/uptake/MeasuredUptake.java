package org.ostwald.procedure.uptake;

import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.ostwald.procedure.Activity;
import org.ostwald.procedure.Lab;
import org.ostwald.reduction.sheet.SheetWriter;
import org.ostwald.signals.Words;

/** Logs gas against solvent for one point, over as many strokes of the drive as it takes. */
final class MeasuredUptake implements Activity {
  /** After a refill the pressure and the fresh gas's temperature settle for this long. */
  private static final double SETTLING_SECONDS = 120;

  /** The stroke that is kept for the leak test: the uptake in this share of the response time. */
  private static final double RESERVE_SHARE = 0.4;

  private final Lab lab;
  private final Uptake uptake;
  private final Uptake.Length length;
  private final GasMeter gas;
  private final UptakeLog log = new UptakeLog();
  private final double startSeconds;
  private final double startSolvent;
  private final double feedForward;
  private final double lastPosition;
  private @Nullable Activity refilling;
  private double settledSeconds;
  private int stroke = 1;
  private double lastInventory = Double.NaN;
  private double lastSolvent;
  private double feedKelvin = Double.NaN;
  private double takenUp;
  private double fed;

  MeasuredUptake(
      Lab lab, Uptake uptake, int point, Uptake.Length length, DoubleFunction<SheetWriter> keys) {
    this.lab = lab;
    this.uptake = uptake;
    this.length = length;
    gas = new GasMeter(lab);
    startSeconds = lab.seconds();
    startSolvent = lab.feed().totalCubicMetres();
    double rate = uptake.rate(lab);
    feedForward = lab.notes().get(Uptake.FEED_FORWARD_NOTE, rate);
    double usable = Uptake.USABLE_STROKE * lab.rig().drive().orElseThrow().travel();
    lastPosition =
        Math.max(usable / 2, usable - Math.max(0, rate) * RESERVE_SHARE * uptake.responseSeconds());
    lab.open(point, () -> log.sheet(lab.rig(), uptake.flow(), keys));
  }

  @Override
  public boolean advance() {
    if (refilling != null) {
      if (refilling.advance()) {
        refilling = null;
        settledSeconds = lab.seconds() + SETTLING_SECONDS;
      }
      return false;
    }
    uptake.hold(lab, feedForward);
    if (lab.seconds() < settledSeconds) {
      return false;
    }
    lab.measuring(true);
    if (record() && longEnough()) {
      lab.measuring(false);
      judge();
      return true;
    }
    if (lab.drive().positionCubicMetres() > lastPosition) {
      startRefill();
    }
    return false;
  }

  /** Returns true when this cycle completes a row. */
  private boolean record() {
    if (!gas.read()) {
      return false;
    }
    double solvent = lab.feed().totalCubicMetres() - startSolvent;
    if (!Double.isNaN(lastInventory)) {
      takenUp += lastInventory - gas.inventory();
      fed += solvent - lastSolvent;
    }
    lastInventory = gas.inventory();
    lastSolvent = solvent;
    double room = lab.read("room_probe");
    feedKelvin = Double.isNaN(room) ? feedKelvin : room;
    lab.trace(Uptake.TRACE, takenUp);
    return log.add(lab.seconds() - startSeconds, gas, solvent, feedKelvin, stroke, takenUp, fed);
  }

  private void startRefill() {
    lab.measuring(false);
    log.interrupt();
    stroke++;
    lastInventory = Double.NaN;
    lab.log("The stroke is used up; refilling.");
    refilling = uptake.refill().start().apply(lab);
  }

  private boolean longEnough() {
    return fed >= length.mostCubicMetres()
        || (fed >= length.leastCubicMetres() && log.precision() <= length.targetPrecision());
  }

  private void judge() {
    Checks checks = uptake.checks();
    // Each stroke is joined to the last by one noisy reading.
    double noise = checks.leakCubicMetresPerSecond() * 4 * Uptake.WINDOW_SECONDS * stroke;
    double bend = log.largestBend();
    if (bend > checks.straightness() * Math.abs(takenUp) + noise) {
      lab.repeat(
          "uptake.unsteady",
          "The gas uptake strayed from a straight line by "
              + Words.percent(bend / Math.abs(takenUp))
              + "; "
              + Words.percent(checks.straightness())
              + " is allowed.",
          "Look for a gas leak, a blocked line, bubbles or drops.");
      return;
    }
    uptake.noteRatio(lab, log.ratio());
    if (log.precision() > length.targetPrecision()) {
      lab.warn(
          "precision.not-reached",
          "The point used its share of solvent at a precision of "
              + Words.percent(log.precision())
              + ".",
          "Allow more with solvent_per_point, or plan fewer points.");
    }
  }

  @Override
  public String detail() {
    if (refilling != null) {
      return "Refilling with gas";
    }
    double ratio = log.ratio();
    return Double.isNaN(ratio) ? "" : Words.number(ratio, 4) + " cm³ of gas per cm³ of solvent";
  }

  @Override
  public double remainingSeconds() {
    return (length.mostCubicMetres() - fed) / uptake.flow();
  }
}

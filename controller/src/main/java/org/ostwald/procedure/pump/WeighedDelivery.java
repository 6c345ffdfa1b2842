package org.ostwald.procedure.pump;

import org.ostwald.procedure.Activity;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Plan;
import org.ostwald.procedure.Rows;
import org.ostwald.procedure.Trend;
import org.ostwald.reduction.sheet.SheetWriter;
import org.ostwald.reduction.substance.CalibrationFluids;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.signals.Words;

/** One point: weighs what the running pump delivers. */
final class WeighedDelivery implements Activity {
  private static final int TYPED_INTERVALS = 6;
  private static final int LEAST_ROWS = 6;

  /** A target precision does not end a point before this, nor before it weighs 0.5 g. */
  private static final double SHORTEST_SECONDS = 900;

  /** The readings may leave their line by this share of the whole, and by a pump's ripple. */
  private static final double MOST_STRAY = 0.001;

  private static final double RIPPLE_KG = 3e-6;

  /** Assumed between the syringe and a room probe, and for the air's unmeasured humidity. */
  private static final double PROBE_KELVIN = 0.3;

  private static final double AIR_SHARE = 0.01;

  private final Lab lab;
  private final Plan plan;
  private final Delivery delivery;
  private final int number;
  private final Quantity statedKelvin;
  private final Quantity evaporation;
  private final Weighing weighing;

  WeighedDelivery(Lab lab, Plan plan, Delivery delivery, Quantity statedKelvin, int number) {
    this.lab = lab;
    this.plan = plan;
    this.delivery = delivery;
    this.statedKelvin = statedKelvin;
    this.number = number;
    evaporation = Evaporation.noted(lab);
    weighing = new Weighing(lab, delivery.typed(), delivery.seconds() / TYPED_INTERVALS);
    lab.open(number, this::sheet);
    lab.measuring(true);
  }

  @Override
  public boolean advance() {
    if (!weighing.advance() || weighing.rows().count() < LEAST_ROWS) {
      return false;
    }
    boolean whole = weighing.elapsedSeconds() >= delivery.seconds();
    if (!whole && !preciseEnough()) {
      return false;
    }
    if (weighing.strayKg() > MOST_STRAY * expectedKg() + RIPPLE_KG) {
      lab.repeat(
          "balance.uneven",
          "A reading is "
              + Words.number(1e6 * weighing.strayKg(), 2)
              + " mg off the line through the others.",
          "Look for a bubble, a blockage, a draught or a mistyped reading, and keep the outlet under the liquid.");
      return false;
    }
    if (precision() > delivery.targetPrecision()) {
      lab.warn(
          "precision.not-reached",
          "The point's liquid gave a precision of " + Words.percent(precision()) + ".",
          "Give a point more liquid, or ask for less.");
    }
    lab.measuring(false);
    lab.accept(number);
    return true;
  }

  private double expectedKg() {
    return delivery.kgPerSecond() * weighing.elapsedSeconds();
  }

  private boolean preciseEnough() {
    return delivery.targetPrecision() > 0
        && weighing.elapsedSeconds() >= SHORTEST_SECONDS
        && expectedKg() >= Delivery.LEAST_KG
        && precision() <= delivery.targetPrecision();
  }

  private double precision() {
    return Trend.relativeError(
        weighing.rows().column(Weighing.SECONDS), weighing.rows().column(Weighing.KG));
  }

  @Override
  public String detail() {
    Rows rows = weighing.rows();
    return rows.count() == 0
        ? ""
        : Words.number(1e3 * (rows.last(Weighing.KG) - rows.at(Weighing.KG, 0)), 4) + " g so far";
  }

  private String sheet() {
    Rows rows = weighing.rows();
    // A pump rounds its setting, and later runs count by its reports, so those are the nominal.
    double nominal = weighing.line(Weighing.NOMINAL_M3).getSlope();
    if (rows.count() < LEAST_ROWS || !(nominal > 0)) {
      return "";
    }
    double probed = weighing.mean(Weighing.KELVIN);
    Quantity kelvin = Double.isNaN(probed) ? statedKelvin : new Quantity(probed, PROBE_KELVIN);
    SheetWriter sheet =
        plan.sheet(kelvin)
            .key("nominal flow rate", nominal, "cm3/min")
            .key("evaporation rate", evaporation, "mg/min");
    double pascals = weighing.mean(Weighing.PASCALS);
    if (!Double.isNaN(pascals)) {
      double air = CalibrationFluids.air(kelvin.value(), pascals, 0.5).value();
      sheet.key("air density", new Quantity(air, AIR_SHARE * air), "kg/m3");
    }
    return sheet
        .column("time", "s", rows.column(Weighing.SECONDS))
        .column("mass", "g", rows.column(Weighing.KG))
        .toCsv();
  }
}

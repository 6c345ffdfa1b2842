package org.ostwald.procedure.taylor;

import org.ostwald.config.Table;
import org.ostwald.procedure.tube.Coil;
import org.ostwald.procedure.tube.Supply;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.rig.Rig;

/**
 * The dispersion apparatus, from its rig file.
 *
 * @param loop the sample loop's volume in m3
 * @param flushFlow the most, in m3/s, at which the tube is rinsed
 * @param baselineVolts how far a steady baseline may bend
 */
record Apparatus(
    Coil coil,
    Supply supply,
    Quantity loop,
    boolean automaticValve,
    double flushFlow,
    double baselineVolts) {
  private static final double USUAL_FLUSH_FLOW = 1e-6 / 60;
  private static final double USUAL_BASELINE_VOLTS = 20e-6;

  /** The reduction's limit. */
  private static final double MOST_LOOP_SHARE = 0.01;

  static Apparatus of(Rig rig) {
    rig.require("detector");
    Coil coil = Coil.of(rig);
    Table injector = rig.table().table("injector");
    if (injector.positive("volume", "m3") > MOST_LOOP_SHARE * coil.cubicMetres()) {
      throw injector.invalid(
          "volume",
          "The sample loop holds over 1 % of the tube's volume.",
          "Fit a smaller loop, or correct the sizes and their units.");
    }
    return new Apparatus(
        coil,
        Supply.of(rig),
        injector.measured("volume", "m3"),
        rig.has("inject_valve"),
        rig.table().table("feed").positive("flush_flow", "m3/s", USUAL_FLUSH_FLOW),
        rig.table().table("checks").positive("baseline", "V", USUAL_BASELINE_VOLTS));
  }
}

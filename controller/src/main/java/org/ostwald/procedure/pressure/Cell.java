package org.ostwald.procedure.pressure;

import org.ostwald.config.Table;
import org.ostwald.hal.device.Traits;
import org.ostwald.procedure.uptake.Checks;
import org.ostwald.rig.DriveModel;
import org.ostwald.rig.Rig;

/**
 * What the rig file says of the pressure apparatus. Volumes are in m3 and flows in m3/s.
 *
 * @param residenceSeconds how long solvent must stay on the rod to be saturated
 * @param slowestFlow what the pump can do; {@code fastestFlow} also heeds the rod
 * @param flowScatter the share by which the pump's true flow may differ between two feeds
 * @param coldestKelvin of any part that holds gas outside the bath; infinite when there is none
 * @param checks whose leak holds at {@link #LEAK_PASCALS}
 */
record Cell(
    DriveModel piston,
    double residenceSeconds,
    double slowestFlow,
    double fastestFlow,
    double flowStep,
    double flowScatter,
    double feedCubicMetres,
    double coldestKelvin,
    Checks checks) {
  private static final double LEAK_PASCALS = 1e6;
  private static final Checks USUAL_CHECKS = new Checks(2e-9 / 60, 0.005);

  private static final double METERING_SCATTER = 0.01;

  /** One turn of a large cylinder's lead screw outlasts a point, so its ripple does not cancel. */
  private static final double SYRINGE_SCATTER = 0.03;

  /** A stroke must outlast a refill and the settling after it. */
  private static final double SHORTEST_STROKE_SECONDS = 600;

  static Cell of(Rig rig) {
    rig.require("transducer", "drive", "stop_reverse", "pump", "gas_valve", "vent_valve");
    if (!rig.has("vacuum_pump")) {
      rig.require("vacuum_valve");
    }
    Table rod = rig.table().table("rod");
    double residence = rod.positive("min_residence", "s");
    Traits.OfPump pump = rig.traits("pump", Traits.OfPump.class);
    double fastest = Math.min(pump.maxFlow(), rod.positive("hold_up", "m3") / residence);
    if (fastest < pump.minFlow()) {
      throw rod.invalid(
          "min_residence",
          "Even the pump's slowest flow leaves solvent on the rod for less than this.",
          "Correct hold_up or min_residence, or fit a slower pump.");
    }
    Table feed = rig.table().table("feed");
    return new Cell(
        rig.drive().orElseThrow(),
        residence,
        pump.minFlow(),
        fastest,
        pump.flowResolution(),
        Double.isFinite(pump.syringeCubicMetres()) ? SYRINGE_SCATTER : METERING_SCATTER,
        Math.min(
            pump.syringeCubicMetres(), feed.positive("volume", "m3", Double.POSITIVE_INFINITY)),
        rig.table().table("piston").positive("coldest_temperature", "K", Double.POSITIVE_INFINITY),
        Checks.of(rig, USUAL_CHECKS));
  }

  /** The gas rate that the piston can keep up with. */
  double fastestGasRate() {
    return Math.min(
        piston.travel() / SHORTEST_STROKE_SECONDS, piston.maxCubicMetresPerSecond() / 3);
  }

  /** The nearest flow that rod and pump allow. */
  double feasibleFlow(double wanted) {
    double flow = Math.min(fastestFlow, wanted);
    double steps = flowStep > 0 ? Math.floor(flow / flowStep + 1e-6) * flowStep : flow;
    return Math.max(slowestFlow, steps);
  }

  /** The same moles may leak at any pressure, and the transducer's noise counts as moles too. */
  Checks checksAt(double pascals) {
    return new Checks(
        checks.leakCubicMetresPerSecond() * LEAK_PASCALS / pascals, checks.straightness());
  }
}

package org.ostwald.safety;

import org.ostwald.hal.signal.Layout;
import org.ostwald.rig.Limits;
import org.ostwald.signals.Intent;
import org.ostwald.signals.Outputs;
import org.ostwald.signals.Words;

/** Acts before the pressure reaches its hard limit: stops what raises it, and vents. */
final class PressureWatch implements Watch {
  /** A manometer's limit is seconds away at any time, so it needs the wider berth. */
  private static final double MANOMETER_SHARE = 0.7;

  private static final double TRANSDUCER_SHARE = 0.97;

  /** Venting goes on down to this share of where it began. */
  private static final double RELIEVED_SHARE = 0.95;

  private final boolean manometer;
  private final int sensor;
  private final int vent;
  private final double limitPascals;
  private final double tripPascals;
  private final Trip tooHigh;
  private final Trip tooLow;
  private boolean venting;

  PressureWatch(Layout layout, Limits limits, Alarms alarms) {
    manometer = layout.input("manometer") != Layout.ABSENT;
    sensor = layout.input(manometer ? "manometer" : "transducer");
    vent = layout.output("vent_valve");
    limitPascals = limits.maxPascals();
    tripPascals = limitPascals * (manometer ? MANOMETER_SHARE : TRANSDUCER_SHARE);
    tooHigh =
        alarms.watchFor(
            Hazard.holdAndRetry(
                "pressure.too-high",
                Cut.FEED,
                0,
                "Check the gas regulator, the valves, and the lines for a blockage."));
    tooLow =
        alarms.watchFor(
            Hazard.holdAndRetry(
                "pressure.too-low",
                Cut.FEED,
                0,
                "Check that the lift moves and that the gas supply and the vent are clear."));
  }

  @Override
  public void check(Screen readings, Intent intent, double[] applied, double seconds) {
    double pascals = readings.valueOr(sensor, Double.NaN);
    venting = pascals > tripPascals * (venting ? RELIEVED_SHARE : 1);
    if (tooHigh.due(pascals > tripPascals, seconds)) {
      tooHigh.raise(near(pascals) + (vent == Layout.ABSENT ? "" : " The vent was opened."));
    }
    if (tooLow.due(manometer && pascals < -tripPascals, seconds)) {
      tooLow.raise(near(pascals));
    }
  }

  private String near(double pascals) {
    return "The pressure reached "
        + Words.pressure(pascals)
        + "; the limit is "
        + (manometer ? "±" : "")
        + Words.pressure(limitPascals)
        + ".";
  }

  @Override
  public void restrain(Screen readings, Intent intent, double[] outputs) {
    if (venting) {
      Outputs.put(outputs, vent, 1);
    }
  }
}

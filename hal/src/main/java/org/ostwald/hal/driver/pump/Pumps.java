package org.ostwald.hal.driver.pump;

import org.ostwald.hal.bus.DeviceException;
import org.ostwald.hal.device.Traits;
import org.ostwald.hal.driver.setup.Entry;
import org.ostwald.hal.driver.wire.Numbers;
import org.ostwald.hal.signal.Settings;

/** What the pump drivers share. */
final class Pumps {
  static final String STALLED =
      "The pump has stalled. Check for an empty syringe, a closed valve or a blocked line.";

  private Pumps() {}

  /** The make's usual traits, unless the rig file gives another range of flows. */
  static Traits.OfPump traits(
      Entry entry, double capacity, double minFlow, double maxFlow, double step, boolean gauge) {
    Settings settings = entry.settings();
    double min = settings.positive("min_flow", "m3/s", minFlow);
    double max = settings.positive("max_flow", "m3/s", maxFlow);
    if (min > max) {
      throw settings.invalid(
          settings.has("min_flow") ? "min_flow" : "max_flow",
          "The lowest flow is above the highest.",
          "Correct \"min_flow\" or \"max_flow\".");
    }
    return new Traits.OfPump(1, capacity, min, max, step, gauge);
  }

  /** The pump's own pressure limit in Pa; NaN to keep the one that it has. */
  static double maxPascals(Entry entry) {
    return entry.settings().positive("max_pressure", "Pa", Double.NaN);
  }

  static void confirm(String what, double sent, double readBack, double tolerance)
      throws DeviceException {
    if (!(Math.abs(readBack - sent) <= tolerance)) {
      throw DeviceException.reported(
          "The pump was given a "
              + what
              + " of "
              + Numbers.digits(sent, 5)
              + " but has "
              + Numbers.digits(readBack, 5)
              + ".",
          "Check its range, and that its keypad is not in use.");
    }
  }

  static DeviceException disobeyed(String verb) {
    return DeviceException.reported("The pump did not " + verb + ".", "Look at its display.");
  }
}

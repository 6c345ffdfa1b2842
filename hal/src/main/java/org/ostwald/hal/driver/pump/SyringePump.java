package org.ostwald.hal.driver.pump;

import org.ostwald.hal.device.Traits;
import org.ostwald.hal.driver.setup.Entry;
import org.ostwald.hal.driver.wire.Numbers;
import org.ostwald.hal.signal.Settings;

/**
 * The options of a syringe pump.
 *
 * @param timeoutSeconds how long it may run on unheard; 0 for no limit
 */
public record SyringePump(double diameterMetres, double cubicMetres, int unit, int timeoutSeconds) {
  static SyringePump parse(Entry entry, int usualTimeoutSeconds, int longestTimeoutSeconds) {
    Settings settings = entry.settings();
    double diameter = settings.positive("syringe_diameter", "m");
    if (diameter < 0.1e-3 || diameter > 50e-3) {
      throw settings.invalid(
          "syringe_diameter", "No syringe is this wide.", "Give its bore, from 0.1 mm to 50 mm.");
    }
    return new SyringePump(
        diameter,
        settings.positive("syringe_volume", "m3"),
        entry.whole("address", 0, 99, 0),
        entry.linkTimeoutSeconds(usualTimeoutSeconds, longestTimeoutSeconds));
  }

  /** Takes the slowest and fastest travel of the pusher, in metres a second. */
  Traits.OfPump traits(Entry entry, double slowest, double fastest) {
    double area = Math.PI / 4 * diameterMetres * diameterMetres;
    double step = 0.001 * Numbers.UL_PER_MIN;
    return Pumps.traits(
        entry, cubicMetres, Math.max(step, slowest * area), fastest * area, step, false);
  }
}

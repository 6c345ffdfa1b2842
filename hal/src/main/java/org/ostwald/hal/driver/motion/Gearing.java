package org.ostwald.hal.driver.motion;

import org.ostwald.hal.device.Traits;
import org.ostwald.hal.driver.setup.Entry;
import org.ostwald.hal.signal.Settings;

/** How a stepper motor's steps turn into displaced volume. */
public record Gearing(double stepCubicMetres, double maxRate, boolean reversed) {
  static Gearing parse(Entry entry, double mostStepsPerSecond) {
    Settings settings = entry.settings();
    var gearing =
        new Gearing(
            settings.positive("step_volume", "m3"),
            settings.positive("max_rate", "m3/s"),
            settings.flag("reverse", false));
    if (gearing.maxStepsPerSecond() > mostStepsPerSecond * 1.001) {
      throw settings.invalid(
          "max_rate",
          "That is " + Math.round(gearing.maxStepsPerSecond()) + " steps a second.",
          "This driver makes at most "
              + Math.round(mostStepsPerSecond)
              + ". Lower it, or use larger steps.");
    }
    return gearing;
  }

  /** The volume pushed out by one step in the motor's own forward direction. */
  public double forwardStep() {
    return reversed ? -stepCubicMetres : stepCubicMetres;
  }

  double maxStepsPerSecond() {
    return maxRate / stepCubicMetres;
  }

  Traits.OfDrive traits() {
    return new Traits.OfDrive(0.1, stepCubicMetres, maxRate);
  }
}

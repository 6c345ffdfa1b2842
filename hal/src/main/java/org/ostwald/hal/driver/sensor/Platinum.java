package org.ostwald.hal.driver.sensor;

import org.ostwald.hal.bus.DeviceException;
import org.ostwald.hal.device.Traits;
import org.ostwald.hal.driver.setup.Entry;
import org.ostwald.hal.driver.wire.Numbers;
import org.ostwald.hal.signal.Settings;

/**
 * A platinum resistance thermometer by the Callendar-Van Dusen equation of IEC 60751: R = R0 (1 + A
 * t + B t² + C (t − 100) t³), with C only below 0 °C.
 */
public record Platinum(double r0Ohms, double a, double b, double c) {
  /** Reads the probe's own coefficients, from its certificate; the standard's by default. */
  static Platinum parse(Entry entry) {
    Settings settings = entry.settings();
    return new Platinum(
        settings.positive("r0", "ohm", 100),
        coefficient(settings, "a", 3.9083e-3, 0.1),
        coefficient(settings, "b", -5.775e-7, 0.5),
        coefficient(settings, "c", -4.183e-12, 10));
  }

  private static double coefficient(Settings settings, String key, double usual, double leeway) {
    double value = settings.quantity(key, "", usual);
    if (!(Math.abs(value / usual - 1) <= leeway)) {
      throw settings.invalid(
          key,
          "No platinum probe has " + key + " = " + value + ".",
          "Copy it from the certificate, with its exponent. It should be near " + usual + ".");
    }
    return value;
  }

  /** The reference resistor, which must leave room for the probe at 250 °C. */
  double referenceOhms(Settings settings) {
    double ohms = settings.positive("reference_resistor", "ohm");
    if (ohms < 2 * r0Ohms) {
      throw settings.invalid(
          "reference_resistor",
          "The reference resistor is too small for this probe.",
          "It must be at least twice r0, which is 100 ohm unless given.");
    }
    return ohms;
  }

  Traits.OfSensor traits(double periodSeconds, double ohmsPerCount) {
    return new Traits.OfSensor(
        periodSeconds, "K", ohmsPerCount / (r0Ohms * a), Double.NaN, 73.15, 523.15);
  }

  /** The temperature at this resistance. */
  public double kelvin(double ohms) throws DeviceException {
    double ratio = ohms / r0Ohms;
    if (!(ratio > 0.18 && ratio < 3.91)) {
      throw broken(ratio < 1 ? "reads as a short circuit" : "reads as an open circuit");
    }
    double t = 2 * (ratio - 1) / (a + Math.sqrt(a * a + 4 * b * (ratio - 1)));
    // Below 0 °C, Newton's method adds the small C term to the quadratic's root.
    for (int i = 0; i < 3 && ratio < 1; i++) {
      double excess = 1 + t * (a + t * (b + c * (t - 100) * t)) - ratio;
      t -= excess / (a + t * (2 * b + c * t * (4 * t - 300)));
    }
    return t + Numbers.ZERO_CELSIUS;
  }

  static DeviceException broken(String symptom) {
    return DeviceException.reported(
        "The probe " + symptom + ".", "Check its plug and all of its wires.");
  }
}

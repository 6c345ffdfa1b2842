package org.ostwald.procedure;

import org.ostwald.signals.Words;

/**
 * What an outage did to the sample, as the first readings after it show.
 *
 * @param seconds NaN when the clock cannot tell
 * @param bathKelvin how far the bath moved; NaN when it was off
 * @param pressureFraction the departure from the pressure being held; NaN likewise
 */
record Outage(double seconds, double bathKelvin, double pressureFraction) {
  static Outage seenBy(Lab lab, Start start) {
    Checkpoint before = start.checkpoint();
    return new Outage(
        start.outageSeconds(),
        lab.bath().kelvin() - before.bathKelvin(),
        before.pascals() > 0 ? lab.read("transducer") / before.pascals() - 1 : Double.NaN);
  }

  boolean exceeds(Tolerance tolerance) {
    // A Pi's clock can miss an outage altogether; the bath cannot.
    return seconds > tolerance.seconds()
        || Math.abs(bathKelvin) > tolerance.bathKelvin()
        || Math.abs(pressureFraction) > tolerance.pressureFraction();
  }

  String describe() {
    String text =
        "The power or the program was off for "
            + (Double.isNaN(seconds) ? "an unknown time" : Words.duration(seconds))
            + ".";
    if (!Double.isNaN(bathKelvin)) {
      text += " The bath had moved by " + Words.number(Math.abs(bathKelvin), 2) + " K.";
    }
    if (!Double.isNaN(pressureFraction)) {
      text += " The pressure had moved by " + Words.percent(Math.abs(pressureFraction)) + ".";
    }
    return text;
  }
}

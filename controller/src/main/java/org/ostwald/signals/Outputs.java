package org.ostwald.signals;

import org.ostwald.hal.signal.Layout;

/** Access to the outputs of one cycle, for slots that a rig may lack. */
public final class Outputs {
  private Outputs() {}

  /** Sets an output, if the rig has it. */
  public static void put(double[] outputs, int slot, double level) {
    if (slot != Layout.ABSENT) {
      outputs[slot] = level;
    }
  }

  /** The level of a heater, cooler or rate, which is zero when it is absent or safe. */
  public static double level(double[] outputs, int slot) {
    return slot == Layout.ABSENT || Double.isNaN(outputs[slot]) ? 0 : outputs[slot];
  }
}

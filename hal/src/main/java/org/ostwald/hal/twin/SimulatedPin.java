package org.ostwald.hal.twin;

import org.ostwald.hal.bus.Clock;
import org.ostwald.hal.bus.InputPin;
import org.ostwald.hal.bus.OutputPin;
import org.ostwald.hal.twin.wire.Twin;

/** A GPIO line to a twin. */
record SimulatedPin(int line, Fitting fitting, Clock clock) implements OutputPin, InputPin {
  @Override
  public void set(boolean high) {
    if (fitting.twin() instanceof Twin.OnPins twin) {
      twin.drive(line, high);
    }
  }

  @Override
  public void pulse(int count, long periodNanos) {
    if (fitting.twin() instanceof Twin.OnPins twin) {
      twin.pulse(line, count);
    }
    clock.sleep(count * periodNanos);
  }

  @Override
  public boolean isHigh() {
    return fitting.twin() instanceof Twin.OnPins twin && twin.isHigh(line);
  }
}

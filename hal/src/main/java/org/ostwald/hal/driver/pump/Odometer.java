package org.ostwald.hal.driver.pump;

import org.ostwald.hal.bus.Clock;
import org.ostwald.hal.bus.DeviceException;

/** Adds up what a pump has delivered, through restarts and counters that wrap or are cleared. */
final class Odometer {
  /** Reads the pump's own counter, in m3. */
  interface Counter {
    double read() throws DeviceException;
  }

  private final Clock clock;
  private double total;
  private double lastCount = Double.NaN;
  private long lastAt;
  private double flow;

  Odometer(Clock clock) {
    this.clock = clock;
  }

  double cubicMetres() {
    return total;
  }

  /** For a pump with no counter: the flow that it has from now on. */
  void integrate(double cubicMetresPerSecond) {
    total += sinceLast();
    lastAt = clock.nanos();
    flow = cubicMetresPerSecond;
  }

  /** For a pump with a counter: the flow that it was last given. */
  void expect(double cubicMetresPerSecond) {
    flow = cubicMetresPerSecond;
  }

  private double sinceLast() {
    return flow * (clock.nanos() - lastAt) / 1e9;
  }

  /** Reads the counter; twice if it is not where the flow would put it, since noise can do that. */
  double confirmed(Counter counter) throws DeviceException {
    double count = counter.read();
    double slack = 2e-9 + 2 * flow;
    if (count >= lastCount && count <= lastCount + sinceLast() + slack) {
      return count;
    }
    double again = counter.read();
    if (again < count || again > 1.05 * count + slack) {
      throw DeviceException.garbled(
          "The pump gives volumes that disagree.", "Check its cable for noise.");
    }
    return again;
  }

  /**
   * Takes a reading of the counter.
   *
   * @param wrap the volume at which it rolls over to zero; infinite if it never does
   */
  void follow(double count, double wrap) {
    double most = sinceLast() + 2e-9 + 2 * flow;
    if (count >= lastCount) {
      total += count - lastCount;
    } else if (count + wrap - lastCount <= most) {
      total += count + wrap - lastCount;
    } else if (count <= most && count < lastCount / 2) {
      // It was cleared, and has counted this much since.
      total += count;
    }
    lastCount = count;
    lastAt = clock.nanos();
  }
}

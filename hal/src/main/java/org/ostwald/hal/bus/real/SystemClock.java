package org.ostwald.hal.bus.real;

import java.util.concurrent.locks.LockSupport;
import org.ostwald.hal.bus.Clock;

/** Real monotonic time, which does not jump when the wall clock is set. */
public final class SystemClock implements Clock {
  private final long origin = System.nanoTime();

  @Override
  public long nanos() {
    return System.nanoTime() - origin;
  }

  @Override
  public void sleep(long nanos) {
    long end = nanos() + nanos;
    // The rack unparks a port's thread for new outputs, which must not shorten a driver's wait.
    for (long left = nanos; left > 0; left = end - nanos()) {
      LockSupport.parkNanos(left);
    }
  }
}

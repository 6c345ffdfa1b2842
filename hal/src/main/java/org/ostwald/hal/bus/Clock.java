package org.ostwald.hal.bus;

/** Monotonic time for drivers, so that the simulated bench can make their waits virtual. */
public interface Clock {
  long MILLISECOND = 1_000_000;
  long SECOND = 1_000_000_000;

  /** Nanoseconds since some moment in the past; never negative. */
  long nanos();

  void sleep(long nanos);

  default void sleepUntil(long moment) {
    long wait = moment - nanos();
    if (wait > 0) {
      sleep(wait);
    }
  }

  static long toNanos(double seconds) {
    return Math.round(seconds * SECOND);
  }
}

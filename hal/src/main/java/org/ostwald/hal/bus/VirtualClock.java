package org.ostwald.hal.bus;

/**
 * The simulated bench's time. A driver that sleeps runs ahead of the bench without waiting, and the
 * rack leaves that port alone until the bench has caught up.
 */
public final class VirtualClock implements Clock {
  private long bench;
  private long ahead;

  @Override
  public long nanos() {
    return bench + ahead;
  }

  @Override
  public void sleep(long nanos) {
    ahead += nanos;
  }

  public void advance(long nanos) {
    bench += nanos;
    ahead = 0;
  }

  /** Returns to the bench's time, and tells the moment that the sleeper had reached. */
  public long rewind() {
    long reached = nanos();
    ahead = 0;
    return reached;
  }
}

package org.ostwald.procedure;

/** A step under way. It may be dropped in any cycle, when the run is paused, held or stopped. */
@FunctionalInterface
public interface Activity {
  /** Does one cycle's work, and returns true once the step is done. */
  boolean advance();

  /** What the step has to say now, for the status page. */
  default String detail() {
    return "";
  }

  /** A better estimate of the time left than the plan's; NaN when there is none. */
  default double remainingSeconds() {
    return Double.NaN;
  }
}

package org.ostwald.safety;

/**
 * One thing that can go wrong, and how it is answered.
 *
 * @param confirmSeconds how long the sign must last, so that a glitch is ridden through
 * @param clearSeconds how long it must be absent before a hold or a note ends
 * @param retries how many holds in close succession are tried before the alarm latches
 */
record Hazard(
    String code, Cut cut, double confirmSeconds, double clearSeconds, int retries, String remedy) {
  /** A stopped rig cannot show whether some causes have gone, so it tries again after this. */
  static final double RETRY_SECONDS = 300;

  private static final int RETRIES = 6;

  /** Only recorded. */
  static Hazard note(String code, double confirmSeconds, String remedy) {
    return new Hazard(code, Cut.NOTHING, confirmSeconds, 60, Integer.MAX_VALUE, remedy);
  }

  /** Holds for as long as its sign is seen. */
  static Hazard holdWhileSeen(String code, Cut cut, double confirmSeconds, String remedy) {
    return new Hazard(code, cut, confirmSeconds, 20, 3 * RETRIES, remedy);
  }

  /** Holds, which hides its sign, and then tries again. */
  static Hazard holdAndRetry(String code, Cut cut, double confirmSeconds, String remedy) {
    return new Hazard(code, cut, confirmSeconds, RETRY_SECONDS, RETRIES, remedy);
  }

  /** Needs a person. */
  static Hazard latch(String code, double confirmSeconds, String remedy) {
    return new Hazard(code, Cut.EVERYTHING, confirmSeconds, Double.POSITIVE_INFINITY, 0, remedy);
  }
}

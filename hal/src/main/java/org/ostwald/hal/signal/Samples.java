package org.ostwald.hal.signal;

import java.util.List;

/**
 * What the devices have reported, as one control cycle sees it. The arrays are the receiver's to
 * keep, in the order of {@link Layout#inputs()}.
 *
 * @param values the latest value of each input, in SI; NaN before the first
 * @param flags for each input, {@link #FRESH} and {@link #FAILED}
 * @param notices what changed in the devices' health since the cycle before
 */
public record Samples(double[] values, byte[] flags, List<Notice> notices) {
  /** The value arrived since the cycle before. A reading's age is counted from this flag. */
  public static final byte FRESH = 1;

  /** The latest attempt to read failed, so the value is an older one. */
  public static final byte FAILED = 2;

  /**
   * A device's trouble, in words for a chemist.
   *
   * @param problem cause and remedy; empty once the device is well again
   */
  public record Notice(String role, String problem) {}
}

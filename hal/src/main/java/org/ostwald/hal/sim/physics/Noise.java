package org.ostwald.hal.sim.physics;

import java.util.Random;

/** Independent streams of random numbers from one seed. */
public final class Noise {
  private Noise() {}

  /** The stream of one part, which stays the same whatever the other parts draw. */
  public static Random stream(long seed, String part) {
    // Random's first draws are alike for neighbouring seeds, so scramble as SplitMix64 does.
    long bits = seed * 0x9E3779B97F4A7C15L + part.hashCode();
    bits = (bits ^ (bits >>> 30)) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ (bits >>> 27)) * 0x94D049BB133111EBL;
    return new Random(bits ^ (bits >>> 31));
  }

  /** A value spread evenly over plus and minus the bound. */
  public static double within(Random random, double bound) {
    return bound * (2 * random.nextDouble() - 1);
  }
}

package org.ostwald.rig;

/**
 * What is known of one input beyond its samples.
 *
 * @param periodSeconds the time between samples
 * @param resolution the smallest step of a sample, in SI
 * @param scale with the offset, the calibration: true value = sample × scale + offset, in SI
 */
public record SensorModel(double periodSeconds, double resolution, double scale, double offset) {
  /** An input of which nothing is known: a contact, or the status of a polled instrument. */
  public static final SensorModel PLAIN = new SensorModel(1, 0, 1, 0);
}

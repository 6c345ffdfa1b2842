package org.ostwald.hal.device;

/** What a device can do, known from the rig file alone. Everything is in SI. */
public sealed interface Traits {
  /** Seconds between readings. */
  double periodSeconds();

  /**
   * A relay or valve.
   *
   * @param safeOn whether its safe state is on
   * @param reportsPosition whether it has a {@code position} input
   */
  record OfSwitch(double periodSeconds, boolean safeOn, boolean reportsPosition)
      implements Traits {}

  record OfContact(double periodSeconds) implements Traits {}

  /**
   * A sensor.
   *
   * @param resolution its smallest step
   * @param uncertainty the standard uncertainty of its calibration; NaN when unknown
   * @param min the lowest value that it can read; may be infinite, like {@code max}
   */
  record OfSensor(
      double periodSeconds,
      String unit,
      double resolution,
      double uncertainty,
      double min,
      double max)
      implements Traits {}

  /**
   * A circulator.
   *
   * @param resolutionKelvin the smallest step of its set point
   */
  record OfCirculator(double periodSeconds, double resolutionKelvin) implements Traits {}

  /**
   * A pump. Flows are in m3/s.
   *
   * @param syringeCubicMetres what one filling holds; infinite for a metering pump
   * @param flowResolution the smallest step of the flow setting
   */
  record OfPump(
      double periodSeconds,
      double syringeCubicMetres,
      double minFlow,
      double maxFlow,
      double flowResolution,
      boolean reportsPressure)
      implements Traits {}

  /**
   * A lift or piston.
   *
   * @param maxRate in m3/s, either way
   */
  record OfDrive(double periodSeconds, double stepCubicMetres, double maxRate) implements Traits {}
}

package org.ostwald.signals;

/**
 * What the protocol is trying to do in this cycle. The supervisor compares it with what happens.
 *
 * @param bathKelvin the bath's set point; NaN when the bath is off
 * @param pascals the pressure that the drive is holding (0 for a level manometer); NaN when none
 * @param drivePositionCubicMetres displacement from the reverse stop; NaN until homed
 * @param measuring whether a point is being measured, so that a disturbance would spoil it
 * @param needsSetpoint whether a bath that strays would spoil a point, as it does while measuring
 * @param tuning whether the bath is being identified, so that its model proves nothing yet
 */
public record Intent(
    double bathKelvin,
    double pascals,
    double drivePositionCubicMetres,
    boolean measuring,
    boolean needsSetpoint,
    boolean tuning) {
  /** An intent outside tuning. */
  public Intent(
      double bathKelvin, double pascals, double drivePositionCubicMetres, boolean measuring) {
    this(bathKelvin, pascals, drivePositionCubicMetres, measuring, measuring, false);
  }
}

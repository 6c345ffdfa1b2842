package org.ostwald.hal.twin.face;

import java.util.function.DoubleSupplier;

/** A circulator's panel. Its heating, cooling and inner control loop belong to the physics. */
public final class CirculatorFace extends Face {
  private DoubleSupplier kelvin = () -> 294.15;
  private double setpointKelvin = 293.15;
  private boolean running;

  public boolean isRunning() {
    return running;
  }

  public double setpointKelvin() {
    return setpointKelvin;
  }

  /** Takes what the circulator's own sensor reads, with whatever offset it has. */
  public void watch(DoubleSupplier ownSensorKelvin) {
    kelvin = ownSensorKelvin;
  }

  /** For the twin. */
  public double celsius() {
    return kelvin.getAsDouble() - 273.15;
  }

  /** For the twin. */
  public double setpointCelsius() {
    return setpointKelvin - 273.15;
  }

  /** For the twin. */
  public void setpointCelsius(double celsius) {
    setpointKelvin = celsius + 273.15;
  }

  /** For the twin. It does not start while its alarm stands. */
  public void run(boolean wanted) {
    running = wanted && !has(WireFault.ALARM);
  }

  @Override
  public void advance(double seconds) {
    run(running);
  }

  @Override
  public void rest() {
    running = false;
  }
}

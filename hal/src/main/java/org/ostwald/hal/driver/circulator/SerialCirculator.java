package org.ostwald.hal.driver.circulator;

import java.util.function.Function;
import org.ostwald.hal.bus.Connection;
import org.ostwald.hal.bus.DeviceException;
import org.ostwald.hal.device.Circulator;
import org.ostwald.hal.device.Device;
import org.ostwald.hal.device.DeviceSpec;
import org.ostwald.hal.device.Traits;
import org.ostwald.hal.driver.setup.Entry;
import org.ostwald.hal.driver.wire.Link;
import org.ostwald.hal.driver.wire.Numbers;

/** The order of things that all circulators share. A make supplies only its commands. */
abstract class SerialCirculator implements Circulator {
  /** A model that shows one decimal may round a set point by this much. */
  private static final double ROUNDING_KELVIN = 0.0501;

  private double sentCelsius = Double.NaN;
  private double takenCelsius = Double.NaN;
  private boolean running;
  private boolean armed;

  static DeviceSpec spec(Entry entry, Connection.Serial where, Function<Link, Device> driver) {
    double resolution = entry.step("resolution", "K", 0.01);
    return entry.spec(
        where,
        new Traits.OfCirculator(1, resolution),
        buses -> driver.apply(new Link(buses, where, 1)));
  }

  /** Asks the instrument what it is. */
  abstract String identity() throws DeviceException;

  /** Writes a set point that has two decimals, and returns the one that is then in force. */
  abstract double writeSetpoint(double celsius) throws DeviceException;

  abstract void switchTo(boolean on) throws DeviceException;

  abstract boolean isRunning() throws DeviceException;

  abstract Status read() throws DeviceException;

  /** Arms or disarms the instrument's own timeout, where it has one. */
  void arm(boolean on) throws DeviceException {}

  @Override
  public final String identify() throws DeviceException {
    sentCelsius = Double.NaN;
    running = false;
    armed = false;
    return identity();
  }

  @Override
  public final void hold(double kelvin) throws DeviceException {
    double celsius = Math.round((kelvin - Numbers.ZERO_CELSIUS) * 100) / 100.0;
    if (celsius != sentCelsius) {
      takenCelsius = writeSetpoint(celsius);
      if (Math.abs(takenCelsius - celsius) > ROUNDING_KELVIN) {
        sentCelsius = Double.NaN;
        throw DeviceException.reported(
            "The circulator keeps its set point at " + Numbers.fixed(takenCelsius, 2) + " °C.",
            "Widen the limits on its panel, and check that it is under remote control.");
      }
      sentCelsius = celsius;
    }
    if (!armed) {
      arm(true);
      armed = true;
    }
    if (!running) {
      confirmSwitch(true);
    }
  }

  @Override
  public final void stop() throws DeviceException {
    confirmSwitch(false);
    // Also when we have not armed it: a process that died may have.
    arm(false);
    armed = false;
  }

  private void confirmSwitch(boolean on) throws DeviceException {
    switchTo(on);
    running = isRunning();
    if (running != on) {
      throw DeviceException.reported(
          "The circulator did not " + (on ? "start." : "stop."),
          "Clear any alarm on its panel, and check that it is under remote control.");
    }
  }

  @Override
  public final Status status() throws DeviceException {
    Status status = read();
    // A restart between two polls forgets the timeout too.
    armed &= status.running();
    running = status.running();
    if (Math.abs(status.setpointKelvin() - Numbers.ZERO_CELSIUS - takenCelsius) > 0.001) {
      sentCelsius = Double.NaN;
    }
    return status;
  }

  static Status status(
      double celsius, double setpointCelsius, boolean running, String alarm, String warning) {
    return new Status(
        celsius + Numbers.ZERO_CELSIUS,
        setpointCelsius + Numbers.ZERO_CELSIUS,
        running,
        alarm.isEmpty() ? "" : "The circulator reports " + alarm + ". See to it at its panel.",
        warning.isEmpty() ? "" : "The circulator warns of " + warning + ".");
  }
}

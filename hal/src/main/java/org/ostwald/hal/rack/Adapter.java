package org.ostwald.hal.rack;

import org.ostwald.hal.bus.DeviceException;
import org.ostwald.hal.device.Circulator;
import org.ostwald.hal.device.Contact;
import org.ostwald.hal.device.Device;
import org.ostwald.hal.device.DeviceSpec;
import org.ostwald.hal.device.Drive;
import org.ostwald.hal.device.Pump;
import org.ostwald.hal.device.Sensor;
import org.ostwald.hal.device.Switch;
import org.ostwald.hal.device.Traits;

/** Maps one capability to channels, in the order that {@link Channels} names them. */
abstract class Adapter {
  /** The latest readings; NaN where the last poll gave nothing new. */
  final double[] values = new double[4];

  /** The instrument's own alarm at the last poll, in words; empty when there is none. */
  String alarm = "";

  /** Whether {@link #alarm} is more than a warning. */
  boolean isAlarmed() {
    return !alarm.isEmpty();
  }

  /** Reads the device into {@link #values}. */
  abstract void poll() throws DeviceException;

  /** Brings the device to a level; {@link Rack#SAFE} asks for its safe state. */
  void apply(double level) throws DeviceException {}

  /** Whether a change of level must not wait for the next poll. */
  boolean isUrgent(double from, double to) {
    return true;
  }

  /** Whether the last poll shows that the level must be applied again. */
  boolean needsAgain(double level) {
    return false;
  }

  static Adapter of(DeviceSpec spec, Device device) {
    Traits traits = spec.traits();
    if (traits instanceof Traits.OfSwitch relay) {
      return new ForSwitch((Switch) device, relay);
    } else if (traits instanceof Traits.OfContact) {
      return new ForContact((Contact) device);
    } else if (traits instanceof Traits.OfCirculator bath) {
      return new ForCirculator((Circulator) device, bath);
    } else if (traits instanceof Traits.OfPump pump) {
      return new ForPump((Pump) device, pump);
    } else if (traits instanceof Traits.OfDrive drive) {
      return new ForDrive((Drive) device, drive);
    }
    return new ForSensor((Sensor) device);
  }

  private static double number(boolean flag) {
    return flag ? 1 : 0;
  }

  private static final class ForSensor extends Adapter {
    private final Sensor sensor;

    ForSensor(Sensor sensor) {
      this.sensor = sensor;
    }

    @Override
    void poll() throws DeviceException {
      values[0] = sensor.read();
    }
  }

  private static final class ForContact extends Adapter {
    private final Contact contact;

    ForContact(Contact contact) {
      this.contact = contact;
    }

    @Override
    void poll() throws DeviceException {
      values[0] = number(contact.isTripped());
    }
  }

  private static final class ForSwitch extends Adapter {
    private final Switch relay;
    private final Traits.OfSwitch traits;

    ForSwitch(Switch relay, Traits.OfSwitch traits) {
      this.relay = relay;
      this.traits = traits;
    }

    private boolean isOn(double level) {
      return Double.isNaN(level) ? traits.safeOn() : level > 0.5;
    }

    @Override
    void poll() throws DeviceException {
      values[0] = number(relay.isOn());
    }

    @Override
    void apply(double level) throws DeviceException {
      relay.set(isOn(level));
    }

    @Override
    boolean needsAgain(double level) {
      return values[0] != number(isOn(level));
    }
  }

  private static final class ForCirculator extends Adapter {
    private final Circulator circulator;
    private final double resolutionKelvin;

    ForCirculator(Circulator circulator, Traits.OfCirculator traits) {
      this.circulator = circulator;
      resolutionKelvin = traits.resolutionKelvin();
    }

    @Override
    void poll() throws DeviceException {
      Circulator.Status status = circulator.status();
      alarm = status.alarm().isEmpty() ? status.warning() : status.alarm();
      values[0] = status.kelvin();
      values[1] = status.setpointKelvin();
      values[2] = number(status.running());
      values[3] = number(!status.alarm().isEmpty());
    }

    @Override
    void apply(double level) throws DeviceException {
      if (!Double.isFinite(level)) {
        circulator.stop();
      } else if (!isAlarmed()) {
        circulator.hold(level);
      }
    }

    @Override
    boolean isAlarmed() {
      return values[3] == 1;
    }

    @Override
    boolean isUrgent(double from, double to) {
      return Double.isNaN(from) || Double.isNaN(to);
    }

    @Override
    boolean needsAgain(double level) {
      boolean running = values[2] == 1;
      if (!Double.isFinite(level)) {
        return running;
      }
      return !isAlarmed() && (!running || Math.abs(values[1] - level) > resolutionKelvin);
    }
  }

  private static final class ForPump extends Adapter {
    private final Pump pump;
    private final Traits.OfPump traits;

    ForPump(Pump pump, Traits.OfPump traits) {
      this.pump = pump;
      this.traits = traits;
    }

    @Override
    void poll() throws DeviceException {
      Pump.Status status = pump.status();
      alarm = status.alarm();
      values[0] = status.cubicMetresPerSecond();
      values[1] = status.deliveredCubicMetres();
      values[2] = number(!alarm.isEmpty());
      values[3] = status.pascals();
    }

    @Override
    void apply(double level) throws DeviceException {
      if (!(level > 0)) {
        pump.stop();
        alarm = "";
      } else if (alarm.isEmpty()) {
        // A pump that has stopped itself is not forced: it must be told to stop first.
        pump.run(Math.max(traits.minFlow(), Math.min(traits.maxFlow(), level)));
      }
    }

    @Override
    boolean isUrgent(double from, double to) {
      return (from > 0) != (to > 0);
    }

    @Override
    boolean needsAgain(double level) {
      boolean running = values[0] > 0;
      return level > 0 ? !running && alarm.isEmpty() : running || !alarm.isEmpty();
    }
  }

  private static final class ForDrive extends Adapter {
    private final Drive drive;
    private final double maxRate;

    ForDrive(Drive drive, Traits.OfDrive traits) {
      this.drive = drive;
      maxRate = traits.maxRate();
    }

    @Override
    void poll() throws DeviceException {
      Drive.Status status = drive.status();
      alarm = status.alarm();
      values[0] = status.cubicMetres();
      values[1] = number(status.uncertain());
    }

    @Override
    void apply(double level) throws DeviceException {
      if (Double.isNaN(level)) {
        drive.stop();
      } else {
        drive.move(Math.max(-maxRate, Math.min(maxRate, level)));
      }
    }

    @Override
    boolean needsAgain(double level) {
      // Each repeat feeds the drive's own timeout.
      return true;
    }
  }
}

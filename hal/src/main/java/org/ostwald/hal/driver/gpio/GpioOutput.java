package org.ostwald.hal.driver.gpio;

import java.util.List;
import org.ostwald.hal.bus.Buses;
import org.ostwald.hal.bus.Connection;
import org.ostwald.hal.bus.DeviceException;
import org.ostwald.hal.bus.OutputPin;
import org.ostwald.hal.device.DeviceSpec;
import org.ostwald.hal.device.Switch;
import org.ostwald.hal.device.Traits;
import org.ostwald.hal.driver.setup.Entry;

/** A relay or solenoid valve on a GPIO line. */
public final class GpioOutput implements Switch {
  public record Options(int pin, boolean onWhenHigh, boolean safeOn) {}

  private final Options options;
  private final OutputPin pin;
  private boolean on;

  private GpioOutput(Options options, Buses buses) {
    this.options = options;
    on = options.safeOn();
    pin = buses.output(options.pin(), on == options.onWhenHigh());
  }

  public static DeviceSpec parse(Entry entry) {
    var options = new Options(entry.pin("pin"), entry.isHigh("on_level", true), entry.safeOn());
    return entry.spec(
        new Connection.Pins(List.of(options.pin())),
        new Traits.OfSwitch(0.1, options.safeOn(), false),
        options,
        buses -> new GpioOutput(options, buses));
  }

  @Override
  public String identify() throws DeviceException {
    set(options.safeOn());
    return "output, held " + (on ? "on" : "off");
  }

  @Override
  public void set(boolean wanted) throws DeviceException {
    pin.set(wanted == options.onWhenHigh());
    on = wanted;
  }

  @Override
  public boolean isOn() {
    return on;
  }
}

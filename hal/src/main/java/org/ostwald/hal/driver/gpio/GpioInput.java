package org.ostwald.hal.driver.gpio;

import java.util.List;
import java.util.Locale;
import org.ostwald.hal.bus.Buses;
import org.ostwald.hal.bus.Connection;
import org.ostwald.hal.bus.DeviceException;
import org.ostwald.hal.bus.InputPin;
import org.ostwald.hal.device.Contact;
import org.ostwald.hal.device.DeviceSpec;
import org.ostwald.hal.device.Traits;
import org.ostwald.hal.driver.setup.Entry;

/** A contact on a GPIO line. By default a broken wire reads as tripped. */
public final class GpioInput implements Contact {
  public record Options(int pin, InputPin.Pull pull, boolean trippedWhenHigh) {}

  private final boolean trippedWhenHigh;
  private final InputPin pin;

  private GpioInput(Options options, Buses buses) {
    trippedWhenHigh = options.trippedWhenHigh();
    pin = buses.input(options.pin(), options.pull());
  }

  public static DeviceSpec parse(Entry entry) {
    String word = entry.settings().choice("pull", List.of("up", "down", "none"), "up");
    var pull = InputPin.Pull.valueOf(word.toUpperCase(Locale.ROOT));
    var options =
        new Options(
            entry.pin("pin"), pull, entry.isHigh("tripped_level", pull != InputPin.Pull.DOWN));
    return entry.spec(
        new Connection.Pins(List.of(options.pin())),
        new Traits.OfContact(0.1),
        options,
        buses -> new GpioInput(options, buses));
  }

  @Override
  public String identify() throws DeviceException {
    return "input, " + (pin.isHigh() ? "high" : "low");
  }

  @Override
  public boolean isTripped() throws DeviceException {
    return pin.isHigh() == trippedWhenHigh;
  }
}

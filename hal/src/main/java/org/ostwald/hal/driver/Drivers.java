package org.ostwald.hal.driver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.ostwald.hal.device.DeviceSpec;
import org.ostwald.hal.device.Role;
import org.ostwald.hal.device.Role.Capability;
import org.ostwald.hal.driver.gpio.GpioInput;
import org.ostwald.hal.driver.gpio.GpioOutput;
import org.ostwald.hal.driver.setup.Entry;
import org.ostwald.hal.signal.Settings;

/** Every driver, by its name in a rig file. */
public final class Drivers {
  private record Driver(String name, Capability capability, Function<Entry, DeviceSpec> parse) {}

  private static final List<Driver> ALL =
      List.of(
          new Driver("gpio-output", Capability.SWITCH, GpioOutput::parse),
          new Driver("gpio-input", Capability.CONTACT, GpioInput::parse));

  private Drivers() {}

  public static List<String> names() {
    return ALL.stream().map(Driver::name).distinct().toList();
  }

  /** Reads the table of one device. */
  public static DeviceSpec parse(String roleName, Settings table) {
    Role role = Role.named(roleName).orElseThrow(() -> unknownRole(roleName, table));
    String name = table.choice("driver", names());
    List<String> suitable = new ArrayList<>();
    for (Driver driver : ALL) {
      if (driver.capability() == role.capability()) {
        if (driver.name().equals(name)) {
          return driver.parse().apply(new Entry(role, name, table));
        }
        suitable.add(driver.name());
      }
    }
    throw table.invalid(
        "driver",
        "The driver \"" + name + "\" cannot serve as " + roleName + ".",
        "Use one of: " + String.join(", ", suitable) + ".");
  }

  /** Reads the named tables inside {@code devices}, and refuses two devices on one wire. */
  public static List<DeviceSpec> parseAll(List<String> roles, Settings devices) {
    List<DeviceSpec> specs = new ArrayList<>();
    for (String role : roles) {
      Settings table = devices.table(role);
      DeviceSpec spec = parse(role, table);
      for (DeviceSpec earlier : specs) {
        Wiring.refuseClash(earlier, spec, table);
      }
      specs.add(spec);
    }
    return List.copyOf(specs);
  }

  private static RuntimeException unknownRole(String role, Settings table) {
    return table.invalid(
        "driver",
        "No device has the role \"" + role + "\".",
        "Use one of: "
            + String.join(", ", Role.names())
            + "; or "
            + Role.EXTRA
            + "NAME for a sensor that is only logged.");
  }
}

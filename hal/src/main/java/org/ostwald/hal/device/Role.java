package org.ostwald.hal.device;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * What a rig can use a device for.
 *
 * @param units for a sensor, the SI units that it may read, the usual one first; empty for any
 */
public record Role(String name, Capability capability, List<String> units) {
  /** The role of the pin that feeds the watchdog relay. */
  public static final String HEARTBEAT = "heartbeat";

  /** A sensor whose name starts like this is logged, and used for nothing else. */
  public static final String EXTRA = "extra_";

  /** The kinds of device. */
  public enum Capability {
    SWITCH,
    CONTACT,
    SENSOR,
    CIRCULATOR,
    PUMP,
    DRIVE
  }

  private static final Map<String, Role> KNOWN = new LinkedHashMap<>();

  static {
    add(Capability.SWITCH, "heater heater_cutoff cooler heartbeat pump_power flask_heater");
    add(Capability.SWITCH, "vacuum_pump gas_valve vent_valve vacuum_valve drain_valve");
    add(Capability.SWITCH, "inject_valve upper_valve lower_valve slit_valve");
    add(Capability.CONTACT, "stop_forward stop_reverse gas_alarm bath_low emergency_stop");
    add(Capability.CONTACT, "gate_upper gate_lower");
    add(Capability.SENSOR, "bath_probe safety_probe room_probe flask_probe", "K");
    add(Capability.SENSOR, "manometer barometer transducer pressure_drop", "Pa");
    add(Capability.SENSOR, "detector", "V", "");
    add(Capability.SENSOR, "bead_gauge bead_gauge_2", "m");
    add(Capability.SENSOR, "balance", "kg");
    add(Capability.SENSOR, "densitometer", "s", "kg/m3");
    add(Capability.CIRCULATOR, "circulator");
    add(Capability.PUMP, "pump");
    add(Capability.DRIVE, "drive");
  }

  private static void add(Capability capability, String names, String... units) {
    for (String name : names.split(" ", -1)) {
      KNOWN.put(name, new Role(name, capability, List.of(units)));
    }
  }

  /** The roles that procedures know. */
  public static List<String> names() {
    return List.copyOf(KNOWN.keySet());
  }

  public static Optional<Role> named(String name) {
    if (name.matches(EXTRA + "[a-z0-9_]{1,24}")) {
      return Optional.of(new Role(name, Capability.SENSOR, List.of()));
    }
    return Optional.ofNullable(KNOWN.get(name));
  }
}

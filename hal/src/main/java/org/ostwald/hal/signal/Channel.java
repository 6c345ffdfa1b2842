package org.ostwald.hal.signal;

/**
 * One number that passes between the devices and the control cycle.
 *
 * @param name a device's role, such as {@code bath_probe}, or one of its signals: {@code pump.flow}
 * @param unit the SI unit; empty for counts, states and on/off
 */
public record Channel(String name, String unit) {
  /** The role of the device that this channel belongs to. */
  public String role() {
    int dot = name.indexOf('.');
    return dot < 0 ? name : name.substring(0, dot);
  }
}

package org.ostwald.hal.rack;

import java.util.Map;
import org.ostwald.hal.bus.DeviceException;
import org.ostwald.hal.device.DeviceSpec;
import org.ostwald.hal.signal.Channel;

/**
 * What a visit to one device found.
 *
 * @param identity what it says it is; empty if it did not say
 * @param readings its inputs in SI; NaN for one that has no value yet
 * @param problem empty if all is well
 * @param remedy may be empty when the problem's words include it
 * @param hasFailed false for a mere warning, and for a pump that the rig itself keeps switched off
 */
public record Finding(
    DeviceSpec spec,
    String identity,
    Map<Channel, Double> readings,
    String problem,
    String remedy,
    boolean hasFailed) {

  static Finding failed(DeviceSpec spec, String identity, DeviceException cause) {
    return new Finding(spec, identity, Map.of(), cause.problem(), cause.remedy(), true);
  }

  /** Whether it answered, and has not failed. */
  public boolean isWell() {
    return !hasFailed && !identity.isEmpty();
  }
}

package org.ostwald.procedure;

import java.util.List;
import org.ostwald.hal.signal.Channel;
import org.ostwald.station.RigDescription.Chart;
import org.ostwald.station.RigDescription.Field;

/**
 * One kind of measurement. An instance is made for a rig: its constructor reads the method's tables
 * of the rig file, and refuses a rig that lacks a device.
 */
public interface Method {
  String title();

  /** Every key that a plan may have besides its name and method. The pages build a form of them. */
  List<Field> fields();

  /** The charts to show after the bath's. */
  List<Chart> charts();

  /** The values that its steps pass to {@link Lab#trace}. */
  default List<Channel> traces() {
    return List.of();
  }

  /**
   * Lays a plan out. The stages may depend on nothing but the plan and the rig, and may keep no
   * state of their own outside a started step.
   */
  List<Stage> stages(Plan plan);
}

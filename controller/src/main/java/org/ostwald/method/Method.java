package org.ostwald.method;

import java.util.List;
import java.util.Map;
import org.ostwald.hal.signal.Channel;
import org.ostwald.protocol.Stage;
import org.ostwald.protocol.StepContext;
import org.ostwald.station.RigDescription.Chart;
import org.ostwald.station.RigDescription.Field;

/** One kind of measurement, bound to the parts and tables of one rig. */
public interface Method {
  String title();

  /** Every key that a plan may have besides its name and method. The pages build a form of them. */
  List<Field> fields();

  /** The numeric keys of which a plan may not list several values, each with the reason. */
  default Map<String, String> unswept() {
    return Map.of();
  }

  /** The charts to show after the bath's. */
  List<Chart> charts();

  /** The values that its steps pass to {@link StepContext#trace}. */
  default List<Channel> traces() {
    return List.of();
  }

  /** Lays a plan out. The stages may depend on nothing but the plan and the rig. */
  List<Stage> stages(ProtocolBuilder plan);
}

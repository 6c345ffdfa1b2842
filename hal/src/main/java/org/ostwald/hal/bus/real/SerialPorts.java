package org.ostwald.hal.bus.real;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tinylog.Logger;

/** The serial ports of this machine. */
public final class SerialPorts {
  private SerialPorts() {}

  /**
   * A port.
   *
   * @param name the name to put in a rig file: one that survives a reboot, if it has any
   * @param device what that name points to at present
   */
  public record Port(String name, String device) {}

  /** Lists the ports under a directory like {@code /dev}, without opening any. */
  public static List<Port> under(Path dev) {
    Map<Path, Path> names = new LinkedHashMap<>();
    List<Path> candidates = new ArrayList<>();
    // Adapters without a serial number collide under by-id, which leaves them their socket's name.
    candidates.addAll(DeviceFiles.list(dev.resolve("serial/by-id"), "*"));
    candidates.addAll(DeviceFiles.list(dev.resolve("serial/by-path"), "*"));
    candidates.addAll(DeviceFiles.list(dev, "serial[0-9]"));
    candidates.addAll(DeviceFiles.list(dev, "tty{USB,ACM,AMA}*"));
    for (Path name : candidates) {
      try {
        names.putIfAbsent(name.toRealPath(), name);
      } catch (IOException e) {
        Logger.debug("{} points nowhere", name);
      }
    }
    List<Port> ports = new ArrayList<>();
    names.forEach((device, name) -> ports.add(new Port(name.toString(), device.toString())));
    return ports;
  }
}

package org.ostwald.hal.twin;

import org.ostwald.hal.twin.gpio.ContactTwin;
import org.ostwald.hal.twin.gpio.RelayTwin;
import org.ostwald.hal.twin.wire.Mount;
import org.ostwald.hal.twin.wire.Twin;

/** The twin of every driver. */
final class Twins {
  private Twins() {}

  static Twin build(Mount mount) {
    return switch (mount.spec().driver()) {
      case "gpio-output" -> new RelayTwin(mount);
      case "gpio-input" -> new ContactTwin(mount);
      default -> throw new IllegalArgumentException("No twin for " + mount.spec().describe());
    };
  }
}

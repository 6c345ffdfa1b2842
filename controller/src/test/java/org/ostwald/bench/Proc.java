package org.ostwald.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The kernel's counters under /proc. */
final class Proc {
  private Proc() {}

  /** The number on the line that begins with this name. */
  static Optional<Long> counter(String file, String name) throws IOException {
    return Files.readAllLines(Path.of("/proc", file)).stream()
        .filter(line -> line.startsWith(name))
        .findFirst()
        .map(line -> Long.parseLong(line.replaceAll("\\D", "")));
  }

  /** VmRSS or VmHWM of a process; empty once it has ended but is not yet reaped. */
  static Optional<Double> megabytes(long pid, String field) throws IOException {
    return counter(pid + "/status", field).map(kibibytes -> kibibytes * 1024 / 1e6);
  }
}

package org.ostwald.daemon;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;
import org.ostwald.config.TomlFile;
import org.ostwald.procedure.Procedure;
import org.ostwald.reduction.input.InputException;
import org.ostwald.signals.Refusal;
import org.ostwald.station.Status;
import org.ostwald.store.AtomicFile;
import org.tinylog.Logger;

/** The plans that wait for their turn. Each is a file, so the queue outlasts a power cut. */
final class PlanQueue {
  private static final int LONGEST = 50;

  private final Path folder;
  private final List<Status.Queued> waiting = new CopyOnWriteArrayList<>();
  private long lastTicket;

  PlanQueue(Path folder) {
    this.folder = folder;
  }

  /** Takes up the plans that an earlier process left. */
  void load(Function<TomlFile, Procedure> layOut) {
    if (!Files.isDirectory(folder)) {
      return;
    }
    try (Stream<Path> files = Files.list(folder)) {
      for (Path file :
          files
              .filter(f -> f.getFileName().toString().matches("\\d{1,18}\\.toml"))
              .sorted()
              .toList()) {
        String ticket = file.getFileName().toString().replace(".toml", "");
        lastTicket = Long.parseLong(ticket);
        try {
          Procedure procedure = layOut.apply(TomlFile.read(file));
          waiting.add(new Status.Queued(ticket, procedure.name(), procedure.expectedSeconds()));
        } catch (InputException e) {
          Logger.warn("A queued plan no longer fits this rig, and is left out: {}", e.getMessage());
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read the queue in " + folder, e);
    }
  }

  synchronized String nextTicket() {
    lastTicket = Math.max(lastTicket + 1, System.currentTimeMillis());
    return String.format(Locale.ROOT, "%013d", lastTicket);
  }

  synchronized void add(String ticket, Recipe recipe) {
    if (waiting.size() >= LONGEST) {
      throw new Refusal("The queue is full, at " + LONGEST + " plans. Remove one first.");
    }
    try {
      Files.createDirectories(folder);
      AtomicFile.write(file(ticket), recipe.plan().text());
    } catch (IOException e) {
      throw new Refusal("The plan cannot be queued (" + e.getMessage() + "). Check the disk.");
    }
    waiting.add(
        new Status.Queued(ticket, recipe.procedure().name(), recipe.procedure().expectedSeconds()));
  }

  synchronized void remove(String ticket) {
    if (!waiting.removeIf(queued -> queued.ticket().equals(ticket))) {
      throw new Refusal("That plan is not in the queue.");
    }
    try {
      Files.deleteIfExists(file(ticket));
    } catch (IOException e) {
      Logger.warn("Cannot remove {}: {}", file(ticket), e.getMessage());
    }
  }

  Optional<String> firstTicket() {
    return list().stream().findFirst().map(Status.Queued::ticket);
  }

  TomlFile plan(String ticket) {
    return new TomlFile("queued plan", TomlFile.read(file(ticket)).text());
  }

  List<Status.Queued> list() {
    return List.copyOf(waiting);
  }

  private Path file(String ticket) {
    return folder.resolve(ticket + ".toml");
  }
}

package org.ostwald.daemon;

import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.ostwald.signals.Alarm;
import org.ostwald.signals.Words;
import org.ostwald.store.Disk;

/** Watches the computer itself: its disk and its clock. Neither ever stops control. */
final class Housekeeper {
  private static final long CLOCK_CHECK_NANOS = 10_000_000_000L;
  private static final long SPACE_CHECK_NANOS = 600_000_000_000L;
  private static final double SMALLEST_JUMP_SECONDS = 5;

  private final Disk disk;
  private final World world;
  private final Executor clerk;
  private volatile Optional<Alarm> space = Optional.empty();
  private Optional<Alarm> toldSpace = Optional.empty();
  private Optional<Alarm> toldTrouble = Optional.empty();
  private double wallLeadSeconds = Double.NaN;
  private long clockDueNanos = Long.MIN_VALUE;
  private long spaceDueNanos = Long.MIN_VALUE;

  Housekeeper(Disk disk, World world, Executor clerk) {
    this.disk = disk;
    this.world = world;
    this.clerk = clerk;
  }

  /** Has the free space judged soon, for a run that will go on for so long. */
  void checkSpace(long nanos, double runSeconds) {
    spaceDueNanos = nanos + SPACE_CHECK_NANOS;
    clerk.execute(() -> space = disk.warning(runSeconds));
  }

  void watch(long nanos, Consumer<Alarm> raise) {
    toldTrouble = tell(disk.trouble(), toldTrouble, raise);
    toldSpace = tell(space, toldSpace, raise);
    if (nanos >= spaceDueNanos) {
      checkSpace(nanos, 0);
    }
    if (nanos >= clockDueNanos) {
      clockDueNanos = nanos + CLOCK_CHECK_NANOS;
      watchClock(nanos, raise);
    }
  }

  List<Alarm> standing() {
    return Stream.concat(toldTrouble.stream(), toldSpace.stream()).toList();
  }

  private static Optional<Alarm> tell(
      Optional<Alarm> now, Optional<Alarm> told, Consumer<Alarm> raise) {
    if (now.isPresent() && told.isEmpty()) {
      raise.accept(now.get());
    }
    return now;
  }

  private void watchClock(long nanos, Consumer<Alarm> raise) {
    Instant wallClock = world.wallClock();
    double lead = wallClock.toEpochMilli() / 1e3 - nanos / 1e9;
    double jump = lead - wallLeadSeconds;
    wallLeadSeconds = lead;
    if (Math.abs(jump) > SMALLEST_JUMP_SECONDS) {
      raise.accept(
          new Alarm(
              "clock.jump",
              Alarm.Response.NOTE,
              "The time of day jumped "
                  + (jump > 0 ? "forward" : "back")
                  + " by "
                  + Words.duration(Math.abs(jump))
                  + ".",
              "Runs are timed on a steady clock, so no result is affected.",
              "If the date is wrong, give the Pi a network or a clock battery."));
    }
  }
}

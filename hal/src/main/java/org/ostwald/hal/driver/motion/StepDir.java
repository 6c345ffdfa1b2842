package org.ostwald.hal.driver.motion;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ostwald.hal.bus.Buses;
import org.ostwald.hal.bus.Clock;
import org.ostwald.hal.bus.Connection;
import org.ostwald.hal.bus.DeviceException;
import org.ostwald.hal.bus.OutputPin;
import org.ostwald.hal.device.DeviceSpec;
import org.ostwald.hal.device.Drive;
import org.ostwald.hal.driver.setup.Entry;

/** A step and direction driver on GPIO. Its pulses are made in software, so they end with us. */
public final class StepDir implements Drive {
  private static final long AHEAD = 100 * Clock.MILLISECOND;
  private static final long SET_UP = 20_000;

  /** The enable pin is negative when there is none. */
  public record Options(Gearing gearing, int step, int dir, int enable, boolean enabledWhenHigh) {}

  private final Options options;
  private final Clock clock;
  private final OutputPin step;
  private final OutputPin dir;
  private final @Nullable OutputPin enable;
  private long steppedUntil;
  private double owed;
  private long steps;
  private long uncertainUntil;

  private StepDir(Options options, Buses buses) {
    this.options = options;
    clock = buses.clock();
    step = buses.output(options.step(), false);
    dir = buses.output(options.dir(), false);
    enable =
        options.enable() < 0 ? null : buses.output(options.enable(), !options.enabledWhenHigh());
  }

  public static DeviceSpec parse(Entry entry) {
    var options =
        new Options(
            Gearing.parse(entry, 10_000),
            entry.pin("step_pin"),
            entry.pin("dir_pin"),
            entry.settings().has("enable_pin") ? entry.pin("enable_pin") : -1,
            entry.isHigh("enable_level", false));
    List<Integer> lines =
        Stream.of(options.step(), options.dir(), options.enable()).filter(pin -> pin >= 0).toList();
    if (Set.copyOf(lines).size() < lines.size()) {
      throw entry.settings().invalid("dir_pin", "Two signals share a pin.", "Give each its own.");
    }
    return entry.spec(
        new Connection.Pins(lines),
        options.gearing().traits(),
        options,
        buses -> new StepDir(options, buses));
  }

  @Override
  public String identify() throws DeviceException {
    step.set(false);
    dir.set(false);
    release();
    return "step and direction pins, which cannot report back";
  }

  /** Makes the steps that fall due in the next tenth of a second. */
  @Override
  public void move(double cubicMetresPerSecond) throws DeviceException {
    long now = clock.nanos();
    long span = now + AHEAD - Math.max(steppedUntil, now - AHEAD / 5);
    steppedUntil = now + AHEAD;
    owed += cubicMetresPerSecond / options.gearing().forwardStep() * span / 1e9;
    int count = (int) owed;
    if (count == 0) {
      return;
    }
    owed -= count;
    try {
      setEnabled(true);
      dir.set(count > 0);
      clock.sleep(SET_UP);
      step.pulse(Math.abs(count), Math.min(span, AHEAD) * 9 / 10 / Math.abs(count));
    } catch (DeviceException e) {
      uncertainUntil = now + 2 * Clock.SECOND;
      throw e;
    }
    steps += count;
  }

  /** The motor stays enabled, since a disabled one holds nothing. */
  @Override
  public void stop() {
    owed = 0;
  }

  @Override
  public Status status() {
    return new Status(steps * options.gearing().forwardStep(), clock.nanos() < uncertainUntil, "");
  }

  @Override
  public void release() throws DeviceException {
    setEnabled(false);
  }

  private void setEnabled(boolean on) throws DeviceException {
    if (enable != null) {
      enable.set(on == options.enabledWhenHigh());
    }
  }
}

package org.ostwald.hal.rack;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ostwald.hal.bus.Buses;
import org.ostwald.hal.bus.Clock;
import org.ostwald.hal.bus.DeviceException;
import org.ostwald.hal.device.Channels;
import org.ostwald.hal.device.Device;
import org.ostwald.hal.device.DeviceSpec;
import org.ostwald.hal.signal.Channel;
import org.ostwald.hal.signal.Layout;
import org.ostwald.hal.signal.Rack;
import org.tinylog.Logger;

/** Keeps one device connected, polled, and at its level. Only its port's thread uses it. */
final class DeviceSession {
  private static final long RECONNECT_PAUSE = 500 * Clock.MILLISECOND;

  /** A poll may come this early, so that it is not missed by a cycle that is a shade short. */
  private static final long SLACK = 20 * Clock.MILLISECOND;

  private static final long PROMPT_ENOUGH = 200 * Clock.MILLISECOND;

  final DeviceSpec spec;

  /** The index of its output, or {@link Layout#ABSENT}. */
  final int output;

  private final int firstInput;
  private final int inputCount;
  private final Device device;
  private final Adapter adapter;
  private final Clock clock;
  private final long period;

  private boolean connected;
  private long pollAt;
  private boolean mustApply = true;
  private double applied = Rack.SAFE;
  private boolean polled;
  private boolean hasNews;
  private @Nullable DeviceException readFailure;
  private @Nullable DeviceException writeFailure;
  private String told = "";

  DeviceSession(DeviceSpec spec, Buses buses, Layout layout) {
    this.spec = spec;
    List<Channel> inputs = Channels.inputs(spec);
    inputCount = inputs.size();
    firstInput = inputs.isEmpty() ? 0 : layout.input(inputs.get(0).name());
    output = Channels.output(spec).map(it -> layout.output(it.name())).orElse(Layout.ABSENT);
    device = spec.factory().apply(buses);
    adapter = Adapter.of(spec, device);
    clock = buses.clock();
    period = Clock.toNanos(spec.traits().periodSeconds());
  }

  /** When it next wants {@link #poll}. */
  long dueAt() {
    return connected && inputCount == 0 ? Long.MAX_VALUE : pollAt - SLACK;
  }

  /** Whether {@link #apply} has anything to do. */
  boolean wants(double level) {
    return connected
        && output != Layout.ABSENT
        && (mustApply || (Double.compare(level, applied) != 0 && adapter.isUrgent(applied, level)));
  }

  /** Connects if need be, and reads the device. */
  void poll(double level) {
    pollAt = clock.nanos() + period;
    polled = true;
    hasNews = true;
    try {
      if (!connected) {
        connect();
      }
      adapter.poll();
      readFailure = null;
      mustApply |=
          writeFailure != null || Double.compare(level, applied) != 0 || adapter.needsAgain(level);
    } catch (DeviceException e) {
      readFailure = noted(e);
      // A device that cannot be read may still obey a stop.
      mustApply |= connected && !(level > 0 || level < 0);
    } catch (RuntimeException e) {
      readFailure = noted(defect(spec, e));
    }
  }

  private void connect() throws DeviceException {
    String identity = device.identify();
    Logger.debug("{} is {}", spec.describe(), identity);
    connected = true;
    mustApply = true;
  }

  void apply(double level) {
    boolean urgent = Double.compare(level, applied) != 0 && adapter.isUrgent(applied, level);
    mustApply = false;
    hasNews = true;
    applied = level;
    try {
      adapter.apply(level);
      if (urgent && period > PROMPT_ENOUGH) {
        // So that the cycle soon sees the change read back.
        pollAt = clock.nanos();
      }
      writeFailure = null;
    } catch (DeviceException e) {
      writeFailure = noted(e);
    } catch (RuntimeException e) {
      writeFailure = noted(defect(spec, e));
    }
  }

  static DeviceException defect(DeviceSpec spec, RuntimeException e) {
    Logger.debug(e, "The driver of {} failed", spec.role());
    return DeviceException.garbled(
        "The driver failed: " + e + ".",
        "Report these words, with the device's make and model, as a fault of Ostwald.");
  }

  private DeviceException noted(DeviceException failure) {
    if (failure.kind() != DeviceException.Kind.REPORTED) {
      connected = false;
    }
    if (!connected) {
      pollAt = clock.nanos() + RECONNECT_PAUSE;
    }
    return failure;
  }

  /** Why the last poll could not reach the device's bus, port or chip, if it could not. */
  Optional<DeviceException> unreachable() {
    return Optional.ofNullable(readFailure)
        .filter(e -> e.kind() == DeviceException.Kind.UNREACHABLE);
  }

  /** Hands over what has happened since the last call. */
  void publish(Inbox inbox) {
    if (!hasNews) {
      return;
    }
    hasNews = false;
    if (polled) {
      polled = false;
      for (int i = 0; i < inputCount; i++) {
        if (readFailure == null) {
          inbox.put(firstInput + i, adapter.values[i]);
        } else {
          inbox.fail(firstInput + i);
        }
      }
    }
    DeviceException failure = readFailure != null ? readFailure : writeFailure;
    // One notice for each spell of trouble of a kind, however its details vary.
    String state = failure == null ? adapter.alarm : summary(failure);
    if (!state.equals(told)) {
      told = state;
      inbox.notice(spec.role(), failure == null ? state : String.valueOf(failure.getMessage()));
    }
  }

  private static String summary(DeviceException failure) {
    return switch (failure.kind()) {
      case SILENT, GARBLED -> "no usable reply";
      case UNREACHABLE, REPORTED -> failure.problem();
    };
  }

  /** Makes the device safe for good, connecting first if need be. Returns the failure, if any. */
  Optional<DeviceException> shutDown() {
    try {
      if (output != Layout.ABSENT) {
        if (!connected) {
          connect();
        }
        adapter.apply(Rack.SAFE);
      }
      if (connected) {
        device.release();
      }
      return Optional.empty();
    } catch (DeviceException e) {
      return Optional.of(e);
    } catch (RuntimeException e) {
      return Optional.of(defect(spec, e));
    }
  }
}

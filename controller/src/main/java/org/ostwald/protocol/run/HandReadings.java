package org.ostwald.protocol.run;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ostwald.control.filter.ReadingFilter;
import org.ostwald.hal.device.DeviceSpec;
import org.ostwald.hal.device.Traits;
import org.ostwald.hal.driver.manual.ManualPart;
import org.ostwald.hal.signal.Channel;
import org.ostwald.hal.signal.Layout;
import org.ostwald.protocol.Deadline;
import org.ostwald.protocol.Prompt;
import org.ostwald.protocol.Setback;
import org.ostwald.rig.part.PartNames;
import org.ostwald.rig.part.Sensor;

/**
 * The sensors that a person reads. Each step that needs one has it read afresh, and again at each
 * of its periods. A reading of the room serves every step for a period.
 */
public final class HandReadings {
  /** A sensor that no step has read for this long is no longer being followed. */
  private static final double GAP_SECONDS = 2;

  /** The least time that a person has to renew a reading that is being followed. */
  private static final double GRACE_SECONDS = 300;

  /** Breaks a step off at a reading that is not there yet. Its frame tries it again. */
  static final class Wanted extends RuntimeException {
    private static final long serialVersionUID = 1;

    Wanted() {
      super(null, null, false, false);
    }
  }

  private static final class Gauge {
    final DeviceSpec spec;
    final ManualPart.Dial dial;
    final int input;
    final double periodSeconds;
    double typedAt = Double.NEGATIVE_INFINITY;
    double usedAt = Double.NEGATIVE_INFINITY;
    boolean wanted;

    Gauge(DeviceSpec spec, Layout layout) {
      this.spec = spec;
      dial = spec.options(ManualPart.Dial.class);
      input = layout.input(spec.role());
      periodSeconds = spec.traits().periodSeconds();
    }

    Prompt prompt() {
      Traits.OfSensor sensor = spec.traits(Traits.OfSensor.class);
      double[] range = ReadingFilter.range(new Channel(spec.role(), sensor.unit()));
      return Prompt.number(
              "Read the " + spec.declared().words() + ".",
              dial.unit(),
              Math.max(sensor.min(), range[0]) - dial.offset(),
              Math.min(sensor.max(), range[1]) - dial.offset())
          .concerning(List.of(new Prompt.Part(spec.role(), Double.NaN)));
    }
  }

  private final RunContext context;
  private final Gauge[] gauges;
  private @Nullable Gauge asked;
  private boolean blocked;
  private double waitedSeconds;
  private double unansweredSeconds;

  /** When the step that is being worked began; NaN between steps, when reading asks nobody. */
  private double stepBegan = Double.NaN;

  HandReadings(RunContext context) {
    this.context = context;
    gauges =
        context.rig().devices().stream()
            .filter(spec -> spec.byHand() && spec.traits() instanceof Traits.OfSensor)
            .map(spec -> new Gauge(spec, context.rig().layout()))
            .toArray(Gauge[]::new);
  }

  boolean any() {
    return gauges.length > 0;
  }

  /** Says which step is being worked, and returns what was said before. */
  double within(double beganSeconds) {
    double outer = stepBegan;
    stepBegan = beganSeconds;
    return outer;
  }

  /** Lets a step go on only if the sensor is wired, or has a typed value that is good for it. */
  void require(Sensor sensor) {
    for (Gauge gauge : gauges) {
      if (gauge.input == sensor.input() && !Double.isNaN(stepBegan)) {
        use(gauge);
      }
    }
  }

  private void use(Gauge gauge) {
    double now = context.seconds();
    double age = now - gauge.typedAt;
    boolean followed = now - Math.max(gauge.usedAt, gauge.typedAt) <= GAP_SECONDS;
    // A step that looks twice at anything but the room or the bath is looking for a change.
    boolean steady = gauge.dial.ambient() || gauge.spec.role().equals(PartNames.BATH_PROBE.name());
    boolean good =
        (followed || (steady && age <= gauge.periodSeconds))
            && (gauge.dial.ambient() || gauge.typedAt >= stepBegan);
    gauge.wanted |= !good || age > gauge.periodSeconds;
    if (!good) {
      awaitReading(gauge);
      throw new Wanted();
    }
    double grace = Math.max(GRACE_SECONDS, gauge.periodSeconds);
    if (age > gauge.periodSeconds + grace) {
      throw unanswered(gauge, grace);
    }
    gauge.usedAt = now;
  }

  private void awaitReading(Gauge gauge) {
    blocked = true;
    if (unansweredSeconds > Prompt.USUAL_PATIENCE_SECONDS) {
      throw unanswered(gauge, Prompt.USUAL_PATIENCE_SECONDS);
    }
  }

  private Setback unanswered(Gauge gauge, double seconds) {
    return Deadline.ofPrompt(seconds)
        .overdue()
        .of(context, "Read the " + gauge.spec.declared().words());
  }

  /** How long steps have stood still for want of a reading, which no deadline counts. */
  double waitedSeconds() {
    return waitedSeconds;
  }

  /** Has the room read ahead of a point, so that no timed step has to wait for it. */
  boolean roomKnown() {
    boolean known = true;
    for (Gauge gauge : gauges) {
      if (gauge.dial.ambient() && context.seconds() - gauge.typedAt > gauge.periodSeconds) {
        gauge.wanted = true;
        awaitReading(gauge);
        known = false;
      }
    }
    return known;
  }

  /** Takes a typed answer, before the steps have their turn. */
  public void hear(ReadingFilter filter) {
    Gauge gauge = asked;
    if (gauge != null && context.questions().answered()) {
      filter.enter(gauge.input, context.questions().answer() + gauge.dial.offset());
      gauge.typedAt = context.seconds();
      gauge.wanted = false;
      giveWay();
    }
  }

  /** Shows the next prompt, if one is wanted and no other is out. */
  public void ask() {
    waitedSeconds += blocked ? context.cycleSeconds() : 0;
    unansweredSeconds = blocked ? unansweredSeconds + context.cycleSeconds() : 0;
    blocked = false;
    for (Gauge gauge : gauges) {
      if (gauge.wanted && context.questions().free()) {
        asked = gauge;
        context.questions().ask(gauge.prompt(), context.seconds() + Prompt.USUAL_PATIENCE_SECONDS);
      }
    }
  }

  /** Takes its prompt down, to show it again later. */
  void giveWay() {
    if (asked != null) {
      asked = null;
      context.questions().withdraw();
    }
  }

  /** Has a sensor read anew before a step uses it again. */
  void forget(String role) {
    for (Gauge gauge : gauges) {
      if (gauge.spec.role().equals(role)) {
        gauge.typedAt = Double.NEGATIVE_INFINITY;
        gauge.usedAt = Double.NEGATIVE_INFINITY;
      }
    }
  }

  void breakOff() {
    giveWay();
    for (Gauge gauge : gauges) {
      gauge.wanted = false;
    }
  }
}

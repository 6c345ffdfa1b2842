package org.ostwald.cycle;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ostwald.hal.device.Traits;
import org.ostwald.hal.signal.Rack;
import org.ostwald.procedure.Lab;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.input.Spelling;
import org.ostwald.reduction.units.Units;
import org.ostwald.rig.Rig;
import org.ostwald.signals.Alarm;
import org.ostwald.signals.Command;
import org.ostwald.signals.Refusal;
import org.ostwald.signals.Words;

/** Setting up by hand. It goes through the same loops and the same supervisor as a run. */
final class Manual {
  private static final double JOG_SECONDS = 0.6;
  private static final double JOG_SHARE = 0.3;
  private static final double PRIMING_FLOW = 1e-6 / 60;
  private static final double LARGEST_PRIME = 50e-6;

  private final Lab lab;
  private final Rig rig;
  private double movingUntil = Double.NaN;

  Manual(Lab lab) {
    this.lab = lab;
    rig = lab.rig();
  }

  void obey(Command command, @Nullable Alarm hold) {
    String value = command.value().strip();
    if (hold != null && !List.of("stop", "off", "closed").contains(value)) {
      throw new Refusal("An alarm stands: " + hold.seen() + " " + hold.remedy());
    }
    switch (command.kind()) {
      case SET_BATH -> setBath(value);
      case JOG -> jog(word(value, List.of("forward", "reverse", "stop")));
      case HOME -> home();
      case PRIME -> prime(value);
      case VALVE -> valve(command.target(), word(value, List.of("open", "closed")));
      default -> throw new Refusal("That cannot be done by hand.");
    }
  }

  void advance(@Nullable Alarm hold) {
    if (hold != null && hold.response() == Alarm.Response.LATCH) {
      switchOff();
    } else if (hold != null) {
      stopMoving();
      lab.rest();
    } else if (moving() && (lab.seconds() > movingUntil || homed())) {
      stopMoving();
    }
  }

  void switchOff() {
    stopMoving();
    lab.switchOff();
  }

  boolean moving() {
    return !Double.isNaN(movingUntil);
  }

  private boolean homed() {
    return movingUntil - lab.seconds() > 2 * JOG_SECONDS && lab.drive().atReverseStop();
  }

  private void setBath(String value) {
    require(rig.controlsBath(), "a heater or a circulator");
    double kelvin = value.equals("off") ? Double.NaN : Units.parse(value, "K").value();
    if (!Double.isNaN(kelvin)) {
      rig.whyBathCannotHold(kelvin)
          .ifPresent(
              why -> {
                throw new InputException("", why, "Choose another temperature.");
              });
    }
    lab.bath().hold(kelvin);
  }

  private void jog(String direction) {
    require(rig.has("drive"), "a drive");
    if (direction.equals("stop")) {
      stopMoving();
    } else {
      move(direction.equals("forward") ? JOG_SHARE : -JOG_SHARE, JOG_SECONDS);
    }
  }

  private void home() {
    require(rig.has("drive") && rig.has("stop_reverse"), "a drive with a reverse stop");
    var drive = rig.drive().orElseThrow();
    move(-1, 1.3 * drive.travel() / drive.maxCubicMetresPerSecond() + 30);
  }

  private void move(double share, double seconds) {
    if (rig.has("manometer")) {
      // A closed burette would pass its pressure limit within a second.
      lab.force("vent_valve", Rack.SAFE);
    }
    lab.drive().move(share * rig.drive().orElseThrow().maxCubicMetresPerSecond());
    movingUntil = lab.seconds() + seconds;
  }

  private void stopMoving() {
    if (moving()) {
      movingUntil = Double.NaN;
      lab.drive().stop();
    }
  }

  private void prime(String value) {
    require(rig.has("pump"), "a pump");
    if (value.equals("stop")) {
      lab.feed().stop();
      return;
    }
    Traits.OfPump pump = rig.traits("pump", Traits.OfPump.class);
    double most = Math.min(LARGEST_PRIME, pump.syringeCubicMetres());
    double volume = Units.parse(value, "m3").value();
    if (!(volume > 0 && volume <= most)) {
      throw new InputException(
          "",
          "The pump cannot prime with " + value + ".",
          "Give up to " + Words.volume(most) + ".");
    }
    lab.feed().deliver(volume, Math.min(PRIMING_FLOW, pump.maxFlow()));
  }

  private void valve(String role, String position) {
    require(role.endsWith("_valve") && rig.has(role), "a valve called \"" + role + "\"");
    boolean open = position.equals("open");
    if (open == rig.traits(role, Traits.OfSwitch.class).safeOn()) {
      lab.force(role, Rack.SAFE);
    } else {
      lab.set(role, open);
    }
  }

  private static String word(String typed, List<String> words) {
    if (!words.contains(typed)) {
      throw new InputException(
          "", "\"" + typed + "\" is not understood here.", Spelling.suggest(typed, words));
    }
    return typed;
  }

  private static void require(boolean fitted, String part) {
    if (!fitted) {
      throw new Refusal("This rig has no such part: it needs " + part + ".");
    }
  }
}

package org.ostwald.control.loop;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.ostwald.hal.device.Duty;
import org.ostwald.hal.signal.Layout;
import org.ostwald.hal.signal.Rack;
import org.ostwald.rig.Rig;
import org.ostwald.rig.SensorModel;
import org.ostwald.rig.part.Drive;
import org.ostwald.rig.part.PartNames;
import org.ostwald.rig.part.Pump;
import org.ostwald.rig.part.Relay;
import org.ostwald.rig.part.Setting;
import org.ostwald.signals.Intent;
import org.ostwald.signals.Readings;

/** The rig as a step or a person works it: readings in; set points and switches out. */
public class Controls {
  private final Rig rig;
  private final Layout layout;
  private final Readings readings;
  private final BathLoop bath;
  private final @Nullable PressureLoop drive;
  private final Map<String, Feed> feeds = new LinkedHashMap<>();

  /** The same, for each cycle to go through without making an iterator. */
  private final Feed[] allFeeds;

  private final double[] levels;

  /** The outputs that the rig file keeps as they are through a hold. */
  private final BitSet staying = new BitSet();

  private boolean measuring;
  private boolean needsSetpoint;
  private boolean tuning;

  /** {@code fedCubicMetres} gives what a pump had delivered before an outage, by its name. */
  protected Controls(Rig rig, Readings readings, ToDoubleFunction<String> fedCubicMetres) {
    this.rig = rig;
    this.readings = readings;
    layout = rig.layout();
    double resolution = rig.sensors().getOrDefault("bath_probe", SensorModel.PLAIN).resolution();
    bath = new BathLoop(layout, rig.bath(), rig.limits(), resolution);
    drive = rig.drive().map(model -> new PressureLoop(rig.layout(), model)).orElse(null);
    for (Pump pump : PartNames.allPumps(rig)) {
      feeds.put(
          pump.name(),
          new Feed(
              new PumpLoop(layout, pump.name()),
              pump.factor(),
              fedCubicMetres.applyAsDouble(pump.name())));
    }
    allFeeds = feeds.values().toArray(Feed[]::new);
    levels = new double[layout.outputs().size()];
    Arrays.fill(levels, Rack.SAFE);
    rig.named(role -> role.duty() == Duty.STAYS).forEach(name -> staying.set(layout.output(name)));
  }

  public Rig rig() {
    return rig;
  }

  public Readings readings() {
    return readings;
  }

  public BathLoop bath() {
    return bath;
  }

  public PressureLoop drive() {
    return Objects.requireNonNull(drive, "This rig has no drive.");
  }

  public PressureLoop work(Drive unused) {
    return drive();
  }

  public Feed work(Pump pump) {
    return Objects.requireNonNull(feeds.get(pump.name()));
  }

  public void set(Setting setting) {
    for (Setting.Level level : setting.levels()) {
      levels[level.output()] = level.on() ? 1 : 0;
    }
  }

  /** What a switch has been set to; {@link Rack#SAFE} where nothing is asked of it. */
  public double levelOf(int output) {
    return levels[output];
  }

  /** Lets an output fall to its safe state. */
  public void release(Relay relay) {
    levels[relay.output()] = Rack.SAFE;
  }

  /** Says whether a point is being measured, which the supervisor watches more closely. */
  public void measuring(boolean now) {
    measuring = now;
  }

  /** Says whether a bath that strays would spoil a point, though nothing else is steady. */
  public void needSetpoint(boolean now) {
    needsSetpoint = now;
  }

  /** Gives every output to a tuning experiment in the loops' place, until {@link #rest}. */
  public void tuneWith(double[] outputs) {
    tuning = true;
    bath.hold(Double.NaN);
    System.arraycopy(outputs, 0, levels, 0, levels.length);
  }

  /**
   * Stops feed and drive, and lets every valve fall to its safe state. The bath goes on, and so
   * does an output that is declared to stay.
   */
  public void rest() {
    for (int slot = 0; slot < levels.length; slot++) {
      levels[slot] = staying.get(slot) ? levels[slot] : Rack.SAFE;
    }
    measuring = false;
    needsSetpoint = false;
    tuning = false;
    if (drive != null) {
      drive.stop();
    }
    for (Feed feed : allFeeds) {
      feed.stop();
    }
  }

  public void switchOff() {
    rest();
    Arrays.fill(levels, Rack.SAFE);
    bath.hold(Double.NaN);
  }

  /** Whether anything has been asked of the rig. */
  public boolean inUse() {
    return !Double.isNaN(bath.setpointKelvin()) || switchedOn();
  }

  /** Whether a pump runs, or a switch is out of its safe state. */
  public boolean switchedOn() {
    return Arrays.stream(allFeeds).anyMatch(Feed::running)
        || Arrays.stream(levels).anyMatch(level -> !Double.isNaN(level));
  }

  /** Runs the loops for one cycle, and returns the outputs that they and the switches ask for. */
  public double[] act(double seconds) {
    double[] outputs = new double[levels.length];
    Arrays.fill(outputs, Rack.SAFE);
    bath.step(readings, outputs, seconds);
    if (drive != null) {
      drive.step(readings, outputs, seconds);
    }
    for (Feed feed : allFeeds) {
      feed.loop().step(readings, outputs, seconds);
    }
    for (int i = 0; i < levels.length; i++) {
      outputs[i] = Double.isNaN(levels[i]) ? outputs[i] : levels[i];
    }
    return outputs;
  }

  public Intent intent() {
    return new Intent(
        bath.setpointKelvin(),
        drive == null ? Double.NaN : drive.targetPascals(),
        drive == null ? Double.NaN : drive.positionCubicMetres(),
        measuring,
        measuring || needsSetpoint,
        tuning);
  }

  /** What the rig's main pump has delivered in this run; 0 on a rig without one. */
  public double fedCubicMetres() {
    Feed feed = feeds.get(PartNames.PUMP.name());
    return feed == null ? 0 : feed.totalCubicMetres();
  }

  /** What each pump will have delivered in so many seconds, by its name. */
  public Map<String, Double> fedAfter(double seconds) {
    Map<String, Double> fed = new TreeMap<>();
    feeds.forEach((name, feed) -> fed.put(name, feed.totalCubicMetres() + feed.flow() * seconds));
    return fed;
  }
}

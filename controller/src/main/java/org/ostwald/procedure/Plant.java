package org.ostwald.procedure;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.ostwald.hal.signal.Layout;
import org.ostwald.hal.signal.Rack;
import org.ostwald.loop.BathLoop;
import org.ostwald.loop.PressureLoop;
import org.ostwald.loop.PumpLoop;
import org.ostwald.rig.Rig;
import org.ostwald.rig.SensorModel;
import org.ostwald.signals.Intent;
import org.ostwald.signals.Outputs;
import org.ostwald.signals.Readings;

/** The rig as a step or a person works it: readings in; set points and switches out. */
public class Plant {
  private final Rig rig;
  private final Layout layout;
  private final Readings readings;
  private final BathLoop bath;
  private final @Nullable PressureLoop drive;
  private final @Nullable Feed feed;
  private final double[] levels;
  private boolean measuring;
  private boolean tuning;

  Plant(Rig rig, Readings readings, double fedCubicMetres) {
    this.rig = rig;
    this.readings = readings;
    layout = rig.layout();
    double resolution = rig.sensors().getOrDefault("bath_probe", SensorModel.PLAIN).resolution();
    bath = new BathLoop(layout, rig.bath(), rig.limits(), resolution);
    drive = rig.drive().map(model -> new PressureLoop(rig.layout(), model)).orElse(null);
    double factor = rig.calibrations().value("pump.factor", 1);
    feed = rig.has("pump") ? new Feed(new PumpLoop(layout), factor, fedCubicMetres) : null;
    levels = new double[layout.outputs().size()];
    Arrays.fill(levels, Rack.SAFE);
  }

  public Rig rig() {
    return rig;
  }

  public Readings readings() {
    return readings;
  }

  /** An input's calibrated value; NaN while it is stale, and on a rig that lacks it. */
  public double read(String input) {
    return readings.valueOr(layout.input(input), Double.NaN);
  }

  /** Whether a new sample of an input came in this cycle. */
  public boolean fresh(String input) {
    return readings.fresh(layout.input(input));
  }

  /** Whether a contact is known to be tripped. */
  public boolean on(String input) {
    return readings.on(layout.input(input));
  }

  public BathLoop bath() {
    return bath;
  }

  public PressureLoop drive() {
    return Objects.requireNonNull(drive, "This rig has no drive.");
  }

  public Feed feed() {
    return Objects.requireNonNull(feed, "This rig has no pump.");
  }

  /** Opens a valve or switches something on, if the rig has it. */
  public void set(String output, boolean on) {
    force(output, on ? 1 : 0);
  }

  /** Sets an output over any loop's head, until {@link Rack#SAFE} gives it back. */
  public void force(String output, double level) {
    Outputs.put(levels, layout.output(output), level);
  }

  /** Says whether a point is being measured, which the supervisor watches more closely. */
  public void measuring(boolean now) {
    measuring = now;
  }

  /** Says whether the bath is being identified, so that its model proves nothing yet. */
  public void tuning(boolean now) {
    tuning = now;
  }

  /** Stops feed and drive, and lets every valve fall to its safe state. The bath goes on. */
  public void rest() {
    Arrays.fill(levels, Rack.SAFE);
    measuring = false;
    tuning = false;
    if (drive != null) {
      drive.stop();
    }
    if (feed != null) {
      feed.stop();
    }
  }

  public void switchOff() {
    rest();
    bath.hold(Double.NaN);
  }

  /** Whether anything has been asked of the rig. */
  public boolean inUse() {
    return !Double.isNaN(bath.setpointKelvin())
        || (feed != null && feed.running())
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
    if (feed != null) {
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
        tuning);
  }

  /** What the pump has delivered in this run; 0 on a rig without one. */
  public double fedCubicMetres() {
    return feed == null ? 0 : feed.totalCubicMetres();
  }

  double feedFlow() {
    return feed == null ? 0 : feed.flow();
  }
}

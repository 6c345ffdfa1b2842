package org.ostwald.protocol;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.ostwald.control.loop.BathLoop;
import org.ostwald.control.loop.Feed;
import org.ostwald.control.loop.PressureLoop;
import org.ostwald.hal.signal.Channel;
import org.ostwald.rig.Calibration;
import org.ostwald.rig.part.Drive;
import org.ostwald.rig.part.Pump;
import org.ostwald.rig.part.Sensor;
import org.ostwald.rig.part.Setting;
import org.ostwald.signals.Readings;

/** All that a step can reach: the rig through its handles, the run's clock, and its record. */
public interface StepContext {
  String PAUSE = "pause";

  /** The time since the run began, outages included. */
  double seconds();

  /** The time since the cycle before. */
  double cycleSeconds();

  Readings readings();

  /**
   * A calibrated value; NaN while it is stale. Where a person reads the sensor and must first be
   * asked, the step is broken off here and tried again, so it should read before it acts.
   */
  default double read(Sensor sensor) {
    return readings().valueOr(sensor.input(), Double.NaN);
  }

  /** The same, and NaN on a rig that lacks the sensor. */
  default double read(Optional<Sensor> sensor) {
    return sensor.isPresent() ? read(sensor.get()) : Double.NaN;
  }

  /** The last value that was believed, however old. */
  default double latest(Sensor sensor) {
    return readings().value(sensor.input());
  }

  /** A part that is worked by hand becomes a prompt, and no step begins until that is answered. */
  void set(Setting setting);

  /** The parts that a person works. */
  Hands hands();

  BathLoop bath();

  PressureLoop work(Drive drive);

  Feed work(Pump pump);

  /** Stops pumps and drive, and lets every valve fall to its safe state. The bath goes on. */
  void rest();

  /** Says whether a point is being measured, which the supervisor watches more closely. */
  void measuring(boolean now);

  /** Says whether a bath that strays would spoil a point, though nothing else is steady. */
  void needSetpoint(boolean now);

  /** Gives every output to a tuning experiment in the loops' place, until {@link #rest}. */
  void tuneWith(double[] outputs);

  /** The numbers behind {@link SavedNumber} and its like, which steps use in its place. */
  SavedState saved();

  /** Stores the saved state now. Otherwise it is stored at each stage, and every few minutes. */
  void checkpoint();

  /**
   * Begins a point, which its {@link Steps#point} ends. One that is not wanted is ignored.
   *
   * @param sheet writes the run sheet. It is called once the point is over, on another thread, so
   *     it must use only the point's own data; it gives "" when there are none
   */
  void beginPoint(int point, Supplier<String> sheet);

  /**
   * What last interrupted the run: {@link #PAUSE} or an alarm's code. It is empty if that is not
   * known, as after an outage.
   */
  String interruptedBy();

  /** False once a point has its result, or was dropped from the plan. */
  boolean wanted(int point);

  /** Shows and logs a value on one of the channels that the method declares. */
  void trace(Channel channel, double value);

  /** Says how the answer that this step is taking can be put right. */
  void offerCorrection(Correction correction);

  void log(String text);

  /** Raises an alarm that changes nothing. */
  void warn(String code, String seen, String remedy);

  /** Stores calibrations. The supplier runs on another thread; if it throws, the run fails. */
  void calibrate(Supplier<List<Calibration>> figures);
}

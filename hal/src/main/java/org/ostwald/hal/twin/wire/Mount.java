package org.ostwald.hal.twin.wire;

import org.ostwald.hal.bus.Clock;
import org.ostwald.hal.device.DeviceSpec;
import org.ostwald.hal.device.Traits;
import org.ostwald.hal.twin.face.CirculatorFace;
import org.ostwald.hal.twin.face.Face;
import org.ostwald.hal.twin.face.MotorFace;
import org.ostwald.hal.twin.face.SensorFace;

/** What a twin is built from: its entry in the rig file, its face, and the bench's time. */
public record Mount(DeviceSpec spec, Face face, Clock clock) {
  /** The sensor's element, given the noise that this chip adds. */
  public SensorFace sensor(double noiseRms) {
    var sensor = (SensorFace) face;
    sensor.noise(noiseRms);
    return sensor;
  }

  /** The smallest step of a sensor, in SI. */
  public double resolution() {
    return spec.traits(Traits.OfSensor.class).resolution();
  }

  public MotorFace motor() {
    return (MotorFace) face;
  }

  public CirculatorFace circulator() {
    return (CirculatorFace) face;
  }
}

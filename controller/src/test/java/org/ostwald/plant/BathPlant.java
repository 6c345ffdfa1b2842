package org.ostwald.plant;

import java.util.Random;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.ostwald.control.loop.BathLoop;
import org.ostwald.hal.sim.physics.Bath;
import org.ostwald.hal.sim.physics.Noise;
import org.ostwald.hal.sim.physics.Room;
import org.ostwald.hal.sim.physics.Thermostat;
import org.ostwald.rig.AlarmLevels;
import org.ostwald.rig.BathModel;
import org.ostwald.rig.Limits;
import org.ostwald.safety.Supervisor;
import org.ostwald.signals.Intent;

/** The bench's bath under the bath loop, with its probes, relays and their faults. */
public final class BathPlant extends Plant {
  public static final BathModel MODEL = new BathModel(50_000, 1000, 150, 4, 20, 8, 60);
  public static final Limits LIMITS = new Limits(275.15, 353.15, Double.POSITIVE_INFINITY);
  public static final double MAX31865_KELVIN = 0.034;

  public final Room room;
  public final Bath bath;
  public final BathLoop loop;
  public boolean heaterStuck;
  public boolean heaterOpen;
  public boolean cutoffWelded;

  /** Multiplies the noise of the probes. */
  public double noisiness = 1;

  /** What happens to the control probe's sample on its way; NaN loses it. */
  public DoubleUnaryOperator probeWire = kelvin -> kelvin;

  private final Thermostat thermostat;
  private final Random noise;
  private final boolean circulator;

  public BathPlant(Wiring wiring, Bath.Figures truth, BathModel model, double roomK, long seed) {
    this(wiring, truth, model, Levels.TUNED, roomK, seed);
  }

  public BathPlant(
      Wiring wiring,
      Bath.Figures truth,
      BathModel model,
      AlarmLevels levels,
      double roomK,
      long seed) {
    super(
        wiring,
        new Supervisor(wiring.layout, wiring.roles(), LIMITS, model, null, levels, Set.of()));
    room = new Room(roomK, Room.USUAL_PASCALS, seed);
    bath = new Bath(truth, room);
    thermostat = new Thermostat(bath, room);
    noise = Noise.stream(seed, "probe");
    loop = new BathLoop(wiring.layout, model, LIMITS, 0);
    circulator = wiring.layout.output("circulator.target") >= 0;
  }

  public BathPlant(Bath.Figures truth, BathModel model, long seed) {
    this(heater(), truth, model, Room.USUAL_KELVIN, seed);
  }

  /** The example rig's bath. */
  public BathPlant(long seed) {
    this(Bath.Figures.EXAMPLE, MODEL, seed);
  }

  public static Wiring heater() {
    return new Wiring(
        "bath_probe safety_probe room_probe", "heater heater_cutoff cooler heartbeat");
  }

  public static Wiring circulator() {
    return new Wiring(
        "bath_probe circulator.temperature circulator.running circulator.alarm",
        "circulator.target");
  }

  /** The example's bath with another heat capacity. */
  public static Bath.Figures sized(double joulesPerKelvin) {
    return new Bath.Figures(joulesPerKelvin, 1000, 150, 4, 20, 3, 5, 60);
  }

  /** Starts with the bath at a temperature, and holds it there until it has settled. */
  public BathPlant settledAt(double kelvin) {
    bath.startAt(kelvin);
    loop.hold(kelvin);
    if (secondsUntil(loop::settled, 7200) > 7200) {
      throw new AssertionError("The bath did not settle: " + alarms);
    }
    return this;
  }

  /** The true temperature minus the set point. */
  public double error() {
    return bath.kelvin() - loop.setpointKelvin();
  }

  public double worstError(double seconds) {
    return greatest(() -> Math.abs(error()), seconds);
  }

  @Override
  public void cycle() {
    sense();
    wiring.beginCycle();
    loop.step(wiring.filter, wiring.outputs, Wiring.CYCLE_SECONDS);

    review(
        new Intent(
            loop.setpointKelvin(),
            Double.NaN,
            Double.NaN,
            measuring,
            measuring,
            experiment != null));
    loop.noteApplied(wiring.outputs);
    room.step();
    if (circulator) {
      thermostat.step(wiring.outputs[0]);
      bath.step(heaterOpen ? 0 : thermostat.heating(), thermostat.cooling());
    } else {
      double relay = heaterStuck ? 1 : wiring.level("heater");
      boolean fitted = wiring.layout.output("heater_cutoff") >= 0;
      boolean cut = heaterOpen || (fitted && !cutoffWelded && wiring.level("heater_cutoff") == 0);
      bath.step(cut ? 0 : relay, wiring.level("cooler"));
    }
  }

  private void sense() {
    double probeKelvin = bath.probeKelvin() + noisiness * 0.0005 * noise.nextGaussian();
    wiring.give("bath_probe", probeWire.applyAsDouble(counts(probeKelvin, 6.3e-5)));
    if (circulator) {
      wiring.give("circulator.temperature", counts(thermostat.sensorKelvin(), 0.01));
      wiring.give("circulator.running", wiring.level("circulator.target") > 0 ? 1 : 0);
      wiring.give("circulator.alarm", 0);
    } else {
      double dither = noisiness * 0.015 * noise.nextGaussian();
      wiring.give("safety_probe", counts(bath.safetyProbeKelvin() + dither, MAX31865_KELVIN));
      wiring.give("room_probe", counts(room.kelvin() + dither, MAX31865_KELVIN));
    }
  }

  private static double counts(double value, double step) {
    return Math.rint(value / step) * step;
  }
}

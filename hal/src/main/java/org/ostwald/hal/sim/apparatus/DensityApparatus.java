package org.ostwald.hal.sim.apparatus;

import java.util.Random;
import org.ostwald.hal.manual.ManualAction;
import org.ostwald.hal.manual.ManualReading;
import org.ostwald.hal.signal.Settings;
import org.ostwald.hal.sim.physics.Lag;
import org.ostwald.hal.sim.physics.Noise;
import org.ostwald.hal.sim.physics.Surface;
import org.ostwald.hal.sim.physics.TimeStep;
import org.ostwald.hal.sim.physics.Wave;
import org.ostwald.hal.sim.setup.Chemistry;
import org.ostwald.hal.sim.setup.Chemistry.Reference;
import org.ostwald.hal.sim.setup.FaultKind;
import org.ostwald.hal.sim.setup.Lab;
import org.ostwald.hal.sim.setup.Operator;

/** A vibrating tube, a mass on a spring, filled by hand and held at pressure by a regulator. */
public final class DensityApparatus implements Apparatus {
  // The steel cell of Asatani 1986: empty period, and the tube's own mass over its volume.
  private static final double EMPTY_SECONDS = 3.765e-3;
  private static final double TUBE_KG_PER_M3 = 7456;
  private static final double REFERENCE_KELVIN = 298.15;
  private static final double SOFTENING_PER_KELVIN = 2.6e-4;
  private static final double SOFTENING_PER_PASCAL = 3e-11;

  /** No two tubes are alike, so a calibration cannot be known beforehand. */
  private static final double MAKE_SPREAD = 0.02;

  /** A fresh filling comes from the room and is steady to 1 mK in about ten minutes. */
  private static final double FILLING_SECONDS = 60;

  private static final double SATURATION_SHARE = TimeStep.share(300);
  private static final double LEAK_SHARE = TimeStep.share(4 * 3600);

  /** The tube's period wanders to and fro in this time. */
  private static final double DRIFT_SECONDS = 10 * 86_400;

  /**
   * No two fillings read quite alike, for the film that a rinse leaves and the stress of the
   * fittings.
   */
  private static final double FILLING_KG_PER_M3 = 0.008;

  private final Lab lab;
  private final Random fillings;
  private final double fillingScatter;
  private final Feed circulation;
  private final boolean pumped;
  private final double emptySeconds;
  private final double tubeKgPerM3;
  private final Surface sample;
  private final Surface solution;
  private final Surface air;
  private final Surface water;
  private final Lag kelvin;
  private final Wave ageing;
  private final Lag overPascals = new Lag(10, 0);

  /** Of a meter that holds its own cell's temperature; NaN for a cell in the bath. */
  private final double thermostatKelvin;

  private Surface fluid;
  private double settingPascals;
  private boolean underGas;
  private boolean boiled;
  private double saturationKgPerM3;
  private double fillingKgPerM3;

  public DensityApparatus(Lab lab) {
    this.lab = lab;
    Random random = lab.random("densitometer");
    emptySeconds = EMPTY_SECONDS * (1 + Noise.within(random, MAKE_SPREAD));
    tubeKgPerM3 = TUBE_KG_PER_M3 * (1 + Noise.within(random, MAKE_SPREAD));
    kelvin = new Lag(FILLING_SECONDS, lab.room().kelvin());
    double fastestDrift = lab.flaws().offset("period_drift", "1/s", 3e-7 / 3600, 1e-6 / 3600);
    ageing = new Wave(fastestDrift * DRIFT_SECONDS / (2 * Math.PI), DRIFT_SECONDS, random);
    fillings = lab.random("fillings");
    fillingScatter =
        lab.flaws().size("filling_scatter", "kg/m3", FILLING_KG_PER_M3, FILLING_KG_PER_M3, 1);
    circulation = new Feed(lab);
    pumped = lab.wiring().has("pump");
    sample = lab.contents().surface(Chemistry::solventKgPerM3);
    solution = lab.contents().surface(Chemistry::solutionKgPerM3);
    air = allowFilling(ManualAction.FILL_AIR, Reference.AIR);
    fluid = air;
    allowFilling(ManualAction.FILL_NITROGEN, Reference.NITROGEN);
    water = allowFilling(ManualAction.FILL_WATER, Reference.WATER);

    Operator operator = lab.operator();
    operator.allow(ManualAction.FILL_SAMPLE, () -> fill(sample));
    operator.allow(ManualAction.ADMIT_GAS, () -> underGas = true);
    operator.allowWithValues(
        ManualAction.SET_PRESSURE,
        values -> settingPascals = Math.max(0, values[0] - lab.room().pascals()));
    operator.showScale(ManualReading.PRESSURE, 1000, this::pascals);
    lab.transducer("transducer", this::pascals);
    boolean showsDensity =
        lab.wiring()
            .sensorTraits("densitometer")
            .filter(traits -> traits.unit().equals("kg/m3"))
            .isPresent();
    Settings meter = lab.rig().table("devices").table("densitometer");
    thermostatKelvin = showsDensity ? meter.positive("temperature", "K", Double.NaN) : Double.NaN;
    if (showsDensity) {
      lab.wiring().sensor("densitometer", this::kgPerM3);
    } else {
      double noiseSeconds = lab.imperfection("period_noise", "s", 2e-9, 1e-5);
      lab.noisySensor("densitometer", noiseSeconds, this::periodSeconds);
    }
  }

  private Surface allowFilling(ManualAction action, Reference reference) {
    Surface density = lab.contents().surface((c, t, p) -> c.referenceKgPerM3(reference, t, p));
    lab.operator().allow(action, () -> fill(density));
    return density;
  }

  private void fill(Surface density) {
    fluid = density;
    fillingKgPerM3 = fillingScatter * fillings.nextGaussian();
    kelvin.jumpTo(lab.room().kelvin());
    overPascals.jumpTo(0);
    settingPascals = 0;
    underGas = false;
    boiled = false;
    saturationKgPerM3 = 0;
  }

  @Override
  public void prepare() {
    circulation.refill();
    fill(air);
  }

  @Override
  public void step() {
    kelvin.follow(Double.isNaN(thermostatKelvin) ? lab.bath().jacketKelvin() : thermostatKelvin);
    double leaks = lab.flaws().steadyLeakShare() + (lab.faults().has(FaultKind.GAS_LEAK) ? 1 : 0);
    settingPascals *= 1 - leaks * LEAK_SHARE;
    ageing.step();
    overPascals.follow(settingPascals);
    boiled |= fluid.equals(water) && waterBoils();
    circulation.step(pascals());
    if (underGas && (!pumped || circulation.m3() > 0)) {
      double wanted =
          lab.flaws().gasPurity()
              * (solution.at(kelvin.value(), pascals()) - fluid.at(kelvin.value(), pascals()));
      saturationKgPerM3 += SATURATION_SHARE * (wanted - saturationKgPerM3);
    }
  }

  /** The vapor pressure is roughly (t/100 °C)⁴ atm. Degassed water bears a little superheat. */
  private boolean waterBoils() {
    double share = (kelvin.value() - 273.15) / 100;
    return 1e5 * share * share * share * share > 1.2 * pascals();
  }

  /** Boiling drives half of the water out, and it stays out until the next filling. */
  private double kgPerM3() {
    return (boiled ? 0.5 : 1) * fluid.at(kelvin.value(), pascals())
        + saturationKgPerM3
        + fillingKgPerM3;
  }

  private double periodSeconds() {
    double mass = 1 + kgPerM3() / tubeKgPerM3;
    double stiffness =
        1
            - SOFTENING_PER_KELVIN * (kelvin.value() - REFERENCE_KELVIN)
            - SOFTENING_PER_PASCAL * overPascals.value();
    return emptySeconds * (1 + ageing.value()) * Math.sqrt(mass / stiffness);
  }

  @Override
  public double pascals() {
    return lab.room().pascals() + overPascals.value();
  }

  @Override
  public boolean holdsGas() {
    return lab.wiring().has("transducer");
  }
}

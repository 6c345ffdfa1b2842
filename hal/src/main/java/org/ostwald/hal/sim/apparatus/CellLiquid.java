package org.ostwald.hal.sim.apparatus;

import org.ostwald.hal.sim.physics.Gas;
import org.ostwald.hal.sim.physics.Lag;
import org.ostwald.hal.sim.physics.Layers;
import org.ostwald.hal.sim.physics.Room;
import org.ostwald.hal.sim.physics.Surface;
import org.ostwald.hal.sim.physics.TimeStep;
import org.ostwald.hal.sim.setup.Chemistry;
import org.ostwald.hal.sim.setup.Contents;
import org.ostwald.hal.sim.setup.Flaws;
import org.ostwald.hal.sim.setup.Flaws.Span;
import org.ostwald.hal.sim.setup.Lab;

/**
 * The solvent in a closed cell, with its vapor: stirred towards saturation, or left to diffusion.
 */
final class CellLiquid {
  private static final double MOST_MOLE_FRACTION = 0.98;

  /** Diffusion is slow enough to be worked out once a second. */
  private static final int STEPS_PER_DIFFUSION = TimeStep.PER_SECOND;

  private static final double ATMOSPHERE = Room.USUAL_PASCALS;

  private final Lab lab;
  private final Layers layers;
  private final double stirShare;
  private final Lag vaporPascals;
  private final Surface solvent;
  private final Surface vapor;
  private final Surface perPascal;
  private final Surface dissolvedM3PerMol;
  private final Surface at1Atm;
  private final Surface compression;
  private final Surface diffusivity;

  private double vaporMoles;
  private double m3;
  private double moleFraction;
  private long steps;

  CellLiquid(Lab lab, double areaM2) {
    this.lab = lab;
    layers = new Layers(areaM2);
    Flaws flaws = lab.flaws();
    stirShare =
        TimeStep.share(
            flaws.draw(
                "saturation_time",
                "s",
                200,
                new Span(120, 350),
                new Span(120, 700),
                Span.upTo(1e6)));
    vaporPascals = new Lag(flaws.draw("vapor_lag", "s", 60, new Span(20, 120), Span.upTo(3600)), 0);
    Contents contents = lab.contents();
    solvent = contents.solventMolPerM3();
    vapor = contents.solventVaporPascals();
    perPascal = contents.curve(Chemistry::solventPerPascal);
    dissolvedM3PerMol = contents.curve(Chemistry::dissolvedGasM3PerMol);
    at1Atm = contents.curve(Chemistry::moleFractionAt1Atm);
    compression =
        contents.surface((c, t, p) -> StrictMath.exp(excessWork(c, t, GasVessel.COARSER * p)));
    diffusivity =
        contents.surface(
            (c, t, p) -> c.diffusivityM2PerSecond(t, Math.max(ATMOSPHERE, GasVessel.COARSER * p)));
  }

  /**
   * By how much less than in proportion to its pressure the gas dissolves, as a logarithm. It is
   * the work of taking a mole from 1 atm as a real gas and not an ideal one, less that of making
   * room for it in the liquid, over RT. Gauss's two-point rule integrates it.
   */
  private static double excessWork(Chemistry chemistry, double kelvin, double pascals) {
    double rt = Gas.JOULES_PER_MOL_KELVIN * kelvin;
    double half = (pascals - ATMOSPHERE) / 2;
    double work = 0;
    for (int side = -1; side <= 1; side += 2) {
      double at = ATMOSPHERE + half * (1 + side / Math.sqrt(3));
      work +=
          half
              * (chemistry.gasM3PerMol(kelvin, at)
                  - rt / at
                  - chemistry.dissolvedGasM3PerMol(kelvin));
    }
    return work / rt;
  }

  void fill(double moles) {
    layers.fill(moles);
    vaporPascals.jumpTo(0);
    vaporMoles = 0;
    moleFraction = 0;
    m3 = 0;
  }

  boolean isPresent() {
    return layers.solventMoles() > 0;
  }

  /** Moves on one step under a gas, with which it trades solute. */
  void step(GasVessel over, double gasM3, boolean stirred) {
    if (!isPresent()) {
      return;
    }
    double kelvin = lab.bath().jacketKelvin();
    double pascals = over.pascals() + vaporPascals.value();
    double solventM3PerMol =
        1 / (solvent.at(kelvin) * (1 + perPascal.at(kelvin) * (pascals - ATMOSPHERE)));
    if (stirred) {
      over.gas.addSolute(-layers.stir(saturatedRatio(over, kelvin), stirShare));
    } else if (++steps % STEPS_PER_DIFFUSION == 0) {
      over.gas.addSolute(
          -layers.diffuse(
              STEPS_PER_DIFFUSION * TimeStep.SECONDS,
              diffusivity.at(kelvin, pascals / GasVessel.COARSER),
              saturatedRatio(over, kelvin),
              solventM3PerMol,
              dissolvedM3PerMol.at(kelvin)));
    }
    double evaporated =
        vaporPascals.follow(vapor.at(kelvin) * (1 - moleFraction))
            * gasM3
            / (Gas.JOULES_PER_MOL_KELVIN * kelvin);
    layers.addSolvent(vaporMoles - evaporated);
    vaporMoles = evaporated;
    m3 = layers.solventMoles() * solventM3PerMol + layers.gasMoles() * dissolvedM3PerMol.at(kelvin);
    if (!isPresent()) {
      fill(0);
    }
  }

  private double saturatedRatio(GasVessel over, double kelvin) {
    moleFraction = saturation(kelvin, over.pascals(), over.gas.purity());
    return moleFraction / (1 - moleFraction);
  }

  private double saturation(double kelvin, double gasPascals, double purity) {
    double ideal = at1Atm.at(kelvin) * purity * gasPascals / ATMOSPHERE;
    return Math.min(
        MOST_MOLE_FRACTION, ideal * compression.at(kelvin, gasPascals / GasVessel.COARSER));
  }

  /** The mole fraction under the pure gas and the solvent's vapor, at their total pressure. */
  double solubility(double kelvin, double totalPascals) {
    double x = 0;
    for (int pass = 0; pass < 20; pass++) {
      x = saturation(kelvin, Math.max(0, totalPascals - vapor.at(kelvin) * (1 - x)), 1);
    }
    return x;
  }

  /** Loses this share of the vapor with gas that leaves the cell. */
  void loseVapor(double share) {
    vaporMoles *= 1 - share;
    vaporPascals.jumpTo(vaporPascals.value() * (1 - share));
  }

  double vaporPascals() {
    return vaporPascals.value();
  }

  double m3() {
    return m3;
  }
}

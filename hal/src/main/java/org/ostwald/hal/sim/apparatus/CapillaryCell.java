package org.ostwald.hal.sim.apparatus;

import java.util.List;
import java.util.Random;
import org.ostwald.hal.signal.Settings;
import org.ostwald.hal.sim.physics.DiffusionColumn;
import org.ostwald.hal.sim.physics.Gas;
import org.ostwald.hal.sim.physics.Noise;
import org.ostwald.hal.sim.physics.Surface;
import org.ostwald.hal.sim.physics.TimeStep;
import org.ostwald.hal.sim.setup.Chemistry;
import org.ostwald.hal.sim.setup.Contents;
import org.ostwald.hal.sim.setup.FaultKind;
import org.ostwald.hal.sim.setup.Flaws;
import org.ostwald.hal.sim.setup.Lab;

/**
 * A capillary of solvent under gas. The bead rides on the gas that it has trapped, so it moves with
 * the barometer and the bath as well as with the uptake.
 */
final class CapillaryCell {
  static final double DIVISION_METRES = 1e-5;

  /** The bead moves half a division in this time at the most, so nothing finer can be seen. */
  private static final double PACE_SECONDS = 1;

  private static final double PURGE_SECONDS = 120;

  /** With the gas off, air has to diffuse back along the hose and down the capillary. */
  private static final double AIRING_SECONDS = 10 * 3600;

  /** The meniscus is set by eye. */
  private static final double PATH_SPREAD = 0.02;

  /** Of a bore for which the rig file gives no uncertainty. */
  private static final double BORE_SPREAD = 0.002;

  private static final double LEAK_M3_PER_SECOND = 1e-9 / 3600;

  /** Air diffuses about this much faster than the usual solutes. */
  private static final double AIR_DIFFUSIVITY_RATIO = 1.5;

  private final Lab lab;
  private final Random random;
  private final double nominalPathMetres;
  private final double upperM2;
  private final double lowerM2;
  private final double nominalTrappedM3;
  private final double travelMetres;
  private final double scaleSign;
  private final double leakM3PerSecond;
  private final DiffusionColumn column;
  private final Henry henry;
  private final Surface soluteZ;
  private final Surface diffusivity;
  private final Surface solventMolPerM3;
  private final Surface dissolvedM3PerMol;
  private double aimedPathMetres;
  private double trappedM3;
  private long steps;
  private boolean filled;
  private double massRatio;
  private double purity;
  private double inertMoles;
  private double gasMolPerM3;
  private double trappedMoles = Double.NaN;

  CapillaryCell(Lab lab, String name) {
    this.lab = lab;
    random = lab.random(name);
    Settings table = lab.rig().table(name);
    nominalPathMetres = table.positive("path_length", "m");
    upperM2 = area(lab.trueSize(name, "upper_bore", "m", BORE_SPREAD));
    lowerM2 = area(lab.trueSize(name, "lower_bore", "m", BORE_SPREAD));
    nominalTrappedM3 = lab.trueSize(name, "trapped_volume", "m3", 0.05);
    travelMetres = table.positive("bead_travel", "m");
    scaleSign = table.choice("scale", List.of("down", "up"), "down").equals("down") ? 1 : -1;
    column =
        new DiffusionColumn(nominalPathMetres, table.positive("reservoir_volume", "m3") / lowerM2);
    leakM3PerSecond = lab.imperfection("leak_rate", "m3/s", LEAK_M3_PER_SECOND, 1e-9);
    Contents contents = lab.contents();
    henry = new Henry(contents);
    soluteZ = contents.soluteZ();
    diffusivity = contents.surface(Chemistry::diffusivityM2PerSecond);
    solventMolPerM3 = contents.solventMolPerM3();
    dissolvedM3PerMol = contents.curve(Chemistry::dissolvedGasM3PerMol);
    aimAt(nominalPathMetres);
  }

  private static double area(double diameterMetres) {
    return Math.PI * diameterMetres * diameterMetres / 4;
  }

  /** A higher meniscus leaves less gas under the bead. */
  void aimAt(double pathMetres) {
    aimedPathMetres = pathMetres;
    trappedM3 = nominalTrappedM3 - lowerM2 * (pathMetres - nominalPathMetres);
  }

  void empty() {
    aimAt(nominalPathMetres);
    filled = false;
    trappedMoles = Double.NaN;
  }

  void fill() {
    Chemistry chemistry = lab.contents().chemistry();
    massRatio = chemistry.soluteKgPerMol() / chemistry.solventKgPerMol();
    column.refill(aimedPathMetres * (1 + Noise.within(random, PATH_SPREAD)));
    trappedMoles = Double.NaN;
    filled = true;
    equilibrate();
  }

  void injectBead() {
    trappedMoles = filled ? trappedM3 * gasMolPerM3 : Double.NaN;
    inertMoles = (1 - purity) * trappedMoles;
  }

  void removeBead() {
    trappedMoles = Double.NaN;
  }

  void saturate() {
    if (filled) {
      column.saturate(surfaceFraction(lab.bath().immersedKelvin()));
    }
  }

  void step(boolean gasFlowing) {
    if (++steps % TimeStep.count(PACE_SECONDS) != 0) {
      return;
    }
    if (Double.isNaN(trappedMoles)) {
      purity +=
          PACE_SECONDS
              * (gasFlowing
                  ? (lab.flaws().gasPurity() - purity) / PURGE_SECONDS
                  : -purity / AIRING_SECONDS);
    }
    if (!filled) {
      return;
    }
    equilibrate();
    double kelvin = lab.bath().immersedKelvin();
    double m3PerMol = dissolvedM3PerMol.at(kelvin);
    double enteredMetres =
        column.advance(PACE_SECONDS, diffusivity.at(kelvin), surfaceFraction(kelvin));
    trappedMoles -= enteredMetres * lowerM2 / m3PerMol;
    if (trappedMoles > 0) {
      gatherInertGas(kelvin);
    }
  }

  /** Under a bead, what does not dissolve stays, and the solvent's air diffuses up to join it. */
  private void gatherInertGas(double kelvin) {
    Flaws flaws = lab.flaws();
    double airMolPerM3 =
        flaws.residualAir()
            * lab.contents().chemistry().airMoleFraction()
            * solventMolPerM3.at(kelvin);
    double airMoles =
        PACE_SECONDS
            * AIR_DIFFUSIVITY_RATIO
            * diffusivity.at(kelvin)
            * airMolPerM3
            * lowerM2
            / column.lengthMetres();
    double leak =
        LEAK_M3_PER_SECOND * flaws.steadyLeakShare()
            + (lab.faults().has(FaultKind.GAS_LEAK) ? leakM3PerSecond : 0);
    double leakedMoles = leak * PACE_SECONDS * gasMolPerM3;
    trappedMoles += airMoles - leakedMoles;
    inertMoles += airMoles - (1 - purity) * leakedMoles;
    purity = Math.max(0, Math.min(1, 1 - inertMoles / trappedMoles));
  }

  /** The gas over the meniscus is saturated with solvent vapor. */
  private void equilibrate() {
    double kelvin = lab.bath().immersedKelvin();
    double pascals = lab.room().pascals();
    henry.step(kelvin, pascals, purity);
    gasMolPerM3 =
        henry.partialPascals() / (soluteZ.at(kelvin, pascals) * Gas.JOULES_PER_MOL_KELVIN * kelvin);
  }

  /**
   * The solute's share of the volume at the meniscus. The flux law needs a liquid of constant mass
   * density or of constant molar density; this takes whichever the pair is nearer to, and additive
   * volumes when it is near neither.
   */
  private double surfaceFraction(double kelvin) {
    double volumeRatio = dissolvedM3PerMol.at(kelvin) * solventMolPerM3.at(kelvin);
    double x = henry.moleFraction();
    double massMisfit = Math.abs(volumeRatio / massRatio - 1);
    double molarMisfit = Math.abs(1 / volumeRatio - 1);
    double soluteSize;
    if (Math.min(massMisfit, molarMisfit) > 1) {
      soluteSize = volumeRatio;
    } else {
      soluteSize = massMisfit <= molarMisfit ? massRatio : 1;
    }
    return x * volumeRatio / (1 - x + x * soluteSize);
  }

  double pathMetres() {
    return filled ? column.lengthMetres() : Double.NaN;
  }

  /** How far the bead has fallen; NaN without one. At the end of the upper bore it bursts. */
  private double beadMetres() {
    double metres = (trappedM3 - trappedMoles / gasMolPerM3) / upperM2;
    return metres <= travelMetres ? metres : Double.NaN;
  }

  double scaleMetres() {
    return scaleSign * beadMetres();
  }

  /** A position gauge rests at zero without a bead, and at the end of its travel after one. */
  double gaugeMetres() {
    if (Double.isNaN(trappedMoles)) {
      return 0;
    }
    double metres = beadMetres();
    return scaleSign
        * DIVISION_METRES
        * Math.rint((Double.isNaN(metres) ? travelMetres : metres) / DIVISION_METRES);
  }
}

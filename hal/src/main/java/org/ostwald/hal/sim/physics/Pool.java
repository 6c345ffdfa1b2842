package org.ostwald.hal.sim.physics;

/** Solution that has collected at the bottom of a vessel. */
public final class Pool {
  private double solventMoles;
  private double gasMoles;

  public void add(double solvent, double gas) {
    solventMoles += solvent;
    gasMoles += gas;
  }

  /** Closes a share of the gap to saturation and returns the moles taken from the gas. */
  public double absorb(double saturatedRatio, double share) {
    double moles = share * (saturatedRatio * solventMoles - gasMoles);
    gasMoles += moles;
    return moles;
  }

  /** Lets a share of the solution out, from 0 to 1. */
  public void drain(double share) {
    solventMoles *= 1 - share;
    gasMoles *= 1 - share;
  }

  public double solventMoles() {
    return solventMoles;
  }

  public double gasMoles() {
    return gasMoles;
  }
}

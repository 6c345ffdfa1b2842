package org.ostwald.hal.sim;

import org.ostwald.hal.sim.physics.Noise;

/** A tube with a differential transducer across it, whose zero is off. */
final class PressureDropApparatus implements Apparatus {
  private static final double MAX_ZERO_PASCALS = 200;

  private final LiquidLine line;

  PressureDropApparatus(Lab lab) {
    line = new LiquidLine(lab);
    double zeroPascals = Noise.within(lab.random("pressure_drop"), MAX_ZERO_PASCALS);
    lab.transducer("pressure_drop", () -> line.dropPascals() + zeroPascals);
  }

  @Override
  public void prepare() {
    line.prepare();
  }

  @Override
  public void step() {
    line.step();
  }

  @Override
  public double pascals() {
    return line.inletPascals();
  }
}

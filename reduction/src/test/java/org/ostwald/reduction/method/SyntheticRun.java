package org.ostwald.reduction.method;

import java.util.Random;
import java.util.function.DoubleSupplier;

/** Writes a sheet whose keys are off their true values by the uncertainties that they state. */
final class SyntheticRun {
  private final Random random;
  private final StringBuilder text = new StringBuilder();

  SyntheticRun(Random random, String method, String solute, String solvent) {
    this.random = random;
    text.append("method,").append(method).append("\nsolute,").append(solute);
    text.append("\nsolvent,").append(solvent).append('\n');
  }

  SyntheticRun key(String name, double truth, double relativeUncertainty, String unit) {
    double uncertainty = truth * relativeUncertainty;
    double written = truth + uncertainty * random.nextGaussian();
    return line(name + "," + written + " ± " + Math.abs(uncertainty) + " " + unit);
  }

  SyntheticRun line(String line) {
    text.append(line).append('\n');
    return this;
  }

  SyntheticRun table(String header) {
    return line("\n" + header);
  }

  void row(double... cells) {
    for (int i = 0; i < cells.length; i++) {
      text.append(cells[i]).append(i == cells.length - 1 ? '\n' : ',');
    }
  }

  /** A first-order autoregression; a memory of 0 gives white noise. */
  DoubleSupplier noise(double deviation, double memory) {
    double[] last = {random.nextGaussian()};
    return () -> {
      last[0] = memory * last[0] + Math.sqrt(1 - memory * memory) * random.nextGaussian();
      return deviation * last[0];
    };
  }

  String csv() {
    return text.toString();
  }
}

package org.ostwald.bench;

import java.io.IOException;
import java.util.function.UnaryOperator;
import org.ostwald.testing.Makes;
import org.ostwald.testing.Ostwald;
import org.ostwald.testing.Ostwald.Outcome;

/** The example plans with each make of instrument. Argument: a word that picks some of them. */
public final class MakesSoak {
  private record Example(String method, String result, double truth, double percent) {}

  private static final Example ATMOSPHERIC =
      new Example("solubility-atmospheric", "mole_fraction_1atm", 0.1, 0.2);
  private static final Example PRESSURE =
      new Example("solubility-pressure", "mole_fraction", 0.4, 0.5);

  private final Scores scores = new Scores();
  private final String wanted;

  private MakesSoak(String wanted) {
    this.wanted = wanted;
  }

  public static void main(String[] args) throws IOException {
    var soak = new MakesSoak(args.length == 0 ? "" : args[0]);
    for (String make : Makes.CIRCULATORS) {
      soak.run(ATMOSPHERIC, make, rig -> Makes.withCirculator(rig, make));
    }
    for (String make : Makes.SYRINGE_PUMPS) {
      soak.run(ATMOSPHERIC, make, rig -> Makes.withPump(rig, make));
    }
    soak.run(ATMOSPHERIC, "step-dir", Makes::withStepDirLift);
    for (String make : Makes.METERING_PUMPS) {
      soak.run(PRESSURE, make, rig -> Makes.withPump(rig, make));
    }
    soak.run(PRESSURE, "isco as the piston", Makes::withIscoPiston);
    soak.scores.exit();
  }

  private void run(Example example, String make, UnaryOperator<String> edit) throws IOException {
    String name = example.method() + ", " + make;
    if (!name.contains(wanted)) {
      return;
    }
    Outcome run;
    try (var scratch = new Scratch()) {
      run =
          Ostwald.simulate(
              scratch.path(),
              edit.apply(Ostwald.exampleRig(example.method())),
              Ostwald.examplePlan(example.method()),
              "--truth=" + example.result() + "=" + example.truth());
    }
    double worst = Double.POSITIVE_INFINITY;
    if (run.status() == 0 && run.alarmCodes().isEmpty()) {
      worst =
          run.values(example.result()).stream()
              .mapToDouble(value -> 100 * Math.abs(value / example.truth() - 1))
              .max()
              .orElse(worst);
    } else {
      System.out.println(run.err());
    }
    scores.atMost(name + ": worst point", worst, example.percent(), "%");
  }
}

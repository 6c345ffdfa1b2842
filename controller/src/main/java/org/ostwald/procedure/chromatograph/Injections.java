package org.ostwald.procedure.chromatograph;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.ostwald.hal.sim.Action;
import org.ostwald.hal.sim.Gauge;
import org.ostwald.procedure.Activity;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Prompt;
import org.ostwald.procedure.Step;
import org.ostwald.procedure.Steps;

/** Injects from the cell again and again, and asks for the two peak areas each time. */
final class Injections implements Activity {
  static final int MOST = 20;

  private static final double CHROMATOGRAM_SECONDS = 300;
  private static final double SWEEP_SECONDS = 10;

  /** Injections of one vapor agree far better than this, so a larger change is a slip. */
  private static final double LARGEST_CHANGE = 0.05;

  private final Lab lab;
  private final int least;
  private final double precision;
  private final BiConsumer<Lab, List<double[]>> then;
  private final List<double[]> areas = new ArrayList<>();
  private final SummaryStatistics ratios = new SummaryStatistics();
  private Activity current;
  private double soluteArea;
  private double solventArea;

  private Injections(Lab lab, int least, double precision, BiConsumer<Lab, List<double[]>> then) {
    this.lab = lab;
    this.least = least;
    this.precision = precision;
    this.then = then;
    lab.measuring(true);
    current = injection();
  }

  /**
   * The step.
   *
   * @param precision the relative standard error of the area ratio to go on to; NaN for none
   * @param then takes the solute's and the solvent's area of each injection
   */
  static Step step(int least, double precision, BiConsumer<Lab, List<double[]>> then) {
    return new Step(
        "Inject, and enter the peak areas",
        least * CHROMATOGRAM_SECONDS,
        Steps.PROMPT_DEADLINE_SECONDS,
        "Resume when you are at the bench.",
        true,
        lab -> new Injections(lab, least, precision, then));
  }

  @Override
  public boolean advance() {
    if (!current.advance()) {
      return false;
    }
    double error = ratios.getStandardDeviation() / Math.sqrt(areas.size()) / ratios.getMean();
    if (areas.size() < least || (error > precision && areas.size() < MOST)) {
      current = injection();
      return false;
    }
    lab.measuring(false);
    then.accept(lab, areas);
    return true;
  }

  private Activity injection() {
    Step again = Step.sequence("Check the areas", read("That ratio is unlike the others. "));
    return Step.sequence(
            "Inject",
            inject(),
            Step.sequence("Enter the areas", read("")),
            again.onlyIf(unused -> Math.abs(ratio() / ratios.getMean() - 1) > LARGEST_CHANGE),
            Step.action("Keep them", unused -> keep()))
        .start()
        .apply(lab);
  }

  private Step inject() {
    if (!lab.rig().has("inject_valve")) {
      return Steps.confirm(
          "Inject", Prompt.confirm("Inject from the cell, and reload.").doing(Action.INJECT));
    }
    return Step.sequence(
        "Inject",
        Step.waiting("Fill the loop", SWEEP_SECONDS),
        Step.action("Turn to inject", unused -> lab.set("inject_valve", true)),
        Step.waiting("Sweep the loop", SWEEP_SECONDS),
        Step.action("Turn to load", unused -> lab.set("inject_valve", false)));
  }

  private Step[] read(String remark) {
    Prompt solute = area(remark, "gas").reading(Gauge.SOLUTE_AREA);
    Prompt solvent = area(remark, "solvent").reading(Gauge.SOLVENT_AREA);
    return new Step[] {
      Steps.ask("Enter an area", solute, (unused, area) -> soluteArea = area),
      Steps.ask("Enter an area", solvent, (unused, area) -> solventArea = area)
    };
  }

  private Prompt area(String remark, String peak) {
    String text = "Enter the area of the " + peak + "'s peak in injection " + (areas.size() + 1);
    return Prompt.number(remark + text + ".", "", 1e-9, 1e15);
  }

  private double ratio() {
    return soluteArea / solventArea;
  }

  private void keep() {
    areas.add(new double[] {soluteArea, solventArea});
    ratios.addValue(ratio());
  }

  @Override
  public String detail() {
    return "injection " + (areas.size() + 1);
  }
}

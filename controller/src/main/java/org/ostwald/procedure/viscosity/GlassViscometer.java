package org.ostwald.procedure.viscosity;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.ostwald.config.Table;
import org.ostwald.hal.sim.Action;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Plan;
import org.ostwald.procedure.Prompt;
import org.ostwald.procedure.Step;
import org.ostwald.procedure.Steps;
import org.ostwald.reduction.sheet.SheetWriter;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.rig.Rig;
import org.ostwald.signals.Words;
import org.ostwald.station.RigDescription.Chart;

/** A Cannon-Fenske or similar tube, timed between its marks (after ASTM D445 and D446). */
final class GlassViscometer implements Viscometer {
  /** Below this, a gate's 0.1 s or a person's reaction is over 0.25 % of the time. */
  static final double SHORTEST_SECONDS = 40;

  /** The reduction warns below this. */
  private static final double SHORT_SECONDS = 200;

  private static final double LONGEST_PLANNED_SECONDS = 12 * 3600;

  /** Each timing has deadlines of its own, which follow the liquid's pace. */
  private static final double POINT_DEADLINE_SECONDS = 30 * 86_400;

  private static final double DRAWING_SECONDS = 30;

  private final Quantity constant;
  private final @Nullable Quantity kineticEnergyConstant;
  private final double warmingSeconds;
  private final boolean gates;
  private final GatedTiming.@Nullable Suction suction;

  GlassViscometer(Rig rig) {
    Table table = rig.table().table("viscometer");
    table.positive("constant", "m2/s2");
    constant = table.measured("constant", "m2/s2");
    String energy = "kinetic_energy_constant";
    kineticEnergyConstant =
        table.positive(energy, "m2.s", 0) > 0 ? table.measured(energy, "m2.s") : null;
    warmingSeconds = table.positive("equilibration", "s", 900);
    gates = rig.has("gate_upper") || rig.has("gate_lower");
    if (gates) {
      rig.require("gate_upper", "gate_lower");
    }
    var stated =
        new GatedTiming.Suction(
            table.positive("overdraw", "s", 1), table.positive("longest_draw", "s", 120));
    // Only a gate can tell when to stop drawing.
    suction = gates && (rig.has("vacuum_valve") || rig.has("vacuum_pump")) ? stated : null;
  }

  @Override
  public String title() {
    return "Viscosity by efflux time";
  }

  @Override
  public List<Chart> charts() {
    return gates
        ? List.of(new Chart("Gates", "", List.of("gate_upper", "gate_lower"), ""))
        : List.of();
  }

  @Override
  public void explain(List<Sample> samples, int repeats) {
    for (Sample sample : samples) {
      double seconds = expectedSeconds(sample);
      String expected =
          "At "
              + Words.celsius(sample.kelvin())
              + " an efflux time of "
              + (seconds < 1000 ? Math.round(seconds) + " s" : Words.duration(seconds))
              + " is expected";
      if (seconds < SHORTEST_SECONDS || seconds > LONGEST_PLANNED_SECONDS) {
        sample
            .plan()
            .object(
                "solvent",
                expected + ", which this viscometer cannot measure well.",
                "Use a "
                    + (seconds < SHORTEST_SECONDS ? "narrower" : "wider")
                    + " one, for 200 to 1000 s.");
      } else {
        sample
            .plan()
            .choose(
                expected
                    + (seconds < SHORT_SECONDS
                        ? "; under 200 s the result carries a warning."
                        : "."));
      }
    }
  }

  @Override
  public Step charge(Plan plan) {
    plan.consume("one charge of filtered " + plan.solvent().name() + ", about 7 cm³");
    return Steps.confirm(
        "Charge the viscometer",
        Prompt.confirm(
                "Charge the clean, dry viscometer with filtered "
                    + plan.solvent().name()
                    + ", and hang it upright in the bath.")
            .doing(Action.FILL_SAMPLE));
  }

  @Override
  public List<Step> prepare(Sample sample) {
    return List.of(
        sample.plan().settleAt(sample.kelvin()),
        Step.waiting("Let the liquid reach the bath's temperature", warmingSeconds));
  }

  @Override
  public List<Step> measure(Sample sample, int point) {
    double seconds = expectedSeconds(sample);
    return List.of(
        new Step(
            suction == null ? "Draw the liquid up and time it" : "Time the efflux",
            Efflux.usualTimings(seconds) * (1.1 * seconds + DRAWING_SECONDS),
            POINT_DEADLINE_SECONDS,
            "Check that the capillary is clear.",
            suction == null,
            lab -> new Efflux(lab, this, sample, point)));
  }

  double expectedSeconds(Sample sample) {
    return sample.pascalSeconds() / sample.kgPerM3() / constant.value();
  }

  Timing startTiming(Lab lab, double expectedSeconds) {
    return gates ? new GatedTiming(lab, suction, expectedSeconds) : new HandTiming(lab);
  }

  SheetWriter describe(SheetWriter sheet) {
    sheet.key("viscometer constant", constant, "mm2/s2");
    return kineticEnergyConstant == null
        ? sheet
        : sheet.key("kinetic energy constant", kineticEnergyConstant, "mm2.s");
  }
}

package org.ostwald.procedure.taylor;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.ostwald.hal.sim.Action;
import org.ostwald.procedure.Fields;
import org.ostwald.procedure.Method;
import org.ostwald.procedure.Plan;
import org.ostwald.procedure.Prompt;
import org.ostwald.procedure.Stage;
import org.ostwald.procedure.Steps;
import org.ostwald.rig.Rig;
import org.ostwald.signals.Words;
import org.ostwald.station.RigDescription.Chart;
import org.ostwald.station.RigDescription.Field;

/** Diffusivity, by how far pulses of solution spread in laminar flow through a long tube. */
public final class TaylorDispersion implements Method {
  /** The flow runs for about this long while the bath and the baseline settle. */
  private static final double SETTLING_SECONDS = 2 * 3600;

  private final Rig rig;
  private final Apparatus apparatus;

  public TaylorDispersion(Rig rig) {
    this.rig = rig;
    apparatus = Apparatus.of(rig);
  }

  @Override
  public String title() {
    return "Diffusivity by Taylor dispersion";
  }

  @Override
  public List<Field> fields() {
    return List.of(
        Fields.required("solute", "Solute", Field.Kind.SUBSTANCE, "", "propene"),
        Fields.SOLVENT,
        Fields.TEMPERATURES,
        Fields.optional("pressures", "Pressures", Field.Kind.QUANTITY_LIST, "MPa", "1"),
        Fields.REPEATS,
        Fields.quantity("target_precision", "Warn of a peak less precise than", "%", "0.2"),
        Fields.quantity("flow_rate", "Solvent flow", "cm3/min", "0.07"),
        Fields.quantity("injection_spacing", "Time between injections", "min", "60"),
        Fields.quantity("expected_diffusivity", "Expected diffusivity", "m2/s", "3e-9"));
  }

  @Override
  public List<Chart> charts() {
    var detector = new Chart("Detector", "mV", List.of("detector"), "");
    return rig.has("transducer")
        ? List.of(detector, new Chart("Pressure", "MPa", List.of("transducer"), ""))
        : List.of(detector);
  }

  @Override
  public List<Stage> stages(Plan plan) {
    int repeats = plan.repeats(3);
    List<Series> all = new ArrayList<>();
    for (Condition at : Condition.all(plan)) {
      List<Integer> points = IntStream.range(0, repeats).mapToObj(i -> plan.nextPoint()).toList();
      var pacing = new Pacing(plan, apparatus, at);
      all.add(new Series(plan, apparatus, at, pacing, points, plan.targetPrecision()));
    }
    explain(plan, all);

    List<Stage> stages = new ArrayList<>();
    stages.add(Stage.of("Set up", Steps.confirm("Fill the tank and the sample line", setUp(plan))));
    double pascals = 0;
    for (Series series : all) {
      stages.add(measure(series, series.at().pascals() != pascals));
      pascals = series.at().pascals();
    }
    return stages;
  }

  /** Each step skips what is done already, so an interrupted stage needs no others to recover. */
  private Stage measure(Series series, boolean newPressure) {
    Plan plan = series.plan();
    return Stage.of(
            "Peaks at " + series.at().title(),
            apparatus
                .supply()
                .refillUnlessEnough(
                    plan,
                    lab ->
                        Line.flushCubicMetres(series)
                            + cubicMetres(series.pacing().now(lab.notes()), series.missing(lab))),
            Line.run(series),
            Line.setPressure(series, newPressure),
            Line.flush(series),
            Line.run(series),
            plan.settleAt(series.at().kelvin()),
            Baseline.await(apparatus.baselineVolts()),
            Line.checkPressure(series),
            Train.of(series))
        .measuring(series.points().toArray(Integer[]::new));
  }

  private static Prompt setUp(Plan plan) {
    String solvent = plan.solvent().name();
    return Prompt.confirm(
            "Fill the tank with "
                + solvent
                + ", sparge it with helium and prime the pump. Connect a dilute solution of "
                + plan.solute().name()
                + " in "
                + solvent
                + " to the sample loop; a gas needs an hour to saturate it.")
        .doing(Action.REFILL_FEED);
  }

  private static double cubicMetres(Pace pace, List<Integer> points) {
    return pace.pumpFlow() * (SETTLING_SECONDS + pace.seconds(points.size()));
  }

  private void explain(Plan plan, List<Series> all) {
    if (all.isEmpty()) {
      return;
    }
    double flush = Line.flushCubicMetres(all.get(0));
    double total = flush;
    double most = 0;
    for (Series series : all) {
      series.pacing().explain(plan);
      checkDrop(plan, series);
      double volume = cubicMetres(series.pacing().planned(), series.points());
      total += volume;
      most = Math.max(most, flush + volume);
    }
    apparatus.supply().budget(plan, total, most);
    plan.choose("Once a peak has been measured, flow and spacing follow it, not the prediction.");
    if (Double.isFinite(apparatus.supply().pump().syringeCubicMetres())) {
      plan.choose(
          "A syringe pump's screw makes the flow swing too slowly for a damper. Each 1 % of swing"
              + " is up to 2 % in a peak's result, so judge by the scatter of the repeats.");
    }
    if (!rig.has("room_probe")) {
      plan.choose(
          "There is no room_probe on the pump, so the flow is taken as steady. A change of 1 K there"
              + " during a peak's passage is an error of about 0.2 %.");
    }
  }

  private void checkDrop(Plan plan, Series series) {
    Condition at = series.at();
    double least = Line.leastPascals(series);
    String needs = "At " + at.title() + " the flow alone needs " + Words.pressure(least);
    if (least > 0.9 * rig.limits().maxPascals()) {
      plan.object("solvent", needs + ", too near the rig's limit.", "Give a lower flow_rate.");
    } else if (at.regulated() && least > 1.1 * at.pascals()) {
      plan.object("pressures", needs + " at the inlet.", "Raise the pressure, or leave it out.");
    }
  }
}

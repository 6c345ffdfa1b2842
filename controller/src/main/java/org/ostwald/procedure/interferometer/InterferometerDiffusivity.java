package org.ostwald.procedure.interferometer;

import static org.ostwald.procedure.Step.action;

import java.util.ArrayList;
import java.util.List;
import org.ostwald.config.Table;
import org.ostwald.hal.signal.Channel;
import org.ostwald.hal.sim.Action;
import org.ostwald.hal.sim.Gauge;
import org.ostwald.procedure.Fields;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Method;
import org.ostwald.procedure.Plan;
import org.ostwald.procedure.Prompt;
import org.ostwald.procedure.Stage;
import org.ostwald.procedure.Step;
import org.ostwald.procedure.Steps;
import org.ostwald.reduction.predict.Prediction;
import org.ostwald.reduction.predict.Predictions;
import org.ostwald.reduction.substance.Physics;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.rig.Rig;
import org.ostwald.signals.Words;
import org.ostwald.station.RigDescription.Chart;
import org.ostwald.station.RigDescription.Field;
import org.ostwald.station.RigDescription.Field.Kind;

/** Diffusivity from the fringes of a boundary that spreads freely (Vadovic 1972). */
public final class InterferometerDiffusivity implements Method {
  private static final String EQUILIBRATION = "equilibration_time";
  private static final String WARM_NOTE = "equilibrated at";
  private static final double USUAL_EQUILIBRATION_SECONDS = 3 * 3600;

  /** An air bath that has strayed this far has taken the cell with it. */
  private static final double STRAYED_KELVIN = 0.5;

  /** The reservoirs drain while the boundary is sharpened. */
  private static final double LONGEST_WITHDRAWAL_SECONDS = 900;

  /** D times the time until the fringes close in, for planning only: the readings decide. */
  private static final double USUAL_SPREAD_M2 = 4.5e-6;

  private static final double USUAL_DIFFUSIVITY = 1.5e-9;

  private final Quantity magnification;
  private final double sweepSeconds;

  public InterferometerDiffusivity(Rig rig) {
    rig.require("upper_valve", "lower_valve", "slit_valve");
    Table optics = rig.table().table("optics");
    magnification =
        optics.has("magnification")
            ? new Quantity(
                optics.positive("magnification", ""), optics.uncertainty("magnification", ""))
            : Quantity.of(1);
    sweepSeconds = rig.table().table("cell").positive("sweep_time", "s", 60);
  }

  @Override
  public String title() {
    return "Diffusivity by interferometer";
  }

  @Override
  public List<Field> fields() {
    return List.of(
        Fields.required("solute", "Solute", Kind.SUBSTANCE, "", "n-hexane"),
        Fields.SOLVENT,
        Fields.TEMPERATURES,
        Fields.REPEATS,
        Fields.quantity(EQUILIBRATION, "Equilibrate for", "h", "3"));
  }

  @Override
  public List<Chart> charts() {
    return List.of(new Chart("Fringe width", "mm", List.of(Fringes.TRACE), ""));
  }

  @Override
  public List<Channel> traces() {
    return List.of(new Channel(Fringes.TRACE, "m"));
  }

  @Override
  public List<Stage> stages(Plan plan) {
    List<Double> temperatures = plan.temperatures();
    temperatures.forEach(kelvin -> plan.requireLiquid(kelvin, 0.95 * Physics.ATMOSPHERE_PA));
    int repeats = plan.repeats(3);
    double warming = plan.table().positive(EQUILIBRATION, "s", USUAL_EQUILIBRATION_SECONDS);
    plan.consume("a reservoir of " + plan.solvent().name());
    plan.consume("a reservoir of it with 0.01 to 0.3 % by mass of " + plan.solute().name());

    List<Stage> stages = new ArrayList<>();
    stages.add(Stage.of("Set up", Steps.confirm("Fill the reservoirs", filling(plan))));
    for (double kelvin : temperatures) {
      List<Step> warm =
          List.of(
              action("Check the bath", lab -> noteStraying(lab, kelvin)),
              plan.settleAt(kelvin),
              equilibrate(warming));
      stages.add(Stage.of("Prepare " + Words.celsius(kelvin), warm));
      double seconds = expectedSeconds(plan, kelvin);
      for (int repeat = 0; repeat < repeats; repeat++) {
        int point = plan.nextPoint();
        String title = "Point " + point + " of " + repeats * temperatures.size();
        stages.add(
            Stage.of(title + ": " + Words.celsius(kelvin), measure(plan, point, kelvin, seconds))
                .measuring(point)
                .afterInterruption(warm));
      }
    }
    return stages;
  }

  private List<Step> measure(Plan plan, int point, double kelvin, double expectedSeconds) {
    return List.of(
        Steps.confirm(
            "Be ready to read",
            Prompt.confirm("Check that both reservoirs hold liquid, and stay at the camera.")),
        valves(false, true),
        Step.waiting("Fill with the denser liquid and bleed the slits", sweepSeconds),
        valves(true, false),
        Step.waiting("Admit the lighter liquid from above", sweepSeconds),
        valves(true, true),
        Steps.ask(
            "Withdraw both until the boundary is sharp",
            Prompt.confirm("Confirm when the boundary gets no sharper. That closes the valves.")
                .reading(Gauge.BOUNDARY_SHARP),
            LONGEST_WITHDRAWAL_SECONDS,
            (lab, unused) -> {}),
        valves(false, false),
        Fringes.step(
            point,
            expectedSeconds,
            () -> plan.sheet(kelvin).key("magnification", magnification, "")),
        action("Store the point", lab -> lab.accept(point)));
  }

  /** The slits are open whenever a liquid is admitted. */
  private static Step valves(boolean upper, boolean lower) {
    return action(
        "Set the valves",
        lab -> {
          lab.set("upper_valve", upper);
          lab.set("lower_valve", lower);
          lab.set("slit_valve", upper || lower);
        });
  }

  private static Prompt filling(Plan plan) {
    return Prompt.confirm(
            "Clean the cell and align the optics. Of "
                + plan.solvent().name()
                + " and its dilute solution of "
                + plan.solute().name()
                + ", put the denser in the lower reservoir and the lighter in the upper."
                + " After the run, drain, rinse and dry the cell.")
        .doing(Action.FILL_SAMPLE);
  }

  private static void noteStraying(Lab lab, double kelvin) {
    if (Math.abs(lab.bath().kelvin() - kelvin) > STRAYED_KELVIN
        || lab.notes().get("equilibrating to", 0) != kelvin) {
      lab.notes().forget(WARM_NOTE);
      lab.notes().put("equilibrating to", kelvin);
    }
  }

  /** The time counts on through a pause, in which the bath is held. */
  private static Step equilibrate(double seconds) {
    return Step.of(
            "Let the cell and the liquids equilibrate",
            lab -> {
              double end = lab.notes().get(WARM_NOTE, lab.seconds() + seconds);
              lab.notes().put(WARM_NOTE, end);
              return () -> lab.seconds() >= end;
            })
        .taking(seconds);
  }

  private static double expectedSeconds(Plan plan, double kelvin) {
    Prediction prediction =
        Predictions.of(plan.substances())
            .diffusivity(plan.solute(), plan.solvent(), kelvin, Physics.ATMOSPHERE_PA);
    double diffusivity = prediction.hasValue() ? prediction.value() : USUAL_DIFFUSIVITY;
    double seconds = USUAL_SPREAD_M2 / diffusivity;
    plan.choose(
        "At "
            + Words.celsius(kelvin)
            + " a diffusivity of "
            + Words.number(diffusivity, 2)
            + " m2/s would need readings for about "
            + Words.duration(seconds)
            + ". They go on until the fringes close in again.");
    return seconds;
  }
}

package org.ostwald.procedure.viscosity;

import java.util.List;
import org.ostwald.hal.device.Traits;
import org.ostwald.hal.sim.Action;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Plan;
import org.ostwald.procedure.Prompt;
import org.ostwald.procedure.Step;
import org.ostwald.procedure.Steps;
import org.ostwald.procedure.tube.Coil;
import org.ostwald.procedure.tube.Liquid;
import org.ostwald.procedure.tube.Supply;
import org.ostwald.reduction.substance.Physics;
import org.ostwald.rig.Rig;
import org.ostwald.signals.Words;
import org.ostwald.station.RigDescription.Chart;

/** A long tube with a differential transducer across it. Flows are at the pump, in m3/s. */
final class DropViscometer implements Viscometer {
  static final String TRANSDUCER = "pressure_drop";

  private static final String MEASURED_NOTE = "viscosity found";

  /** The reduction warns at 10. */
  private static final double MOST_DEAN = 7;

  /** Of the transducer's range; the rest is for its zero and the pump's strokes. */
  private static final double TOP_SHARE = 0.7;

  /** Below this share of the range, the transducer's own errors would pass 0.1 % of the drop. */
  private static final double LEAST_SHARE = 0.01;

  /** Each step's deadline follows from its flow, which may be far lower than was planned. */
  private static final double DEADLINE_SECONDS = 30 * 86_400;

  private final Coil coil;
  private final Supply supply;
  private final double rangePascals;
  private final double strokeCubicMetres;

  DropViscometer(Rig rig) {
    rig.require(TRANSDUCER);
    coil = Coil.of(rig);
    supply = Supply.of(rig);
    strokeCubicMetres = rig.table().table("feed").positive("stroke_volume", "m3", 10e-9);
    double range = rig.traits(TRANSDUCER, Traits.OfSensor.class).max();
    if (!Double.isFinite(range)) {
      throw rig.table()
          .table("devices")
          .invalid(TRANSDUCER, "The transducer's range is not stated.", "Give it as max.");
    }
    rangePascals = Math.min(range, rig.limits().maxPascals() - Physics.ATMOSPHERE_PA);
  }

  Coil coil() {
    return coil;
  }

  Supply supply() {
    return supply;
  }

  double rangePascals() {
    return rangePascals;
  }

  double strokeCubicMetres() {
    return strokeCubicMetres;
  }

  @Override
  public String title() {
    return "Viscosity by pressure drop";
  }

  @Override
  public List<Chart> charts() {
    return List.of(
        new Chart("Pressure drop", "kPa", List.of(TRANSDUCER), ""),
        new Chart("Flow", "cm3/min", List.of("pump.flow"), ""));
  }

  @Override
  public void explain(List<Sample> samples, int repeats) {
    Plan plan = samples.get(0).plan();
    double total = 0;
    double most = 0;
    for (Sample sample : samples) {
      Liquid liquid = liquid(sample);
      double flow = topFlow(liquid, sample.pascalSeconds());
      String where = "At " + Words.celsius(sample.kelvin());
      String why = whyUnmeasurable(liquid, sample.pascalSeconds());
      if (!why.isEmpty()) {
        plan.object("solvent", where + " " + why, "Use another tube, pump or transducer.");
      }
      plan.choose(
          where
              + " five flows up to "
              + Words.flow(flow)
              + " should give up to "
              + Words.pressure(dropPascals(liquid, sample.pascalSeconds(), flow))
              + ".");
      most = Math.max(most, Sweep.cubicMetres(this, flow));
      total += repeats * Sweep.cubicMetres(this, flow);
    }
    plan.choose("A trial at low flow finds the viscosity first, and the flows follow that.");
    supply.budget(plan, total, most);
  }

  @Override
  public Step charge(Plan plan) {
    return Steps.confirm(
        "Fill the tank and the tube",
        Prompt.confirm(
                "Fill the tank with degassed "
                    + plan.solvent().name()
                    + ". Rinse the tube and both legs of the transducer with at least "
                    + Words.volume(2 * coil.cubicMetres())
                    + " of it, leaving no bubbles. Open the outlet.")
            .doing(Action.REFILL_FEED));
  }

  @Override
  public List<Step> prepare(Sample sample) {
    Liquid liquid = liquid(sample);
    return List.of(
        sample.plan().settleAt(sample.kelvin()),
        Step.of("Try a low flow", lab -> new Trial(lab, this, sample, liquid))
            .expecting(Trial.USUAL_SECONDS)
            .orFailAfter(DEADLINE_SECONDS, "Check the pump."));
  }

  @Override
  public List<Step> measure(Sample sample, int point) {
    Liquid liquid = liquid(sample);
    return List.of(
        supply.refillUnlessEnough(
            sample.plan(),
            lab ->
                Math.min(
                    supply.tankCubicMetres(),
                    2 * Sweep.cubicMetres(this, topFlow(lab, sample, liquid)))),
        Step.of("Step the flow", lab -> new Sweep(lab, this, sample, liquid, point))
            .expecting(Sweep.seconds(this, topFlow(liquid, sample.pascalSeconds())))
            .orFailAfter(DEADLINE_SECONDS, "Check the pump."));
  }

  private static Liquid liquid(Sample sample) {
    return Liquid.of(sample.plan(), sample.kelvin(), Physics.ATMOSPHERE_PA);
  }

  static void noteViscosity(Lab lab, double pascalSeconds) {
    lab.notes().put(MEASURED_NOTE, pascalSeconds);
  }

  double topFlow(Lab lab, Sample sample, Liquid liquid) {
    return topFlow(liquid, lab.notes().get(MEASURED_NOTE, sample.pascalSeconds()));
  }

  /** As fast as the coil, the transducer and the pump allow. */
  double topFlow(Liquid liquid, double pascalSeconds) {
    double laminar = coil.fastestFlow(MOST_DEAN, pascalSeconds / liquid.kgPerM3());
    double inRange = TOP_SHARE * rangePascals / coil.resistance(pascalSeconds);
    return Math.min(supply.mostFlow(), Math.min(laminar, inRange) / liquid.swelling());
  }

  /** The end of a sentence; empty if this viscosity can be measured. */
  String whyUnmeasurable(Liquid liquid, double pascalSeconds) {
    double flow = topFlow(liquid, pascalSeconds);
    String viscosity = "a viscosity of " + Words.number(pascalSeconds * 1e3, 2) + " mPa·s ";
    if (flow < Sweep.FLOWS * supply.leastFlow()) {
      return viscosity + "needs lower flows than the pump has.";
    }
    return dropPascals(liquid, pascalSeconds, flow) < LEAST_SHARE * rangePascals
        ? viscosity + "gives too small a pressure drop for the transducer."
        : "";
  }

  private double dropPascals(Liquid liquid, double pascalSeconds, double flow) {
    return coil.resistance(pascalSeconds) * flow * liquid.swelling();
  }
}

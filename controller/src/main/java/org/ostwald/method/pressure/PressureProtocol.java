package org.ostwald.method.pressure;

import static org.ostwald.protocol.Steps.NOTHING;
import static org.ostwald.protocol.Steps.act;
import static org.ostwald.protocol.Steps.confirm;
import static org.ostwald.protocol.Steps.deferred;
import static org.ostwald.protocol.Steps.during;
import static org.ostwald.protocol.Steps.point;
import static org.ostwald.protocol.Steps.steps;
import static org.ostwald.protocol.kit.Si.minutes;

import java.util.ArrayList;
import java.util.List;
import org.ostwald.method.Condition;
import org.ostwald.method.ProtocolBuilder;
import org.ostwald.method.uptake.Saturation;
import org.ostwald.method.uptake.Uptake;
import org.ostwald.protocol.Prompt;
import org.ostwald.protocol.SavedNumber;
import org.ostwald.protocol.Stage;
import org.ostwald.protocol.Step;
import org.ostwald.protocol.StepContext;
import org.ostwald.protocol.kit.Reservoir;
import org.ostwald.reduction.sheet.SheetWriter;

/** Solubility under pressure, after Asatani 1986. Each condition starts from an evacuated cell. */
final class PressureProtocol {
  static final String SAMPLES = "samples";

  private final ProtocolBuilder plan;
  private final Cell cell;
  private final GasHandling gas;
  private final Reservoir burette;
  private final boolean sampling;

  PressureProtocol(ProtocolBuilder plan, Cell cell) {
    this.plan = plan;
    this.cell = cell;
    gas = new GasHandling(cell);
    burette =
        new Reservoir(cell.parts().pump(), new SavedNumber("fed when the burette was filled"));
    sampling = plan.table().choice(SAMPLES, List.of("no", "yes"), "no").equals("yes");
  }

  List<Stage> stages(List<Pacing> conditions) {
    List<Stage> stages = new ArrayList<>();
    stages.add(Stage.of("Prepare", attachGasStore(), fillBurette()));
    for (Pacing pacing : conditions) {
      Condition at = pacing.at();
      Step charge = charge(pacing);
      stages.add(Stage.of("Charge the cell at " + at.label(), charge).preparing(at.points()));
      int repeats = at.points().size();
      for (int repeat = 1; repeat <= repeats; repeat++) {
        int point = at.points().get(repeat - 1);
        stages.add(
            Stage.of(
                    "Measure at " + at.label() + ", " + repeat + " of " + repeats,
                    point(point, measure(pacing, point)),
                    sampling && repeat == repeats ? takeSample() : NOTHING)
                .measuring(List.of(point))
                .afterInterruption(charge));
      }
    }
    stages.add(Stage.of("Shut down", gas.empty()));
    return stages;
  }

  private Step charge(Pacing pacing) {
    Condition at = pacing.at();
    double ratio = pacing.solution().expectedRatio();
    return steps(
        gas.empty(),
        plan.settleAt(at.kelvin()),
        gas.fill(at.pascals(), at.number() == 0),
        uptake(pacing, ratio, pacing.flow(ratio)).leakTest(),
        pacing.trialFeed());
  }

  /** It is listed at the predicted flow, and runs at the flow that the trial feed calls for. */
  private Step measure(Pacing pacing, int point) {
    double expected = pacing.solution().expectedRatio();
    return steps(
        fillBurette().onlyIf(rig -> buretteIsShort(rig, pacing)).unplanned(),
        gas.makeRoomBehindPiston(pacing.at().pascals()).onlyIf(pacing::mayPushBack).unplanned(),
        deferred(
            feedAndCheck(pacing, expected, pacing.flow(expected), point),
            rig -> {
              double ratio = pacing.ratio(rig);
              double flow = Saturation.flow(rig, cell.parts(), pacing.at(), pacing.flow(ratio));
              return feedAndCheck(pacing, ratio, flow, point);
            }));
  }

  private Step feedAndCheck(Pacing pacing, double ratio, double flow, int point) {
    Uptake uptake = uptake(pacing, ratio, flow);
    return steps(
        during(
            uptake.feeding(),
            uptake.awaitSteadyUptake(0),
            uptake.measure(
                pacing.at(), point, pacing.length(uptake.flow()), kelvin -> sheet(pacing, kelvin))),
        gas.refill(uptake.pascals()).expecting(minutes(1)),
        act(rig -> rig.work(cell.parts().drive()).hold(uptake.pascals(), 0, false)));
  }

  private Step attachGasStore() {
    return confirm(
        "Attach the gas store",
        Prompt.confirm("Attach the store of " + plan.solute().name() + " and open its valve."));
  }

  private Step fillBurette() {
    return burette.refill(
        "Fill the burette",
        Prompt.confirm("Fill the pump's burette with degassed " + plan.solvent().name() + "."));
  }

  private static Step takeSample() {
    return confirm("Take a sample", Prompt.confirm("Draw a sample of the solution."));
  }

  private boolean buretteIsShort(StepContext rig, Pacing pacing) {
    return burette.usedCubicMetres(rig) + 1.5 * pacing.solventPerPoint(pacing.ratio(rig))
        > cell.feedCubicMetres();
  }

  private Uptake uptake(Pacing pacing, double ratio, double flow) {
    double pascals = pacing.at().pascals();
    return new Uptake(
        cell.parts(),
        pascals,
        flow,
        ratio,
        pacing.solution().expectedMoleFraction(),
        cell.responseSeconds(),
        0,
        cell.checksAt(pascals),
        gas.refill(pascals));
  }

  private SheetWriter sheet(Pacing pacing, double kelvin) {
    SolutionDensity density = pacing.solution().density();
    return plan.sheet(pacing.at(), kelvin)
        .key("solution density", density.kgPerM3(), "kg/m3")
        .key("solution density source", density.source());
  }
}

package org.ostwald.method.taylor;

import static org.ostwald.protocol.Steps.act;
import static org.ostwald.protocol.Steps.deferred;
import static org.ostwald.protocol.Steps.steps;
import static org.ostwald.protocol.kit.Logging.awaitSteady;
import static org.ostwald.protocol.kit.Si.hours;
import static org.ostwald.protocol.kit.Si.minutes;

import java.util.ArrayList;
import java.util.List;
import org.ostwald.method.ProtocolBuilder;
import org.ostwald.protocol.Prompt;
import org.ostwald.protocol.Stage;
import org.ostwald.protocol.Step;
import org.ostwald.protocol.kit.Recording;

/** Taylor dispersion, after Wong 1989: a steady flow, a train of pulses, and a peak for each. */
record TaylorProtocol(ProtocolBuilder plan, DispersionRig apparatus) {
  /** Each wait for a peak is bounded by volume, and the flow may be far lower than was planned. */
  private static final double DEADLINE_FACTOR = 100;

  List<Stage> stages(List<Series> conditions) {
    List<Stage> stages = new ArrayList<>();
    stages.add(Stage.of("Set up", fillTankAndSampleLine()));
    double pascals = 0;
    for (Series series : conditions) {
      stages.add(peaks(series, series.at().pascals() != pascals));
      pascals = series.at().pascals();
    }
    return stages;
  }

  private Step fillTankAndSampleLine() {
    String solvent = plan.solvent().name();
    return apparatus
        .supply()
        .tank()
        .refill(
            "Fill the tank and the sample line",
            Prompt.confirm(
                "Fill the tank with "
                    + solvent
                    + ", sparge it with helium and prime the pump. Connect a dilute solution of "
                    + plan.solute().name()
                    + " in "
                    + solvent
                    + " to the sample loop; a gas needs an hour to saturate it."));
  }

  /**
   * One condition, in the order of the manual's page. Each step skips what is done already, so an
   * interrupted stage needs no others to recover.
   */
  private Stage peaks(Series series, boolean newPressure) {
    var line = new FlowLine(series);
    return Stage.of(
            "Peaks at " + series.at().title(),
            discardSpoiledPulses(series),
            apparatus.supply().refillUnlessEnough(plan, line::cubicMetresNeeded),
            unlessPulsesStandInTheTube(
                line.startFlow(),
                line.setRegulator().plannedIf(newPressure),
                line.flush().plannedIf(series.at().number() == 0),
                line.startFlow()),
            plan.settleAt(series.at().kelvin()),
            unlessPulsesStandInTheTube(
                new Syringe(series).measureResistance(), awaitBaseline(), line.checkPressure()),
            injectAndRecord(series))
        .measuring(series.points());
  }

  /** Pulses outlast a pause, but not an outage or most alarms. */
  private static Step discardSpoiledPulses(Series series) {
    return act(rig -> StandingPulses.discardUnlessSound(rig, series));
  }

  /** After a pause the tube is ready as it is, and preparing it again would lose its pulses. */
  private static Step unlessPulsesStandInTheTube(Step... preparations) {
    return steps(preparations).onlyIf(rig -> !StandingPulses.any(rig));
  }

  private Step awaitBaseline() {
    return deferred(
            "Wait for a steady baseline",
            now ->
                awaitSteady(
                    Recording.of(
                        now, Baseline.CYCLES_PER_ROW, rig -> rig.read(apparatus.detector())),
                    new Baseline(apparatus.baselineVolts())))
        .expecting(minutes(15))
        .within(
            hours(6),
            "Look for bubbles and draughts at the detector, flush its reference cell, or allow more"
                + " with [checks] baseline in the rig file.");
  }

  private Step injectAndRecord(Series series) {
    int count = series.points().size();
    boolean byHand = apparatus.injector().isEmpty();
    double seconds = series.pacing().planned().seconds(count);
    return deferred(
            count == 1
                ? "Inject, and record the peak"
                : "Inject " + count + " times, and record the peaks",
            rig -> new Train(rig, series).run())
        .expecting(seconds)
        .needingPerson(byHand)
        .within(
            DEADLINE_FACTOR * seconds + (byHand ? count * Prompt.USUAL_PATIENCE_SECONDS : 0),
            "Check that the pump delivers.");
  }
}

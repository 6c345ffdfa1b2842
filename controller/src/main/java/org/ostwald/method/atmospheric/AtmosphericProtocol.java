package org.ostwald.method.atmospheric;

import static org.ostwald.protocol.Steps.NOTHING;
import static org.ostwald.protocol.Steps.act;
import static org.ostwald.protocol.Steps.allOf;
import static org.ostwald.protocol.Steps.alongside;
import static org.ostwald.protocol.Steps.await;
import static org.ostwald.protocol.Steps.deferred;
import static org.ostwald.protocol.Steps.during;
import static org.ostwald.protocol.Steps.firstOf;
import static org.ostwald.protocol.Steps.pause;
import static org.ostwald.protocol.Steps.steps;
import static org.ostwald.protocol.kit.PumpSteps.deliver;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import org.ostwald.hal.manual.ManualAction;
import org.ostwald.method.Condition;
import org.ostwald.method.ProtocolBuilder;
import org.ostwald.method.uptake.Saturation;
import org.ostwald.method.uptake.Uptake;
import org.ostwald.protocol.Deadline;
import org.ostwald.protocol.Prompt;
import org.ostwald.protocol.SavedNumber;
import org.ostwald.protocol.Setback;
import org.ostwald.protocol.Stage;
import org.ostwald.protocol.Step;
import org.ostwald.protocol.StepContext;
import org.ostwald.protocol.kit.Reservoir;

/** Solubility at the room's pressure, after Fleury 1973: purge, feed solvent, and count the gas. */
final class AtmosphericProtocol {
  /** When the apparatus was last known to be free of air, with a wet spiral. */
  private static final SavedNumber IN_USE_AT = new SavedNumber("in use at");

  /** When the last point ended, with the feed running as the next one wants it. */
  private static final SavedNumber FED_UNTIL = new SavedNumber("fed until");

  /** A vent that is open for less than this lets in only what the film draws in. */
  private static final double BRIEF_SECONDS = 1800;

  /** Of a whole purge and priming: enough after a brief interruption. */
  private static final double BRIEF_SHARE = 0.5;

  /** Until an uptake has been measured, the burette is filled for one so many times as large. */
  private static final double MORE_THAN_EXPECTED = 1.5;

  private final ProtocolBuilder plan;
  private final Glassware glass;
  private final Burette burette;
  private final Dosing dosing;
  private final Reservoir syringe;

  AtmosphericProtocol(ProtocolBuilder plan, Glassware glass, Dosing dosing) {
    this.plan = plan;
    this.glass = glass;
    this.dosing = dosing;
    burette = new Burette(glass);
    syringe = new Reservoir(glass.parts().pump(), new SavedNumber("syringe filled at"));
  }

  List<Stage> stages() {
    List<Stage> stages = new ArrayList<>();
    stages.add(Stage.of("Set up", syringe.refill("Mount the syringe", mounting())));
    for (Dose dose : dosing.doses()) {
      Condition at = dose.at();
      Step settle = plan.settleAt(at.kelvin());
      Step leakTest = steps(burette.fill(dose), uptake(dose).leakTest());
      Step prepare = steps(prepare(dose, settle, 1), at.number() == 0 ? leakTest : NOTHING);
      Step recover =
          deferred(
              steps(prepare(dose, settle, 1), leakTest),
              rig -> {
                boolean brief = since(rig, IN_USE_AT) < BRIEF_SECONDS;
                boolean onlyPaused = brief && rig.interruptedBy().equals(StepContext.PAUSE);
                return steps(
                    prepare(dose, settle, brief ? BRIEF_SHARE : 1),
                    onlyPaused ? NOTHING : leakTest);
              });
      stages.add(Stage.of("Prepare " + at.label(), prepare).preparing(at.points()));
      for (int point : at.points()) {
        stages.add(
            Stage.ofPoint(plan.pointTitle(point, at.label()), point, measure(dose, point))
                .afterInterruption(recover));
      }
    }
    stages.add(Stage.of("Shut down", burette.lower()));
    return stages;
  }

  /** Purges and primes while the bath is on the last of its way. */
  private Step prepare(Dose dose, Step settle, double share) {
    double needed = glass.primingVolume() + solventForPoint(dose);
    Predicate<StepContext> low = rig -> needed > solventLeft(rig);
    double purgeSeconds = share * burette.purgeSeconds();
    return steps(
        burette.vent(),
        deferred(
            steps(approach(settle, purgeSeconds), wash(share)),
            rig ->
                low.test(rig)
                    ? steps(
                        act(IN_USE_AT::forget),
                        syringe.refill("Refill the syringe", mounting()),
                        approach(settle, burette.purgeSeconds()),
                        wash(1))
                    : steps(approach(settle, purgeSeconds), wash(share))),
        settle.onlyIf(rig -> plan.rig().controlsBath()).unplanned());
  }

  /** Ends once the bath will have settled within so many seconds. */
  private Step approach(Step settle, double seconds) {
    if (!plan.rig().controlsBath()) {
      return settle;
    }
    // The bath's forecast needs a moment with its new set point.
    Step nearly = steps(pause(10), await(rig -> rig.bath().secondsToSettle() <= seconds));
    return firstOf(nearly.within(Deadline.NONE), settle)
        .titled(settle.title())
        .expecting(Math.max(10, settle.expectedSeconds() - seconds));
  }

  private Step wash(double share) {
    Step prime =
        deliver(
            "Prime the spiral",
            glass.parts().pump(),
            share * glass.primingVolume(),
            glass.fastestFeed());
    return steps(
        burette.beginPurge(),
        allOf(List.of(prime, burette.purge(share))).titled("Purge with gas, and prime the spiral"));
  }

  /** The feed runs on through the fills, so that the film stays steady from point to point. */
  private Step measure(Dose planned, int point) {
    double response = glass.responseSeconds();
    boolean first = point == planned.at().points().get(0);
    return steps(
        act(rig -> requireSolvent(rig, solventForPoint(planned))),
        deferred(
            feedAndMeasure(planned, point, first ? 0 : response),
            start -> {
              double flow = saturatingFlow(start, planned);
              double fedSeconds = since(start, FED_UNTIL) < 1 ? response : 0;
              return steps(
                  feedAndMeasure(planned.slowedTo(flow), point, fedSeconds),
                  act(rig -> FED_UNTIL.set(rig, rig.seconds()))
                      .onlyIf(rig -> saturatingFlow(rig, planned) == flow));
            }));
  }

  private double saturatingFlow(StepContext rig, Dose planned) {
    return Saturation.flow(rig, glass.parts(), planned.at(), planned.flow());
  }

  private Step feedAndMeasure(Dose dose, int point, double fedSeconds) {
    Uptake uptake = uptake(dose);
    return during(
        uptake.feeding(),
        alongside(
            AtmosphericProtocol::noteInUse,
            fillForPoint(dose),
            uptake.awaitSteadyUptake(fedSeconds),
            uptake.measure(
                dose.at(), point, dose.length(), kelvin -> plan.sheet(dose.at(), kelvin)),
            burette.checkCount()));
  }

  private Step fillForPoint(Dose dose) {
    return deferred(
        burette.fill(dose),
        rig ->
            burette.fill(
                dose.filledFor(Uptake.RATIO.or(rig, MORE_THAN_EXPECTED * dose.ratio()), glass)));
  }

  private static void noteInUse(StepContext rig) {
    if (since(rig, IN_USE_AT) > 60) {
      IN_USE_AT.set(rig, rig.seconds());
    }
  }

  private static double since(StepContext rig, SavedNumber moment) {
    return rig.seconds() - moment.or(rig, Double.NEGATIVE_INFINITY);
  }

  private Prompt mounting() {
    return Prompt.confirm(
            "Fill the syringe with degassed "
                + plan.solvent().name()
                + " and mount it, with the needle touching the wall of the spiral. Empty the"
                + " solution burette and close its stopcock. Open the "
                + plan.solute().name()
                + " supply.")
        .doing(ManualAction.DRAIN);
  }

  private Uptake uptake(Dose dose) {
    return new Uptake(
        glass.parts(),
        0,
        dose.flow(),
        dose.ratio(),
        dose.moleFraction(),
        glass.responseSeconds(),
        dose.vaporSeconds(glass),
        glass.checks(),
        burette.fill(dose));
  }

  private double solventForPoint(Dose dose) {
    return uptake(dose).steadyingCubicMetres() + dose.length().mostCubicMetres();
  }

  /** Refilling lets air in, so it is left to the recovery steps, which purge after it. */
  private void requireSolvent(StepContext rig, double needed) {
    if (needed > solventLeft(rig)) {
      throw Setback.retry(
          "syringe.low",
          "The syringe has too little solvent, or the solution burette too little room, for this point.",
          "Refill it when asked.");
    }
  }

  /** Repeated points or an unexpected solubility can use a filling up. */
  private double solventLeft(StepContext rig) {
    return dosing.capacity(Uptake.RATIO.or(rig, 0)) - syringe.usedCubicMetres(rig);
  }
}

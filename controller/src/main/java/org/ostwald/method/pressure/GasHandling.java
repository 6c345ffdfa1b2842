package org.ostwald.method.pressure;

import static org.ostwald.protocol.Steps.act;
import static org.ostwald.protocol.Steps.allOf;
import static org.ostwald.protocol.Steps.alongside;
import static org.ostwald.protocol.Steps.await;
import static org.ostwald.protocol.Steps.confirm;
import static org.ostwald.protocol.Steps.deferred;
import static org.ostwald.protocol.Steps.during;
import static org.ostwald.protocol.Steps.pause;
import static org.ostwald.protocol.Steps.steps;
import static org.ostwald.protocol.kit.DriveSteps.holdPressure;
import static org.ostwald.protocol.kit.DriveSteps.moving;
import static org.ostwald.protocol.kit.Evacuation.evacuate;
import static org.ostwald.protocol.kit.Logging.measureDrift;
import static org.ostwald.protocol.kit.Si.hours;
import static org.ostwald.protocol.kit.Si.kilopascals;
import static org.ostwald.protocol.kit.Si.minutes;
import static org.ostwald.protocol.kit.Si.seconds;

import java.util.List;
import org.ostwald.hal.manual.ManualAction;
import org.ostwald.method.uptake.Purity;
import org.ostwald.protocol.Deadline;
import org.ostwald.protocol.Prompt;
import org.ostwald.protocol.Setback;
import org.ostwald.protocol.Step;
import org.ostwald.protocol.StepContext;
import org.ostwald.protocol.kit.Recording;
import org.ostwald.protocol.kit.Zeroing;
import org.ostwald.rig.part.Drive;
import org.ostwald.rig.part.Sensor;
import org.ostwald.rig.part.ValveRules;
import org.ostwald.signals.Format;

/** The steps that empty the cell and fill it with gas. */
record GasHandling(Cell cell) {

  /** Even a tight cell gains a little, as the solvent on its walls evaporates. */
  private static final double ALLOWED_PASCALS_PER_MINUTE = 40;

  /** The piston compresses the gas the rest of the way, so the pressure cannot overshoot. */
  private static final double ADMITTED_SHARE = 0.98;

  /** The least stroke to keep behind the piston, for a solution that pushes it back. */
  private static final double ROOM_BEHIND_SHARE = 0.06;

  /** Of the transducer's range: a larger reading under vacuum is no error of its zero. */
  private static final double MOST_ZERO_SHARE = 0.002;

  /** Of the range: a smaller reading is mostly noise, and taking it off would add an error. */
  private static final double LEAST_ZERO_SHARE = 1e-5;

  private static final double PUFF_INTERVAL_SECONDS = 3;

  private static final String CHECK_VENT =
      "Check the vent valve and its line, and that the gas valve closes.";
  private static final String CHECK_VACUUM =
      "Check the vacuum pump, the valves and the transducer's zero.";
  private static final String CHECK_STORE =
      "Check that the gas store is open, and neither empty nor cold.";
  private static final String CHECK_PISTON =
      "Check that the piston moves and that the gas valve closes.";

  /** Lets the solution out while there is pressure to push it, and then the gas. */
  Step empty() {
    return steps(
        act(StepContext::rest),
        cell.drain()
            .map(valve -> during(valve.open(), pause("Drain the cell", seconds(45))))
            .orElseGet(GasHandling::drainByHand),
        during(
                cell.vent().open(),
                await("Vent the cell", pressure().below(ValveRules.VENTED_PASCALS)))
            .expecting(seconds(200))
            .within(minutes(30), CHECK_VENT));
  }

  private static Step drainByHand() {
    return confirm(
        "Drain the cell",
        Prompt.confirm("Drain any solution from the cell.").doing(ManualAction.DRAIN));
  }

  /**
   * From a vented cell to a tight one that holds pure gas at the pressure.
   *
   * @param first whether the plan should show the test of the piston that a run begins with
   */
  Step fill(double pascals, boolean first) {
    double rate = cell.piston().maxCubicMetresPerSecond();
    double range = Math.min(pressure().max(), 1e7);
    double mostZero = Math.max(kilopascals(2), MOST_ZERO_SHARE * range);
    return steps(
        evacuate(
            cell.vacuum(),
            pressure().below(mostZero + kilopascals(2)),
            Deadline.of(minutes(20), CHECK_VACUUM),
            cell.count().home("Draw the piston back", rate),
            // The transducer cannot show the 3 Pa that are wanted, so the rest goes by the clock.
            allOf(
                List.of(
                    pause("Pump down", minutes(3.5)),
                    cell.count()
                        .testStrokes(rate)
                        .expecting(first ? cell.count().testSeconds(rate) : 0))),
            Zeroing.zero("Zero the transducer", pressure(), LEAST_ZERO_SHARE * range, mostZero)
                .within(minutes(20), CHECK_VACUUM)),
        act(rig -> Purity.flushed(rig, cell.parts().pump(), Double.POSITIVE_INFINITY)),
        testVacuum(),
        during(
                cell.gas().open(),
                await(
                    "Admit gas to " + Format.pressure(pascals),
                    pressure().above(ADMITTED_SHARE * pascals)))
            .expecting(minutes(5))
            .within(hours(1), CHECK_STORE),
        holdPressure("Bring the piston to hold the pressure", piston(), pascals)
            .expecting(minutes(1))
            .within(minutes(15), CHECK_PISTON));
  }

  /** Finds a gross leak by the air that it lets in, once the valves have closed. */
  private Step testVacuum() {
    return steps(
            "Test the vacuum for leaks",
            pause(seconds(20)),
            deferred(
                now ->
                    measureDrift(
                        Recording.of(now, 50, rig -> rig.read(pressure())),
                        Recording.VALUE,
                        seconds(125),
                        (rig, line) ->
                            requireTight(60 * line.getSlope(), 60 * line.getSlopeStdErr()))))
        .taking(seconds(150));
  }

  private static void requireTight(double pascalsPerMinute, double noise) {
    if (pascalsPerMinute > ALLOWED_PASCALS_PER_MINUTE + 2 * noise) {
      throw Setback.retry(
          "gas.leak",
          "The evacuated cell gains "
              + Format.pressure(pascalsPerMinute)
              + " a minute; up to "
              + Format.pressure(ALLOWED_PASCALS_PER_MINUTE)
              + " is allowed. No gas was admitted.",
          "Check the joints, the piston's seal and the valves for a leak.");
    }
  }

  /** Draws a fresh stroke of gas from the store, at a steady pressure, and checks the count. */
  Step refill(double pascals) {
    return during(
            cell.gas().closed(),
            during(moving(piston(), 0), deferred(rig -> await(new Refill(cell, pascals)::draw))))
        .titled("Refill the piston")
        .within(
            Deadline.raising(
                hours(1),
                rig ->
                    Setback.callPerson(
                        "gas.supply", "The piston has not refilled within an hour.", CHECK_STORE)));
  }

  /** Vents in puffs while the piston holds the pressure, which moves it forward. */
  Step makeRoomBehindPiston(double pascals) {
    double wanted = ROOM_BEHIND_SHARE * cell.piston().travel();
    return steps(
            "Make room behind the piston",
            act(rig -> rig.work(piston()).hold(pascals, 0, false)),
            during(
                cell.vent().closed(),
                alongside(
                    this::puff,
                    await(rig -> !(rig.work(piston()).positionCubicMetres() < wanted)))))
        .within(minutes(30), "Check the vent valve and the piston.");
  }

  private void puff(StepContext rig) {
    rig.set(cell.vent().openIf(rig.seconds() % PUFF_INTERVAL_SECONDS < 1.5 * rig.cycleSeconds()));
  }

  private Drive piston() {
    return cell.parts().drive();
  }

  private Sensor pressure() {
    return piston().gauge();
  }
}

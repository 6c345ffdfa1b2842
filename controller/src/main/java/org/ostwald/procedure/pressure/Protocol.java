package org.ostwald.procedure.pressure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.ostwald.hal.sim.Action;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Plan;
import org.ostwald.procedure.Prompt;
import org.ostwald.procedure.Stage;
import org.ostwald.procedure.Step;
import org.ostwald.procedure.Steps;
import org.ostwald.procedure.uptake.Checks;
import org.ostwald.procedure.uptake.Uptake;
import org.ostwald.reduction.sheet.SheetWriter;
import org.ostwald.signals.Words;

/** The stages of a run, after Asatani 1986. Each condition starts from an evacuated cell. */
final class Protocol {
  static final String SAMPLES = "samples";

  private static final String FILLED_NOTE = "fed when the burette was filled";

  /** Of the cell: above this the pool would reach the rod. */
  private static final double MOST_FILLING = 0.5;

  /** Uptake follows the feed within a residence time, and its rate takes a while more to judge. */
  private static final double JUDGING_SECONDS = 180;

  /** A volume ratio under this may be, or become, a piston that is pushed back. */
  private static final double LOW_RATIO = 0.5;

  /** The share of x by which an unseen leak may raise it. */
  private static final double HARMLESS_LEAK = 5e-4;

  private final Plan plan;
  private final Cell cell;
  private final GasHandling gas;
  private final Pacing pacing;
  private final int repeats;
  private final boolean sampling;

  Protocol(Plan plan, Cell cell) {
    this.plan = plan;
    this.cell = cell;
    gas = new GasHandling(plan.rig(), cell);
    pacing = Pacing.of(plan, cell);
    repeats = plan.repeats(3);
    sampling = plan.table().choice(SAMPLES, List.of("no", "yes"), "no").equals("yes");
  }

  List<Stage> stages() {
    List<Condition> conditions = Conditions.of(plan, cell);
    List<Stage> stages = new ArrayList<>(List.of(preparation()));
    for (Condition condition : conditions) {
      List<Step> charging = charging(condition);
      stages.add(Stage.of("Charge the cell at " + condition.label(), charging));
      for (int repeat = 1; repeat <= repeats; repeat++) {
        int point = plan.nextPoint();
        String title = "Measure at " + condition.label() + ", " + repeat + " of " + repeats;
        stages.add(
            Stage.of(title, measuring(condition, point, sampling && repeat == repeats))
                .measuring(point)
                .afterInterruption(charging));
      }
    }
    stages.add(Stage.of("Shut down", gas.empty()));
    account(conditions);
    return stages;
  }

  private Stage preparation() {
    String store = "Attach the store of " + plan.solute().name() + " and open its valve.";
    return Stage.of(
        "Prepare", Steps.confirm("Attach the gas store", Prompt.confirm(store)), fillBurette());
  }

  private List<Step> charging(Condition condition) {
    List<Step> steps = new ArrayList<>(gas.empty());
    steps.add(plan.settleAt(condition.kelvin()));
    steps.addAll(gas.fill(condition.pascals()));
    steps.add(uptake(condition, 0, cell.slowestFlow()).leakTest());
    steps.add(pacing.trial(condition));
    return steps;
  }

  private List<Step> measuring(Condition condition, int point, boolean sampled) {
    List<Step> steps = new ArrayList<>();
    steps.add(fillBurette().onlyIf(lab -> buretteIsShort(lab, condition)).unplanned());
    steps.add(
        gas.makeRoomBehindPiston(condition.pascals())
            .onlyIf(lab -> Pacing.ratio(lab, condition) < LOW_RATIO)
            .unplanned());
    steps.add(paced(condition, Uptake::awaitSteady));
    steps.add(
        paced(
            condition,
            uptake ->
                uptake.measure(point, pacing.length(uptake.flow()), t -> sheet(condition, t))));
    steps.add(paced(condition, uptake -> closingLeakTest(condition, uptake)));
    steps.add(paced(condition, uptake -> confirmation(condition, uptake)));
    steps.add(Step.action("Keep the point", lab -> lab.accept(point)));
    if (sampled) {
      steps.add(Steps.confirm("Take a sample", Prompt.confirm("Draw a sample of the solution.")));
    }
    return steps;
  }

  private Step fillBurette() {
    String text = "Fill the pump's burette with degassed " + plan.solvent().name() + ".";
    Step fill =
        Steps.ask(
            "Fill the burette",
            Prompt.confirm(text).doing(Action.REFILL_FEED),
            (lab, done) -> lab.notes().put(FILLED_NOTE, lab.fedCubicMetres()));
    return Step.sequence(
        fill.title(), Step.action("Stop the feed", lab -> lab.feed().stop()), fill);
  }

  private boolean buretteIsShort(Lab lab, Condition condition) {
    double used = lab.fedCubicMetres() - lab.notes().get(FILLED_NOTE, 0);
    return used + 1.5 * solventPerPoint(Pacing.ratio(lab, condition)) > cell.feedCubicMetres();
  }

  private double solventPerPoint(double ratio) {
    double flow = pacing.flow(ratio);
    return pacing.length(flow).mostCubicMetres() + 2 * flow * responseSeconds();
  }

  private double responseSeconds() {
    return cell.residenceSeconds() + JUDGING_SECONDS;
  }

  /**
   * A leak test waits twice the response time for the uptake to die away. After a point it gets
   * only what the rod needs, or a leak that spoiled the point could end unseen in that wait.
   */
  private Step closingLeakTest(Condition condition, Uptake ended) {
    double patience = responseSeconds() + JUDGING_SECONDS / 3;
    return lenient(condition, ended, patience / 2).leakTest().taking(responseSeconds());
  }

  private Step confirmation(Condition condition, Uptake ended) {
    return lenient(condition, ended, responseSeconds()).confirm(cell.flowScatter());
  }

  private static Uptake lenient(Condition condition, Uptake ended, double responseSeconds) {
    // A rich pool goes on breathing after a refill, and a rich solution's x hardly feels a leak.
    double moleRatio =
        ended.expectedRatio() * condition.solventM3PerMol() / condition.gasM3PerMol();
    double harmless = HARMLESS_LEAK * moleRatio * ended.expectedRatio() * ended.flow();
    Checks strict = ended.checks();
    var checks = new Checks(strict.leakCubicMetresPerSecond() + harmless, strict.straightness());
    return new Uptake(
        ended.pascals(),
        ended.flow(),
        ended.expectedRatio(),
        responseSeconds,
        checks,
        ended.refill());
  }

  private Uptake uptake(Condition condition, double ratio, double flow) {
    double pascals = condition.pascals();
    return new Uptake(
        pascals, flow, ratio, responseSeconds(), cell.checksAt(pascals), gas.refill(pascals));
  }

  /** A step that is listed at the predicted flow, and runs at the flow that the trial calls for. */
  private Step paced(Condition condition, Function<Uptake, Step> step) {
    double expected = condition.expectedRatio();
    Step listed = step.apply(uptake(condition, expected, pacing.flow(expected)));
    double slowest = pacing.flow(condition.volumeRatio(0.9));
    Step longest = step.apply(uptake(condition, expected, slowest));
    return Step.of(
            listed.title(),
            lab -> {
              double ratio = Pacing.ratio(lab, condition);
              return step.apply(uptake(condition, ratio, pacing.flow(ratio))).start().apply(lab);
            })
        .expecting(listed.expectedSeconds())
        .orFailAfter(
            Math.max(listed.deadlineSeconds(), longest.deadlineSeconds()), listed.remedy());
  }

  private SheetWriter sheet(Condition condition, double kelvin) {
    return plan.sheet(kelvin)
        .key("solution density", condition.density().kgPerM3(), "kg/m3")
        .key("solution density source", condition.density().source());
  }

  /** Says what each condition should take, and objects to one that the rig cannot serve. */
  private void account(List<Condition> conditions) {
    double solvent = 0;
    double gasKg = 0;
    for (Condition condition : conditions) {
      pacing.check(plan, condition);
      double ratio = condition.expectedRatio();
      double fed = repeats * solventPerPoint(ratio);
      checkRoom(condition, fed);
      solvent += fed;
      double gasM3 = cell.piston().gasVolume(0) + Math.max(0, ratio * fed);
      gasKg += gasM3 / condition.gasM3PerMol() * condition.gasKgPerMol();
      describe(condition);
    }
    plan.consume(Words.volume(solvent) + " of " + plan.solvent().name());
    plan.consume(Words.number(1000 * gasKg, 2) + " g of " + plan.solute().name());
    if (solvent > cell.feedCubicMetres()) {
      plan.choose("The burette will not last: the run will wait for a person to fill it again.");
    }
  }

  private void describe(Condition condition) {
    double ratio = condition.expectedRatio();
    plan.choose(
        "At "
            + condition.label()
            + ", x is expected near "
            + Words.number(condition.expectedMoleFraction(), 2)
            + ", for a flow of "
            + Words.flow(pacing.flow(ratio))
            + ". The solution's density is "
            + Words.number(condition.density().kgPerM3().value(), 4)
            + " kg/m³, "
            + condition.density().source()
            + ".");
    if (ratio < 0) {
      plan.choose(
          "At "
              + condition.label()
              + " the solution should displace more gas than it takes up, so the result rests mostly on its density. This rig suits more soluble gases.");
    }
  }

  private void checkRoom(Condition condition, double fedCubicMetres) {
    double solution = fedCubicMetres * condition.expansion(condition.expectedMoleFraction());
    double room = MOST_FILLING * cell.piston().deadVolume();
    if (solution > room) {
      plan.object(
          "repeats",
          "At "
              + condition.label()
              + " the repeats would make "
              + Words.volume(solution)
              + " of solution, and the cell has room for "
              + Words.volume(room)
              + ".",
          "Plan fewer repeats or less solvent_per_point, or list the pressure twice.");
    }
    if (1.5 * fedCubicMetres / repeats > cell.feedCubicMetres()) {
      plan.object(
          "solvent_per_point",
          "The pump's " + Words.volume(cell.feedCubicMetres()) + " are too little for one point.",
          "Give less solvent_per_point.");
    }
  }
}

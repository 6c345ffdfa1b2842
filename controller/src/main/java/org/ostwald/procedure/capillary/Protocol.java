package org.ostwald.procedure.capillary;

import static org.ostwald.procedure.Step.action;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ostwald.hal.sim.Action;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Plan;
import org.ostwald.procedure.Prompt;
import org.ostwald.procedure.Stage;
import org.ostwald.procedure.Step;
import org.ostwald.procedure.Steps;
import org.ostwald.procedure.Tolerance;
import org.ostwald.signals.Words;

/**
 * The protocol at one temperature. A step that has been done to the present filling is skipped, so
 * the way back from any interruption is to go through the earlier steps again.
 */
final class Protocol {
  static final double LONGEST_WAIT_SECONDS = 60 * 24 * 3600;

  private static final double PURGE_SECONDS = 1200;

  /** A countdown may end on a Friday night, and the cells keep while the gas flows. */
  static final double PATIENCE_SECONDS = 4 * 24 * 3600;

  /** A shorter wait is sat out with the bead in place. */
  private static final double BRIEF_SECONDS = 600;

  private static final String BEAD_NOTE = "bead in place";

  private static final Tolerance OUTAGE =
      new Tolerance(
          6 * 3600,
          10,
          Double.POSITIVE_INFINITY,
          "Check that the menisci have not moved and that the reservoirs hold no bubble.");

  private final Plan plan;
  private final List<Cell> cells;
  private final Level level;
  private final Beads beads;

  Protocol(Plan plan, List<Cell> cells, Level level) {
    this.plan = plan;
    this.cells = cells;
    this.level = level;
    beads = new Beads(plan, level);
  }

  List<Stage> stages(int repeats, Span span, boolean testLeak) {
    String where = " at " + Words.celsius(level.kelvin());
    List<Integer> points = IntStream.range(0, repeats).mapToObj(i -> plan.nextPoint()).toList();
    List<Step> fill = fill();
    List<Step> settle = settle();
    List<Step> measure = new ArrayList<>();
    for (int first = 0; first < repeats; first += cells.size()) {
      List<Integer> round = points.subList(first, Math.min(repeats, first + cells.size()));
      measure.addAll(round(round, span, testLeak));
    }
    if (testLeak) {
      measure.addAll(leakTest());
      measure.add(store(points));
    }
    measure.add(action("Finish with this filling", lab -> filling(lab).discard()));
    List<Step> both = Stream.concat(fill.stream(), settle.stream()).toList();
    return List.of(
        stage("Fill" + where, fill, List.of()),
        stage("Reach steady state" + where, settle, fill),
        stage("Measure" + where, measure, both).measuring(points.toArray(Integer[]::new)));
  }

  private List<Step> fill() {
    Predicate<Lab> empty = lab -> !filling(lab).present();
    List<Step> steps = new ArrayList<>();
    steps.add(Steps.confirm("Mount the cells", mounting()).onlyIf(empty));
    steps.add(action("Open the gas", lab -> lab.set("gas_valve", true)));
    steps.add(plan.settleAt(level.kelvin()));
    steps.add(Step.waiting("Purge with gas", PURGE_SECONDS).onlyIf(empty));
    steps.add(
        Step.sequence("Test the mended cells for a leak", retest())
            .onlyIf(lab -> lab.notes().has(Beads.LEAK_NOTE))
            .unplanned());
    steps.add(
        Steps.ask("Fill the cells", flushing("degassed"), (lab, unused) -> begin(lab))
            .onlyIf(empty));
    for (Cell cell : cells) {
      steps.add(
          Steps.ask(
                  "Measure the path in " + cell.name(),
                  cell.pathPrompt(),
                  (lab, metres) -> filling(lab).setPath(cell, metres))
              .onlyIf(lab -> !filling(lab).hasPath(cell)));
    }
    return steps;
  }

  private List<Step> settle() {
    Predicate<Lab> untimed = lab -> !cells.stream().allMatch(filling(lab)::timed);
    double expected = cells.stream().mapToDouble(level::expectedWait).max().orElseThrow();
    return List.of(
        removeBeads(),
        countdown("Wait for steady state").expecting(expected),
        inject("Inject a trial bead", cells).onlyIf(untimed),
        beads.trial(cells).onlyIf(untimed),
        removeBeads(),
        countdown("Wait on, as the trial bead showed"));
  }

  private List<Step> round(List<Integer> points, Span span, boolean testLeak) {
    List<Cell> used = cells.subList(0, points.size());
    List<Step> steps = new ArrayList<>();
    used.forEach(cell -> steps.add(beads.checkPath(cell)));
    steps.add(inject("Inject fresh beads", used));
    steps.add(beads.measure(used, points, span));
    if (!testLeak) {
      steps.add(store(points));
    }
    return steps.stream()
        .map(step -> step.onlyIf(lab -> !points.stream().allMatch(lab::hasResult)))
        .toList();
  }

  private List<Step> leakTest() {
    Prompt flush =
        Prompt.confirm(
                "To test for a leak, flush "
                    + named(cells)
                    + " with solvent that is saturated with the gas, from the bubbler, and close"
                    + " the stopcocks. Then inject a fresh bead.")
            .doing(Action.FLUSH_SATURATED);
    return List.of(
        Steps.ask(
            "Flush with saturated solvent",
            injecting(flush, cells),
            PATIENCE_SECONDS,
            (lab, unused) -> filling(lab).discard()),
        beads.leakTest(cells));
  }

  /** A leak that was found is looked for again before another wait of days. */
  private Step[] retest() {
    Prompt fill = flushing("gas-saturated").doing(Action.FLUSH_SATURATED);
    return new Step[] {
      Steps.confirm("Fill the cells", fill),
      inject("Inject beads", cells),
      beads.leakTest(cells),
      Steps.confirm("Draw the beads off", drawingOff())
    };
  }

  private Step countdown(String title) {
    return Step.of(title, lab -> new Countdown(lab, filling(lab), cells))
        .orFailAfter(LONGEST_WAIT_SECONDS, "Look for what keeps upsetting the bath.");
  }

  private static Step inject(String title, List<Cell> into) {
    Prompt prompt =
        Prompt.confirm(
            "Draw off any old bead, and inject a bead of saturated solvent at the top mark of "
                + named(into)
                + ".");
    return Steps.ask(
        title,
        injecting(prompt, into),
        PATIENCE_SECONDS,
        (lab, unused) -> lab.notes().put(BEAD_NOTE, 1));
  }

  /** A bead that is left to fall joins the liquid, and lengthens the path. */
  private Step removeBeads() {
    return Steps.ask(
            "Draw the beads off",
            drawingOff(),
            PATIENCE_SECONDS,
            (lab, unused) -> lab.notes().forget(BEAD_NOTE))
        .onlyIf(
            lab ->
                lab.notes().has(BEAD_NOTE) && filling(lab).secondsToSteady(cells) > BRIEF_SECONDS)
        .unplanned();
  }

  private static Step store(List<Integer> points) {
    return action(
        "Store the points",
        lab -> points.stream().filter(point -> !lab.hasResult(point)).forEach(lab::accept));
  }

  private void begin(Lab lab) {
    lab.notes().forget(BEAD_NOTE);
    filling(lab).begin(cells);
  }

  private Prompt mounting() {
    return Prompt.confirm(
            "Clean and dry "
                + named(cells)
                + ", grease the stopcocks, and mount in the bath. Fill the bubbler with "
                + plan.solvent().name()
                + " and open the "
                + plan.solute().name()
                + " supply.")
        .doing(Action.REMOVE_BEADS);
  }

  private Prompt flushing(String state) {
    Prompt prompt =
        Prompt.confirm(
            "Fill "
                + named(cells)
                + " with "
                + state
                + " "
                + plan.solvent().name()
                + " at the bath's temperature, flush with three fillings more, set the meniscus"
                + " and close the stopcocks.");
    for (Cell cell : cells) {
      prompt = prompt.doing(cell.filling());
    }
    return prompt;
  }

  private static Prompt drawingOff() {
    return Prompt.confirm("Draw each bead off before it reaches the meniscus.")
        .doing(Action.REMOVE_BEADS);
  }

  private static Prompt injecting(Prompt before, List<Cell> into) {
    Prompt prompt = before;
    for (Cell cell : into) {
      prompt = prompt.doing(cell.injection());
    }
    return prompt;
  }

  private static String named(List<Cell> some) {
    return some.size() == 1 ? some.get(0).name() : "both cells";
  }

  private Stage stage(String title, List<Step> steps, List<Step> recovery) {
    return Stage.of(title, watched(steps)).afterInterruption(watched(recovery)).surviving(OUTAGE);
  }

  private List<Step> watched(List<Step> steps) {
    return steps.stream().map(step -> Watched.of(level, step)).toList();
  }

  private Filling filling(Lab lab) {
    return new Filling(lab, level);
  }
}

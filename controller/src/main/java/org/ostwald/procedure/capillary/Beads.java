package org.ostwald.procedure.capillary;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.ostwald.procedure.Activity;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Plan;
import org.ostwald.procedure.Step;
import org.ostwald.procedure.TypedReading;
import org.ostwald.reduction.sheet.SheetWriter;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.signals.Words;

/** The steps that follow beads at one temperature, and what each concludes from them. */
record Beads(Plan plan, Level level) {
  /** Set from a failed leak test to the next good one. */
  static final String LEAK_NOTE = "leaking";

  /** The countdown rests on a short trial, so a point may begin a little short of its aim. */
  private static final double MOST_EXCESS = 2.5 * Transient.STEADY;

  /** A path that has changed by less than this is taken to be as it was. */
  private static final double CREEP_METRES = 6 * Cell.DIVISION_METRES;

  private static final int FEWEST_ON_A_SHEET = 3;

  /** Corrects the countdown by the diffusivity that the cells really show. */
  Step trial(List<Cell> cells) {
    return step(
        "Time a trial bead",
        cells,
        cell -> Span.TRIAL,
        lab -> reading(lab, follow(lab, cells, cell -> Span.TRIAL), this::judgeTrial));
  }

  /** Over days a meniscus may creep, and a bead that was left to fall has joined the liquid. */
  Step checkPath(Cell cell) {
    return new Step(
        "Check the path in " + cell.name(),
        60,
        2 * Protocol.PATIENCE_SECONDS,
        "Resume when you are at the bench.",
        true,
        lab -> {
          var filling = new Filling(lab, level);
          DoublePredicate same = metres -> Math.abs(metres - filling.path(cell)) <= CREEP_METRES;
          var asked = new TypedReading(lab, cell.pathPrompt(), Protocol.PATIENCE_SECONDS, same);
          return () -> {
            double metres = asked.poll();
            if (!Double.isNaN(metres) && !same.test(metres)) {
              meniscusMoved(lab, cell, metres);
            }
            return !Double.isNaN(metres);
          };
        });
  }

  private void meniscusMoved(Lab lab, Cell cell, double pathMetres) {
    var filling = new Filling(lab, level);
    lab.repeat(
        "cell.meniscus-moved",
        "The path in "
            + cell.name()
            + " has changed by "
            + millimetres(Math.abs(pathMetres - filling.path(cell)))
            + ", so the uptake must settle again.",
        "Check the stopcocks and the bubbler.");
    filling.changePath(cell, pathMetres);
  }

  /** Measures a point in each cell, and leaves the points open. */
  Step measure(List<Cell> cells, List<Integer> points, Span span) {
    return step(
        "Follow the beads",
        cells,
        cell -> span,
        lab -> {
          List<Follower> followers = follow(lab, cells, cell -> span);
          for (int i = 0; i < cells.size(); i++) {
            if (!lab.hasResult(points.get(i))) {
              open(lab, points.get(i), followers.get(i).bead());
            }
          }
          return reading(lab, followers, this::judgePoint);
        });
  }

  /** Gas that leaks looks like gas that dissolves; over saturated solvent only a leak is left. */
  Step leakTest(List<Cell> cells) {
    return step(
        "Test for a leak",
        cells,
        cell -> Span.ofLeakTest(cell, expectedRate(cell)),
        lab -> {
          var filling = new Filling(lab, level);
          lab.notes().forget(LEAK_NOTE);
          Function<Cell, Span> span = cell -> Span.ofLeakTest(cell, filling.steadyRate(cell));
          return reading(lab, follow(lab, cells, span), this::judgeLeak);
        });
  }

  double expectedRate(Cell cell) {
    return level.rate(cell, cell.path(), level.expectedDiffusivity());
  }

  private Step step(
      String title, List<Cell> cells, Function<Cell, Span> span, Function<Lab, Activity> start) {
    double seconds =
        cells.stream()
            .mapToDouble(cell -> span.apply(cell).expectedSeconds(cell, expectedRate(cell)))
            .max()
            .orElseThrow();
    boolean typed = cells.stream().anyMatch(Cell::typed);
    return new Step(
        title, seconds, 2 * Span.LONGEST_SECONDS, "Check the bead and its gauge.", typed, start);
  }

  private List<Follower> follow(Lab lab, List<Cell> cells, Function<Cell, Span> span) {
    var filling = new Filling(lab, level);
    List<Follower> followers = new ArrayList<>();
    for (Cell cell : cells) {
      double dilute = filling.diffusionSeconds(cell) / level.slowing();
      var bead = new Bead(cell, level.vaporPascals(), dilute, filling.weather());
      followers.add(new Follower(lab, bead, span.apply(cell), filling.steadyRate(cell)));
    }
    return followers;
  }

  private static Activity reading(Lab lab, List<Follower> followers, BiConsumer<Lab, Bead> judge) {
    return new Reading(lab, followers, bead -> judge.accept(lab, bead));
  }

  private void open(Lab lab, int point, Bead bead) {
    var filling = new Filling(lab, level);
    double path = filling.path(bead.cell());
    double filledSeconds = filling.history().filledSeconds();
    lab.open(point, () -> bead.count() < FEWEST_ON_A_SHEET ? "" : sheet(bead, path, filledSeconds));
  }

  private String sheet(Bead bead, double pathMetres, double filledSeconds) {
    Cell cell = bead.cell();
    var pressure =
        new Quantity(Math.rint(bead.meanPascals()), plan.rig().uncertaintyOf("barometer"));
    SheetWriter keys =
        cell.describe(plan.sheet(level.kelvin()), pathMetres)
            .key("pressure", pressure, "Pa")
            .key("solubility", level.solubility(), "")
            .key("reservoir volume", cell.reservoir(), "cm3")
            .key("trapped volume", cell.trapped(), "uL")
            .key("settling time", Math.rint(bead.startSeconds() - filledSeconds), "s");
    return bead.tabulate(keys, filledSeconds).toCsv();
  }

  private void judgeTrial(Lab lab, Bead bead) {
    if (fell(lab, bead, Span.TRIAL.leastMetres())) {
      Filling filling = learn(lab, bead);
      lab.log(
          "The trial bead in "
              + bead.cell().name()
              + " shows a diffusivity near "
              + Words.number(filling.diffusivity(bead.cell()), 2)
              + " m2/s; "
              + Words.number(level.expectedDiffusivity(), 2)
              + " was expected.");
    }
  }

  private void judgePoint(Lab lab, Bead bead) {
    Cell cell = bead.cell();
    if (!fell(lab, bead, Span.RESOLVED_METRES)) {
      return;
    }
    if (bead.bend() > bead.allowedBend()) {
      lab.repeat(
          "gas.leak",
          "The bead in "
              + cell.name()
              + " was up to "
              + millimetres(bead.bend())
              + " off a steady fall, as when a leak opens or closes; "
              + millimetres(bead.allowedBend())
              + " is allowed.",
          "Check the stopcocks for a leak, the bore for dirt, and the readings for a slip.");
      return;
    }
    Filling filling = learn(lab, bead);
    Transient history = filling.history();
    if (history.calmSince() > bead.startSeconds()
        || history.excess(bead.startSeconds(), filling.diffusionSeconds(cell)) > MOST_EXCESS) {
      lab.repeat(
          "cell.not-steady",
          "The uptake in " + cell.name() + " was not steady while its bead was read.",
          "Nothing needs doing until a new bead is asked for.");
    }
  }

  private Filling learn(Lab lab, Bead bead) {
    var filling = new Filling(lab, level);
    filling.learn(bead.cell(), bead.rate(), (bead.startSeconds() + bead.endSeconds()) / 2);
    return filling;
  }

  private static boolean fell(Lab lab, Bead bead, double leastMetres) {
    String which = "The bead in " + bead.cell().name();
    if (bead.fallen() <= -leastMetres) {
      lab.holdForPerson(
          "bead.rising",
          which + " rose by " + millimetres(-bead.fallen()) + ".",
          "Look for solvent distilling or a bubble in the reservoir. If the bead really fell,"
              + " correct \"scale\" in the rig file.");
    } else if (bead.fallen() < leastMetres) {
      lab.holdForPerson(
          "bead.stuck",
          which + " fell by only " + millimetres(Math.max(0, bead.fallen())) + ".",
          "Check the gas supply, the bead and its gauge, and that the solvent was degassed.");
    }
    return bead.fallen() >= leastMetres;
  }

  private void judgeLeak(Lab lab, Bead bead) {
    Cell cell = bead.cell();
    double rate = new Filling(lab, level).steadyRate(cell);
    SimpleRegression drift = bead.drift(rate);
    double unseen = 4 * Cell.DIVISION_METRES / (bead.endSeconds() - bead.startSeconds());
    double allowed = Math.max(cell.allowedLeak() * rate, unseen);
    // A leak that closes early in the test leaves a step, and hardly a slope.
    if (Math.abs(drift.getSlope()) > allowed || bead.bend() > bead.allowedBend()) {
      lab.notes().put(LEAK_NOTE, 1);
      lab.repeat(
          "gas.leak",
          "Over saturated solvent the bead in "
              + cell.name()
              + " moved at "
              + Words.percent(Math.abs(drift.getSlope()) / rate)
              + " of its rate when measuring; a steady "
              + Words.percent(allowed / rate)
              + " is allowed.",
          "Grease the stopcocks and check the joint of the two bores for a leak.");
    }
  }

  private static String millimetres(double metres) {
    return Words.number(1e3 * metres, 2) + " mm";
  }
}

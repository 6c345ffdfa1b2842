package org.ostwald.method.capillary;

import static org.ostwald.protocol.Steps.act;
import static org.ostwald.protocol.Steps.allOf;
import static org.ostwald.protocol.Steps.alongside;
import static org.ostwald.protocol.Steps.deferred;
import static org.ostwald.protocol.Steps.during;
import static org.ostwald.protocol.Steps.forEach;
import static org.ostwald.protocol.Steps.measuring;
import static org.ostwald.protocol.Steps.steps;
import static org.ostwald.protocol.kit.TypedReadings.askChecked;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.BiPredicate;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.ostwald.method.ProtocolBuilder;
import org.ostwald.method.uptake.Purity;
import org.ostwald.protocol.SavedFlag;
import org.ostwald.protocol.Scope;
import org.ostwald.protocol.Setback;
import org.ostwald.protocol.Step;
import org.ostwald.protocol.StepContext;
import org.ostwald.reduction.sheet.SheetWriter;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.signals.Format;

/** The steps that follow beads at one condition, and what each concludes from them. */
record Beads(ProtocolBuilder plan, Level level, Purity purity, Leaks leaks) {
  /** Set from a failed leak test to the next good one. */
  static final SavedFlag LEAKING = new SavedFlag("leaking");

  /** The countdown rests on a short trial, so a point may begin a little short of its aim. */
  private static final double MOST_EXCESS = 2.5 * Transient.STEADY;

  /** A path that has changed by less than this is taken to be as it was. */
  private static final double CREEP_METRES = 6 * Cell.DIVISION_METRES;

  private static final int FEWEST_ON_A_SHEET = 3;

  /** Beyond what the plan states. A path that bends more than that explains is taken for a leak. */
  private static final double MOST_IMPURITY = 0.008;

  /** Of what the weather dissolves in the leak test, as in the reduction. */
  private static final double WEATHER_DOUBT = 0.1;

  /** The bath is blamed if it explains this share of a bend; the estimate is rough. */
  private static final double LEAST_BATH_SHARE = 0.5;

  /** A vapor pressure's relative rise over the temperature's, by Trouton's rule near boiling. */
  private static final double VAPOR_STEEPNESS = 11;

  /** Beads for one attempt at the points. */
  static Beads of(ProtocolBuilder plan, Level level) {
    return new Beads(plan, level, Purity.at(level.at()), new Leaks());
  }

  /** Corrects the countdown by the diffusivity that the cells really show. */
  Step trial(List<Cell> cells) {
    return step(
        "Time a trial bead",
        cells,
        cell -> Span.TRIAL,
        rig -> reading(follow(rig, cells, cell -> Span.TRIAL), this::judgeTrial));
  }

  /** Over days a meniscus may creep, and a bead that was left to fall has joined the liquid. */
  Step checkPath(Cell cell) {
    BiPredicate<StepContext, Double> same =
        (rig, metres) -> Math.abs(metres - new Filling(rig, level).path(cell)) <= CREEP_METRES;
    return askChecked(
        "Check the path in " + cell.name(),
        cell.pathPrompt().waitingUpTo(CellPrompts.PATIENCE_SECONDS),
        same,
        (rig, metres) -> {
          if (!same.test(rig, metres)) {
            throw meniscusMoved(rig, cell, metres);
          }
        });
  }

  private Setback meniscusMoved(StepContext rig, Cell cell, double pathMetres) {
    var filling = new Filling(rig, level);
    double change = Math.abs(pathMetres - filling.path(cell));
    filling.changePath(cell, pathMetres);
    return Setback.retry(
        "cell.meniscus-moved",
        "The path in "
            + cell.name()
            + " has changed by "
            + millimetres(change)
            + ", so the uptake must settle again.",
        "Check the stopcocks and the bubbler.");
  }

  /** Begins a point in each cell, and follows its bead. */
  Step measure(List<Cell> cells, List<Integer> points, Span span) {
    return step(
        "Follow the beads",
        cells,
        cell -> span,
        rig -> {
          List<Follower> followers = follow(rig, cells, cell -> span);
          for (int i = 0; i < cells.size(); i++) {
            open(rig, points.get(i), followers.get(i).bead());
          }
          return during(dilutingBy(followers), reading(followers, this::judgePoint));
        });
  }

  /**
   * The impurity that has gathered under a bead leaves the liquid short of gas for the next one.
   */
  private Scope dilutingBy(List<Follower> followers) {
    return rig -> {
      double from = rig.seconds();
      return () -> {
        double share =
            followers.stream()
                .map(Follower::bead)
                .filter(bead -> bead.count() > 0)
                .mapToDouble(Bead::dilution)
                .max()
                .orElse(0);
        if (share > Transient.STEADY / 10) {
          new Filling(rig, level).noteUpset(from, rig.seconds(), share);
        }
      };
    };
  }

  /** Gas that leaks looks like gas that dissolves; over saturated solvent only a leak is left. */
  Step leakTest(List<Cell> cells) {
    return step(
        "Test for a leak",
        cells,
        cell -> Span.ofLeakTest(cell, expectedRate(cell)),
        rig -> {
          var filling = new Filling(rig, level);
          LEAKING.set(rig, false);
          Function<Cell, Span> span = cell -> Span.ofLeakTest(cell, filling.steadyRate(cell));
          return reading(follow(rig, cells, span), this::judgeLeak);
        });
  }

  double expectedRate(Cell cell) {
    return level.rate(cell, cell.path(), level.expectedDiffusivity());
  }

  private Step step(
      String title,
      List<Cell> cells,
      Function<Cell, Span> span,
      Function<StepContext, Step> start) {
    double seconds =
        cells.stream()
            .mapToDouble(cell -> span.apply(cell).expectedSeconds(cell, expectedRate(cell)))
            .max()
            .orElseThrow();
    boolean typed = cells.stream().anyMatch(Cell::typed);
    return deferred(title, start)
        .expecting(seconds)
        .needingPerson(typed)
        .within(2 * Span.LONGEST_SECONDS, "Check the bead and its gauge.");
  }

  private List<Follower> follow(StepContext rig, List<Cell> cells, Function<Cell, Span> span) {
    var filling = new Filling(rig, level);
    List<Follower> followers = new ArrayList<>();
    for (Cell cell : cells) {
      double dilute = filling.diffusionSeconds(cell) / level.slowing();
      double mostImpurity = MOST_IMPURITY + 1 - purity.gas().map(Quantity::value).orElse(1.0);
      var bead = new Bead(cell, level.vaporPascals(), dilute, mostImpurity, filling.weather());
      followers.add(
          new Follower(rig, bead, span.apply(cell), filling.steadyRate(cell), level.barometer()));
    }
    return followers;
  }

  /** Follows a bead in each cell at once, and then has each judged. */
  private static Step reading(List<Follower> followers, BiConsumer<StepContext, Bead> judge) {
    return steps(
            measuring(
                alongside(
                    rig -> noteBath(rig, followers),
                    allOf(followers.stream().map(Follower::follow).toList()))),
            forEach(followers, follower -> act(rig -> judge.accept(rig, follower.bead()))))
        .showing(
            rig -> followers.stream().map(Follower::describe).collect(Collectors.joining(". ")))
        .estimating(
            rig -> followers.stream().mapToDouble(Follower::remainingSeconds).max().orElse(0));
  }

  private static void noteBath(StepContext rig, List<Follower> followers) {
    for (Follower follower : followers) {
      follower.bead().noteBath(rig.bath().kelvin() - rig.bath().setpointKelvin());
    }
  }

  /**
   * The gas under a bead swells with the bath, so a stray too small for the supervisor bends its
   * path.
   */
  private void requireSteadyBath(Bead bead) {
    double stray = bead.strayKelvin();
    double vapor = level.vaporPascals() / (bead.meanPascals() - level.vaporPascals());
    double metres =
        bead.cell().trappedMetres()
            * (1 + VAPOR_STEEPNESS * vapor)
            * Math.abs(stray)
            / level.kelvin();
    if (bead.bend() > bead.allowedBend() && metres > LEAST_BATH_SHARE * bead.bend()) {
      throw Setback.retry(
          stray < 0 ? "bath.short-of-heat" : "bath.off-target",
          "The bath strayed by "
              + Format.number(Math.abs(stray), 2)
              + " K, which moved the bead in "
              + bead.cell().name()
              + ".",
          "Check the heater, the cooler, the lid and the stirrer.");
    }
  }

  private void open(StepContext rig, int point, Bead bead) {
    var filling = new Filling(rig, level);
    double path = filling.path(bead.cell());
    double filledSeconds = filling.history().filledSeconds();
    rig.beginPoint(
        point, () -> bead.count() < FEWEST_ON_A_SHEET ? "" : sheet(bead, path, filledSeconds));
  }

  private String sheet(Bead bead, double pathMetres, double filledSeconds) {
    Cell cell = bead.cell();
    var pressure = new Quantity(Math.rint(bead.meanPascals()), level.barometer().uncertainty());
    SheetWriter keys =
        cell.describe(plan.sheet(level.at(), level.kelvin()), pathMetres)
            .key("pressure", pressure, "Pa")
            .key("solubility", level.solubility(), "")
            .key("reservoir volume", cell.reservoir(), "cm3")
            .key("trapped volume", cell.trapped(), "uL")
            .key("settling time", Math.rint(bead.startSeconds() - filledSeconds), "s");
    if (!level.solubilitySource().isEmpty()) {
      keys.key("solubility source", level.solubilitySource());
    }
    purity.write(keys);
    leaks.write(keys, cell);
    return bead.tabulate(keys, filledSeconds).toCsv();
  }

  private void judgeTrial(StepContext rig, Bead bead) {
    requireFall(bead, Span.TRIAL.leastMetres());
    Filling filling = learn(rig, bead);
    rig.log(
        "The trial bead in "
            + bead.cell().name()
            + " shows a diffusivity near "
            + Format.number(filling.diffusivity(bead.cell()), 2)
            + " m2/s; "
            + Format.number(level.expectedDiffusivity(), 2)
            + " was expected.");
  }

  private void judgePoint(StepContext rig, Bead bead) {
    Cell cell = bead.cell();
    requireFall(bead, Span.RESOLVED_METRES);
    requireSteadyBath(bead);
    if (bead.bend() > bead.allowedBend()) {
      throw Setback.retry(
          "gas.leak",
          "The bead in "
              + cell.name()
              + " was up to "
              + millimetres(bead.bend())
              + " off a steady fall, as when a leak opens or closes; "
              + millimetres(bead.allowedBend())
              + " is allowed.",
          "Check the stopcocks for a leak, the bore for dirt, and the readings for a slip.");
    }
    Filling filling = learn(rig, bead);
    Transient history = filling.history();
    if (history.calmSince() > bead.startSeconds()
        || history.excess(bead.startSeconds(), filling.diffusionSeconds(cell)) > MOST_EXCESS) {
      throw Setback.retry(
          "cell.not-steady",
          "The uptake in " + cell.name() + " was not steady while its bead was read.",
          "Nothing needs doing until a new bead is asked for.");
    }
  }

  private Filling learn(StepContext rig, Bead bead) {
    var filling = new Filling(rig, level);
    filling.learn(bead.cell(), bead.rate(), (bead.startSeconds() + bead.endSeconds()) / 2);
    return filling;
  }

  private static void requireFall(Bead bead, double leastMetres) {
    String which = "The bead in " + bead.cell().name();
    if (bead.fallen() <= -leastMetres) {
      throw Setback.callPerson(
          "bead.rising",
          which + " rose by " + millimetres(-bead.fallen()) + ".",
          "Look for solvent distilling or a bubble in the reservoir. If the bead really fell,"
              + " correct \"scale\" in the rig file.");
    } else if (bead.fallen() < leastMetres) {
      throw Setback.callPerson(
          "bead.stuck",
          which + " fell by only " + millimetres(Math.max(0, bead.fallen())) + ".",
          "Check the gas supply, the bead and its gauge, and that the solvent was degassed.");
    }
  }

  private void judgeLeak(StepContext rig, Bead bead) {
    requireSteadyBath(bead);
    Cell cell = bead.cell();
    double rate = new Filling(rig, level).steadyRate(cell);
    SimpleRegression drift = bead.drift(rate);
    double unseen = 4 * Cell.DIVISION_METRES / (bead.endSeconds() - bead.startSeconds());
    double allowed = Math.max(cell.allowedLeak() * rate, unseen);
    // A leak that closes early in the test leaves a step, and hardly a slope.
    if (Math.abs(drift.getSlope()) > allowed || bead.bend() > bead.allowedBend()) {
      LEAKING.set(rig, true);
      throw Setback.retry(
          "gas.leak",
          "Over saturated solvent the bead in "
              + cell.name()
              + " moved at "
              + Format.percent(Math.abs(drift.getSlope()) / rate)
              + " of its rate when measuring; a steady "
              + Format.percent(allowed / rate)
              + " is allowed.",
          "Grease the stopcocks and check the joint of the two bores for a leak.");
    }
    // A bead that moves by a division or two shows no scatter to judge the rounding by.
    double rounding =
        Cell.DIVISION_METRES / Math.sqrt(6) / (bead.endSeconds() - bead.startSeconds());
    double weather = WEATHER_DOUBT * (drift.getSlope() - bead.drift(0).getSlope());
    leaks.note(
        cell,
        drift.getSlope(),
        StrictMath.hypot(StrictMath.hypot(drift.getSlopeStdErr(), rounding), weather));
  }

  private static String millimetres(double metres) {
    return Format.number(1e3 * metres, 2) + " mm";
  }
}

package org.ostwald.reduction.method.solubility;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.rank.Median;
import org.ostwald.reduction.method.solubility.FitWithPriors.Column;
import org.ostwald.reduction.method.work.Segments;
import org.ostwald.reduction.uncertainty.Vectors;

/**
 * The gas that is left, as a sum of what acts on it, for a log in which the feed was slowed for a
 * while. Whatever goes on during that while is no solubility, and the way in which the uptake
 * follows the feed shows how fast the film saturates.
 *
 * <p>A run judges its points by this model too, so it uses {@link StrictMath}.
 */
public final class UptakeModel {
  /** The coefficient of the solvent that has been saturated. */
  static final int SOLVENT = 0;

  /** The coefficient of a small change in the logarithm of the film's time constant. */
  static final int FILM = 1;

  /** The coefficient of time, in a fit with {@link Effect#BACKGROUND}. */
  static final int BACKGROUND = 2;

  /** Of the uptake. It is wide, so that a fit takes a leak for what it is. */
  private static final double LEAKY_BACKGROUND = 0.2;

  /** Of the uptake: what the day's warming adds to a syringe's feed. */
  private static final double SOUND_BACKGROUND = 0.01;

  /** In m3/s. */
  private static final double SOUND_LEAK = 1e-9 / 60;

  /** A film of uneven thickness has many time constants. This is their logarithm's variance. */
  private static final double USUAL_SPREAD = 0.2;

  /** What is left of the vapor's return after a fill dies away about this fast. */
  private static final double VAPOR_SECONDS = 60;

  /** A run waits until that is no more than the uptake of some seconds. */
  private static final double USUAL_VAPOR_SECONDS = 4;

  /** One turn, as a share of the syringe: pitches of 0.3 to 1.8 mm, on a plunger's 60 mm. */
  private static final double FINEST_SCREW = 0.005;

  private static final double COARSEST_SCREW = 0.03;

  /** What a sound pump's flow swings by, as a standard deviation and a share of the flow. */
  private static final double USUAL_RIPPLE = 0.01;

  /** A slower ripple cannot be told from the flow itself, and a faster one averages out. */
  private static final double FEWEST_TURNS = 0.75;

  private static final double MOST_TURNS = 12;

  /** A bath that strays by less than this needs no terms of its own. */
  private static final double STEADY_BATH_K = 0.01;

  /** By how much a jacket's stated lag may be wrong. */
  private static final double JACKET_SECONDS = 20;

  /** Of all the uptake. No reading is better, and the model itself is not. */
  private static final double LEAST_NOISE = 1e-5;

  private static final double SMALL_SHARE = 1e-3;

  /** A shorter stroke cannot tell its start from its slope. */
  private static final int ROWS_FOR_A_START = 60;

  /** What acts on the gas besides the pump. */
  enum Effect {
    /** A steady leak, and any drift that looks like one. */
    BACKGROUND,
    /** What comes before or after the film's lag: solvent that fills a cell, or a late report. */
    TIMING,
    /** What is still settling when a stroke begins. */
    START,
    /** The room's swings, which swell the solvent in a syringe and the gas in the lines. */
    ROOM
  }

  /**
   * The figures in which the model is not linear.
   *
   * @param rippleTurns of the lead screw, in the whole log
   */
  record Shape(double filmSeconds, double holdUp, double rippleTurns) {}

  final double[] seconds;
  final double[] solvent;
  final double[] gas;
  final Segments strokes;
  final double holdUp;
  final Feed feed;
  final RoomTerms room;

  private final Timeline time;
  private final double[] gasKelvin;
  private final double syringe;

  /** A rough ratio of gas to solvent, which sizes the effects. */
  private final double roughRatio;

  /** A rough noise of one row. */
  final double roughNoise;

  /**
   * Makes the model of one log.
   *
   * @param seconds rising from row to row
   * @param solvent the volume fed
   * @param gas the volume left
   * @param gasKelvin empty if it was not logged
   * @param roomKelvin empty if it was not logged
   * @param holdUp the liquid in the film, as stated
   * @param syringe its volume; 0 for a pump that draws from a tank
   */
  public UptakeModel(
      double[] seconds,
      double[] solvent,
      double[] gas,
      double[] gasKelvin,
      double[] roomKelvin,
      Segments strokes,
      double holdUp,
      double syringe) {
    this.seconds = seconds;
    this.solvent = solvent;
    this.gas = gas;
    this.gasKelvin = gasKelvin;
    this.strokes = strokes;
    this.holdUp = holdUp;
    this.syringe = syringe;
    time = new Timeline(seconds);
    feed = new Feed(time, solvent);
    double takenUp = changeWithinStrokes(gas);
    roughRatio = takenUp / changeWithinStrokes(solvent);
    roughNoise = StrictMath.hypot(scatter(gas), LEAST_NOISE * takenUp);
    room = new RoomTerms(time, roomKelvin, roughRatio * syringe);
  }

  private double changeWithinStrokes(double[] values) {
    return IntStream.range(0, strokes.count())
        .mapToDouble(s -> Math.abs(values[strokes.to(s) - 1] - values[strokes.from(s)]))
        .sum();
  }

  /** From third differences, whose median neither a bend nor a refill enters. */
  private static double scatter(double[] y) {
    double[] sizes =
        IntStream.range(3, y.length)
            .mapToDouble(i -> Math.abs(y[i] - 3 * y[i - 1] + 3 * y[i - 2] - y[i - 3]))
            .toArray();
    // Their variance is 20 times a row's, and half of them are under 0.6745 standard deviations.
    return new Median().evaluate(sizes) / 0.6745 / Math.sqrt(20);
  }

  /** The share of saturation that the solvent lacks when it leaves the film at the full flow. */
  double unsaturation(Shape shape) {
    return StrictMath.exp(-shape.holdUp() / (feed.flow() * shape.filmSeconds()));
  }

  /** Whether a lead screw's error, which repeats with each turn, can show in the log. */
  boolean hasRipple() {
    return syringe > 0 && fewestTurns() < MOST_TURNS;
  }

  /** In the whole log. */
  double fewestTurns() {
    return Math.max(FEWEST_TURNS, Vectors.range(solvent) / (COARSEST_SCREW * syringe));
  }

  double mostTurns() {
    return Math.max(
        fewestTurns(), Math.min(MOST_TURNS, Vectors.range(solvent) / (FINEST_SCREW * syringe)));
  }

  /** The fit with every effect, to rows with this noise. */
  Optional<FitWithPriors> fit(Shape shape, double noise) {
    List<Column> columns = terms(shape).with(EnumSet.allOf(Effect.class));
    columns.addAll(room.bends(1));
    columns.addAll(ripple(shape.filmSeconds(), shape.rippleTurns()));
    return FitWithPriors.of(gas, noise, columns);
  }

  /** The columns of one shape, but for those of the ripple and of the drift's bends. */
  record Terms(List<Column> uptake, Map<Effect, List<Column>> effects, List<Column> levels) {
    List<Column> with(Set<Effect> present) {
      List<Column> columns = new ArrayList<>(uptake);
      effects.forEach((effect, own) -> columns.addAll(present.contains(effect) ? own : List.of()));
      columns.addAll(levels);
      return columns;
    }
  }

  Terms terms(Shape shape) {
    double filmSeconds = shape.filmSeconds();
    double[] saturated = feed.saturated(filmSeconds, shape.holdUp());
    double[] slower = feed.saturated(filmSeconds * (1 + SMALL_SHARE), shape.holdUp());
    double[] perFilm = time.byRow(i -> (slower[i] - saturated[i]) / SMALL_SHARE);
    double[] unsaturated = time.byRow(i -> solvent[i] - saturated[i]);
    double rate = roughRatio * feed.flow();
    Map<Effect, List<Column>> effects = new EnumMap<>(Effect.class);
    effects.put(
        Effect.BACKGROUND, List.of(new Column(time.centred(seconds), LEAKY_BACKGROUND * rate)));
    effects.put(Effect.TIMING, List.of(new Column(time.centred(unsaturated), roughRatio)));
    effects.put(Effect.START, starts(filmSeconds, rate));
    effects.put(Effect.ROOM, room.columns(filmSeconds));
    return new Terms(
        List.of(Column.free(time.centred(saturated)), Column.free(time.centred(perFilm))),
        effects,
        levels(filmSeconds, rate));
  }

  /** What takes the place of the {@link #BACKGROUND} in a rig with no more than a usual leak. */
  Column soundBackground() {
    double usual = StrictMath.hypot(SOUND_LEAK, SOUND_BACKGROUND * roughRatio * feed.flow());
    return new Column(time.centred(seconds), usual);
  }

  /** A background that begins at this row. */
  Column backgroundFrom(int row) {
    return new Column(
        time.byRow(i -> Math.max(0, seconds[i] - seconds[row])),
        LEAKY_BACKGROUND * roughRatio * feed.flow());
  }

  /** Gas that appears at once, in this row. It may be as much as a large leak loses in a minute. */
  Column jumpAt(int row) {
    return new Column(
        time.byRow(i -> i < row ? 0 : 1), LEAKY_BACKGROUND * roughRatio * feed.flow() * 60);
  }

  /** What a spread of time constants about that of a shape adds to the uptake. */
  Column unevenFilm(Shape shape) {
    double[] middle = feed.saturated(shape.filmSeconds(), shape.holdUp());
    double[] slower = feed.saturated(shape.filmSeconds() * (1 + SMALL_SHARE), shape.holdUp());
    double[] quicker = feed.saturated(shape.filmSeconds() / (1 + SMALL_SHARE), shape.holdUp());
    double[] bend =
        time.byRow(i -> (slower[i] - 2 * middle[i] + quicker[i]) / (2 * SMALL_SHARE * SMALL_SHARE));
    return new Column(time.centred(bend), USUAL_SPREAD * roughRatio);
  }

  /** Each stroke's own level, and what a gap or a straying bath does to it. */
  private List<Column> levels(double filmSeconds, double rate) {
    List<Column> columns = new ArrayList<>();
    for (int s = 0; s < strokes.count(); s++) {
      columns.add(Column.free(within(s, i -> 1)));
    }
    for (int row : feed.rowsAfterUnseenChanges()) {
      double[] left =
          time.byRow(i -> i < row ? 0 : StrictMath.exp((seconds[row] - seconds[i]) / filmSeconds));
      columns.add(new Column(left, rate * filmSeconds));
    }
    if (gasKelvin.length > 0 && Vectors.range(gasKelvin) > STEADY_BATH_K) {
      // The gas is never quite as warm as was logged, and the film's own gas comes and goes.
      double[] bath = time.centred(gasKelvin);
      columns.add(Column.free(bath));
      columns.add(Column.free(time.lagged(bath, filmSeconds, bath[0])));
      columns.add(Column.free(time.lagged(bath, JACKET_SECONDS, bath[0])));
    }
    return columns;
  }

  private List<Column> starts(double filmSeconds, double rate) {
    List<Column> columns = new ArrayList<>();
    columns.add(new Column(dyingAway(0, VAPOR_SECONDS), rate * USUAL_VAPOR_SECONDS));
    for (int s = 0; s < strokes.count(); s++) {
      if (s == 0 || strokes.to(s) - strokes.from(s) >= ROWS_FOR_A_START) {
        columns.add(new Column(dyingAway(s, filmSeconds), rate * filmSeconds));
      }
    }
    return columns;
  }

  /** The two columns of a lead screw that makes so many turns in the log, if it can show. */
  List<Column> ripple(double filmSeconds, double turns) {
    if (!hasRipple()) {
      return List.of();
    }
    double usual = USUAL_RIPPLE * roughRatio * Vectors.range(solvent) / (2 * Math.PI * turns);
    return time.waves(solvent, turns).stream()
        .map(wave -> new Column(time.lagged(wave, filmSeconds, 0), usual))
        .toList();
  }

  private double[] dyingAway(int stroke, double timeConstant) {
    double start = seconds[strokes.from(stroke)];
    return within(stroke, i -> StrictMath.exp((start - seconds[i]) / timeConstant));
  }

  private double[] within(int stroke, IntToDoubleFunction value) {
    int from = strokes.from(stroke);
    int to = strokes.to(stroke);
    return time.byRow(i -> i >= from && i < to ? value.applyAsDouble(i) : 0);
  }
}

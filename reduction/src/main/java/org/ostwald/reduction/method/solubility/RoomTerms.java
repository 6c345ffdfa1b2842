package org.ostwald.reduction.method.solubility;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.ostwald.reduction.method.solubility.FitWithPriors.Column;
import org.ostwald.reduction.uncertainty.LinearFit;
import org.ostwald.reduction.uncertainty.Vectors;

/**
 * What the room's swings do to the gas that is left. Gas in the lines swells with the room at once,
 * and so ahead of a probe that lags. Solvent in a syringe swells later, and then takes up gas.
 */
final class RoomTerms {
  /** Of 5 cm3 of gas outside the jacket, in m3/K. */
  private static final double GAS_SWELLING = 5e-6 / 294;

  /** Of a usual solvent, per kelvin. */
  private static final double EXPANSIVITY = 1.2e-3;

  /**
   * A usual lag of the probe, and of the syringe. Terms with and without it combine into others.
   */
  private static final double LAG_SECONDS = 500;

  /** What a thermostat lets a room swing by. */
  private static final double USUAL_SWING_K = 0.5;

  /** How far the apparatus may drift in a point without the probe showing it. */
  private static final double UNSEEN_K = 0.008;

  /** Quicker ones than this many in a log hardly move the ratio. */
  private static final int BENDS = 6;

  /** Enough to follow a thermostat that switches nine times in a log. */
  private static final int BENDS_WITHOUT_PROBE = 18;

  /** How many times worse the syringe is known before the log than within it. */
  private static final double DOUBT_OF_THE_PAST = 4;

  /** The probe's noise is averaged over this time either way, which is short beside its lag. */
  private static final double SMOOTHING_SECONDS = 65;

  private static final int FEWEST_NEIGHBORS = 2;
  private static final int MOST_NEIGHBORS = 65;

  /**
   * A room's log, in kelvin from its mean.
   *
   * @param warming in K/s
   * @param syringe the temperature of a syringe with the usual lag
   * @param firstDoubt that of the syringe's temperature in the first row
   */
  @SuppressWarnings("ArrayRecordComponent")
  private record Logged(double[] kelvin, double[] warming, double[] syringe, double firstDoubt) {}

  private final Timeline time;
  private final double[] probeKelvin;

  // These are made at the first fit, which most long logs never come to.
  private @Nullable Logged logged;
  private @Nullable List<Column> bends;

  /** The gas that the syringe's swelling takes up, in m3/K. */
  private final double syringeSwelling;

  /**
   * Makes the terms for one log.
   *
   * @param probeKelvin empty if it was not logged
   * @param syringeUptake the gas that a syringeful takes up; 0 for a pump that draws from a tank
   */
  RoomTerms(Timeline time, double[] probeKelvin, double syringeUptake) {
    this.time = time;
    syringeSwelling = EXPANSIVITY * syringeUptake;
    this.probeKelvin = probeKelvin;
  }

  private boolean probed() {
    return probeKelvin.length > 0 && Vectors.range(probeKelvin) > 0;
  }

  /** The terms of what the probe shows. */
  List<Column> columns(double filmSeconds) {
    List<Column> columns = new ArrayList<>();
    if (probed()) {
      logged = logged == null ? smoothed(time.centred(probeKelvin)) : logged;
      addLogged(columns, logged, filmSeconds);
    }
    return columns;
  }

  /**
   * The bends of a drift that no probe shows, with this many times their usual size. A straight
   * drift counts as background, but a bent one would pass for uptake and leave little residual.
   */
  List<Column> bends(double scale) {
    if (bends == null) {
      // A probe also misses what is less than a step of its readings.
      double unseen = StrictMath.hypot(UNSEEN_K, Timeline.leastStep(probeKelvin));
      // What it misses has a rate that wanders at random, while the room itself also swings
      // quickly.
      bends =
          probed()
              ? halfWaves(BENDS, k -> unseen / (k * k))
              : halfWaves(BENDS_WITHOUT_PROBE, k -> USUAL_SWING_K / (1 + k));
    }
    return bends.stream().map(bend -> new Column(bend.values(), scale * bend.usual())).toList();
  }

  private List<Column> halfWaves(int most, IntToDoubleFunction usualKelvin) {
    double swelling = GAS_SWELLING + syringeSwelling;
    return IntStream.rangeClosed(1, most)
        .mapToObj(
            k ->
                new Column(
                    time.waves(time.seconds(), k / 2.0).get(0),
                    swelling * usualKelvin.applyAsDouble(k)))
        .toList();
  }

  private void addLogged(List<Column> columns, Logged room, double filmSeconds) {
    columns.add(new Column(room.kelvin, GAS_SWELLING));
    columns.add(new Column(room.warming, GAS_SWELLING * LAG_SECONDS));
    if (syringeSwelling > 0) {
      for (double[] kelvin : List.of(room.kelvin, room.syringe)) {
        columns.add(new Column(time.lagged(kelvin, filmSeconds, kelvin[0]), syringeSwelling));
      }
      double[] fromThePast = time.lagged(time.dyingAway(LAG_SECONDS), filmSeconds, 0);
      columns.add(new Column(fromThePast, syringeSwelling * room.firstDoubt));
    }
  }

  /** A fit would shun a noisy column, and make up for it with the uptake. */
  private Logged smoothed(double[] read) {
    double[] seconds = time.seconds();
    double rows = SMOOTHING_SECONDS * (seconds.length - 1) / Vectors.range(seconds);
    int neighbors = (int) Math.max(FEWEST_NEIGHBORS, Math.min(MOST_NEIGHBORS, rows));
    int width = Math.min(read.length, 2 * neighbors + 1);
    double[] kelvin = read.clone();
    double[] warming = new double[read.length];
    for (int i = 0; i < read.length; i++) {
      int from = Math.max(0, Math.min(read.length - width, i - neighbors));
      Optional<LinearFit> parabola =
          LinearFit.polynomial(
              Arrays.copyOfRange(seconds, from, from + width),
              Arrays.copyOfRange(read, from, from + width),
              seconds[i],
              2);
      if (parabola.isPresent()) {
        kelvin[i] = parabola.get().coefficient(0);
        warming[i] = parabola.get().coefficient(1);
      }
    }
    return withSyringe(kelvin, warming);
  }

  /**
   * The syringe's first temperature depends on the room before the log. It is taken to stand to the
   * room's temperature and warming as it does later on, which is exact for a regular cycle.
   */
  private Logged withSyringe(double[] kelvin, double[] warming) {
    double[] syringe = time.lagged(kelvin, LAG_SECONDS, kelvin[0]);
    double[] first = time.dyingAway(LAG_SECONDS);
    Optional<LinearFit> later =
        LinearFit.of(
            syringe, first, kelvin, warming, time.byRow(i -> 1), time.centred(time.seconds()));
    later.ifPresent(fit -> Vectors.addScaled(syringe, -fit.coefficient(0), first));
    double doubt =
        later.map(fit -> DOUBT_OF_THE_PAST * Vectors.rms(fit.residuals())).orElse(USUAL_SWING_K);
    return new Logged(kelvin, warming, syringe, doubt + UNSEEN_K / 10);
  }
}

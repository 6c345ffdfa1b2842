package org.ostwald.bench;

import java.util.Locale;
import java.util.Random;
import org.ostwald.hal.sim.physics.Bath;
import org.ostwald.hal.sim.physics.Noise;
import org.ostwald.hal.sim.physics.Room;
import org.ostwald.plant.BathPlant;
import org.ostwald.plant.Levels;
import org.ostwald.rig.BathModel;

/**
 * The bath's loop and supervisor on baths that the rig file misdescribes: 25 °C, 50 °C, and then a
 * heater that sticks. Arguments: the first seed, how many baths, the least and the greatest factor
 * on each figure, the greatest factor on the noise, and "tuned" or "untuned".
 */
public final class BathSoak {
  private int falseAlarms;
  private int unnamed;
  private int neverNear;
  private int overAKelvin;
  private double worstKelvin;

  private BathSoak() {}

  public static void main(String[] args) {
    new BathSoak().run(args);
  }

  private void run(String[] args) {
    int first = Integer.parseInt(args[0]);
    for (int seed = first; seed < first + Integer.parseInt(args[1]); seed++) {
      Random random = Noise.stream(seed, "bath");
      double least = Double.parseDouble(args[2]);
      double span = Double.parseDouble(args[3]) / least;
      double[] by = random.doubles(6).map(share -> least * StrictMath.pow(span, share)).toArray();
      var truth =
          new Bath.Figures(
              50e3 * by[0],
              1e3 * by[1],
              150 * by[2],
              4 * by[3],
              20 * by[4],
              3 * by[5],
              5 * by[5],
              60);
      double noisiness = 1 + random.nextDouble() * (Double.parseDouble(args[4]) - 1);
      BathPlant plant = plant(truth, args[5].equals("tuned"), noisiness, seed);
      System.out.printf(
          Locale.ROOT,
          "%d: rate ×%.2f, lag ×%.1f, delay ×%.1f, noise ×%.1f;%s%s%s%n",
          seed,
          by[1] / by[0],
          by[4],
          by[5],
          noisiness,
          hold(plant, 298.15),
          hold(plant, 323.15),
          stick(plant, seed % 2 == 0));
    }
    var scores = new Scores();
    scores.atMost("baths with a false alarm", falseAlarms, 0, "");
    scores.atMost("stuck heaters that were not named", unnamed, 0, "");
    scores.note("of those, heaters too weak ever to near the set point", neverNear, "");
    scores.atMost("stuck heaters that added over 1 K", overAKelvin, 0, "");
    scores.atMost("worst overshoot", worstKelvin, 1, "K");
    scores.exit();
  }

  private static BathPlant plant(Bath.Figures truth, boolean tuned, double noisiness, long seed) {
    var exact =
        new BathModel(
            truth.joulesPerKelvin(),
            truth.heaterWatts(),
            truth.coolerWatts(),
            truth.lossWattsPerKelvin(),
            truth.heaterLagSeconds(),
            truth.mixingDelaySeconds() + truth.probeLagSeconds(),
            60);
    var plant =
        new BathPlant(
            BathPlant.heater(),
            truth,
            tuned ? exact : BathPlant.MODEL,
            tuned ? Levels.tunedWithNoise(noisiness) : Levels.UNTUNED,
            Room.USUAL_KELVIN,
            seed);
    plant.noisiness = noisiness;
    return plant;
  }

  private static String hold(BathPlant plant, double kelvin) {
    plant.loop.hold(kelvin);
    double overshoot = 0;
    int seconds = 0;
    for (; !plant.loop.settled() && seconds < 15_000; seconds++) {
      overshoot = Math.max(overshoot, plant.greatest(plant::error, 1));
    }
    return String.format(
        Locale.ROOT,
        " settled in %d s, over by %.0f mK, within %.0f mK %s;",
        seconds,
        1e3 * overshoot,
        1e3 * plant.worstError(1800),
        plant.codes());
  }

  private String stick(BathPlant plant, boolean whileWarming) {
    falseAlarms += plant.codes().isEmpty() ? 0 : 1;
    if (whileWarming) {
      plant.loop.hold(plant.loop.setpointKelvin() + 5);
      plant.run(20);
    }
    plant.heaterStuck = true;
    // Until the bath nears its set point, a stuck relay does only what was asked of it.
    double seconds = plant.secondsUntil(() -> plant.error() > -0.1, 15_000);
    double over = plant.greatest(plant::error, 2400);
    boolean named = plant.codes().contains("bath.uncommanded-heat");
    unnamed += named ? 0 : 1;
    neverNear += !named && Double.isInfinite(seconds) ? 1 : 0;
    overAKelvin += over > 1 ? 1 : 0;
    worstKelvin = Math.max(worstKelvin, over);
    return String.format(Locale.ROOT, " stuck: %.2f K %s", over, plant.codes());
  }
}

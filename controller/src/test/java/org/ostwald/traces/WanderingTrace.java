package org.ostwald.traces;

import java.util.Random;
import java.util.SplittableRandom;

/**
 * A seeded peak on a baseline that wanders smoothly, as a refractometer's does when the room
 * reaches it through its heavy block. The trace is as long as the sheets that a run cuts.
 */
public final class WanderingTrace implements Trace {
  private static final double DIFFUSIVITY = 4e-9;
  private static final double RADIUS = 0.38e-3;
  private static final double LENGTH = 68;
  private static final double ARRIVAL = 26_000;
  private static final int ROWS_PER_SIGMA = 30;
  private static final int SIGMAS_EACH_SIDE = 7;

  private final StringBuilder sheet = new StringBuilder();

  public WanderingTrace(long seed) {
    var random = new Random(new SplittableRandom(seed).nextLong());
    double velocity = LENGTH / ARRIVAL;
    double dispersion = DIFFUSIVITY + Math.pow(RADIUS * velocity, 2) / (48 * DIFFUSIVITY);
    double sigma = Math.sqrt(2 * dispersion * ARRIVAL) / velocity;
    double white = logUniform(random, 0.001, 0.005);
    double[] wander = wander(random, logUniform(random, 0.002, 0.02));
    sheet.append("method,taylor-dispersion\nsolute,propene\nsolvent,n-octane\n");
    sheet.append("temperature,25 ± 0 °C\ninjection time,0 ± 0 s\n");
    sheet.append("tube radius," + RADIUS + " ± 0 m\ntube length," + LENGTH + " ± 0 m\n");
    sheet.append("\ntime (s),signal (mV)\n");
    for (int row = 0; row < wander.length; row++) {
      double time = ARRIVAL + sigma * ((double) row / ROWS_PER_SIGMA - SIGMAS_EACH_SIDE);
      double ahead = LENGTH - velocity * time;
      double peak = Math.sqrt(ARRIVAL / time) * Math.exp(-ahead * ahead / (4 * dispersion * time));
      double signal = peak + wander[row] + white * random.nextGaussian();
      sheet.append(time).append(',').append(Math.rint(signal * 1e7) / 1e6).append('\n');
    }
  }

  /** White noise behind a slow lag and a quick one, with this standard deviation. */
  private static double[] wander(Random random, double rms) {
    double slowRows = ROWS_PER_SIGMA * logUniform(random, 2, 20);
    double quickRows = ROWS_PER_SIGMA * logUniform(random, 0.1, 2);
    double drive = rms * Math.sqrt(2 * (slowRows + quickRows));
    double[] wander = new double[2 * SIGMAS_EACH_SIDE * ROWS_PER_SIGMA];
    double slow = 0;
    double quick = 0;
    for (int row = (int) (-5 * slowRows); row < wander.length; row++) {
      slow += (drive * random.nextGaussian() - slow) / slowRows;
      quick += (slow - quick) / quickRows;
      wander[Math.max(0, row)] = quick;
    }
    return wander;
  }

  private static double logUniform(Random random, double least, double most) {
    return least * Math.pow(most / least, random.nextDouble());
  }

  @Override
  public double diffusivity() {
    return DIFFUSIVITY;
  }

  @Override
  public String sheet() {
    return sheet.toString();
  }
}

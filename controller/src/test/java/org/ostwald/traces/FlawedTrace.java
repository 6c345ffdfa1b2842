package org.ostwald.traces;

import java.util.Arrays;
import java.util.EnumSet;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Erf;

/**
 * A seeded dispersion trace with the flaws of a real detector, as a run sheet. It shares no formula
 * with the fit: the dispersion comes from integrating across the tube, and the peak is a plug's.
 */
public final class FlawedTrace implements Trace {
  /** What can be wrong with a trace. */
  public enum Flaw {
    VALVE_KICK,
    BUBBLES,
    STEP,
    SATURATION,
    CURVED_BASELINE,
    CORRELATED_NOISE
  }

  private static final double CHANCE_OF_A_FLAW = 0.4;
  private static final int RINGS = 400;

  private final Random random;
  private final Set<Flaw> flaws = EnumSet.noneOf(Flaw.class);
  private final double diffusivity;
  private final double radius;
  private final double length;
  private final double velocity;
  private final double plugLength;
  private final double arrival;
  private final double sigma;
  private final double[] times;

  /** In units of the peak's height. */
  private final double[] signals;

  public FlawedTrace(long seed) {
    // Neighbouring seeds give java.util.Random nearly the same first numbers.
    random = new Random(new SplittableRandom(seed).nextLong());
    for (Flaw flaw : Flaw.values()) {
      if (random.nextDouble() < CHANCE_OF_A_FLAW) {
        flaws.add(flaw);
      }
    }
    diffusivity = logUniform(0.5e-9, 6e-9);
    radius = uniform(0.2e-3, 0.45e-3);
    length = uniform(15, 50);
    velocity = uniform(2e-3, 5e-3);
    plugLength = length * uniform(2e-4, 1e-3);
    arrival = length / velocity;
    double dispersion = dispersion();
    sigma = Math.sqrt(2 * dispersion * arrival) / velocity;
    double interval = sigma / logUniform(8, 60);
    times = new double[(int) ((arrival + uniform(7, 16) * sigma) / interval)];
    Arrays.setAll(times, i -> i * interval);
    signals = Arrays.stream(times).map(time -> plug(time, dispersion)).toArray();
    addFlaws(interval);
  }

  @Override
  public double diffusivity() {
    return diffusivity;
  }

  public Set<Flaw> flaws() {
    return flaws;
  }

  @Override
  public String sheet() {
    var text = new StringBuilder("method,taylor-dispersion\nsolute,CO2\nsolvent,water\n");
    text.append("temperature,25 °C\ninjection time,0 ± 0 s\n");
    text.append("tube radius,").append(radius).append(" ± 0 m\n");
    text.append("tube length,").append(length).append(" ± 0 m\n");
    text.append("injection volume,").append(plugLength * Math.PI * radius * radius);
    text.append(" ± 0 m3\n\ntime (s),signal (mV)\n");
    for (int i = 0; i < times.length; i++) {
      text.append(Math.rint(times[i] * 1e4) / 1e4).append(',').append(signals[i]).append('\n');
    }
    return text.toString();
  }

  /** The steady balance of flow along the tube and diffusion across it, ring by ring. */
  private double dispersion() {
    double width = radius / RINGS;
    double excessFlow = 0;
    double sum = 0;
    for (int ring = 1; ring < RINGS; ring++) {
      double middle = (ring - 0.5) * width;
      double speed = 2 * velocity * (1 - Math.pow(middle / radius, 2));
      excessFlow += (speed - velocity) * middle * width;
      sum += excessFlow * excessFlow / (diffusivity * ring);
    }
    return diffusivity + 2 * sum / (radius * radius);
  }

  private double plug(double time, double dispersion) {
    if (time <= 0 || Math.abs(time - arrival) > 9 * sigma) {
      return 0;
    }
    double reach = Math.sqrt(4 * dispersion * time);
    double ahead = length - velocity * time;
    double share = Erf.erf(ahead / reach, (ahead + plugLength) / reach) / 2;
    return share * Math.sqrt(2 * Math.PI) * sigma * velocity / plugLength;
  }

  private void addFlaws(double interval) {
    double drift = uniform(-0.02, 0.02) / sigma;
    add(time -> drift * (time - arrival) / 4);
    if (flaws.contains(Flaw.VALVE_KICK)) {
      addPulse(uniform(5, 90), Math.max(interval, uniform(2, 15)), signed(1, 20));
    }
    for (int i = flaws.contains(Flaw.BUBBLES) ? 1 + random.nextInt(4) : 0; i > 0; i--) {
      double time = i <= 2 ? arrival + uniform(-4, 4) * sigma : uniform(0, times[times.length - 1]);
      addPulse(time, sigma * logUniform(0.01, 0.15), signed(0.1, 10));
    }
    if (flaws.contains(Flaw.STEP)) {
      double at = arrival + uniform(-7, 7) * sigma;
      double rise = sigma * logUniform(0.001, 0.05);
      double size = signed(0.02, 1);
      add(time -> size / (1 + Math.exp((at - time) / rise)));
    }
    if (flaws.contains(Flaw.CURVED_BASELINE)) {
      addCurve();
    }
    addNoise(interval);
    if (flaws.contains(Flaw.SATURATION)) {
      saturate(interval);
    }
    double height = random.nextInt(4) == 0 ? -10 : 10;
    double offset = uniform(-20, 20);
    Arrays.setAll(signals, i -> Math.rint((offset + height * signals[i]) * 1e4) / 1e4);
  }

  /** A bell, a box, or a sudden rise that dies away. */
  private void addPulse(double at, double width, double size) {
    switch (random.nextInt(3)) {
      case 0 -> add(time -> size * Math.exp(-Math.pow((time - at) / width, 2) / 2));
      case 1 -> add(time -> Math.abs(time - at) < 1.5 * width ? size : 0);
      default -> add(time -> time < at ? 0 : size * Math.exp((at - time) / width));
    }
  }

  /** A bow, a detector that is warming up, or a room whose temperature swings. */
  private void addCurve() {
    double size = signed(0.03, 0.6);
    double phase = uniform(0, 2 * Math.PI);
    double scale = sigma * logUniform(18, 80);
    switch (random.nextInt(3)) {
      case 0 -> add(time -> size * Math.pow((time - arrival) / (12 * sigma), 2));
      case 1 -> add(time -> 10 * size * Math.exp(-3 * time / arrival));
      default -> add(time -> size / 2 * Math.sin(2 * Math.PI * time / scale + phase));
    }
  }

  private void addNoise(double interval) {
    double white = logUniform(0.001, 0.02);
    double slow = flaws.contains(Flaw.CORRELATED_NOISE) ? logUniform(0.005, 0.1) : 0;
    double memory = Math.exp(-interval / (sigma * logUniform(0.05, 0.6)));
    double state = random.nextGaussian();
    for (int i = 0; i < signals.length; i++) {
      state = memory * state + Math.sqrt(1 - memory * memory) * random.nextGaussian();
      signals[i] += white * random.nextGaussian() + slow * state;
    }
  }

  /** Cuts off the top 5 to 50 % of the peak, counted from the baseline on its higher side. */
  private void saturate(double interval) {
    double baseline =
        Math.max(level(arrival - 4 * sigma, interval), level(arrival + 4 * sigma, interval));
    double limit = baseline + uniform(0.5, 0.95);
    // A converter's limit repeats exactly. An amplifier's has the converter's noise after it.
    double later = random.nextInt(4) == 0 ? 0.002 : 0;
    Arrays.setAll(signals, i -> Math.min(signals[i], limit) + later * random.nextGaussian());
  }

  private double level(double time, double interval) {
    int from = (int) ((time - sigma) / interval);
    double[] near = Arrays.copyOfRange(signals, from, from + (int) (2 * sigma / interval));
    Arrays.sort(near);
    return near[near.length / 2];
  }

  private void add(DoubleUnaryOperator flaw) {
    Arrays.setAll(signals, i -> signals[i] + flaw.applyAsDouble(times[i]));
  }

  private double signed(double least, double most) {
    return (random.nextBoolean() ? 1 : -1) * logUniform(least, most);
  }

  private double logUniform(double least, double most) {
    return Math.exp(uniform(Math.log(least), Math.log(most)));
  }

  private double uniform(double least, double most) {
    return least + (most - least) * random.nextDouble();
  }
}

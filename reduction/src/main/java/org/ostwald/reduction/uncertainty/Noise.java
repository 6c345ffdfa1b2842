package org.ostwald.reduction.uncertainty;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ostwald.reduction.result.Student;

/**
 * What the residuals of a fit say about the noise in its readings.
 *
 * <p>Logged noise is correlated in time, and the usual standard error then shrinks with the number
 * of rows although the information does not grow. So the residuals are averaged into at most 64
 * blocks, and a family of noise shapes, from white to nearly a random walk, is weighed by how well
 * each explains them. An estimate's variance is a weighted mean over the shapes. Doubt about the
 * shape lowers the degrees of freedom.
 */
public final class Noise {
  private static final int MOST_BLOCKS = 64;
  private static final int FEWEST_DEGREES_TO_SEE_CORRELATION = 4;
  private static final NoiseShape WHITE = new RoughNoise(0, 1);
  private static final double WHITE_PRIOR = 0.8;

  /** Blocks that scatter more than their rows explain show that the rows are not independent. */
  private static final double EXCESS_OF_BLOCKS = 1.5;

  private static final double WHITE_PRIOR_AFTER_EXCESS = 0.2;
  private static final double[] WHITE_SHARES = {0, 0.35, 0.8};

  /** Correlation times, as shares of the whole record. */
  private static final double[] CORRELATION_TIMES = {
    0.004, 0.008, 0.016, 0.03, 0.06, 0.12, 0.25, 1
  };

  /** The lags of a smooth wander, as shares of the whole record, and its blocks' white shares. */
  private static final double[] WANDER_TIMES = {0.03, 0.06, 0.12, 0.25};

  private static final double[] WANDER_WHITE_SHARES = {0.5, 0.15, 0.04, 0.01, 0.002, 0.0003};

  /**
   * What the spread of the log variance over the shapes adds to 1/(degrees of freedom). Set by
   * simulation: Satterthwaite's 1/2 covers over 99 %, because the spread is far from normal.
   */
  private static final double DOUBT_WEIGHT = 0.06;

  private record Candidate(NoiseShape shape, double variance, double weight) {}

  private record Deviation(double uncertainty, double degreesOfFreedom) {
    double widened() {
      return uncertainty * Student.widening(degreesOfFreedom);
    }
  }

  private final double whiteVariance;
  private final int degreesOfFreedom;
  private final int blockSize;
  private final boolean wanders;
  private final List<Candidate> candidates = new ArrayList<>();
  private int blockDegreesOfFreedom;

  private Noise(double[] residuals, int parameters, boolean wanders) {
    this.wanders = wanders;
    degreesOfFreedom = residuals.length - parameters;
    whiteVariance = degreesOfFreedom > 0 ? Vectors.dot(residuals, residuals) / degreesOfFreedom : 0;
    int blocks = Math.max(MOST_BLOCKS, 4 * parameters);
    blockSize = (residuals.length + blocks - 1) / blocks;
  }

  /** For readings whose order says nothing about their errors. */
  public static Noise independent(double[] residuals, int parameters) {
    return new Noise(residuals, parameters, false);
  }

  /**
   * For readings in order of time.
   *
   * @param design for each fitted parameter, the derivative of the fit at each reading
   */
  public static Noise serial(double[] residuals, double[][] design) {
    return weighed(residuals, design, false);
  }

  /**
   * The same for a detector's baseline, which may also wander smoothly. A curve that is fitted to
   * such a wander leaves small residuals, which would otherwise pass for a quiet record.
   */
  public static Noise ofBaseline(double[] residuals, double[][] design) {
    return weighed(residuals, design, true);
  }

  private static Noise weighed(double[] residuals, double[][] design, boolean wanders) {
    Noise noise = new Noise(residuals, design.length, wanders);
    if (noise.degreesOfFreedom >= FEWEST_DEGREES_TO_SEE_CORRELATION) {
      double[] blocks = Vectors.blockMeans(residuals, noise.blockSize);
      noise.weighShapes(blocks, noise.inBlocks(design), noise.shapes(blocks.length));
    }
    return noise;
  }

  /**
   * The covariance of estimates.
   *
   * @param influences for each estimate, its derivative with respect to each reading
   */
  public Covariance covariance(double[]... influences) {
    int count = influences.length;
    double[][] covariance = new double[count][count];
    double[] freedom = new double[count];
    Arrays.fill(freedom, Double.POSITIVE_INFINITY);
    if (!(whiteVariance > 0)) {
      return new Covariance(covariance, freedom);
    }
    double[][] blocks = inBlocks(influences);
    double[][] shape = new double[count][count];
    double[] scales = new double[count];
    for (int i = 0; i < count; i++) {
      for (int j = 0; j <= i; j++) {
        shape[i][j] = whiteVariance * Vectors.dot(influences[i], influences[j]);
      }
      // Correlation may only add: a lucky run of residuals earns no extra precision.
      var white = new Deviation(Math.sqrt(shape[i][i]), degreesOfFreedom);
      Deviation serial = serialDeviation(blocks[i]);
      Deviation wider = serial.widened() <= white.widened() ? white : serial;
      double uncertainty = wider.uncertainty();
      freedom[i] = wider.degreesOfFreedom();
      for (int j = 0; j <= i; j++) {
        shape[i][j] += serialCovariance(blocks[i], blocks[j]);
      }
      scales[i] = shape[i][i] > 0 ? uncertainty / Math.sqrt(shape[i][i]) : 0;
      for (int j = 0; j <= i; j++) {
        covariance[i][j] = shape[i][j] * scales[i] * scales[j];
        covariance[j][i] = covariance[i][j];
      }
    }
    return new Covariance(covariance, freedom);
  }

  private double[][] inBlocks(double[][] columns) {
    double[][] blocks = new double[columns.length][];
    for (int i = 0; i < columns.length; i++) {
      blocks[i] = Vectors.blockMeans(columns[i], blockSize);
    }
    return blocks;
  }

  /** The kinds of correlated noise that are tried. */
  private List<NoiseShape> shapes(int blocks) {
    List<NoiseShape> shapes = new ArrayList<>();
    for (double time : CORRELATION_TIMES) {
      for (double whiteShare : WHITE_SHARES) {
        shapes.add(RoughNoise.ofBlockMeans(time * blocks * blockSize, blockSize, whiteShare));
      }
    }
    if (wanders) {
      for (double time : WANDER_TIMES) {
        for (double whiteShare : WANDER_WHITE_SHARES) {
          shapes.add(new SmoothNoise(time * blocks, whiteShare));
        }
      }
    }
    return shapes;
  }

  private void weighShapes(double[] residuals, double[][] design, List<NoiseShape> shapes) {
    NoiseShape.Evidence white = WHITE.explain(residuals, design);
    if (!(white.variance() > 0)) {
      return;
    }
    blockDegreesOfFreedom = white.degreesOfFreedom();
    List<Candidate> byLogWeight = new ArrayList<>();
    boolean excess = white.variance() * blockSize > EXCESS_OF_BLOCKS * whiteVariance;
    double whitePrior = excess ? WHITE_PRIOR_AFTER_EXCESS : WHITE_PRIOR;
    double most = white.logLikelihood() + Math.log(whitePrior);
    byLogWeight.add(new Candidate(WHITE, white.variance(), most));
    double logPrior = Math.log((1 - whitePrior) / shapes.size());
    for (NoiseShape shape : shapes) {
      NoiseShape.Evidence evidence = shape.explain(residuals, design);
      double logWeight = evidence.logLikelihood() + logPrior;
      if (Double.isFinite(logWeight)) {
        byLogWeight.add(new Candidate(shape, evidence.variance(), logWeight));
        most = Math.max(most, logWeight);
      }
    }
    keepNormalized(byLogWeight, most);
  }

  private void keepNormalized(List<Candidate> byLogWeight, double most) {
    double total = 0;
    for (Candidate each : byLogWeight) {
      total += Math.exp(each.weight() - most);
    }
    for (Candidate each : byLogWeight) {
      double weight = Math.exp(each.weight() - most) / total;
      candidates.add(new Candidate(each.shape(), each.variance(), weight));
    }
  }

  private double serialCovariance(double[] a, double[] b) {
    double sum = 0;
    for (Candidate candidate : candidates) {
      sum += candidate.weight() * covarianceUnder(candidate, a, b);
    }
    return sum;
  }

  private Deviation serialDeviation(double[] influence) {
    if (candidates.isEmpty() || Vectors.dot(influence, influence) == 0) {
      return new Deviation(0, Double.POSITIVE_INFINITY);
    }
    double mean = 0;
    double meanSquare = 0;
    double expected = 0;
    for (Candidate candidate : candidates) {
      double variance = covarianceUnder(candidate, influence, influence);
      double logVariance = Math.log(variance);
      expected += candidate.weight() * variance;
      mean += candidate.weight() * logVariance;
      meanSquare += candidate.weight() * logVariance * logVariance;
    }
    double doubt = Math.max(0, meanSquare - mean * mean);
    double freedom = 1 / (1.0 / blockDegreesOfFreedom + DOUBT_WEIGHT * doubt);
    // A baseline is seldom quiet, so the shapes that make it worst count in full.
    return new Deviation(Math.sqrt(wanders ? expected : Math.exp(mean)), Math.max(1, freedom));
  }

  private double covarianceUnder(Candidate candidate, double[] a, double[] b) {
    return candidate.variance() * blockSize * blockSize * candidate.shape().covariance(a, b);
  }
}

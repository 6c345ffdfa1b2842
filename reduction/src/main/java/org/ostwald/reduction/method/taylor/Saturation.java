package org.ostwald.reduction.method.taylor;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ostwald.reduction.uncertainty.LinearFit;
import org.ostwald.reduction.uncertainty.Vectors;

/** Finds the top of a peak that the detector could not follow. */
final class Saturation {
  private static final int FEWEST_AT_LIMIT = 3;

  /** Over this share of readings beyond it, a repeated value is no limit. */
  private static final double MOST_BEYOND_LIMIT = 0.2;

  private static final int FEWEST_ON_PLATEAU = 8;

  /** A whole peak's top scatters by 0.28 of its bend, even without noise. */
  private static final double MOST_SHARE_OF_BEND = 0.07;

  private static final double LEAST_SHARE_CUT = 0.003;
  private static final double CERTAIN_SHARE_CUT = 0.06;
  private static final double LONGEST_BREAK_SIGMAS = 0.3;
  private static final double FLAT_DEVIATIONS = 4;

  /** The excess kurtosis of a top that is flat enough to matter. */
  private static final double FLAT_KURTOSIS = -0.02;

  private Saturation() {}

  /** The points at the top of a peak that seem to be at the detector's limit. */
  static Optional<Gap> atLimit(Points points, PeakShape shape) {
    return repeated(points, shape).or(() -> plateau(points, shape));
  }

  /** The widest top that is straight where the peak should bend, though noise lies on it. */
  private static Optional<Gap> plateau(Points points, PeakShape shape) {
    for (double sigmas = 1.5; sigmas > 0.25; sigmas *= 0.9) {
      Gap top = within(points, shape, sigmas);
      if (top.to() - top.from() < FEWEST_ON_PLATEAU) {
        break;
      }
      double[] signals = Arrays.copyOfRange(points.signals(), top.from(), top.to());
      int half = signals.length / 2;
      double slope = Medians.of(Medians.differences(signals, half)) / half;
      Arrays.setAll(signals, i -> signals[i] - slope * i);
      double bend = Math.abs(shape.height()) * -Math.expm1(-sigmas * sigmas / 2);
      double scatter = Medians.scatter(signals);
      if (scatter < MOST_SHARE_OF_BEND * bend) {
        // The stretch may reach down the flanks, which the median overlooks.
        double level = Medians.of(signals);
        int[] on =
            IntStream.range(0, signals.length)
                .filter(i -> Math.abs(signals[i] - level) <= 2 * scatter)
                .toArray();
        return Optional.of(
            new Gap(top.from() + on[0], top.from() + on[on.length - 1] + 1, top.cause()));
      }
    }
    return Optional.empty();
  }

  /** The points from the first to the last that repeat one reading exactly. */
  private static Optional<Gap> repeated(Points points, PeakShape shape) {
    double[] signals = points.signals();
    int longest = FEWEST_AT_LIMIT - 1;
    int end = 0;
    int run = 0;
    Gap middle = within(points, shape, 1);
    for (int i = middle.from(); i < middle.to(); i++) {
      run = run > 0 && signals[i] == signals[i - 1] ? run + 1 : 1;
      if (run > longest) {
        longest = run;
        end = i;
      }
    }
    if (end == 0) {
      return Optional.empty();
    }
    double level = signals[end];
    int from = lastRepeat(points, shape, end, -1);
    int to = lastRepeat(points, shape, end, 1) + 1;
    long beyond =
        IntStream.range(from, to).filter(i -> (signals[i] - level) * shape.height() > 0).count();
    return beyond <= MOST_BEYOND_LIMIT * (to - from)
        ? Optional.of(new Gap(from, to, Gap.Cause.SATURATION))
        : Optional.empty();
  }

  /**
   * Noise makes brief breaks in the repeats. After a longer one, a bubble has reached the limit.
   */
  private static int lastRepeat(Points points, PeakShape shape, int start, int step) {
    int last = start;
    for (int i = start + step; i >= 0 && i < points.size(); i += step) {
      if (points.signals()[i] == points.signals()[start]) {
        last = i;
      } else if (Math.abs(points.times()[i] - points.times()[last])
          > LONGEST_BREAK_SIGMAS * shape.sigma()) {
        break;
      }
    }
    return last;
  }

  /**
   * The points that the limit has touched, given a fit without those at it. It is empty if the peak
   * does not pass the limit, as when a coarse last digit made the readings repeat.
   */
  static Optional<Gap> confirmed(PeakFit fit, Gap atLimit) {
    Points points = fit.points();
    PeakShape shape = fit.shape();
    Gap middle = within(points, shape, 0.5);
    if (atLimit.to() <= middle.from() || atLimit.from() >= middle.to()) {
      return Optional.empty();
    }
    double sign = Math.signum(shape.height());
    double limit = Medians.of(points.signals(), atLimit.from(), atLimit.to());
    double cut = sign * (fit.at(shape.retention()) - limit);
    double least = Math.max(1.5 * points.resolution(), LEAST_SHARE_CUT * Math.abs(shape.height()));
    // Noisy flanks may put the top too low, but no peak is level for this long.
    double halfWidth = (points.times()[atLimit.to() - 1] - points.times()[atLimit.from()]) / 2;
    double fall = sign * (shape.height() - shape.at(shape.retention() + halfWidth));
    if (cut < least && fall < Math.max(4 * least, CERTAIN_SHARE_CUT * Math.abs(shape.height()))) {
      return Optional.empty();
    }
    // Next to the limit, only the readings that noise pulled away from it are left.
    double near = Math.min(2 * Vectors.rms(fit.residuals()), 0.1 * Math.abs(shape.height()));
    int from = atLimit.from();
    int to = atLimit.to();
    Gap most = within(points, shape, 3);
    while (from > most.from() && sign * (limit - fit.at(points.times()[from - 1])) < near) {
      from--;
    }
    while (to < most.to() && sign * (limit - fit.at(points.times()[to])) < near) {
      to++;
    }
    return Optional.of(new Gap(from, to, Gap.Cause.SATURATION));
  }

  /**
   * Whether the top is flatter than the tube can make it, as when a detector bends towards its
   * limit or noise is added after it. A skewed peak has some other trouble.
   *
   * @param plugSeconds the length of the injection, which flattens a peak too
   */
  static boolean isFlat(PeakFit fit, double plugSeconds) {
    PeakShape shape = fit.shape();
    double[] times = fit.keptTimes();
    int skew = fit.design().length;
    LinearFit wider =
        fit.withTerms(shape.distortion(times, 3), shape.distortion(times, 4)).orElse(null);
    // Without baseline on both sides, a flat top cannot be told from a wrong level.
    if (wider == null || !BaselineSearch.surrounds(times, shape)) {
      return false;
    }
    double kurtosis = 24 * wider.coefficient(skew + 1);
    double ofPlug = -Math.pow(plugSeconds / shape.sigma(), 4) / 120;
    return kurtosis < FLAT_KURTOSIS + 2 * ofPlug
        && Math.abs(6 * wider.coefficient(skew)) < -kurtosis
        && PeakFit.deviations(wider, skew + 1, wider.baselineNoise()) < -FLAT_DEVIATIONS;
  }

  /** The points within so many σ of a peak's middle. */
  static Gap within(Points points, PeakShape shape, double sigmas) {
    return new Gap(
        points.firstFrom(shape.retention() - sigmas * shape.sigma()),
        points.firstFrom(shape.retention() + sigmas * shape.sigma()),
        Gap.Cause.SATURATION);
  }
}

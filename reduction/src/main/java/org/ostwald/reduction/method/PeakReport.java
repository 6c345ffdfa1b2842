package org.ostwald.reduction.method;

import java.util.ArrayList;
import java.util.List;
import org.ostwald.reduction.uncertainty.LinearFit;
import org.ostwald.reduction.uncertainty.Term;

/** The results and the checks for one injection of a trace. */
final class PeakReport {
  private static final double MOST_ASYMMETRY = 0.05;

  /**
   * The skewness that puts a peak's top as far from the middle of its width as that asymmetry does.
   * The fitted time follows the middle, not the top, so the asymmetry alone misses most tailing.
   */
  private static final double MOST_SKEWNESS = 0.13;

  private static final double MOST_RESIDUAL_SHARE = 0.01;
  private static final double WANTED_SIGMAS = 5;

  private final Worksheet work;
  private final Trace trace;
  private final Trace.Injection injection;
  private final PeakFit.Shape shape;

  PeakReport(Worksheet work, Trace trace, Trace.Injection injection) {
    this.work = work;
    this.trace = trace;
    this.injection = injection;
    shape = injection.fit().shape();
  }

  void report() {
    Dispersion dispersion = new Dispersion(work);
    PeakMeasures measures = PeakMeasures.of(injection.fit(), work.budget);
    Term late = work.inputs.enter(Key.INJECTION_TIME, injection.time()).deviation();
    Term fittedRetention = measures.fitted().get(0);
    Term retention = fittedRetention.minus(late);
    // An error in the injection time leaves the width, 2·k·tR, as it is.
    Term spread = measures.fitted().get(1).times(fittedRetention).over(retention);
    Term diffusivity = dispersion.fromSpread(retention, spread);
    if (Double.isNaN(diffusivity.value())) {
      throw Dispersion.tooNarrow(work);
    }
    work.report("diffusivity", "m2/s", diffusivity);
    List<Term> moments = measures.moments();
    Term byMoments =
        moments.isEmpty()
            ? Term.exact(Double.NaN)
            : dispersion.fromMoments(moments.get(0).minus(late), moments.get(1));
    if (Double.isNaN(byMoments.value())) {
      warnIncomplete("moments");
    } else {
      work.report("diffusivity_moments", "m2/s", byMoments);
    }
    if (measures.flanks().isEmpty()) {
      warnIncomplete("half width");
    } else {
      Term left = measures.flanks().get(0).minus(late);
      reportWidth(dispersion, retention, left, measures.flanks().get(1).minus(late));
    }
    work.report("retention_time", "s", retention);
    dispersion.reportFlow(diffusivity, retention);
    checkResiduals();
    checkBaseline();
    work.fits.useOnly(injection.to() - injection.from());
    work.fits.show(trace.times, trace.signals, this::fitted, injection.from(), injection.to());
  }

  private void reportWidth(Dispersion dispersion, Term retention, Term left, Term right) {
    Term width = right.minus(left);
    Term asymmetry =
        retention.minus(left).minus(right.minus(retention)).times(Term.exact(2)).over(width);
    work.report(
        "diffusivity_half_width",
        "m2/s",
        dispersion.fromHalfWidth(retention.over(width).over(width)));
    work.report("half_width", "s", width);
    work.report("asymmetry", "", asymmetry);
    double skewness = injection.fit().clearSkewness();
    if (Math.abs(asymmetry.value()) > MOST_ASYMMETRY || Math.abs(skewness) > MOST_SKEWNESS) {
      work.warn(
          "asymmetric",
          "The peak's asymmetry is "
              + Text.number(asymmetry.value())
              + " and its skewness "
              + Text.number(skewness)
              + "; the limits are 0.05 and 0.13.",
          "Look for adsorption on the wall or dead volume, and inject a more dilute solution.");
    }
  }

  private void checkResiduals() {
    int rows = injection.to() - injection.from();
    double squares = 0;
    for (int row = injection.from(); row < injection.to(); row++) {
      double residual = trace.signals.values[row] - fitted(row);
      squares += residual * residual;
    }
    double rms = Math.sqrt(squares / rows);
    double share = rms / Math.abs(shape.height());
    if (share > MOST_RESIDUAL_SHARE) {
      work.warn(
          "poor-fit",
          "The residuals are " + Text.percent(share) + " of the peak's height; the limit is 1 %.",
          "Look at them for noise, a bent baseline or tailing; choose a window or inject more.");
    }
    // Normal noise passes this limit in fewer than one trace in a hundred.
    double deviations = Math.sqrt(2 * Math.log(rows / LinearFit.FALSE_ALARM));
    double limit = Math.max(deviations * rms, MOST_RESIDUAL_SHARE * Math.abs(shape.height()));
    List<Integer> outliers = new ArrayList<>();
    for (int row = injection.from(); row < injection.to(); row++) {
      if (Math.abs(trace.signals.values[row] - fitted(row)) > limit) {
        outliers.add(row);
      }
    }
    work.fits.flagOutliers(outliers, trace.signals);
  }

  private void checkBaseline() {
    double arrival = injection.time().value() + shape.retention();
    double before = arrival - trace.times.values[injection.from()];
    double after = trace.times.values[injection.to() - 1] - arrival;
    if (Math.min(before, after) < WANTED_SIGMAS * shape.sigma()) {
      work.warn(
          "short-baseline",
          "On one side the trace ends, or meets the next peak's, "
              + Text.seconds(Math.rint(Math.min(before, after)))
              + " from this peak.",
          "Record at least "
              + Text.seconds(Math.ceil(WANTED_SIGMAS * shape.sigma()))
              + " on each side, and space the injections further apart.");
    }
  }

  private void warnIncomplete(String what) {
    work.warn(
        "incomplete-peak",
        "The peak's " + what + " cannot be measured, so only the other estimates are given.",
        "Record the whole peak, with a quiet baseline on both sides.");
  }

  private double fitted(int row) {
    return shape.at(trace.times.values[row] - injection.time().value());
  }
}

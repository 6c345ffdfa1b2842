package org.ostwald.method.taylor;

import static org.ostwald.protocol.Steps.NOTHING;
import static org.ostwald.protocol.Steps.act;
import static org.ostwald.protocol.Steps.await;
import static org.ostwald.protocol.Steps.deferred;
import static org.ostwald.protocol.Steps.repeatUntil;
import static org.ostwald.protocol.Steps.steps;

import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.ostwald.protocol.Setback;
import org.ostwald.protocol.Step;
import org.ostwald.protocol.StepContext;
import org.ostwald.signals.Format;

/** Finds each peak as it arrives, cuts it to a sheet of its own, and checks that it is sound. */
final class Arrivals {
  /** The reduction wants five standard deviations of baseline on each side. */
  private static final double LEAST_GAP_SIGMAS = 10.5;

  /** Three times the misfit at which the reduction warns. */
  private static final double MOST_MISFIT = 0.03;

  /** More misshapen peaks than this in one series are no chance bubbles. */
  private static final int MOST_PASSED_OVER = 2;

  private final Series series;
  private final double pumpFlow;
  private final DetectorLog log;
  private final PulseQueue pulses;
  private final PeakSearch search;
  private int recorded;
  private int lastRecordedPoint;
  private int misshapen;

  Arrivals(Series series, double pumpFlow, DetectorLog log, PulseQueue pulses, PeakSearch search) {
    this.series = series;
    this.pumpFlow = pumpFlow;
    this.log = log;
    this.pulses = pulses;
    this.search = search;
  }

  /** How many points have a good peak. */
  int recorded() {
    return recorded;
  }

  /** Gives a point the next good peak. It looks only in cycles in which the log has a new row. */
  Step recordPeak(int point, BooleanSupplier newRow) {
    return repeatUntil(
        rig -> lastRecordedPoint == point,
        await(rig -> newRow.getAsBoolean() && search.due()),
        deferred(rig -> takePeak(rig, point)));
  }

  private Step takePeak(StepContext now, int point) {
    now.beginPoint(point, pulses.next()::sheet);
    Optional<Peak> found = search.find();
    if (found.isEmpty()) {
      now.log("A peak was lost while the detector recovered from the stop.");
      pulses.removeNext();
      return NOTHING;
    }
    Peak peak = found.get();
    requireRoom(now, peak);
    return steps(await(rig -> search.hasPassed(peak)), act(rig -> cutAndCheck(rig, peak, point)));
  }

  private void cutAndCheck(StepContext rig, Peak found, int point) {
    Peak peak = search.measure(found);
    cutSheet(rig, found);
    if (peak.misfit() <= MOST_MISFIT) {
      requireSuitableFlow(rig, peak);
      accept(rig, peak, point);
    } else {
      passOverMisshapen(rig);
    }
    pulses.removeNext();
  }

  private void cutSheet(StepContext rig, Peak peak) {
    double end = search.end(peak);
    var swing = new Syringe(series).swing(rig, log, search.steadyFrom(), end, peak.sigma());
    pulses.next().cut(series, pumpFlow, log, peak, search.start(peak), end, swing);
  }

  private void accept(StepContext rig, Peak peak, int point) {
    series.pacing().noteMeasured(rig, diffusivity(peak));
    search.learnRetention(peak);
    series.target().warnUnlessMet(rig, peak.precision());
    recorded++;
    lastRecordedPoint = point;
  }

  /** One bad peak says nothing against the pulses behind it. */
  private void passOverMisshapen(StepContext rig) {
    String seen =
        "The peak departs from a Gaussian by over "
            + Format.percent(MOST_MISFIT)
            + " of its height.";
    String remedy =
        "Look for bubbles, a wandering baseline, dead volume or adsorption on the wall.";
    if (++misshapen > MOST_PASSED_OVER || pulses.count() == 1) {
      throw Setback.retry("peak.misshapen", seen, remedy);
    }
    rig.warn("peak.misshapen", seen + " The next one takes its place.", remedy);
  }

  private void requireRoom(StepContext rig, Peak peak) {
    if (pulses.nearestGap() < LEAST_GAP_SIGMAS * peak.sigma()) {
      throw replan(rig, peak, "peak.crowded", "the peaks run into each other");
    }
  }

  private void requireSuitableFlow(StepContext rig, Peak peak) {
    if (series.pacing().shouldSlowDown(pumpFlow, diffusivity(peak))) {
      throw replan(rig, peak, "flow.too-fast", "the flow is too fast for this tube");
    } else if (series.pacing().shouldSpeedUp(pumpFlow, diffusivity(peak))) {
      throw replan(
          rig, peak, "flow.too-slow", "diffusion along the tube widens the peak at this flow");
    }
  }

  /** The injections begin again, at the flow and spacing that this peak calls for. */
  private Setback replan(StepContext rig, Peak peak, String code, String consequence) {
    double diffusivity = diffusivity(peak);
    series.pacing().noteMeasured(rig, diffusivity);
    return Setback.retry(
        code,
        "The diffusivity is about "
            + Format.number(diffusivity * 1e9, 2)
            + "e-9 m²/s, so "
            + consequence
            + ".",
        "Nothing needs doing: flow and spacing now follow this value. Give it as"
            + " expected_diffusivity in the next plan.");
  }

  /** By Taylor's σ² = a²·tR/(24·D), which is near enough to plan by. */
  private double diffusivity(Peak peak) {
    Injection injection = pulses.next();
    double share = peak.sigma() / (peak.apex() - injection.passed);
    return series.apparatus().coil().radiusSquared()
        / (24 * share * share * injection.passage(log, peak.apex()).seconds());
  }
}

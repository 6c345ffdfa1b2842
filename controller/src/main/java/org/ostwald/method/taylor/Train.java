package org.ostwald.method.taylor;

import static org.ostwald.protocol.Steps.act;
import static org.ostwald.protocol.Steps.alongside;
import static org.ostwald.protocol.Steps.during;
import static org.ostwald.protocol.Steps.firstOf;
import static org.ostwald.protocol.Steps.forEach;
import static org.ostwald.protocol.Steps.measuring;
import static org.ostwald.protocol.Steps.point;
import static org.ostwald.protocol.Steps.repeatUntil;
import static org.ostwald.protocol.Steps.steps;

import java.util.List;
import org.ostwald.protocol.Scope;
import org.ostwald.protocol.Step;
import org.ostwald.protocol.StepContext;
import org.ostwald.signals.Format;

/**
 * The train of pulses at one condition. All the repeats are injected in turn, without waiting for a
 * peak, while {@link Arrivals} takes the peaks as they come. Each interruption begins a new train.
 */
final class Train {
  /**
   * A new pulse takes hours to arrive, so more go in than are needed. They take the place of those
   * that a pause or a bubble spoils, and otherwise nobody waits for them.
   */
  private static final int SPARES = 2;

  /** The regulator has its pressure back this long after the flow. */
  private static final double RISING_SECONDS = 300;

  private final Series series;
  private final FlowLine line;
  private final List<Integer> points;
  private final DetectorLog log;
  private final Injector injector;
  private final PulseQueue pulses = new PulseQueue();
  private final PeakSearch search;
  private final Arrivals arrivals;
  private final double startPascals;
  private final double steadySeconds;
  private Pace pace;
  private boolean newRow;
  private double injectedSeconds = Double.NEGATIVE_INFINITY;

  Train(StepContext rig, Series series) {
    this.series = series;
    line = new FlowLine(series);
    points = series.missing(rig);
    boolean resumed = StandingPulses.any(rig);
    pace = series.pacing().now(rig, StandingPulses.FLOW.or(rig, series.pumpFlow(rig)));
    log = new DetectorLog(series.apparatus(), series.at(), pace.sigmaSeconds());
    injector = new Injector(series.apparatus(), pace.pumpFlow());
    search = new PeakSearch(rig, log, pace, pulses);
    arrivals = new Arrivals(series, pace.pumpFlow(), log, pulses, search);
    startPascals = resumed ? series.at().pascals() : rig.read(series.apparatus().inlet());
    steadySeconds = rig.seconds() + (resumed ? RISING_SECONDS : 0);
    takeOverStandingPulses(rig);
    if (resumed) {
      rig.log("Pulses that are still good in the tube: " + pulses.count() + ".");
    }
  }

  /** Ends when every point has a good peak. */
  Step run() {
    Step recordPeaks = forEach(points, point -> point(point, recordPeak(point)));
    return measuring(
            during(flowing(), alongside(this::logDetector, firstOf(recordPeaks, injectInTurn()))),
            act(StandingPulses::discard),
            act(FlowLine::noteClean))
        .showing(rig -> describe(rig))
        .estimating(this::secondsLeft);
  }

  private void logDetector(StepContext rig) {
    newRow = log.record(rig);
    if (newRow && rig.seconds() >= steadySeconds) {
      line.requirePressure(rig, startPascals, log.last(DetectorLog.PASCALS));
    }
  }

  /** The spacing of later pulses follows the diffusivity that the peak has shown. */
  private Step recordPeak(int point) {
    return steps(
        arrivals.recordPeak(point, () -> newRow),
        act(rig -> pace = series.pacing().now(rig, pace.pumpFlow())));
  }

  /** Keeps a pulse in the tube for each peak that is still wanted, and the spares. */
  private Step injectInTurn() {
    return repeatUntil(rig -> false, injector.inject(this::injectionDue, this::noteInjection));
  }

  private boolean injectionDue(StepContext rig) {
    return secondsToInjection(rig) <= 0 && pulses.count() < peaksWanted(rig) + spares();
  }

  /** None if a person must make them, or if they would be too late to save time. */
  private int spares() {
    boolean inTime = (SPARES + 1) * pace.spacingSeconds() < pace.retentionSeconds();
    return inTime && series.apparatus().injector().isPresent() ? SPARES : 0;
  }

  private void noteInjection(StepContext rig) {
    boolean spare = injectionsLeft(rig) == 0;
    injectedSeconds = rig.seconds();
    pulses.add(new Injection(log.passed(), injectedSeconds));
    line.noteInjection(rig);
    rig.log(spare ? "A spare pulse is injected." : "Injection " + injectedOfAll(rig) + ".");
  }

  private double secondsToInjection(StepContext rig) {
    return Math.max(injectedSeconds + pace.spacingSeconds(), steadySeconds) - rig.seconds();
  }

  /** The peaks still to come, less any that were dropped from the plan. */
  private int peaksWanted(StepContext rig) {
    int count = 0;
    for (int point : points) {
      count += rig.wanted(point) ? 1 : 0;
    }
    return count;
  }

  /** Not counting the spares. */
  private int injectionsLeft(StepContext rig) {
    return Math.max(0, peaksWanted(rig) - pulses.count());
  }

  /** Runs the pump, and notes on any exit where the pulses stand. */
  private Scope flowing() {
    return rig -> {
      rig.work(series.apparatus().pump()).run(pace.pumpFlow());
      return () -> StandingPulses.save(rig, series, pace.pumpFlow(), passagesSoFar());
    };
  }

  private List<Passage> passagesSoFar() {
    return pulses.inTube().stream()
        .map(pulse -> pulse.passage(log, log.passed()))
        .filter(passage -> passage.volumes() > 0)
        .toList();
  }

  /** A pause loses only the pulses whose peaks come while the detector recovers. */
  private void takeOverStandingPulses(StepContext rig) {
    for (Passage standing : StandingPulses.take(rig)) {
      search.allowForRecovery();
      pulses.add(new Injection(standing, rig.seconds()));
      if (search.comesTooSoon(standing)) {
        pulses.removeAll();
      }
      injectedSeconds = rig.seconds() - standing.seconds();
    }
  }

  private String injectedOfAll(StepContext rig) {
    int all = arrivals.recorded() + peaksWanted(rig);
    return (all - injectionsLeft(rig)) + " of " + all;
  }

  private String describe(StepContext rig) {
    String text = injectedOfAll(rig) + " injected, " + arrivals.recorded() + " recorded";
    if (injectionsLeft(rig) > 0 && secondsToInjection(rig) > 0) {
      text += "; next injection in " + Format.duration(secondsToInjection(rig));
    }
    if (pulses.count() == 0) {
      return text;
    }
    double seconds = search.secondsToNext();
    return text
        + (seconds > 0 ? "; next peak in " + Format.duration(seconds) : "; a peak is passing");
  }

  private double secondsLeft(StepContext rig) {
    int left = injectionsLeft(rig);
    if (left > 0) {
      return Math.max(0, secondsToInjection(rig)) + pace.seconds(left);
    }
    int last = peaksWanted(rig) - 1;
    double travelled = last < 0 ? 1 : log.passed() - pulses.inTube().get(last).passed;
    return pace.seconds(1) - travelled * pace.retentionSeconds();
  }
}

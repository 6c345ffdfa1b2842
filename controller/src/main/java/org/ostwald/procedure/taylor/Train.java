package org.ostwald.procedure.taylor;

import java.util.List;
import org.ostwald.procedure.Activity;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Step;
import org.ostwald.procedure.Steps;
import org.ostwald.signals.Words;

/** Sends a train of pulses through the tube, and collects their peaks while later ones go in. */
final class Train implements Activity {
  /** Each wait inside is bounded by volume, and the flow may be far lower than was planned. */
  private static final double DEADLINE_FACTOR = 100;

  private final Lab lab;
  private final Series series;
  private final List<Integer> points;
  private final DetectorLog log;
  private final Valve valve;
  private final Arrivals arrivals;
  private final double startPascals;
  private Pace pace;
  private double injectedSeconds = Double.NEGATIVE_INFINITY;

  private Train(Lab lab, Series series) {
    this.lab = lab;
    this.series = series;
    points = series.missing(lab);
    pace = series.pacing().now(lab.notes());
    log =
        new DetectorLog(
            lab, series.at(), series.apparatus().coil().cubicMetres(), pace.sigmaSeconds());
    valve = new Valve(lab, series.apparatus(), pace.pumpFlow());
    arrivals = new Arrivals(lab, series, log, pace);
    startPascals = lab.read("transducer");
    lab.measuring(true);
  }

  static Step of(Series series) {
    int count = series.points().size();
    boolean byHand = !series.apparatus().automaticValve();
    double seconds = series.pacing().planned().seconds(count);
    return new Step(
        count == 1
            ? "Inject, and record the peak"
            : "Inject " + count + " times, and record the peaks",
        seconds,
        DEADLINE_FACTOR * seconds + (byHand ? count * Steps.PROMPT_DEADLINE_SECONDS : 0),
        "Check that the pump delivers.",
        byHand,
        lab -> new Train(lab, series));
  }

  @Override
  public boolean advance() {
    boolean newRow = log.record();
    valve.tend();
    if (arrivals.injected() < points.size() && secondsToInjection() <= 0 && valve.inject()) {
      injectedSeconds = lab.seconds();
      arrivals.expect(new Injection(points.get(arrivals.injected()), log.passed(), lab.seconds()));
      Line.noteInjection(lab, series);
      lab.log("Injection " + arrivals.injected() + " of " + points.size() + ".");
    }
    if (newRow && Line.pressureHolds(lab, series, startPascals, log.last(DetectorLog.PASCALS))) {
      int before = arrivals.arrived();
      arrivals.watch();
      if (arrivals.arrived() > before) {
        pace = series.pacing().now(lab.notes(), pace.pumpFlow());
      }
    }
    if (arrivals.arrived() < points.size()) {
      return false;
    }
    lab.measuring(false);
    Line.noteClean(lab);
    return true;
  }

  private double secondsToInjection() {
    return injectedSeconds + pace.spacingSeconds() - lab.seconds();
  }

  @Override
  public String detail() {
    String text =
        arrivals.injected()
            + " of "
            + points.size()
            + " injected, "
            + arrivals.arrived()
            + " recorded";
    if (arrivals.injected() < points.size() && secondsToInjection() > 0) {
      text += "; next injection in " + Words.duration(secondsToInjection());
    }
    if (arrivals.arrived() == arrivals.injected()) {
      return text;
    }
    double seconds = arrivals.secondsToNext();
    return text
        + (seconds > 0 ? "; next peak in " + Words.duration(seconds) : "; a peak is passing");
  }

  @Override
  public double remainingSeconds() {
    int left = points.size() - arrivals.injected();
    return left == 0
        ? injectedSeconds + pace.seconds(1) - lab.seconds()
        : Math.max(0, secondsToInjection()) + pace.seconds(left);
  }
}

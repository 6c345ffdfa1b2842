package org.ostwald.procedure.taylor;

import org.ostwald.hal.sim.Action;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Prompt;
import org.ostwald.procedure.Step;
import org.ostwald.procedure.Steps;
import org.ostwald.reduction.substance.Physics;
import org.ostwald.signals.Words;

/** The steps that bring the tube to its flow and pressure, and clear it of old pulses. */
final class Line {
  private static final String CLEAN_NOTE = "tube clean at";
  private static final String PRESSURE_NOTE = "regulator set to";

  /** What little is left after so many tube volumes leaves long before the next peak is due. */
  private static final double FLUSH_VOLUMES = 1.25;

  /** The most that flushing may add to the pressure, for the sake of the fittings. */
  private static final double MOST_FLUSH_PASCALS = 1e6;

  private static final double DAMPER_SECONDS = 120;

  // A hand regulator holds no closer, and diffusivity changes by only about 1 % for 1 MPa.
  private static final double PRESSURE_SHARE = 0.03;
  private static final double PRESSURE_PASCALS = 30e3;

  private Line() {}

  static Step run(Series series) {
    return Step.action("Set the flow", lab -> lab.feed().run(series.pumpFlow(lab)));
  }

  /** A person sets the regulator, with the solvent flowing, unless it is set already. */
  static Step setPressure(Series series, boolean planned) {
    Condition at = series.at();
    String text =
        at.regulated()
            ? "Turn the back-pressure regulator until the inlet is at "
                + Words.pressure(at.pascals())
                + " absolute."
            : "Open the back-pressure regulator fully.";
    Prompt prompt =
        Prompt.confirm(text + " Flush the detector's reference cell.")
            .doing(Action.SET_PRESSURE, at.regulated() ? at.pascals() : 0)
            .doing(Action.FLUSH_REFERENCE);
    Step step =
        Step.sequence(
                at.regulated() ? "Set " + Words.pressure(at.pascals()) : "Open the regulator",
                Step.waiting("Let the flow rise", DAMPER_SECONDS),
                Steps.ask(
                    "Set the regulator",
                    prompt,
                    (lab, unused) -> lab.notes().put(PRESSURE_NOTE, at.pascals())))
            .onlyIf(lab -> lab.notes().get(PRESSURE_NOTE, 0) != at.pascals());
    return planned ? step : step.unplanned();
  }

  static Step checkPressure(Series series) {
    return Step.action(
        "Check the pressure",
        lab -> pressureHolds(lab, series, series.at().pascals(), lab.read("transducer")));
  }

  /** Has the stage begin again, with a person at the regulator, unless the pressure is near. */
  static boolean pressureHolds(Lab lab, Series series, double wantedPascals, double pascals) {
    double allowed =
        PRESSURE_SHARE * wantedPascals + PRESSURE_PASCALS + series.dropPascals(lab.feed().flow());
    // Without a transducer there is no reading, and so no complaint.
    boolean strayed = Math.abs(pascals - wantedPascals) > allowed;
    if (strayed) {
      lab.notes().forget(PRESSURE_NOTE);
      lab.repeat(
          "pressure.off-target",
          "The inlet is at "
              + Words.pressure(pascals)
              + ", not "
              + Words.pressure(wantedPascals)
              + ".",
          "Look for a leak or a blockage, and set the regulator when asked.");
    }
    return !strayed;
  }

  /** Rinses out what the last run, or an interrupted series, left. The bath sets off meanwhile. */
  static Step flush(Series series) {
    double flow = flushFlow(series);
    Step step =
        Step.of(
                "Flush the tube",
                lab -> {
                  if (!lab.notes().has(CLEAN_NOTE)) {
                    noteInjection(lab, series);
                  }
                  if (lab.rig().controlsBath()) {
                    lab.bath().hold(series.at().kelvin());
                  }
                  double clean = lab.notes().get(CLEAN_NOTE, 0);
                  if (lab.fedCubicMetres() < clean) {
                    lab.feed().run(flow);
                  }
                  return () -> lab.fedCubicMetres() >= clean;
                })
            .taking(flushCubicMetres(series) / flow);
    return series.at().number() == 0 ? step : step.unplanned();
  }

  static double flushCubicMetres(Series series) {
    return FLUSH_VOLUMES
        * series.apparatus().coil().cubicMetres()
        / series.at().liquid().swelling();
  }

  static void noteInjection(Lab lab, Series series) {
    lab.notes().put(CLEAN_NOTE, lab.fedCubicMetres() + flushCubicMetres(series));
  }

  static void noteClean(Lab lab) {
    lab.notes().put(CLEAN_NOTE, 0);
  }

  /** The pressure at the inlet of an open tube. */
  static double leastPascals(Series series) {
    return Physics.ATMOSPHERE_PA + series.dropPascals(series.pacing().planned().pumpFlow());
  }

  private static double flushFlow(Series series) {
    double inlet = Math.max(series.at().pascals(), leastPascals(series));
    double room = (series.plan().rig().limits().maxPascals() - inlet) / 4;
    double fastest = Math.min(MOST_FLUSH_PASCALS, room) / series.dropPascals(1);
    double flow = Math.min(series.apparatus().flushFlow(), fastest);
    return series
        .apparatus()
        .supply()
        .settable(Math.max(flow, series.pacing().planned().pumpFlow()));
  }
}

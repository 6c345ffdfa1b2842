package org.ostwald.procedure.chromatograph;

import static org.ostwald.procedure.Step.action;

import java.util.List;
import org.ostwald.config.Table;
import org.ostwald.hal.sim.Action;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Prompt;
import org.ostwald.procedure.Step;
import org.ostwald.procedure.Steps;
import org.ostwald.rig.Rig;
import org.ostwald.signals.Words;

/**
 * The stirred cell in which a sample is vaporized. Volumes are in m3.
 *
 * @param pumpSeconds how long it is pumped on once the transducer can no longer follow
 */
record SampleCell(double volume, double sampler, double pumpSeconds, double stirSeconds) {
  /** A transducer that spans an atmosphere cannot be trusted further down. */
  private static final double ROUGH_PASCALS = 500;

  private static final String EMPTY_NOTE = "empty cell";

  /** Under this share of the pressure that a full sampler gives, it was not full or not opened. */
  private static final double LEAST_RISE = 0.3;

  static SampleCell of(Rig rig) {
    rig.require("transducer", "vacuum_valve");
    Table cell = rig.table().table("cell");
    return new SampleCell(
        cell.positive("volume", "m3"),
        rig.table().table("sampler").positive("volume", "m3"),
        cell.positive("pump_time", "s", 180),
        cell.positive("stir_time", "s", 300));
  }

  /**
   * Empties the cell, and fills it with the vapor of what is attached.
   *
   * @param expectedPascals about what the solvent of a full sampler gives
   */
  List<Step> vaporize(String release, double expectedPascals) {
    return List.of(
        action("Start the vacuum", lab -> pump(lab, true)),
        Step.until("Evacuate the cell", lab -> lab.read("transducer") < ROUGH_PASCALS)
            .expecting(90)
            .orFailAfter(1800, "Check the vacuum pump, the sampler's joint and the transducer."),
        Step.waiting("Pump off the last vapor", pumpSeconds),
        action("Close the cell", SampleCell::close),
        Steps.confirm("Release it", Prompt.confirm(release).doing(Action.RELEASE_SAMPLE)),
        Step.waiting("Stir", stirSeconds),
        action("Check the pressure", lab -> checkRise(lab, expectedPascals)));
  }

  private static void pump(Lab lab, boolean on) {
    lab.set("vacuum_pump", on);
    lab.set("vacuum_valve", on);
  }

  private static void close(Lab lab) {
    pump(lab, false);
    lab.notes().put(EMPTY_NOTE, lab.read("transducer"));
  }

  private static void checkRise(Lab lab, double expectedPascals) {
    double rise = lab.read("transducer") - lab.notes().get(EMPTY_NOTE, 0);
    if (rise < LEAST_RISE * expectedPascals) {
      lab.repeat(
          "sample.missing",
          "The cell's pressure rose by "
              + Words.pressure(Math.max(0, rise))
              + "; a full sampler gives about "
              + Words.pressure(expectedPascals)
              + ".",
          "Check that the sampler was full and did not leak while the cell was evacuated.");
    }
  }
}

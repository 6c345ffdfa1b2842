package org.ostwald.procedure.pressure;

import org.ostwald.procedure.Activity;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Rows;
import org.ostwald.procedure.Trend;
import org.ostwald.signals.Words;

/** Finds a gross leak by the air that it lets into the closed cell, before any gas is admitted. */
final class VacuumTest implements Activity {
  static final double SECONDS = 150;

  /** Solvent that is left on the walls raises the pressure a little too. */
  private static final double ALLOWED_PASCALS_PER_MINUTE = 40;

  /** The valves close, and the pressure evens out, before the test begins. */
  private static final double PAUSE_SECONDS = 20;

  private final Lab lab;
  private final Rows rows = new Rows(2, 50);
  private final double startSeconds;

  VacuumTest(Lab lab) {
    this.lab = lab;
    startSeconds = lab.seconds();
  }

  @Override
  public boolean advance() {
    double elapsed = lab.seconds() - startSeconds;
    double pascals = lab.read("transducer");
    if (elapsed > PAUSE_SECONDS && !Double.isNaN(pascals)) {
      rows.add(elapsed / 60, pascals);
    }
    if (elapsed < SECONDS || rows.count() < 2) {
      return false;
    }
    double rise = Trend.slope(rows.column(0), rows.column(1));
    if (rise > ALLOWED_PASCALS_PER_MINUTE) {
      lab.repeat(
          "gas.leak",
          "The evacuated cell gains "
              + Words.pressure(rise)
              + " a minute; up to "
              + Words.pressure(ALLOWED_PASCALS_PER_MINUTE)
              + " is allowed. No gas was admitted.",
          "Check the joints, the piston's seal and the valves for a leak.");
    }
    return true;
  }
}

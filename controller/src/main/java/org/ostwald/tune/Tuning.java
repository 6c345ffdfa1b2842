package org.ostwald.tune;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ostwald.hal.signal.Layout;
import org.ostwald.rig.BathModel;
import org.ostwald.rig.DriveModel;
import org.ostwald.rig.Limits;
import org.ostwald.signals.Readings;

/**
 * The bounded experiments of {@code ostwald tune}, a cycle at a time. The drive comes first, while
 * the bath is still at rest.
 */
public final class Tuning {
  private final @Nullable DriveExperiment drive;
  private final @Nullable BathExperiment bath;

  /** Prepares an experiment for each part that the rig has. The models are the rig file's. */
  public Tuning(Layout layout, Limits limits, BathModel bath, @Nullable DriveModel drive) {
    this.drive = drive == null ? null : new DriveExperiment(layout, limits, drive);
    boolean heated = layout.output("heater") != Layout.ABSENT;
    this.bath = heated ? new BathExperiment(layout, limits, bath) : null;
  }

  /**
   * Runs one cycle: after the loops, which must be off, and before the supervisor.
   *
   * @throws TuningFailure when the rig does not answer as it must
   */
  public void step(Readings readings, double[] outputs, double seconds) {
    if (drive != null && !drive.finished()) {
      drive.step(readings, outputs, seconds);
    } else if (bath != null && !bath.finished()) {
      bath.step(readings, outputs, seconds);
    }
  }

  /** True from the start on a rig with nothing to tune: a circulator has its own gains. */
  public boolean finished() {
    return (drive == null || drive.finished()) && (bath == null || bath.finished());
  }

  /** What is going on, for the status. */
  public String activity() {
    if (drive != null && !drive.finished()) {
      return drive.activity();
    }
    return bath == null ? "Done" : bath.activity();
  }

  /** An estimate, which errs on the long side. */
  public double secondsLeft() {
    return (drive == null ? 0 : drive.expectedSecondsLeft())
        + (bath == null ? 0 : bath.mostSecondsLeft());
  }

  /**
   * Fits the bath, once finished. That takes up to seconds, so it is not for the control thread.
   *
   * @throws TuningFailure when the log does not fit
   */
  public Optional<BathModel> identifyBath() {
    return Optional.ofNullable(bath).map(BathExperiment::identify);
  }

  /** The same for the drive. The result is for the loop and the supervisor, not for reductions. */
  public Optional<DriveModel> identifyDrive() {
    return Optional.ofNullable(drive).map(DriveExperiment::identify);
  }
}

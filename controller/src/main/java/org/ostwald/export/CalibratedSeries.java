package org.ostwald.export;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.ostwald.lab.UsedCalibrations;
import org.ostwald.rig.Calibrations;
import org.ostwald.store.StoredRun;
import org.ostwald.store.entry.Series;

/**
 * Readings are logged raw, so that a run can be replayed. A chart sets them beside set points and
 * live readings, which are calibrated, and would show each calibration as an error or a step.
 */
public final class CalibratedSeries {
  private CalibratedSeries() {}

  /** The sensors' channels as the run saw them. */
  public static Series of(StoredRun run, Series raw) {
    Calibrations used = UsedCalibrations.storedIn(run.header());
    Map<String, double[]> channels = new LinkedHashMap<>(raw.channels());
    channels.replaceAll(
        (name, values) -> {
          double scale = used.value(name + ".scale", 1);
          double offset = used.value(name + ".offset", 0);
          return Arrays.stream(values).map(value -> value * scale + offset).toArray();
        });
    return new Series(raw.seconds(), channels);
  }
}

package org.ostwald.lab;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ostwald.store.CurrentRun;
import org.ostwald.store.Store;
import org.ostwald.store.entry.RunHeader;
import org.ostwald.store.entry.RunState;
import org.ostwald.store.entry.RunSummary;

class SourcesTest {
  private static final String PUMP_RUN = "20260101-0001";
  private static final String DENSITY_RUN = "20260101-0002";
  private static final String CALIBRATIONS =
      """
      format = 1

      ["solution.density of propene in n-octane at 298.2 K and 300 kPa"]
      value = 690
      unit = "kg/m3"
      date = "2026-01-01"
      source = "run 20260101-0002"
      device = ""

      ["pump.factor"]
      value = 1.01
      unit = ""
      date = "2026-01-01"
      source = "run 20260101-0001"
      device = ""
      """;

  @TempDir Path data;

  @Test
  void aSolutionsDensityIsASourceOnlyOfTheRunsThatCanUseIt() {
    assertEquals(Set.of(PUMP_RUN, DENSITY_RUN), sources("solubility-pressure", "n-octane"));
    assertEquals(Set.of(PUMP_RUN), sources("solubility-pressure", "water"));
    assertEquals(Set.of(PUMP_RUN), sources("taylor-dispersion", "n-octane"));
  }

  private Set<String> sources(String method, String solvent) {
    var properties = Map.of("calibrations", CALIBRATIONS, "solute", "propene", "solvent", solvent);
    var header = new RunHeader("", method, Instant.EPOCH, true, 0, "", "", properties);
    var summary =
        new RunSummary("", "", method, Instant.EPOCH, true, RunState.COMPLETED, 0, 0, 0, 0);
    return new Dependencies(Store.read(data))
        .sourcesOf(new CurrentRun(summary, header, Map.of(), List.of(), List.of(), List.of()));
  }
}

package org.ostwald.store.entry;

import java.time.Instant;
import java.util.Map;
import org.ostwald.reduction.substance.Substances;

/**
 * What is known when a run starts.
 *
 * @param started by the wall clock, which may be wrong; nothing is ordered by it
 * @param plan the plan file's text
 * @param rig the rig file's text
 * @param properties whatever else is needed to resume or replay the run
 */
public record RunHeader(
    String name,
    String method,
    Instant started,
    boolean simulated,
    int pointsPlanned,
    String plan,
    String rig,
    Map<String, String> properties)
    implements Entry {

  /** The property that marks an imported run. It holds a fingerprint of the sheet. */
  public static final String IMPORTED = "imported";

  /** Whether the run was made from a sheet, and not by a rig. */
  public boolean isImported() {
    return properties.containsKey(IMPORTED);
  }

  /** The substances as they were for this run: property {@code substances} has the lab's file. */
  public Substances substances() {
    String own = properties.get("substances");
    return own == null
        ? Substances.builtIn()
        : Substances.builtIn().withText("substances.csv", own);
  }
}

package org.ostwald.station;

import java.util.List;

/**
 * A plan, worked out for a rig. It can run when there are no objections.
 *
 * @param choices what Ostwald chose where the plan was silent, and cautions about the plan
 * @param cautions what the rig still lacks for its best results
 */
public record PlanCheck(
    String name,
    String method,
    List<String> objections,
    double expectedSeconds,
    int points,
    List<Stage> stages,
    List<String> consumables,
    List<String> needsPerson,
    List<String> choices,
    List<String> cautions) {

  public record Stage(String title, double expectedSeconds, List<String> steps) {}
}

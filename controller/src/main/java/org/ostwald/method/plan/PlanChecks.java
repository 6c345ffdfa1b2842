package org.ostwald.method.plan;

import java.util.ArrayList;
import java.util.List;
import org.ostwald.protocol.Protocol;
import org.ostwald.protocol.Stage;
import org.ostwald.protocol.Step;
import org.ostwald.reduction.input.InputException;
import org.ostwald.signals.Format;
import org.ostwald.station.PlanCheck;

/** What a person is told of a protocol before it runs. */
public final class PlanChecks {
  private PlanChecks() {}

  public static PlanCheck of(Protocol protocol, List<String> cautions) {
    List<PlanCheck.Stage> stages = new ArrayList<>();
    List<String> needsPerson = new ArrayList<>(protocol.handDuties());
    double seconds = 0;
    for (Stage stage : protocol.stages()) {
      List<Step> listed =
          stage.step().outline().filter(step -> step.expectedSeconds() > 0).toList();
      for (Step step : listed) {
        if (step.needsPerson()) {
          String when = seconds < 300 ? "at the start" : "after " + Format.duration(seconds);
          needsPerson.add(step.title() + ", " + when);
        }
        seconds += step.expectedSeconds();
      }
      stages.add(
          new PlanCheck.Stage(
              stage.title(), stage.expectedSeconds(), listed.stream().map(Step::title).toList()));
    }
    return new PlanCheck(
        protocol.name(),
        protocol.method(),
        protocol.objections(),
        seconds,
        protocol.points(),
        stages,
        protocol.consumables(),
        needsPerson.stream().distinct().toList(),
        protocol.choices(),
        cautions);
  }

  /** Returns the protocol, unless there are objections to it. */
  public static Protocol approved(Protocol protocol) {
    if (!protocol.objections().isEmpty()) {
      throw new InputException(
          "", String.join("\n", protocol.objections()), "The plan was not started.");
    }
    return protocol;
  }
}

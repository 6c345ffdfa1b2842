package org.ostwald.plan;

import java.util.ArrayList;
import java.util.List;
import org.ostwald.procedure.Procedure;
import org.ostwald.procedure.Stage;
import org.ostwald.procedure.Step;
import org.ostwald.reduction.input.InputException;
import org.ostwald.signals.Words;
import org.ostwald.station.PlanCheck;

/** What a person is told of a procedure before it runs. */
public final class PlanChecks {
  private PlanChecks() {}

  public static PlanCheck of(Procedure procedure) {
    List<PlanCheck.Stage> stages = new ArrayList<>();
    List<String> needsPerson = new ArrayList<>();
    double seconds = 0;
    for (Stage stage : procedure.stages()) {
      List<Step> listed =
          stage.steps().stream().filter(step -> step.expectedSeconds() > 0).toList();
      for (Step step : listed) {
        if (step.needsPerson()) {
          String when = seconds < 300 ? "at the start" : "after " + Words.duration(seconds);
          needsPerson.add(step.title() + ", " + when);
        }
        seconds += step.expectedSeconds();
      }
      stages.add(
          new PlanCheck.Stage(
              stage.title(), stage.expectedSeconds(), listed.stream().map(Step::title).toList()));
    }
    return new PlanCheck(
        procedure.name(),
        procedure.method(),
        procedure.objections(),
        seconds,
        procedure.points(),
        stages,
        procedure.consumables(),
        needsPerson.stream().distinct().toList(),
        procedure.choices());
  }

  /** Returns the procedure, unless there are objections to it. */
  public static Procedure approved(Procedure procedure) {
    if (!procedure.objections().isEmpty()) {
      throw new InputException(
          "", String.join("\n", procedure.objections()), "The plan was not started.");
    }
    return procedure;
  }
}

package org.ostwald.daemon;

import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ostwald.control.Cycle;
import org.ostwald.protocol.Protocol;
import org.ostwald.protocol.run.Questions;
import org.ostwald.protocol.run.Sequencer;
import org.ostwald.reduction.substance.Substance;
import org.ostwald.station.Status;

/** The parts of a status that describe a cycle. */
final class Snapshots {
  private static final int CONDITIONS_NAMED = 4;

  private Snapshots() {}

  static Status.State state(Cycle cycle) {
    if (cycle.latched()) {
      return Status.State.LATCHED;
    }
    Sequencer run = cycle.run().orElse(null);
    if (run == null) {
      return cycle.workedByHand() ? Status.State.MANUAL : Status.State.IDLE;
    }
    if (run.paused()) {
      return Status.State.PAUSED;
    }
    return cycle.holding() || run.awaitingPerson().isPresent()
        ? Status.State.HELD
        : Status.State.RUNNING;
  }

  static Status.Run run(ActiveRun run) {
    Sequencer.Progress progress =
        run.cycle()
            .run()
            .map(Sequencer::progress)
            .orElse(new Sequencer.Progress("Finish", "Store the results", "", 0));
    Protocol protocol = run.recipe().protocol();
    double whole =
        Math.max(Math.max(run.agenda().expectedSeconds(), progress.remainingSeconds()), 1);
    return new Status.Run(
        run.id(),
        run.ticket(),
        protocol.name(),
        run.description(),
        protocol.method(),
        progress.stage(),
        progress.step(),
        run.pausedBy().map(origin -> "Paused by " + origin + ".").orElse(progress.detail()),
        1 - progress.remainingSeconds() / whole,
        run.seconds(),
        progress.remainingSeconds(),
        run.agenda().pointsPlanned(),
        run.writer().pointsStored(),
        run.conditions(),
        protocol.conditionKeys());
  }

  /** What tells a plan from another of the same name: "propene in n-octane · 25 °C · 3 points". */
  static String description(Protocol protocol) {
    String substances = substances(protocol);
    // A custom plan's point that has no values is named by its line, which tells no plans apart.
    List<String> labels =
        protocol.conditions().stream()
            .filter(Protocol.Series::hasValues)
            .map(Protocol.Series::label)
            .toList();
    String conditions =
        labels.size() <= CONDITIONS_NAMED
            ? String.join("; ", labels)
            : labels.get(0) + " … " + labels.get(labels.size() - 1);
    int points = protocol.points();
    return Stream.of(
            substances,
            conditions,
            points == 0 ? "" : points + (points == 1 ? " point" : " points"))
        .filter(part -> !part.isEmpty())
        .collect(Collectors.joining(" · "));
  }

  /** All that is said of an active run, whose conditions a person may change. */
  static String substances(Protocol protocol) {
    return Stream.of(protocol.solute(), protocol.solvent())
        .filter(Objects::nonNull)
        .map(Substance::name)
        .collect(Collectors.joining(" in "));
  }

  static Status.@Nullable Prompt prompt(Cycle cycle, World world) {
    Questions questions = cycle.context().questions();
    double remaining = questions.deadlineSeconds() - cycle.context().seconds();
    return questions
        .waiting()
        .map(
            asked ->
                new Status.Prompt(
                    asked.id(),
                    asked.prompt().kind(),
                    asked.prompt().text(),
                    asked.prompt().unit(),
                    world.hint(asked.prompt()),
                    remaining))
        .orElse(null);
  }
}

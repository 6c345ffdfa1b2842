package org.ostwald.cli.data;

import java.time.Instant;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.ostwald.cli.common.ExitStatus;
import org.ostwald.store.StoredRun;
import org.ostwald.store.entry.Entry;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(description = "Add a note to a run, or reword one.")
public final class NoteCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private RunArgument named;

  @Parameters(index = "1..*", arity = "1..*", paramLabel = "TEXT", description = "The note.")
  private List<String> words;

  @Option(
      names = "--edit",
      paramLabel = "N",
      description = "Replace the run's note N. An empty text withdraws it.")
  private @Nullable Integer edited;

  @Override
  public Integer call() {
    StoredRun run = named.run();
    var note =
        new Entry.Note(Instant.now(), System.getProperty("user.name"), String.join(" ", words));
    if (edited == null) {
      named.store().remarks().addNote(run.id(), note);
    } else {
      named.store().remarks().editNote(run, edited, note);
    }
    spec.commandLine()
        .getErr()
        .println(
            note.text().isEmpty()
                ? "The note is withdrawn."
                : "The note is stored with run " + run.id() + ".");
    return ExitStatus.DONE;
  }
}

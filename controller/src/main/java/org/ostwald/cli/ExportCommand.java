package org.ostwald.cli;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.concurrent.Callable;
import org.ostwald.export.Export;
import org.ostwald.reduction.input.InputException;
import org.ostwald.store.StoredRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(description = "Write a run's sheets, channels, results and report into a folder.")
final class ExportCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private RunArgument named;

  @Option(names = "--out", paramLabel = "DIR", required = true, description = "Made if missing.")
  private Path folder;

  @Option(
      names = "--every-cycle",
      description = "Write ten rows a second to channels.csv, in place of one.")
  private boolean everyCycle;

  @Override
  public Integer call() {
    StoredRun run = named.run();
    Export export = everyCycle ? new Export(named.store(), run, 1) : new Export(named.store(), run);
    try {
      Files.createDirectories(folder);
      refuseMixing(run);
      for (String name : export.names()) {
        write(export, name);
        spec.commandLine().getOut().println(folder.resolve(name));
      }
    } catch (IOException e) {
      throw FileProblem.writing(folder, e);
    }
    return Main.DONE;
  }

  /** Another run's sheets would be overwritten, or be left to pass for this one's. */
  private void refuseMixing(StoredRun run) throws IOException {
    Path results = folder.resolve(Export.RESULTS);
    if (Files.isRegularFile(results)) {
      String earlier = Files.readString(results, StandardCharsets.ISO_8859_1);
      boolean ours = earlier.startsWith("run,") && earlier.lines().count() == 1;
      if (!ours && !earlier.contains(run.id())) {
        throw new InputException(
            folder.toString(),
            "This folder holds a " + Export.RESULTS + " that is not from run " + run.id() + ".",
            "Give each run a folder of its own.");
      }
    }
  }

  private void write(Export export, String name) throws IOException {
    Path draft = folder.resolve(name + ".part");
    try {
      try (OutputStream out = Files.newOutputStream(draft)) {
        export.write(name, out);
      }
      Files.move(draft, folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}

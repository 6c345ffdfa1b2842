package org.ostwald.cli.data;

import java.io.PrintWriter;
import java.util.List;
import java.util.concurrent.Callable;
import org.ostwald.cli.common.ExitStatus;
import org.ostwald.export.CorrectionText;
import org.ostwald.lab.Dependencies;
import org.ostwald.store.StoredRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(description = "Put back a point that was left out.")
public final class IncludeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private RunArgument named;

  @Parameters(index = "1", paramLabel = "POINT", description = "The point's number.")
  private int point;

  @Override
  public Integer call() {
    StoredRun run = named.run();
    boolean changed = named.store().remarks().include(run, point, System.getProperty("user.name"));
    PrintWriter err = spec.commandLine().getErr();
    err.println(
        "Point "
            + point
            + " of run "
            + run.id()
            + (changed ? " counts again." : " was not left out."));
    spec.commandLine()
        .getOut()
        .print(
            CorrectionText.outdated(new Dependencies(named.store()).outdatedBy(List.of(run.id()))));
    return ExitStatus.DONE;
  }
}

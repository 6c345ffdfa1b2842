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
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(description = "Leave a point out of means, fits and tables.")
public final class ExcludeCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private RunArgument named;

  @Parameters(index = "1", paramLabel = "POINT", description = "The point's number.")
  private int point;

  @Option(
      names = "--why",
      required = true,
      paramLabel = "TEXT",
      description = "The reason, which stays on record.")
  private String why = "";

  @Override
  public Integer call() {
    StoredRun run = named.run();
    named.store().remarks().exclude(run, point, System.getProperty("user.name"), why);
    PrintWriter err = spec.commandLine().getErr();
    err.println("Point " + point + " of run " + run.id() + " is left out.");
    spec.commandLine()
        .getOut()
        .print(
            CorrectionText.outdated(new Dependencies(named.store()).outdatedBy(List.of(run.id()))));
    return ExitStatus.DONE;
  }
}

package org.ostwald.cli;

import java.util.concurrent.Callable;
import org.ostwald.export.Revisions;
import org.ostwald.export.RunText;
import org.ostwald.store.Store;
import org.ostwald.store.StoredRun;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(description = "Reduce a stored point again with corrected keys; the old result stays.")
final class ReviseCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;
  @Mixin private RunArgument named;
  @Mixin private SetOption set;

  @Parameters(index = "1", paramLabel = "POINT", description = "The point's number.")
  private int point;

  @Override
  public Integer call() {
    Store store = named.store();
    StoredRun run = named.run();
    Revisions.reduceAgain(store, run, point, set.settings(), System.getProperty("user.name"));
    spec.commandLine().getOut().print(RunText.ofPoint(store.get(run.id()), point));
    return Main.DONE;
  }
}

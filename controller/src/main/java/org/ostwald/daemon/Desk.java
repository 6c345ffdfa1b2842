package org.ostwald.daemon;

import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.ostwald.config.TomlFile;
import org.ostwald.plan.Planner;
import org.ostwald.procedure.Checkpoint;
import org.ostwald.procedure.Stage;
import org.ostwald.procedure.Start;
import org.ostwald.signals.Alarm;
import org.ostwald.signals.Refusal;
import org.ostwald.station.Station.Submission;
import org.ostwald.store.Entry;
import org.ostwald.store.Recovery;
import org.ostwald.store.RunState;
import org.ostwald.store.RunWriter;
import org.ostwald.store.Store;
import org.ostwald.store.StoredRun;
import org.tinylog.Logger;

/** Gets runs ready for the control thread: new ones, queued ones, and those that were cut off. */
final class Desk {
  private final Store store;
  private final CalibrationStore calibrations;
  private final World world;
  private final Observer observer;
  private final Executor clerk;
  private final PlanQueue queue;
  private final RunWriter.Pace pace;
  private final AtomicReference<@Nullable ActiveRun> ready = new AtomicReference<>();
  private volatile Planner planner;
  private volatile String lastRunId;
  private volatile boolean busy;
  private boolean queueing;

  Desk(Store store, CalibrationStore calibrations, World world, Observer observer, Executor clerk) {
    this.store = store;
    this.calibrations = calibrations;
    this.world = world;
    this.observer = observer;
    this.clerk = clerk;
    planner = calibrations.planner();
    queue =
        new PlanQueue(
            store
                .folder()
                .resolve("queue")
                .resolve(CalibrationStore.fileName(planner.rig(), planner.simulated())));
    pace = world.inLockstep() ? RunWriter.Pace.LOCKSTEP : RunWriter.Pace.REAL_TIME;
    lastRunId = store.ids().stream().findFirst().orElse("");
  }

  /** Takes up the queue that an earlier process left, and works through it from now on. */
  synchronized void openQueue() {
    queue.load(planner::layOut);
    queueing = true;
  }

  /** Starts a plan, or queues it behind the active run. */
  synchronized Submission submit(TomlFile plan, String origin) {
    Recipe recipe = Recipe.of(refresh(), plan);
    String ticket = queue.nextTicket();
    if (!busy) {
      return new Submission(ticket, open(recipe, ticket, origin));
    }
    if (!queueing) {
      throw new Refusal("A run is active in the foreground, which keeps no queue.");
    }
    queue.add(ticket, recipe);
    return new Submission(ticket, "");
  }

  /** Starts the first plan of the queue, and returns false when there is none to start. */
  synchronized boolean startQueued() {
    Optional<String> ticket = queue.firstTicket();
    if (busy || ticket.isEmpty()) {
      return false;
    }
    open(Recipe.of(refresh(), queue.plan(ticket.get())), ticket.get(), "the queue");
    queue.remove(ticket.get());
    return true;
  }

  private String open(Recipe recipe, String ticket, String origin) {
    Instant started = planner.simulated() ? Instant.now() : world.wallClock();
    RunWriter writer = store.begin(recipe.header(started, store.folder()), pace);
    writer.event(0, "command", "start, from " + origin);
    hand(
        new ActiveRun(
            recipe,
            ticket,
            Start.beginning(world.unattended()),
            0,
            writer,
            ledger(recipe, writer),
            clerk));
    return writer.id();
  }

  private void hand(ActiveRun run) {
    busy = true;
    ready.set(run);
  }

  private Ledger ledger(Recipe recipe, RunWriter writer) {
    return new Ledger(recipe, writer, calibrations, observer, goOn -> ended(writer.id(), goOn));
  }

  private synchronized void ended(String id, boolean goOn) {
    lastRunId = id;
    busy = false;
    try {
      refresh();
      if (goOn) {
        startQueued();
      }
    } catch (RuntimeException e) {
      observer.alarm(
          "",
          new Alarm(
              "queue.stopped",
              Alarm.Response.NOTE,
              String.valueOf(e.getMessage()),
              "The next plan was not started.",
              "Put that right, then resume."));
    }
  }

  /**
   * Deals with the runs that a kill or a power cut left open. The newest may go on if it was made
   * on this very rig; the others are closed as interrupted, with all that they hold.
   */
  synchronized void recover(boolean mayResume) {
    busy = false;
    boolean newest = true;
    for (Recovery recovery : cutOffRuns()) {
      String why = "The run was cut off.";
      boolean candidate = mayResume && newest;
      newest = false;
      if (candidate) {
        try {
          resume(recovery);
          continue;
        } catch (RuntimeException e) {
          why += " It cannot go on: " + e.getMessage();
        }
      }
      closeInterrupted(recovery, why, Map.of());
    }
  }

  /** Ends the cut-off run of a simulation whose power never returns. */
  synchronized void closeInterrupted(Map<String, Double> truths) {
    cutOffRuns().forEach(run -> closeInterrupted(run, "The controller never came back.", truths));
  }

  /** A simulation must not touch a real run that waits for its daemon, nor the other way round. */
  private List<Recovery> cutOffRuns() {
    return store.recover().stream()
        .filter(cut -> cut.run().header().simulated() == planner.simulated())
        .toList();
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Closing waits for it.
  private void closeInterrupted(Recovery recovery, String why, Map<String, Double> truths) {
    StoredRun run = recovery.run();
    try (RunWriter writer = store.resume(recovery, pace)) {
      writer.finish(new Entry.Ending(run.elapsedSeconds(), RunState.INTERRUPTED, why, truths));
    } catch (RuntimeException e) {
      Logger.warn("Run {} cannot be closed, and is left as it is: {}", run.id(), e.getMessage());
    }
    observer.finished(run.id(), run.header().name(), RunState.INTERRUPTED, why);
  }

  private void resume(Recovery recovery) {
    StoredRun run = recovery.run();
    if (!run.header().rig().equals(planner.rig().file().text())) {
      throw new Refusal("the rig file has changed.");
    }
    Recipe recipe = Recipe.of(run.header());
    Checkpoint checkpoint = Checkpoint.BEGINNING;
    Instant lastSeen = run.header().started();
    if (recovery.checkpoint().isPresent()) {
      Entry.Checkpoint stored = recovery.checkpoint().get();
      ResumeText text = ResumeText.parse(stored.text());
      checkpoint = text.checkpoint();
      lastSeen =
          text.wallClock().plusMillis(Math.round(1e3 * (run.elapsedSeconds() - stored.seconds())));
      List<Stage> stages = recipe.procedure().stages();
      if (checkpoint.stage() >= stages.size()
          || !stages.get(checkpoint.stage()).title().equals(checkpoint.stageTitle())) {
        throw new Refusal("this version of Ostwald lays its plan out differently.");
      }
    }
    double gap = Duration.between(lastSeen, world.wallClock()).toMillis() / 1e3;
    RunWriter writer = store.resume(recovery, pace);
    Ledger ledger = ledger(recipe, writer);
    ledger.restore(run.points());
    var start =
        new Start(
            checkpoint,
            ledger.validPoints(),
            true,
            gap >= 0 ? gap : Double.NaN,
            world.unattended());
    lastRunId = "";
    double seconds = run.elapsedSeconds() + Math.max(gap, 0.1);
    hand(new ActiveRun(recipe, queue.nextTicket(), start, seconds, writer, ledger, clerk));
  }

  /** Reads the calibrations and the lab's substances again. */
  Planner refresh() {
    planner = calibrations.planner();
    return planner;
  }

  /** The run that waits for the control thread, which takes it with this call. */
  @Nullable ActiveRun take() {
    return ready.get() == null ? null : ready.getAndSet(null);
  }

  Planner planner() {
    return planner;
  }

  PlanQueue queue() {
    return queue;
  }

  boolean busy() {
    return busy;
  }

  String lastRunId() {
    return lastRunId;
  }
}

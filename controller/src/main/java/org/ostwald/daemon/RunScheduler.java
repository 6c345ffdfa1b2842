package org.ostwald.daemon;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.ostwald.config.TomlFile;
import org.ostwald.method.plan.Planner;
import org.ostwald.protocol.run.Start;
import org.ostwald.signals.Refusal;
import org.ostwald.station.Station.Meant;
import org.ostwald.station.Station.Submission;
import org.ostwald.store.Recovery;
import org.ostwald.store.RunWriter;
import org.ostwald.store.Store;
import org.ostwald.store.StoredRun;
import org.ostwald.store.entry.Entry;
import org.ostwald.store.entry.RunState;
import org.tinylog.Logger;

/** Gets runs ready for the control thread: new ones, queued ones, and those that were cut off. */
final class RunScheduler {
  /** Looking past more imported sheets than this for the last run would slow the start. */
  private static final int MOST_LOOKED_AT = 200;

  private final Store store;
  private final CalibrationStore calibrations;
  private final World world;
  private final Observer observer;
  private final Executor resultsThread;
  private final Startup startup;
  private final PlanQueue queue;
  private final RunWriter.Pace pace;
  private final AtomicReference<@Nullable ActiveRun> ready = new AtomicReference<>();
  private volatile Planner planner;
  private volatile String lastRunId;
  private volatile boolean busy;
  private volatile boolean stopped;
  private boolean queueing;

  RunScheduler(
      Store store,
      CalibrationStore calibrations,
      World world,
      Observer observer,
      Executor resultsThread,
      Startup startup) {
    this.store = store;
    this.calibrations = calibrations;
    this.world = world;
    this.observer = observer;
    this.resultsThread = resultsThread;
    this.startup = startup;
    planner = calibrations.plannerOrBare();
    queue =
        new PlanQueue(
            store
                .folder()
                .resolve("queue")
                .resolve(CalibrationStore.fileName(planner.rig(), planner.simulated())));
    pace = world.inLockstep() ? RunWriter.Pace.LOCKSTEP : RunWriter.Pace.REAL_TIME;
    lastRunId = "";
  }

  /** Takes up the queue that an earlier process left, and works through it from now on. */
  synchronized void openQueue() {
    queue.load(refresh()::layOut, startup);
    queueing = true;
  }

  /** Starts a plan, or queues it behind the active run. */
  synchronized Submission submit(TomlFile plan, String origin, Meant meant) {
    if (meant == Meant.START && busy) {
      throw new Refusal("Another run has begun meanwhile, so this one was not started.");
    }
    if (meant == Meant.QUEUE && !busy) {
      throw new Refusal("The active run has ended meanwhile, so this one was not queued.");
    }
    Recipe recipe = Recipe.of(refresh(), plan);
    String ticket = queue.nextTicket();
    if (!busy) {
      stopped = false;
      return new Submission(ticket, open(recipe, ticket, origin));
    }
    if (!queueing) {
      throw new Refusal("A run is active in the foreground, which keeps no queue.");
    }
    queue.add(ticket, recipe);
    return new Submission(ticket, "");
  }

  /** Lets the queue go on at a person's word, which may name the plan that is to come first. */
  synchronized void resumeQueue(String ticket) {
    if (!ticket.isEmpty() && (busy || !queue.firstTicket().equals(Optional.of(ticket)))) {
      throw new Refusal("That plan is not the next to start any more, so nothing was started.");
    }
    if (!busy) {
      stopped = false;
      startQueued();
    }
  }

  private void startQueued() {
    Optional<String> ticket = queue.firstTicket();
    if (ticket.isPresent()) {
      open(Recipe.of(refresh(), queue.plan(ticket.get())), ticket.get(), "the queue");
      queue.remove(ticket.get());
    }
  }

  /** Notes a Stop. From then on only a person starts a run. It never waits. */
  void stop() {
    stopped = true;
  }

  /** Whether Stop was pressed since a person last started something. */
  boolean stopped() {
    return stopped;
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
            0,
            writer,
            recorder(recipe, writer),
            resultsThread));
    return writer.id();
  }

  private void hand(ActiveRun run) {
    busy = true;
    ready.set(run);
  }

  private ResultRecorder recorder(Recipe recipe, RunWriter writer) {
    return new ResultRecorder(
        recipe, writer, calibrations, observer, goOn -> ended(writer.id(), goOn));
  }

  private synchronized void ended(String id, boolean goOn) {
    lastRunId = id;
    busy = false;
    try {
      refresh();
      if (goOn && !stopped) {
        startQueued();
      }
    } catch (RuntimeException e) {
      startup.notice(
          "queue.stopped",
          String.valueOf(e.getMessage()),
          "The next plan was not started.",
          "Put that right, then resume.");
    }
  }

  /**
   * Deals with the runs that a kill or a power cut left open. The newest may be taken up if it was
   * made on this very rig; the others are closed, with all that they hold.
   */
  synchronized void recover(LastState last, boolean mayResume) {
    store.claim();
    busy = ready.get() != null;
    lastRunId =
        store.ids().stream().limit(MOST_LOOKED_AT).filter(this::wasMeasured).findFirst().orElse("");
    boolean newest = true;
    for (Recovery recovery : cutOffRuns()) {
      boolean candidate = mayResume && newest && !busy;
      newest = false;
      if (last.courseOf(recovery.run().id()) == LastState.Course.STOPPED) {
        close(
            recovery,
            RunState.ABORTED,
            "It was stopped, and cut off before that was stored.",
            Map.of());
      } else if (candidate) {
        resumeOrClose(recovery, last);
      } else {
        close(recovery, RunState.INTERRUPTED, "The run was cut off.", Map.of());
      }
    }
  }

  /** An imported sheet is stored as a run, but is not what the rig last did. */
  private boolean wasMeasured(String id) {
    try {
      return store.current(id).filter(run -> !run.header().isImported()).isPresent();
    } catch (RuntimeException e) {
      Logger.debug(e, "Run {} cannot be read", id);
      return false;
    }
  }

  private void resumeOrClose(Recovery recovery, LastState last) {
    try {
      resume(recovery, last);
    } catch (RuntimeException e) {
      String why = "It cannot go on: " + e.getMessage();
      close(recovery, RunState.INTERRUPTED, "The run was cut off. " + why, Map.of());
      startup.notice(
          "run.not-resumed",
          "Run " + recovery.run().id() + " was cut off. " + why,
          "It is closed as interrupted, with the results that it has.",
          "Start its plan again.");
    }
  }

  /** Ends the cut-off run of a simulation whose power never returns. */
  synchronized void closeInterrupted(Map<String, Double> truths) {
    cutOffRuns()
        .forEach(
            run -> close(run, RunState.INTERRUPTED, "The controller never came back.", truths));
  }

  /** A simulation must not touch a real run that waits for its daemon, nor the other way round. */
  private List<Recovery> cutOffRuns() {
    return store.recover(this::reportUnreadable).stream()
        .filter(cut -> cut.run().header().simulated() == planner.simulated())
        .toList();
  }

  private void reportUnreadable(String id, String problem) {
    startup.notice(
        "run.unreadable",
        "Run " + id + " never ended, and cannot be read: " + problem,
        "It is left as it is.",
        "Check the disk, or move its folder out of the data folder.");
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Closing waits for it.
  private void close(Recovery recovery, RunState state, String why, Map<String, Double> truths) {
    StoredRun run = recovery.run();
    try (RunWriter writer = store.resume(recovery, pace)) {
      writer.finish(new Entry.Ending(run.elapsedSeconds(), state, why, truths));
    } catch (RuntimeException e) {
      Logger.warn("Run {} cannot be closed, and is left as it is: {}", run.id(), e.getMessage());
    }
    observer.finished(run.id(), run.header().name(), state, why);
  }

  private void resume(Recovery recovery, LastState last) {
    StoredRun run = recovery.run();
    if (!run.header().rig().equals(planner.rig().file().text())) {
      throw new Refusal("the rig file has changed.");
    }
    Recipe recipe = Recipe.of(run.header());
    Restart restart = Restart.of(recovery, recipe.protocol(), last, world);
    RunWriter writer = store.resume(recovery, pace);
    try {
      ResultRecorder recorder = recorder(recipe, writer);
      recorder.restore(run.points());
      var start =
          new Start(
              restart.checkpoint(),
              recorder.validPoints(),
              true,
              restart.outageSeconds(),
              world.unattended());
      stopped = false;
      lastRunId = "";
      var resumed =
          new ActiveRun(
              recipe,
              queue.nextTicket(),
              start,
              restart.seconds(),
              restart.gapSeconds(),
              writer,
              recorder,
              resultsThread);
      // The outage may have come between a change and the checkpoint that would have kept it.
      int planned = resumed.agenda().pointsPlanned();
      if (planned != run.pointsPlanned()) {
        writer.event(restart.seconds(), "plan", "The last change was lost in the outage.");
        writer.replanned(planned);
      }
      hand(resumed);
    } catch (RuntimeException e) {
      writer.close();
      throw e;
    }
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

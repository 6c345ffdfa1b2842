package org.ostwald.daemon;

import java.io.UncheckedIOException;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import org.ostwald.alert.AlertSettings;
import org.ostwald.alert.Alerts;
import org.ostwald.config.TomlFile;
import org.ostwald.reduction.input.InputException;
import org.ostwald.rig.Rig;
import org.ostwald.signals.Alarm;
import org.ostwald.signals.Command;
import org.ostwald.signals.Refusal;
import org.ostwald.station.PlanCheck;
import org.ostwald.station.RigDescription;
import org.ostwald.station.Station;
import org.ostwald.station.Status;
import org.ostwald.station.Upkeep;
import org.ostwald.store.Store;
import org.ostwald.store.file.StateFile;
import org.tinylog.Logger;

/**
 * The running instrument: a control thread, and a results thread thread for all that may be slow.
 */
public final class Daemon implements Station, AutoCloseable {
  /** The plan that identifies the bath and the drive. */
  public static final TomlFile TUNING =
      new TomlFile("tune", "name = \"Tune\"\nmethod = \"tune\"\n");

  private static final Set<Command.Kind> BY_HAND =
      EnumSet.complementOf(
          EnumSet.of(
              Command.Kind.PAUSE,
              Command.Kind.RESUME,
              Command.Kind.STOP,
              Command.Kind.ACKNOWLEDGE,
              Command.Kind.ANSWER,
              Command.Kind.CORRECT,
              Command.Kind.ADD,
              Command.Kind.DROP,
              Command.Kind.SKIP,
              Command.Kind.FINISH));
  private static final long COMMAND_SECONDS = 3;
  private static final int MOST_WAITING_ADDITIONS = 2;
  private static final long CLOSING_SECONDS = 30;

  private final World world;
  private final CalibrationStore calibrations;
  private final Upkeep upkeep;
  private final Alerts alerts;
  private final ExecutorService resultsThread =
      Executors.newSingleThreadExecutor(work -> backgroundThread(work, "results"));
  private final Startup startup = new Startup();
  private final StateKeeper state;
  private final boolean simulated;
  private final RunScheduler scheduler;
  private final ControlLoop loop;
  private final Thread control = new Thread(this::control, "control");
  private final CompletableFuture<Void> halted = new CompletableFuture<>();
  private final ReentrantLock adding = new ReentrantLock();
  private volatile boolean keepsAlarms = true;

  /** Builds it at rest. Closing it closes the world, but not the store. */
  public Daemon(Rig rig, boolean simulated, World world, Store store, Observer owner) {
    this.world = world;
    calibrations = new CalibrationStore(store.folder(), rig, simulated);
    upkeep =
        new RigUpkeep(
            rig,
            calibrations,
            new CommissioningLog(calibrations.commissioningFile()),
            this::status,
            this::applyCalibrations);
    this.simulated = simulated;
    String name = CalibrationStore.fileName(rig, simulated);
    alerts =
        new Alerts(
            AlertSettings.read(rig.table().table("alerts")),
            rig.name(),
            simulated,
            store.folder().resolve("alerts").resolve(name));
    var observer = new Observers(alerts, owner);
    state = new StateKeeper(new StateFile(store.folder(), name));
    scheduler = new RunScheduler(store, calibrations, world, observer, resultsThread, startup);
    loop = new ControlLoop(world, store, scheduler, startup, state, observer, resultsThread);
  }

  static Thread backgroundThread(Runnable work, String name) {
    var thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }

  /** Closes the runs that were cut off, as before a plan that is run in the foreground. */
  public void closeInterruptedRuns() {
    // Such a simulation has a bench of its own, which no other simulation's alarms concern.
    keepsAlarms = !simulated;
    if (keepsAlarms) {
      loop.restoreAlarms();
    }
    loop.recoverRuns(false);
  }

  /**
   * Takes up the run that was cut off, if it was made on this rig, and the alarms that nobody saw.
   */
  public void resumeInterruptedRun() {
    loop.boot();
  }

  /** Takes up the calibrations and the queue that an earlier process left; plans may then queue. */
  public void openQueue() {
    startup.require("data.unreadable", scheduler::openQueue);
  }

  /** Starts the control cycle. A plan submitted before this begins with the first cycle. */
  public void start() {
    control.start();
    alerts.startPing(() -> status().takenNanos());
  }

  private void control() {
    try (world) {
      while (!loop.stopping()) {
        loop.turn();
      }
    } catch (RuntimeException | Error e) {
      Logger.error(e, "The control cycle failed; the outputs were made safe");
      halted.completeExceptionally(e);
    }
    halted.complete(null);
  }

  /** Completes when the control cycle has stopped and the outputs are safe; fails if it broke. */
  public CompletableFuture<Void> halted() {
    return halted;
  }

  @Override
  public Status status() {
    return loop.status();
  }

  @Override
  public RigDescription describe() {
    return scheduler.planner().describe();
  }

  @Override
  public PlanCheck check(String planToml) {
    return orRefuse(() -> scheduler.refresh().check(new TomlFile("plan", planToml)));
  }

  @Override
  public Submission submit(String planToml, String origin, Meant meant) {
    return submit(new TomlFile("plan", planToml), origin, meant);
  }

  public Submission submit(TomlFile plan, String origin) {
    return submit(plan, origin, Meant.EITHER);
  }

  private Submission submit(TomlFile plan, String origin, Meant meant) {
    refuseUnlessReady();
    if (!scheduler.busy()) {
      refuseUnderAlarm();
    }
    Submission submission = orRefuse(() -> scheduler.submit(plan, origin, meant));
    awaitStatus();
    return submission;
  }

  @Override
  public String queuedPlan(String ticket) {
    return scheduler.queue().plan(ticket).text();
  }

  @Override
  public void moveInQueue(String ticket, String before) {
    scheduler.queue().move(ticket, before);
    awaitStatus();
  }

  @Override
  public void unqueue(String ticket, String origin) {
    scheduler.queue().remove(ticket);
    awaitStatus();
  }

  @Override
  public void command(Command command, String runId) {
    if (command.kind() == Command.Kind.ADD) {
      add(command, runId);
    } else if (command.kind() == Command.Kind.TUNE && runId.isEmpty()) {
      if (scheduler.busy()) {
        throw new Refusal("A run is active. Tune when it has ended.");
      }
      submit(TUNING, command.origin(), Meant.START);
    } else if (startsTheQueue(command, runId)) {
      refuseUnlessReady();
      refuseUnderAlarm();
      orRefuse(() -> scheduler.resumeQueue(command.target()));
      awaitStatus();
    } else {
      if (BY_HAND.contains(command.kind())) {
        refuseUnlessReady();
      }
      await(loop.request(command, runId));
      // Whoever hears that the rig has stopped may pull the plug.
      if (!BY_HAND.contains(command.kind())) {
        state.flush();
      }
    }
  }

  /** A resume that names a ticket is meant for the queue, and must never resume a paused run. */
  private boolean startsTheQueue(Command command, String runId) {
    boolean queueWaits = !scheduler.busy() && scheduler.queue().firstTicket().isPresent();
    return command.kind() == Command.Kind.RESUME
        && runId.isEmpty()
        && (queueWaits || !command.target().isEmpty());
  }

  /**
   * Laying a plan out is too slow for the control cycle, so it is done here first. Only the latest
   * layout is kept, so additions take turns until the cycle has answered.
   */
  private void add(Command addition, String runId) {
    String meant = loop.active(runId).id();
    if (adding.getQueueLength() >= MOST_WAITING_ADDITIONS) {
      throw new Refusal("Other additions are being checked. Try again in a moment.");
    }
    adding.lock();
    try {
      orRefuse(() -> loop.active(meant).agenda().layOutAhead(addition.value()));
      await(loop.request(addition, meant));
    } finally {
      adding.unlock();
    }
  }

  private void refuseUnlessReady() {
    List<Alarm> troubles = startup.standing();
    if (!troubles.isEmpty()) {
      throw new Refusal(troubles.get(0).seen() + " " + troubles.get(0).remedy());
    }
  }

  private static void orRefuse(Runnable work) {
    orRefuse(
        () -> {
          work.run();
          return true;
        });
  }

  /** Does what was asked. Whatever goes wrong in it, the person hears why and the rig goes on. */
  private static <T> T orRefuse(Supplier<T> work) {
    try {
      return work.get();
    } catch (InputException | Refusal e) {
      throw e;
    } catch (UncheckedIOException e) {
      throw new Refusal(e.getMessage() + ". Check the disk.");
    } catch (RuntimeException e) {
      Logger.error(e, "A request failed");
      throw new Refusal("A fault in Ostwald itself refused that (" + e + "). Please report it.");
    }
  }

  private void refuseUnderAlarm() {
    for (Status.ActiveAlarm alarm : status().alarms()) {
      if (alarm.inForce() && !alarm.response().equals("note")) {
        throw new Refusal("An alarm stands: " + alarm.seen() + " " + alarm.remedy());
      }
    }
  }

  /** Waits briefly for the status to show a change. The change stands even if it does not. */
  private void awaitStatus() {
    if (control.isAlive()) {
      loop.nextStatus().completeOnTimeout(null, COMMAND_SECONDS, TimeUnit.SECONDS).join();
    }
  }

  private static void await(CompletableFuture<Void> outcome) {
    try {
      outcome.get(COMMAND_SECONDS, TimeUnit.SECONDS);
    } catch (ExecutionException e) {
      if (e.getCause() instanceof InputException bad) {
        throw bad;
      }
      throw new Refusal(String.valueOf(e.getCause() == null ? e : e.getCause().getMessage()));
    } catch (TimeoutException e) {
      outcome.cancel(false);
      throw new Refusal("The control cycle is not turning, so it has not taken the command.");
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new Refusal("The command was interrupted. Look at the status to see its effect.");
    }
  }

  @Override
  public List<CalibrationView> calibrations() {
    String when =
        scheduler.busy()
            ? "The active run keeps the values that it began with."
            : "It waits until no alarm stands, the bath is off or at its set point, and nothing else is switched on.";
    return calibrations.views(loop.appliedCalibrations(), when);
  }

  @Override
  public void calibrate(String name, String value, String origin) {
    orRefuse(() -> calibrations.addTyped(name, value, origin));
    applyCalibrations();
  }

  private void applyCalibrations() {
    orRefuse(scheduler::refresh);
    awaitStatus();
  }

  @Override
  public Upkeep upkeep() {
    return upkeep;
  }

  @Override
  public Recent recent() {
    return loop.recent();
  }

  /** Makes the outputs safe and stores what is pending. An active run is left to be resumed. */
  @Override
  public void close() {
    loop.stop();
    try {
      control.join(TimeUnit.SECONDS.toMillis(COMMAND_SECONDS));
      if (!halted.isDone()) {
        world.close();
      }
      resultsThread.shutdown();
      if (!resultsThread.awaitTermination(CLOSING_SECONDS, TimeUnit.SECONDS)) {
        Logger.warn("A result was still being stored when Ostwald stopped");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    if (!keepsAlarms) {
      state.keep(state.latest().withAlarms(List.of()));
    }
    state.close();
    alerts.close();
  }
}

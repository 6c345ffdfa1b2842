package org.ostwald.daemon;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.ostwald.control.Cycle;
import org.ostwald.daemon.LastState.Course;
import org.ostwald.hal.signal.Samples;
import org.ostwald.method.plan.Planner;
import org.ostwald.protocol.run.Event;
import org.ostwald.protocol.run.Sequencer;
import org.ostwald.rig.Calibrations;
import org.ostwald.signals.Alarm;
import org.ostwald.signals.Command;
import org.ostwald.signals.Refusal;
import org.ostwald.station.Station.Recent;
import org.ostwald.station.Status;
import org.ostwald.store.Store;
import org.ostwald.store.entry.Entry;

/** The control thread's work: it turns the cycle, has it recorded, and publishes the status. */
final class ControlLoop implements World.Computer {
  private static final long PUBLISH_NANOS = 50_000_000;
  private static final int MOST_REQUESTS = 64;

  /** A command, the run that it is meant for if any, and the means to say what became of it. */
  record Request(Command command, String runId, CompletableFuture<Void> outcome) {}

  private final World world;
  private final Store store;
  private final RunScheduler scheduler;
  private final Startup startup;
  private final StateKeeper state;
  private final Observer observer;
  private final Executor resultsThread;
  private final Queue<Request> requests = new ArrayBlockingQueue<>(MOST_REQUESTS);
  private final AtomicReference<@Nullable CompletableFuture<Void>> statusWanted =
      new AtomicReference<>();
  private final AlarmBoard board = new AlarmBoard();
  private final DiskAndClockWatch diskAndClock;
  private final RecentReadings recentReadings;
  private final Consumer<Alarm> raiser = this::raiseOwn;
  private volatile Planner planner;
  private Cycle cycle;
  private volatile @Nullable ActiveRun run;
  private @Nullable ActiveRun ending;
  private List<Command> operator = List.of();
  private long firstNanos = Long.MIN_VALUE;
  private long uptimeNanos;
  private boolean alarmsChanged = true;
  private volatile Status status;
  private volatile boolean stopping;

  ControlLoop(
      World world,
      Store store,
      RunScheduler scheduler,
      Startup startup,
      StateKeeper state,
      Observer observer,
      Executor resultsThread) {
    this.startup = startup;
    this.state = state;
    this.world = world;
    this.store = store;
    this.scheduler = scheduler;
    this.observer = observer;
    this.resultsThread = resultsThread;
    planner = scheduler.planner();
    cycle = new Cycle(planner);
    diskAndClock = new DiskAndClockWatch(store.disk(), startup, state, world, resultsThread);
    recentReadings = new RecentReadings(planner.rig(), cycle.traceChannels(), planner.describe());
    status =
        new Status(
            System.nanoTime(),
            0,
            planner.rig().name(),
            planner.simulated(),
            world.speed(),
            Status.State.IDLE,
            null,
            null,
            List.of(),
            List.of(),
            List.of(),
            List.of(),
            scheduler.lastRunId(),
            List.of(),
            null);
  }

  /** Waits for the next cycle, and runs it. */
  void turn() {
    long nanos = world.awaitCycle(this);
    if (stopping) {
      return;
    }
    firstNanos = firstNanos == Long.MIN_VALUE ? nanos : firstNanos;
    uptimeNanos = nanos - firstNanos;
    CompletableFuture<Void> awaited =
        statusWanted.get() == null ? null : statusWanted.getAndSet(null);
    adopt(nanos);
    List<Request> taken = takeRequests();
    List<Command> commands =
        taken.isEmpty() ? List.of() : taken.stream().map(Request::command).toList();

    Samples samples = world.rack().read();
    Cycle.Turn turn =
        cycle.turn(run == null ? idleClock(nanos) : run.clock(nanos), samples, commands);
    world.rack().write(turn.outputs());

    operator = world.follow(turn);
    record(samples, commands, turn);
    diskAndClock.watch(nanos, raiser);
    keepState();
    recentReadings.remember(uptimeNanos / 1e9, cycle.context().readings(), turn);
    if (awaited != null
        || !taken.isEmpty()
        || System.nanoTime() - status.takenNanos() >= PUBLISH_NANOS) {
      publish(turn);
    }
    answer(taken, turn.refused());
    if (awaited != null) {
      awaited.complete(null);
    }
  }

  /** The cycle that ran a run stays on, with any latch that it holds, and so does its clock. */
  private long idleClock(long nanos) {
    return ending == null ? uptimeNanos : ending.clock(nanos);
  }

  private void adopt(long nanos) {
    ActiveRun next = scheduler.take();
    if (next == null) {
      if (run == null && scheduler.planner() != planner) {
        recalibrate();
      }
      return;
    }
    next.begin(nanos, world.wallClock(), latches(cycle.standing()));
    if (scheduler.stopped()) {
      operator = List.of(Command.of(Command.Kind.STOP, "a Stop that came as the run began"));
    }
    board.withdrawOutageRemedy();
    run = next;
    cycle = next.cycle();
    planner = next.recipe().planner();
    diskAndClock.checkSpace(nanos, next.recipe().protocol().expectedSeconds());
    world.begin(next.id(), next.recipe().protocol());
  }

  private static List<Alarm> latches(List<Alarm> alarms) {
    return alarms.stream().filter(alarm -> alarm.response() == Alarm.Response.LATCH).toList();
  }

  /** A new cycle would forget alarms and switch things off, so it waits for a quiet rig. */
  private void recalibrate() {
    if (scheduler.planner().rig().calibrations().all().equals(planner.rig().calibrations().all())) {
      planner = scheduler.planner();
    } else if (!scheduler.busy() && cycle.canHandOver()) {
      planner = scheduler.planner();
      cycle = cycle.handOver(planner);
      ending = null;
    }
  }

  /** Those that the cycle works with, which may be older than the stored ones. */
  Calibrations appliedCalibrations() {
    return planner.rig().calibrations();
  }

  private List<Request> takeRequests() {
    if (operator.isEmpty() && requests.isEmpty()) {
      return List.of();
    }
    List<Request> taken = new ArrayList<>();
    operator.forEach(command -> taken.add(new Request(command, "", new CompletableFuture<>())));
    for (Request request = requests.poll(); request != null; request = requests.poll()) {
      if (!request.runId().isEmpty() && (run == null || !run.id().equals(request.runId()))) {
        request.outcome().completeExceptionally(notActive(request.runId()));
        continue;
      }
      // A command whose sender has given up must not act later, unless it only makes things safe.
      if (!request.outcome().isDone() || request.command().kind() == Command.Kind.STOP) {
        taken.add(request);
      }
    }
    return taken;
  }

  private void record(Samples samples, List<Command> commands, Cycle.Turn turn) {
    for (int i = 0; i < turn.acknowledged().size(); i++) {
      board.acknowledge(turn.acknowledged().get(i));
      alarmsChanged = true;
    }
    for (int i = 0; i < commands.size(); i++) {
      if (commands.get(i).kind() == Command.Kind.STOP) {
        scheduler.stop();
      }
    }
    if (run != null) {
      run.record(samples, commands, turn);
    }
    for (int i = 0; i < turn.events().size(); i++) {
      record(turn.events().get(i));
    }
  }

  private void record(Event event) {
    String runId = run == null ? "" : run.id();
    board.see(event);
    if (event instanceof Event.Raised raised) {
      board.post(
          raised.alarm(), run == null ? uptimeNanos / 1e9 : run.seconds(), world.wallClock());
      alarmsChanged = true;
      observer.alarm(runId, raised.alarm());
    } else if (event instanceof Event.Asked asked) {
      observer.prompt(runId, asked.id(), asked.prompt().text());
    }
    if (run != null) {
      run.record(event, world);
      if (event instanceof Event.Ended) {
        ending = run;
        run = null;
      }
    }
  }

  private void raiseOwn(Alarm alarm) {
    record(new Event.Raised(alarm));
  }

  /** Keeps the stored state true to this cycle, for a start that may come at any moment. */
  private void keepState() {
    LastState last = state.latest();
    String runId = run == null ? last.runId() : run.id();
    // A journal that cannot be written falls behind the rig, so it is no ground to go on from.
    boolean journalBehind = store.disk().trouble().isPresent();
    Entry.Checkpoint checkpoint =
        run == null ? last.checkpoint() : journalBehind ? run.checkpoint() : null;
    Course course = Course.WAITING;
    if (scheduler.stopped() || (run == null && last.course() == Course.STOPPED)) {
      course = Course.STOPPED;
    } else if (run != null && !journalBehind && !cycle.latched() && !run.needsPerson()) {
      course = Course.GOING;
    }
    if (alarmsChanged
        || course != last.course()
        || !runId.equals(last.runId())
        || !Objects.equals(checkpoint, last.checkpoint())) {
      alarmsChanged = false;
      state.keep(new LastState(runId, course, checkpoint, board.unacknowledged()));
    }
  }

  private void publish(Cycle.Turn turn) {
    List<Alarm> standing = cycle.standing();
    standing.addAll(diskAndClock.standing());
    // A run stays on show until its ending is stored, so that nobody reads it half finished.
    ActiveRun shown = run == null && ending != null && !ending.stored() ? ending : run;
    Status.State doing = Snapshots.state(cycle);
    status =
        new Status(
            System.nanoTime(),
            uptimeNanos / 1e9,
            planner.rig().name(),
            planner.simulated(),
            world.speed(),
            shown != null && doing == Status.State.IDLE ? Status.State.RUNNING : doing,
            shown == null ? null : Snapshots.run(shown),
            Snapshots.prompt(cycle, world),
            cycle.run().map(Sequencer::answers).orElse(List.of()),
            board.show(standing, cycle),
            recentReadings.readings(cycle.context().readings(), turn),
            scheduler.queue().list(),
            scheduler.lastRunId(),
            cycle.left(),
            cycle.manualTask());
  }

  private static void answer(List<Request> taken, Map<Integer, RuntimeException> refused) {
    for (int i = 0; i < taken.size(); i++) {
      RuntimeException why = refused.get(i);
      if (why == null) {
        taken.get(i).outcome().complete(null);
      } else {
        taken.get(i).outcome().completeExceptionally(why);
      }
    }
  }

  /** The active run, which must be this one unless the id is empty. Any thread may ask. */
  ActiveRun active(String runId) {
    ActiveRun active = run;
    if (active == null || !(runId.isEmpty() || runId.equals(active.id()))) {
      throw notActive(runId);
    }
    return active;
  }

  private static Refusal notActive(String runId) {
    return new Refusal(
        runId.isEmpty()
            ? "No run is active."
            : "Run " + runId + " is not active, so nothing was done.");
  }

  CompletableFuture<Void> request(Command command, String runId) {
    var request = new Request(command, runId, new CompletableFuture<>());
    if (!requests.offer(request)) {
      throw new Refusal("Too many commands are waiting. Try again in a moment.");
    }
    return request.outcome();
  }

  /** Completes once a cycle that begins after this call has published its status. */
  CompletableFuture<Void> nextStatus() {
    var fresh = new CompletableFuture<Void>();
    return Objects.requireNonNullElse(statusWanted.compareAndExchange(null, fresh), fresh).copy();
  }

  Status status() {
    return status;
  }

  Recent recent() {
    return recentReadings.recent();
  }

  void stop() {
    stopping = true;
  }

  @Override
  public boolean stopping() {
    return stopping;
  }

  @Override
  public Optional<String> halt() {
    awaitClerk();
    keepState();
    state.flush();
    ActiveRun lost = run;
    run = null;
    ending = null;
    operator = List.of();
    cycle = new Cycle(planner);
    board.clear();
    if (lost == null) {
      return Optional.empty();
    }
    lost.writer().close();
    return Optional.of(lost.id());
  }

  private void awaitClerk() {
    CompletableFuture.runAsync(() -> {}, resultsThread).join();
  }

  @Override
  public void boot() {
    restoreAlarms();
    recoverRuns(true);
  }

  /** Takes up the last state, with the alarms that nobody saw. A latch among them stands again. */
  void restoreAlarms() {
    List<AlarmBoard.Posted> unseen = state.load(startup).alarms();
    board.restore(unseen);
    for (Alarm latch : latches(unseen.stream().map(AlarmBoard.Posted::alarm).toList())) {
      cycle.restoreLatch(latch);
      observer.alarm("", latch);
    }
  }

  /** Deals with the runs that were cut off, now or as soon as the data folder can be written. */
  void recoverRuns(boolean mayResume) {
    startup.require("data.unwritable", () -> scheduler.recover(state.latest(), mayResume));
  }

  @Override
  public Store store() {
    awaitClerk();
    return store;
  }

  @Override
  public void closeInterrupted() {
    scheduler.closeInterrupted(world.truths());
  }
}

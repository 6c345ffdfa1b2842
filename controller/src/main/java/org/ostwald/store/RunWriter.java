package org.ostwald.store;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.ostwald.hal.signal.Samples;
import org.ostwald.signals.Alarm;
import org.ostwald.signals.Command;
import org.ostwald.store.entry.Entry;
import org.ostwald.store.entry.Point;
import org.ostwald.store.file.Disk;
import org.ostwald.store.file.FileClaim;
import org.ostwald.store.file.RunFolder;
import org.ostwald.store.journal.Frame;
import org.ostwald.store.journal.Inbox;
import org.ostwald.store.journal.JournalEnd;

/**
 * Records one run. Any thread may call it; a thread of its own does the writing, and a disk that
 * fails shows in {@link Disk#trouble()}, never as an exception here.
 */
public final class RunWriter implements AutoCloseable {
  /** What happens when cycles arrive faster than the disk takes them. */
  public enum Pace {
    /** Nothing ever waits: cycles are dropped, and the loss is recorded. */
    REAL_TIME,
    /** On a virtual clock the cycle waits, and checkpoints are synced with the samples. */
    LOCKSTEP
  }

  private static final long CLOSE_MILLIS = 60_000;

  private final String id;
  private final Pace pace;
  private final Inbox inbox;
  private final JournalWriter journalWriter;
  private final Thread thread;
  private int points;

  RunWriter(RunFolder folder, FileClaim claim, Disk disk, Pace pace, JournalEnd end) {
    id = folder.id();
    this.pace = pace;
    points = end.points();
    inbox = new Inbox(pace == Pace.LOCKSTEP, end.segments());
    journalWriter = new JournalWriter(folder, claim, disk, inbox, end);
    thread = new Thread(journalWriter, "journal");
    thread.setDaemon(true);
    thread.start();
  }

  public String id() {
    return id;
  }

  /** Starts a stretch of cycles: at the start of the run, and after each outage. */
  public void segment(Entry.Segment segment) {
    inbox.startSegment(segment);
  }

  /**
   * Records a cycle. Everything is copied, so the caller may reuse its arrays.
   *
   * @param nanos on the run's clock: from 0, never falling, and going on across segments
   */
  public void cycle(
      long nanos, Samples samples, List<Command> commands, double[] outputs, double[] traces) {
    inbox.addCycle(nanos, samples, commands, outputs, traces);
  }

  public void event(double seconds, String kind, String text) {
    inbox.add(new Inbox.Write(new Entry.Event(seconds, kind, text), null));
  }

  public void alarm(double seconds, Alarm alarm) {
    syncSoon(new Entry.Raised(seconds, alarm));
  }

  /** Records that the run is held or paused, or that it goes on. */
  public void held(double seconds, boolean held) {
    syncSoon(new Entry.Holding(seconds, held));
  }

  public void replanned(int points) {
    syncSoon(new Entry.Replanned(points));
  }

  /** Records the place to resume from. On a real rig each one costs the card a page. */
  public void checkpoint(double seconds, String text) {
    var checkpoint = new Entry.Checkpoint(seconds, text);
    inbox.addInOrder(
        new Inbox.Write(checkpoint, pace == Pace.REAL_TIME ? new CompletableFuture<>() : null));
  }

  /**
   * Records the next point; see {@link Point}. Report it only when the future completes, which it
   * does on the writer's thread once the point is on the disk.
   */
  public synchronized CompletableFuture<Point> point(
      int planned, double seconds, String sheet, String resultJson, String whyInvalid) {
    var point = new Point(++points, planned, seconds, sheet, resultJson, whyInvalid);
    return sync(point).thenApply(unused -> point);
  }

  /** Marks a stored point, by its number, as invalid. */
  public void spoil(int point, String why) {
    syncSoon(new Entry.Spoiled(point, why));
  }

  /** How many points are on the disk. */
  public int pointsStored() {
    return journalWriter.pointsStored();
  }

  /**
   * Ends the run. The future completes once the ending is on the disk; the writer then seals the
   * run and closes by itself.
   */
  public CompletableFuture<Void> finish(Entry.Ending ending) {
    return sync(ending);
  }

  /** Waits for one attempt to sync everything given so far. */
  public void flush() {
    var tried = new CompletableFuture<Void>();
    inbox.addInOrder(new Inbox.Flush(tried, false));
    tried.join();
  }

  /** Syncs and stops, waiting for a sealing under way. An unfinished run can be resumed later. */
  @Override
  public void close() {
    inbox.addInOrder(new Inbox.Flush(new CompletableFuture<>(), true));
    try {
      thread.join(CLOSE_MILLIS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  /** Closes, and returns the entries that no file has taken, if a result or the ending is one. */
  List<Frame> closeAndTakeUnstored() {
    close();
    return isOpen() ? List.of() : journalWriter.unstored();
  }

  boolean isOpen() {
    return thread.isAlive();
  }

  void syncSoon(Entry entry) {
    inbox.add(new Inbox.Write(entry, new CompletableFuture<>()));
  }

  private CompletableFuture<Void> sync(Entry entry) {
    var stored = new CompletableFuture<Void>();
    inbox.addInOrder(new Inbox.Write(entry, stored));
    return stored;
  }
}

package org.ostwald.web.api;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;
import org.ostwald.reduction.json.Json;
import org.ostwald.station.Station;
import org.ostwald.station.Status;
import org.ostwald.web.http.Reply;
import org.ostwald.web.http.StreamLimit;

/** The status as JSON: once, or as server-sent events. Its clients share one encoding of it. */
final class StatusFeed implements AutoCloseable {
  /** Those who may control the rig have as many again, which visitors cannot use up. */
  static final int MOST_STREAMS = 60;

  private static final long PERIOD_NANOS = TimeUnit.MILLISECONDS.toNanos(500);

  /** A stream looks for news this often, which also bounds how often it sends. */
  private static final long LOOK_MILLIS = 100;

  private static final long REUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(50);
  private static final String CROWDED = "Too many pages are watching this rig.";
  private static final byte[] OPENING = ascii("retry: 1000\n\n");
  private static final byte[] EVENT = ascii("data: ");
  private static final byte[] END = ascii("\n\n");

  private final Station station;
  private final RecentChanges recent;
  private final StreamLimit visitorStreams = new StreamLimit(MOST_STREAMS, CROWDED);
  private final StreamLimit controlStreams = new StreamLimit(MOST_STREAMS, CROWDED);
  private final CountDownLatch closed = new CountDownLatch(1);
  private volatile @Nullable Encoded latest;

  private record Encoded(long takenNanos, long encodedNanos, News news, byte[] json) {}

  /**
   * What a person waits to see. A change in it is sent at once, and other changes in their turn.
   */
  private record News(
      Status.State state,
      String run,
      String prompt,
      String lastRun,
      int alarms,
      List<RecentChanges.Change> changes) {
    static News of(Status status, List<RecentChanges.Change> changes) {
      Status.Run run = status.run();
      Status.Prompt prompt = status.prompt();
      return new News(
          status.state(),
          run == null ? "" : run.id(),
          prompt == null ? "" : prompt.id(),
          status.lastRunId(),
          status.alarms().size(),
          changes);
    }
  }

  StatusFeed(Station station, RecentChanges recent) {
    this.recent = recent;
    this.station = station;
  }

  /** Seconds since the control cycle last turned. */
  static double ageSeconds(Status status) {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - status.takenNanos()) / 1e3;
  }

  byte[] json() {
    return encoded().json();
  }

  private Encoded encoded() {
    // A change is announced after the status shows it, so this order never has it come too early.
    List<RecentChanges.Change> changes = recent.latest();
    Status status = station.status();
    Encoded known = latest;
    long now = System.nanoTime();
    if (known != null
        && known.takenNanos() == status.takenNanos()
        && known.news().changes().equals(changes)
        && now - known.encodedNanos() < REUSE_NANOS) {
      return known;
    }
    Map<String, @Nullable Object> members = Json.members(status);
    members.remove("taken_nanos");
    members.put("age_s", ageSeconds(status));
    members.put("changes", changes);
    var fresh =
        new Encoded(status.takenNanos(), now, News.of(status, changes), Json.bytes(members));
    latest = fresh;
    return fresh;
  }

  /** A stream that lasts until the client leaves, or until {@code allowed} turns false. */
  Reply events(boolean mayControl, BooleanSupplier allowed) {
    return (mayControl ? controlStreams : visitorStreams)
        .stream("text/event-stream", out -> stream(out, allowed)).header("X-Accel-Buffering", "no");
  }

  @Override
  public void close() {
    closed.countDown();
  }

  private void stream(OutputStream out, BooleanSupplier allowed) throws IOException {
    out.write(OPENING);
    try {
      Encoded sent;
      do {
        sent = encoded();
        out.write(EVENT);
        out.write(sent.json());
        out.write(END);
        out.flush();
      } while (awaitNext(sent.news()) && allowed.getAsBoolean());
    } catch (InterruptedException e) {
      throw new InterruptedIOException();
    }
  }

  /** Waits for news, or else for the period to pass. It returns false once the feed is closed. */
  private boolean awaitNext(News sent) throws InterruptedException {
    long due = System.nanoTime() + PERIOD_NANOS;
    while (!closed.await(LOOK_MILLIS, TimeUnit.MILLISECONDS)) {
      if (System.nanoTime() - due >= 0
          || !News.of(station.status(), recent.latest()).equals(sent)) {
        return true;
      }
    }
    return false;
  }

  private static byte[] ascii(String text) {
    return text.getBytes(StandardCharsets.US_ASCII);
  }
}

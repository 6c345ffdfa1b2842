package org.ostwald.web.http;

import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;

/**
 * The threads that serve requests. The JDK's server reads and writes with blocking calls, so an
 * event stream or a slow client holds a thread. A few threads serve all quick requests; one more is
 * lent for each request that lingers, so that none keeps a stop command waiting.
 */
public final class Workers implements Executor, AutoCloseable {
  private static final int QUICK_THREADS = 3;
  private static final long SWEEP_MILLIS = 100;
  private static final long LINGERING_NANOS = TimeUnit.MILLISECONDS.toNanos(SWEEP_MILLIS);
  private static final int PIECE_BYTES = 8192;

  private final int mostThreads;
  private final long longestWriteNanos;
  private final Map<Thread, Task> running = new ConcurrentHashMap<>();
  private final ThreadPoolExecutor pool =
      new ThreadPoolExecutor(
          QUICK_THREADS,
          QUICK_THREADS,
          1,
          TimeUnit.SECONDS,
          new LinkedBlockingQueue<>(),
          work -> daemon(work, "web"));
  private final ScheduledExecutorService sweeper =
      Executors.newSingleThreadScheduledExecutor(work -> daemon(work, "web-sweeper"));

  /** Output to a client. */
  public interface Write {
    void run() throws IOException;
  }

  /** Starts the pool. A client that takes no byte for {@code longestWrite} is cut off. */
  @SuppressWarnings("FutureReturnValueIgnored") // The sweep lasts until close().
  public Workers(int mostThreads, Duration longestWrite) {
    this.mostThreads = mostThreads;
    this.longestWriteNanos = longestWrite.toNanos();
    sweeper.scheduleWithFixedDelay(this::sweep, SWEEP_MILLIS, SWEEP_MILLIS, TimeUnit.MILLISECONDS);
  }

  @Override
  public void execute(Runnable exchange) {
    pool.execute(
        () -> {
          running.put(Thread.currentThread(), new Task());
          try {
            exchange.run();
          } finally {
            running.remove(Thread.currentThread());
          }
        });
  }

  void writeInTime(Write write) throws IOException {
    Task task = running.get(Thread.currentThread());
    if (task == null) {
      throw new IllegalStateException("Only a worker may write to a client");
    }
    task.beginWrite();
    try {
      write.run();
    } finally {
      task.endWrite();
    }
  }

  /** The same stream, with a deadline on each piece. Closing it leaves the client's stream open. */
  OutputStream guard(OutputStream client) {
    return new OutputStream() {
      @Override
      public void write(int b) throws IOException {
        writeInTime(() -> client.write(b));
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        for (int done = 0; done < length; done += PIECE_BYTES) {
          int from = done;
          writeInTime(
              () -> client.write(bytes, offset + from, Math.min(PIECE_BYTES, length - from)));
        }
      }

      @Override
      public void flush() throws IOException {
        writeInTime(client::flush);
      }
    };
  }

  /** Waits a moment for the requests under way, so that their commands reach the log. */
  @Override
  public void close() {
    sweeper.shutdownNow();
    pool.shutdown();
    try {
      pool.awaitTermination(1, TimeUnit.SECONDS);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void sweep() {
    long now = System.nanoTime();
    int lingering = 0;
    for (Task task : running.values()) {
      lingering += now - task.startedNanos > LINGERING_NANOS ? 1 : 0;
      task.cutIfWritingSince(now - longestWriteNanos);
    }
    // When every thread is held, those in the queue are probably slow too: double, to get past
    // them.
    int surge =
        lingering >= pool.getCorePoolSize() ? Math.min(lingering, pool.getQueue().size()) : 0;
    resize(Math.min(mostThreads, QUICK_THREADS + lingering + surge));
  }

  private void resize(int threads) {
    if (threads > pool.getCorePoolSize()) {
      pool.setMaximumPoolSize(threads);
      pool.setCorePoolSize(threads);
    } else if (threads < pool.getCorePoolSize() && pool.getQueue().isEmpty()) {
      pool.setCorePoolSize(threads);
      pool.setMaximumPoolSize(threads);
    }
  }

  private static Thread daemon(Runnable work, String name) {
    var thread = new Thread(work, name);
    thread.setDaemon(true);
    return thread;
  }

  /**
   * One request on its thread. An interrupt closes the socket that the thread is blocked on; it is
   * sent only during a write, because it would close a file of the store just as well.
   */
  private static final class Task {
    final long startedNanos = System.nanoTime();
    private final Thread thread = Thread.currentThread();
    private boolean writing;
    private long writingSinceNanos;

    synchronized void beginWrite() {
      writing = true;
      writingSinceNanos = System.nanoTime();
    }

    synchronized void endWrite() {
      writing = false;
      Thread.interrupted();
    }

    @SuppressWarnings("Interruption")
    synchronized void cutIfWritingSince(long nanos) {
      if (writing && writingSinceNanos - nanos < 0) {
        thread.interrupt();
      }
    }
  }
}

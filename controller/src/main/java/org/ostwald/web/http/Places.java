package org.ostwald.web.http;

import java.io.IOException;
import java.util.concurrent.Semaphore;

/** A limit on how many replies of one kind stream at once. */
public final class Places {
  private final Semaphore free;
  private final String whenFull;

  public Places(int count, String whenFull) {
    this.free = new Semaphore(count);
    this.whenFull = whenFull;
  }

  /** The place is taken only once the body begins, since a reply may never be sent. */
  public Reply stream(String type, Reply.Stream body) {
    if (free.availablePermits() == 0) {
      throw HttpProblem.retryAfter(503, 5, whenFull + " Try again in a moment.");
    }
    return Reply.streamed(
        type,
        out -> {
          if (!free.tryAcquire()) {
            throw new IOException("Another request took the last place first");
          }
          try {
            body.writeTo(out);
          } finally {
            free.release();
          }
        });
  }
}

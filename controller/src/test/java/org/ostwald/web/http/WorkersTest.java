package org.ostwald.web.http;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void aClientThatReadsNothingIsCutOffAndItsThreadIsLeftFitForFiles() throws Exception {
    Pipe unread = Pipe.open();
    var outcome = new CompletableFuture<String>();
    try (var workers = new Workers(4, Duration.ofMillis(50))) {
      workers.execute(
          () -> {
            try (OutputStream out = workers.guard(Channels.newOutputStream(unread.sink()))) {
              out.write(new byte[4 << 20]);
              outcome.complete("written");
            } catch (IOException e) {
              outcome.complete(Thread.currentThread().isInterrupted() ? "interrupted" : "cut");
            }
          });
      assertEquals("cut", outcome.get(60, TimeUnit.SECONDS));
    } finally {
      unread.source().close();
    }
  }
}

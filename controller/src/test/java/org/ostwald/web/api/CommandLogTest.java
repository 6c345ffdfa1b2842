package org.ostwald.web.api;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommandLogTest {
  @TempDir Path data;
  private Instant now = Instant.parse("2026-01-01T00:00:00Z");
  private CommandLog log;

  @BeforeEach
  void open() {
    log = new CommandLog(data, () -> now);
  }

  @Test
  void aHeldJogIsOneCommandButTwoStopsAreTwo() throws IOException {
    for (String detail : List.of("jog forward", "jog forward", "jog stop", "stop", "stop")) {
      log.record("bench", "POST /", detail, 204);
      now = now.plusMillis(150);
    }
    assertEquals(List.of("stop", "stop", "jog stop", "jog forward"), details(10));
  }

  @Test
  void refusedVisitorsCannotPushCommandsOut() throws IOException {
    for (int i = 0; i < 1000; i++) {
      log.record("visitor", "POST /", "", 401);
    }
    log.record("bench", "POST /", "stop", 204);
    assertEquals(CommandLog.MOST_DENIALS_A_MINUTE + 1, details(2000).size());
    now = now.plusSeconds(60);
    log.record("visitor", "POST /", "again", 401);
    assertEquals(List.of("again", "stop"), details(2));
  }

  @Test
  void itIsBoundedAndSurvivesADamagedLine() throws IOException {
    Path file = data.resolve("commands.log");
    log.record("bench", "POST /", "old", 204);
    Files.writeString(
        file, "{\"cut" + "x".repeat((int) CommandLog.LARGEST_BYTES), StandardOpenOption.APPEND);
    log.record("bench", "POST /", "new\nline", 204);
    assertTrue(Files.size(file) < 200);
    assertEquals(List.of("new\nline", "old"), details(5));
  }

  private List<Object> details(int count) throws IOException {
    return log.latest(count).stream().map(line -> line.get("detail")).toList();
  }
}

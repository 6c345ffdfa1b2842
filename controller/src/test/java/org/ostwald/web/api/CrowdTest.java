package org.ostwald.web.api;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ostwald.web.Served.FROM_THE_LAN;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ostwald.store.RunWriter;
import org.ostwald.store.SampleRun;
import org.ostwald.store.entry.Entry;
import org.ostwald.web.Served;

/** What visitors can use up, and what they cannot. */
class CrowdTest {
  @TempDir Path data;

  @Test
  void visitorsWhoFillTheirLaneDelayNothingOfTheBench() throws Exception {
    var goOn = new Semaphore(0);
    ExecutorService threads = Executors.newCachedThreadPool();
    try (var served = new Served(data)) {
      served.station.beforeRecent = goOn::acquireUninterruptibly;
      CompletionService<Integer> visitors = new ExecutorCompletionService<>(threads);
      for (int i = 0; i <= Lane.MOST_REQUESTS; i++) {
        var unused = visitors.submit(() -> served.get("/api/v1/recent", FROM_THE_LAN).status());
      }

      assertEquals(503, visitors.take().get(), "the one too many");
      assertEquals(1, goOn.getQueueLength(), "being served at once");
      assertEquals(200, served.get("/api/v1/runs").status());
      assertEquals(200, served.send("POST /api/v1/plan-checks", "a = 1").status());
      assertEquals(204, served.send("POST /api/v1/commands", "{\"command\":\"stop\"}").status());

      goOn.release(Lane.MOST_REQUESTS);
      for (int i = 0; i < Lane.MOST_REQUESTS; i++) {
        assertEquals(200, visitors.take().get());
      }
    } finally {
      goOn.release(Lane.MOST_REQUESTS);
      threads.shutdown();
    }
  }

  @Test
  void visitorsWhoHoldTheirDownloadsLeaveTheBenchItsOwn() throws IOException {
    try (var served = new Served(data)) {
      String files = "/api/v1/runs/" + storeSheetLargerThanASocketHolds(served) + "/files/";
      List<Socket> stalled = new ArrayList<>();
      for (int i = 0; i < 2; i++) {
        String head = " HTTP/1.1\r\nHost: localhost\r\n" + FROM_THE_LAN + "\r\n\r\n";
        Socket socket = served.open("GET " + files + "point-1.csv" + head);
        stalled.add(socket);
        assertEquals(
            "HTTP/1.1 200",
            new String(socket.getInputStream().readNBytes(12), StandardCharsets.UTF_8));
      }

      assertEquals(503, served.get(files + "results.csv", FROM_THE_LAN).status());
      assertEquals(200, served.get(files + "results.csv").status());
      for (Socket socket : stalled) {
        socket.close();
      }
    }
  }

  @Test
  void aSlowSenderOfAPlanHoldsNoLane() throws IOException {
    try (var served = new Served(data)) {
      String head = "POST /api/v1/plan-checks HTTP/1.1\r\nHost: localhost:" + served.server.port();
      try (Socket slow =
          served.open(head + "\r\nExpect: 100-continue\r\nContent-Length: 9\r\n\r\na")) {
        assertTrue(slow.getInputStream().read() > 0, "the server has begun on it");

        for (int i = 0; i < 5; i++) {
          assertEquals(200, served.send("POST /api/v1/plan-checks", "a = 1").status());
        }
      }
    }
  }

  @Test
  void aRunIsTheSameCompressedAndPlain() throws IOException {
    try (var served = new Served(data)) {
      String id = served.storeRun("Plain");
      served.store.remarks().addNote(id, new Entry.Note(Instant.EPOCH, "me", "µ".repeat(9000)));

      Served.Answer plain = served.get("/api/v1/runs/" + id);
      Served.Answer packed = served.get("/api/v1/runs/" + id, "Accept-Encoding: gzip");

      assertEquals("µ".repeat(9000), plain.json().at("/notes/0/text").asText());
      assertEquals("" + plain.bytes().length, plain.headers().get("Content-Length"));
      assertEquals("gzip", packed.headers().get("Content-Encoding"));
      assertArrayEquals(
          plain.bytes(),
          new GZIPInputStream(new ByteArrayInputStream(packed.bytes())).readAllBytes());
    }
  }

  @Test
  void aHugeSubstanceFileIsRefusedUnread() throws IOException {
    try (var served = new Served(data)) {
      Files.writeString(data.resolve("substances.csv"), "name\n" + "x\n".repeat(2_000_000));

      assertTrue(served.get("/api/v1/substances", FROM_THE_LAN).text().contains("limit of 4 MB"));
    }
  }

  private static String storeSheetLargerThanASocketHolds(Served served) {
    try (RunWriter writer = SampleRun.begin(served.store)) {
      writer.point(1, 1, "note,simulated\n\n" + "1,2\n".repeat(4_000_000), "", "Lost.").join();
      return writer.id();
    }
  }
}

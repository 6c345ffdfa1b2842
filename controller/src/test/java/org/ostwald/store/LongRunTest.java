package org.ostwald.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.Collections;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ostwald.reduction.input.InputException;
import org.ostwald.store.entry.Entry;

/** A run with more sheets than are held in memory. */
class LongRunTest {
  private static final int POINTS = 6;

  @TempDir Path data;

  private Path outline() {
    return Store.read(data).folders().get(0).outline();
  }

  @BeforeEach
  void storeRun() {
    try (Store store = Store.own(data);
        RunWriter writer = SampleRun.begin(store)) {
      for (int n = 1; n <= POINTS; n++) {
        writer.point(n, n, sheet(n), "result " + n, "").join();
      }
      writer.finish(SampleRun.completed(10)).join();
      for (int n = 1; n <= POINTS; n++) {
        store.addRevision(
            store.get(writer.id()),
            new Entry.Revision(n, Instant.EPOCH, "me", Map.of(), sheet(-n), "revised " + n));
      }
    }
  }

  @Test
  void everySheetAndResultReadsBack() {
    assertWhole(Store.read(data).get("last"));
  }

  @Test
  void soTheyDoWithoutTheOutline() throws IOException {
    Files.delete(outline());

    assertWhole(Store.read(data).get("last"));
  }

  @Test
  void theLaterSheetsStayOnDiskAndAreFoundWhenTheyHaveMoved() throws IOException {
    StoredRun run = Store.read(data).get("last");
    byte[] whole = Files.readAllBytes(outline());

    Files.write(outline(), new byte[77]);
    assertEquals(sheet(1), run.point(1).sheet());
    assertTrue(run.point(POINTS).valid());
    assertThrows(UncheckedIOException.class, run.point(POINTS)::sheet);

    Files.write(outline(), Arrays.copyOfRange(whole, 50, whole.length));
    assertWhole(run);
  }

  @Test
  void notesAndRevisionsAreBoundedInNumberAndInLength() {
    var longest = new Entry.Note(Instant.EPOCH, "me", "x".repeat(10_000));
    Store store = Store.read(data);
    store.addRevision(
        store.get("last"),
        new Entry.Revision(1, Instant.EPOCH, "me", Map.of("k", "x".repeat(989_999)), "", ""));
    store.remarks().addNote("last", longest);

    var brief = new Entry.Note(Instant.EPOCH, "me", "x");
    assertThrows(InputException.class, () -> store.remarks().addNote("last", brief));
    assertEquals(1, store.get("last").notes().size());
    AdditionLimits.requireRoom("r", Collections.nCopies(4999, brief), brief);
    assertThrows(
        InputException.class,
        () -> AdditionLimits.requireRoom("r", Collections.nCopies(5000, brief), brief));
  }

  private static void assertWhole(StoredRun run) {
    for (int n = 1; n <= POINTS; n++) {
      assertEquals(sheet(n), run.point(n).sheet());
      assertEquals("result " + n, run.point(n).resultJson());
      assertEquals(sheet(-n), run.revisions(n).get(0).sheet());
      assertEquals("revised " + n, run.revisions(n).get(0).resultJson());
    }
  }

  private static String sheet(int number) {
    return (number + ",1.5\n").repeat(60_000);
  }
}

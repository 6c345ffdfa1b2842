package org.ostwald.store;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ostwald.reduction.input.InputException;
import org.ostwald.signals.Alarm;
import org.ostwald.signals.Refusal;
import org.ostwald.simulation.ComputerFaults;
import org.ostwald.store.entry.Entry;
import org.ostwald.store.entry.LoggedCycle;
import org.ostwald.store.entry.Point;
import org.ostwald.store.entry.RunState;
import org.ostwald.store.entry.RunSummary;
import org.ostwald.store.file.RunFolder;
import org.ostwald.store.journal.ColumnCodec;
import org.ostwald.store.journal.Packer;

class StoreTest {
  @TempDir Path data;

  static List<LoggedCycle> cycles(StoredRun run) {
    List<LoggedCycle> cycles = new ArrayList<>();
    run.cycles(cycles::add);
    return cycles;
  }

  static void assertAsWritten(LoggedCycle read) {
    LoggedCycle written = SampleRun.cycle(read.nanos() / SampleRun.CYCLE_NANOS);
    assertEquals(written.nanos(), read.nanos());
    assertArrayEquals(written.samples().values(), read.samples().values());
    assertArrayEquals(written.samples().flags(), read.samples().flags());
    assertEquals(written.samples().notices(), read.samples().notices());
    assertEquals(written.commands(), read.commands());
    assertArrayEquals(
        Arrays.stream(written.outputs()).map(v -> (float) v).toArray(), read.outputs());
  }

  @Test
  void aRunReadsTheSameLiveAndSealed() {
    var alarm = new Alarm("bath.not-heating", Alarm.Response.HOLD, "Seen.", "Done.", "Do.");
    try (Store store = Store.own(data)) {
      RunWriter writer = SampleRun.begin(store);
      SampleRun.write(writer, 0, 2000);
      writer.event(1, "step", "Purge");
      writer.alarm(2, alarm);
      writer.held(2, true);
      Point point = writer.point(1, 199.9, "sheet", "{}", "").join();
      assertEquals(1, writer.pointsStored());
      for (RunState state : List.of(RunState.HELD, RunState.COMPLETED)) {
        StoredRun run = Store.read(data).get("last");
        assertEquals(state, run.state());
        assertEquals(SampleRun.header(), run.header());
        assertEquals(List.of(SampleRun.segment(0, 0)), run.segments());
        assertEquals(List.of(point), run.points());
        assertEquals(List.of(new Entry.Raised(2, alarm)), run.alarms());
        assertEquals(List.of(new Entry.Event(1, "step", "Purge")), run.events());
        assertEquals(199.9, run.elapsedSeconds());
        assertEquals(2000, cycles(run).size());
        cycles(run).forEach(StoreTest::assertAsWritten);
        if (state == RunState.HELD) {
          writer.finish(SampleRun.completed(199.9)).join();
          writer.close();
        }
      }
      assertTrue(store.folders().get(0).isSealed());
    }
  }

  @Test
  void anyBitsComeBackExactly() {
    var random = new Random(1);
    for (int trial = 0; trial < 300; trial++) {
      long[] pool =
          random.longs(1 + random.nextInt(300)).map(v -> v >>> random.nextInt(64)).toArray();
      pool[0] = 0;
      long[] column = random.ints(600, 0, pool.length).mapToLong(i -> pool[i]).toArray();
      Arrays.fill(column, 100, 100 + random.nextInt(400), column[100]);
      var out = new Packer();
      new ColumnCodec().pack(column, column.length, out);
      long[] read = new long[column.length];
      new ColumnCodec().unpack(ByteBuffer.wrap(out.take()), read, read.length);
      assertArrayEquals(column, read);
    }
  }

  @Test
  void anInterruptedRunResumesInANewSegment() {
    try (Store store = Store.own(data)) {
      RunWriter writer = SampleRun.begin(store);
      SampleRun.write(writer, 0, 1500);
      writer.checkpoint(150, "older");
      writer.point(1, 150, "sheet", "{}", "").join();
      writer.checkpoint(150, "newer");
      SampleRun.write(writer, 1500, 1700);
      writer.close();
      ComputerFaults.tearJournal(store, writer.id());
    }
    assertEquals(RunState.INTERRUPTED, Store.read(data).list().get(0).state());
    try (Store store = Store.own(data)) {
      Recovery recovery = store.recover().get(0);
      assertEquals("newer", recovery.checkpoint().orElseThrow().text());
      assertEquals(1200, recovery.lastCycles().size());
      assertEquals(1699, recovery.lastCycles().get(1199).index());
      RunWriter writer = store.resume(recovery, RunWriter.Pace.LOCKSTEP);
      assertEquals(List.of(), store.recover());
      writer.segment(SampleRun.segment(770, 600));
      SampleRun.write(writer, 7700, 7800);
      assertEquals(2, writer.point(2, 780, "sheet", "{}", "").join().number());
      writer.spoil(1, "A leak.");
      writer.finish(SampleRun.completed(780)).join();
    }
    StoredRun run = Store.read(data).get("1");
    assertEquals(600, run.segments().get(1).gapSeconds());
    assertEquals(List.of(false, true), run.points().stream().map(Point::valid).toList());
    assertEquals(1800, cycles(run).size());
    assertEquals(1, cycles(run).get(1700).segment());
    assertEquals(0, cycles(run).get(1700).index());
    assertFalse(Files.exists(data.resolve("runs/" + run.id() + "/journal.damaged-1")));
  }

  @Test
  void idsKeepTheirOrderWhenTheClockGoesBack() {
    try (Store store = Store.own(data)) {
      for (String clock : List.of("2026-12-21", "1970-01-02", "2026-12-21")) {
        store.begin(SampleRun.header(clock + "T10:30:00Z"), RunWriter.Pace.REAL_TIME).close();
      }
      assertEquals(List.of("20261221-0003", "19700102-0002", "20261221-0001"), store.ids());
      assertTrue(store.find("../runs/20261221-0001").isEmpty());
      assertThrows(InputException.class, () -> store.get("20261221-0004"));
    }
  }

  @Test
  void aFolderHasOneOwner() {
    Store first = Store.own(data);
    assertThrows(Refusal.class, () -> Store.own(data.resolve("runs/..")));
    first.close();
    Store.own(data).close();
  }

  @Test
  void theCatalogueAndTheOutlineCanBeDeleted() throws IOException {
    try (Store store = Store.own(data)) {
      RunWriter writer = SampleRun.begin(store);
      writer.point(1, 0, "sheet", "{}", "").join();
      writer.finish(SampleRun.completed(1)).join();
      writer.close();
      List<RunSummary> before = store.list();
      RunFolder run = store.folders().get(0);
      Files.delete(run.summary());
      Files.delete(run.outline());
      assertEquals(before, store.list());
      assertEquals(1, before.get(0).pointsValid());
      assertTrue(Files.exists(run.summary()));
    }
  }

  @Test
  void aReaderAddsNotesToALiveRun() {
    try (Store store = Store.own(data)) {
      RunWriter writer = SampleRun.begin(store);
      writer.flush();
      var note = new Entry.Note(Instant.ofEpochSecond(5), "bench", "New bottle\nof octane");
      Store.read(data).remarks().addNote(writer.id(), note);
      assertEquals(List.of(note), store.get(writer.id()).notes());
      var blank = new Entry.Note(Instant.EPOCH, "bench", " ");
      assertThrows(InputException.class, () -> store.remarks().addNote(writer.id(), blank));
    }
  }
}

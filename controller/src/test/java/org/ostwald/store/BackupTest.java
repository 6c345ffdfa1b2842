package org.ostwald.store;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ostwald.reduction.input.InputException;
import org.ostwald.store.backup.Backup;
import org.ostwald.store.backup.Restore;
import org.ostwald.store.entry.Entry;
import org.ostwald.store.entry.RunState;
import org.ostwald.store.file.AtomicFile;
import org.ostwald.store.file.RunFolder;
import org.ostwald.store.file.WorkFolder;

class BackupTest {
  @TempDir Path scratch;
  private Path backup;
  private Store original;
  private Store blank;

  @BeforeEach
  void backUpDuringTheSecondRun() throws IOException {
    backup = scratch.resolve("backup.zip");
    blank = Store.read(scratch.resolve("blank"));
    original = Store.read(scratch.resolve("original"));
    try (Store store = Store.own(original.folder())) {
      AtomicFile.writePrivate(store.folder().resolve("secret"), "old");
      RunWriter first = SampleRun.begin(store);
      first.finish(SampleRun.completed(0)).join();
      first.close();
      store.remarks().addNote(first.id(), new Entry.Note(Instant.EPOCH, "bench", "A note"));
      RunWriter live = SampleRun.begin(store);
      SampleRun.write(live, 0, 700);
      live.point(1, 70, "sheet", "{}", "").join();
      assertEquals(2, Backup.write(store, backup).runs());
      SampleRun.write(live, 700, 800);
      live.finish(SampleRun.completed(80)).join();
    }
  }

  @Test
  void aRunCopiedInProgressComesBackEndedSoThatNoRigResumesIt() throws IOException {
    assertEquals(3, Restore.from(backup, blank).added().size());
    assertEquals("A note", blank.get("1").notes().get(0).text());
    StoredRun copy = blank.get("2");
    assertEquals(RunState.INTERRUPTED, copy.state());
    assertEquals(original.get("2").points(), copy.points());
    assertEquals(700, StoreTest.cycles(copy).size());
    var mode = Files.getPosixFilePermissions(blank.folder().resolve("secret"));
    assertEquals("rw-------", PosixFilePermissions.toString(mode));
    try (Store owner = Store.own(blank.folder())) {
      assertEquals(List.of(), owner.recover());
    }
  }

  @Test
  void whatAKilledBackupOrRestoreLeftGoesButWorkUnderWayStays() throws IOException {
    Path byBackup = leftByAKill(scratch);
    Path byRestore = leftByAKill(blank.folder());
    Path beforeAStart = leftByAKill(original.folder());
    try (var underWay = new WorkFolder(Files.createDirectory(scratch.resolve("other")))) {
      Backup.write(original, scratch.resolve("other/second.zip"));
      assertTrue(Files.exists(underWay.path()));
    }
    Backup.write(original, scratch.resolve("second.zip"));
    Restore.from(backup, blank);
    Store.own(original.folder()).close();
    for (Path left : List.of(byBackup, byRestore, beforeAStart)) {
      assertEquals(
          List.of(), RunFolder.list(left.getParent()).stream().filter(WorkFolder::isOne).toList());
    }
  }

  /** A work folder with its lock file, which no process holds. */
  private Path leftByAKill(Path parent) throws IOException {
    try (var work = new WorkFolder(Files.createDirectories(parent))) {
      Path left = Files.createDirectory(Path.of(work.path() + "0"));
      for (Path file : RunFolder.list(work.path())) {
        Files.createFile(left.resolve(file.getFileName()));
      }
      Files.copy(backup, left.resolve("half"));
      return left;
    }
  }

  @Test
  void restoringReplacesNothing() throws IOException {
    Files.writeString(original.folder().resolve("secret"), "new");
    assertEquals(new Restore.Done(List.of(), List.of("secret"), 2), Restore.from(backup, original));
    assertEquals("new", Files.readString(original.folder().resolve("secret")));
    assertEquals(RunState.COMPLETED, original.get("2").state());
  }

  @Test
  void aCutOrDamagedBackupRestoresNothing() throws IOException {
    byte[] whole = Files.readAllBytes(backup);
    byte[] damaged = whole.clone();
    damaged[whole.length / 2] ^= 1;
    for (byte[] bytes : List.of(damaged, Arrays.copyOf(whole, whole.length / 2), new byte[0])) {
      Files.write(backup, bytes);
      assertThrows(InputException.class, () -> Restore.from(backup, blank));
      assertEquals(List.of(), blank.ids());
    }
  }
}

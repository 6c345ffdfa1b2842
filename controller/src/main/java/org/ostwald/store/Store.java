package org.ostwald.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;
import org.ostwald.reduction.input.InputException;
import org.ostwald.signals.Refusal;
import org.ostwald.store.archive.Catalogue;
import org.ostwald.store.entry.Entry;
import org.ostwald.store.entry.RunHeader;
import org.ostwald.store.entry.RunState;
import org.ostwald.store.entry.RunSummary;
import org.ostwald.store.file.AtomicFile;
import org.ostwald.store.file.Disk;
import org.ostwald.store.file.FileClaim;
import org.ostwald.store.file.RunFolder;
import org.ostwald.store.file.WorkFolder;
import org.ostwald.store.journal.Frame;
import org.ostwald.store.journal.JournalEnd;
import org.tinylog.Logger;

/**
 * The runs in a data folder. One process owns the folder and records runs; any number may read it
 * meanwhile, and add notes. Opening reads no run, so it costs the same however many there are.
 */
public final class Store implements AutoCloseable {
  private final Path folder;
  private final Disk disk;
  private final List<RunWriter> writers = new CopyOnWriteArrayList<>();
  private volatile @Nullable FileClaim ownership;

  private Store(Path folder) {
    this.folder = folder;
    disk = new Disk(folder);
  }

  /** Opens a folder, which need not exist, for reading. Such a store need not be closed. */
  public static Store read(Path folder) {
    if (Files.exists(folder) && !(Files.isDirectory(folder) && Files.isReadable(folder))) {
      throw new InputException(
          folder.toString(),
          "This is not a folder that you may read.",
          "Give another with --data, or join the group that owns it.");
    }
    return new Store(folder);
  }

  /** Opens a folder, creating it if need be, as its one owner. */
  public static Store own(Path folder) {
    var store = new Store(folder);
    store.claim();
    return store;
  }

  /**
   * As {@link #own}, but a folder that has been in use opens even if its disk refuses writes. It
   * can then only be read until {@link #claim} succeeds.
   */
  public static Store ownIfWritable(Path folder) {
    var store = new Store(folder);
    try {
      store.claim();
    } catch (InputException unwritable) {
      if (!Files.isDirectory(folder.resolve("runs"))) {
        throw unwritable;
      }
    }
    return store;
  }

  /** Becomes the folder's one owner, unless it is already. */
  public synchronized void claim() {
    if (ownership != null) {
      return;
    }
    Path lock = folder.resolve("lock");
    try {
      Files.createDirectories(folder.resolve("runs"));
      if (!Files.isWritable(lock) && FileClaim.isClaimed(lock)) {
        throw inUse();
      }
      ownership = FileClaim.tryClaim(lock);
    } catch (IOException e) {
      throw new InputException(
          folder.toString(),
          "Runs cannot be stored here (" + e.getMessage() + ").",
          "Check the disk, or choose a data folder that you may write to.");
    }
    if (ownership == null) {
      throw inUse();
    }
    WorkFolder.sweep(folder);
  }

  private Refusal inUse() {
    return new Refusal(
        "Another Ostwald is using the data folder "
            + folder
            + ". Stop it, or give this one its own folder with --data.");
  }

  public Path folder() {
    return folder;
  }

  public Disk disk() {
    return disk;
  }

  /** Every run's id, newest first. */
  public List<String> ids() {
    return folders().stream().map(RunFolder::id).toList();
  }

  /** Every run, newest first. */
  public List<RunSummary> list() {
    return list(0, Integer.MAX_VALUE);
  }

  /** A page of the runs, newest first. One that cannot be read is logged and left out. */
  public List<RunSummary> list(int skip, int limit) {
    List<RunSummary> summaries = new ArrayList<>();
    for (RunFolder run : folders().stream().skip(skip).limit(limit).toList()) {
      try {
        summarize(run).ifPresent(summaries::add);
      } catch (IOException | RuntimeException e) {
        Logger.warn("Run {} cannot be read: {}", run.id(), e.getMessage());
      }
    }
    return summaries;
  }

  private Optional<RunSummary> summarize(RunFolder run) throws IOException {
    if (Additions.spoilAPoint(run)) {
      // The catalogue counts the points that were valid when the run was sealed.
      return find(run.id()).map(StoredRun::summary);
    }
    Optional<RunSummary> summary = Catalogue.lookUp(run);
    if (summary.isEmpty()) {
      summary = find(run.id()).map(StoredRun::summary);
      if (summary.isPresent() && ownership != null && run.isSealed()) {
        try {
          Catalogue.record(run, summary.get());
        } catch (IOException e) {
          Logger.debug(e, "The catalogue cannot be mended now");
        }
      }
    }
    return summary;
  }

  /** The run with exactly this id, which may be any text. */
  public Optional<StoredRun> find(String id) {
    if (!RunFolder.isId(id)) {
      return Optional.empty();
    }
    try {
      return Optional.of(StoredRun.read(folderOf(id), this::sealIfOwner)).filter(r -> !r.isEmpty());
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read run " + id + ": " + e.getMessage(), e);
    }
  }

  /** The run that a person named: by its id, its serial number alone, or as {@code last}. */
  public StoredRun get(String name) {
    String word = name.strip();
    boolean serial = word.matches("[0-9]{1,7}");
    for (RunFolder run : folders()) {
      if (word.equals(run.id())
          || word.equals("last")
          || (serial && Integer.parseInt(word) == run.serial())) {
        Optional<StoredRun> found = find(run.id());
        if (found.isPresent()) {
          return found.get();
        }
      }
    }
    throw new InputException(
        folder.toString(),
        "There is no run \"" + name + "\".",
        "\"ostwald runs\" lists them; --data names another folder.");
  }

  /** The latest results of the run with exactly this id, which cost little to read. */
  public Optional<CurrentRun> current(String id) {
    RunFolder run = folderOf(RunFolder.isId(id) ? id : "none");
    if (!run.isSealed()) {
      return find(id).map(StoredRun::current);
    }
    try {
      // Taken first, so that what is added meanwhile makes the file out of date.
      String stamp = CurrentFile.stamp(run);
      Optional<CurrentRun> current = CurrentFile.read(run, stamp);
      if (current.isEmpty()) {
        current = find(id).map(StoredRun::current);
        current.ifPresent(found -> CurrentFile.write(run, stamp, found));
      }
      return current;
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read run " + id + ": " + e.getMessage(), e);
    }
  }

  /**
   * The same for every run, newest first, each read when it is reached. One that cannot be read is
   * logged and left out.
   */
  public Stream<CurrentRun> currentRuns() {
    return ids().stream()
        .flatMap(
            id -> {
              try {
                return current(id).stream();
              } catch (RuntimeException e) {
                Logger.warn("Run {} cannot be read: {}", id, e.getMessage());
                return Stream.empty();
              }
            });
  }

  /** A number that changes whenever any run's results, a sample or the lab's substances do. */
  public long stamp() {
    var sum = new CRC32C();
    try {
      for (RunFolder run : folders()) {
        String live =
            run.isSealed()
                ? ""
                : " " + find(run.id()).map(StoredRun::summary).map(RunSummary::pointsValid);
        sum.update((CurrentFile.stamp(run) + live).getBytes(StandardCharsets.UTF_8));
      }
      List<Path> files = new ArrayList<>(new LabSamples(folder).files());
      files.add(LabSubstances.file(folder));
      for (Path file : files) {
        sum.update((file + " " + file.toFile().lastModified()).getBytes(StandardCharsets.UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot read the runs in " + folder + ": " + e, e);
    }
    return sum.getValue();
  }

  /** The notes on its runs, and the points that people have left out. */
  public Remarks remarks() {
    return new Remarks(this);
  }

  /**
   * Adds a revision that was made from the run as given. It returns false, and adds nothing, if the
   * point has been revised since that was read.
   */
  public boolean addRevision(StoredRun basis, Entry.Revision revision) {
    RunFolder run = folderOf(basis.id());
    try {
      AdditionLimits.requireRoom(run.id(), Additions.read(run), revision);
      return Additions.addRevision(run, basis.additionNames(), revision);
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot add to run " + run.id() + ": " + e, e);
    }
  }

  /** Starts a run. This lists and creates a folder, but waits for no sync. */
  public synchronized RunWriter begin(RunHeader header, RunWriter.Pace pace) {
    try {
      requireOwner();
      disk.requireRoomForSamples();
      RunWriter writer = write(newFolder(header.started()), pace, JournalEnd.OF_NEW_RUN);
      writer.syncSoon(header);
      return writer;
    } catch (IOException e) {
      throw new Refusal(
          "A run cannot be stored in " + folder + " (" + e.getMessage() + "). Check the disk.");
    }
  }

  /** Makes the empty folder of the next run. An import in another process may be doing the same. */
  RunFolder newFolder(Instant started) throws IOException {
    List<RunFolder> runs = folders();
    LocalDate day = LocalDate.ofInstant(started, ZoneId.systemDefault());
    String date = DateTimeFormatter.BASIC_ISO_DATE.format(day);
    for (int serial = runs.isEmpty() ? 1 : runs.get(0).serial() + 1; ; serial++) {
      RunFolder run = folderOf(String.format(Locale.ROOT, "%s-%04d", date, serial));
      try {
        Files.createDirectory(run.path());
        return run;
      } catch (FileAlreadyExistsException taken) {
        Logger.debug("Another process has just made run {}", run.id());
      }
    }
  }

  /**
   * Finds the runs that have no ending and no writer, newest first. On the way it seals those that
   * ended but were not sealed.
   */
  public List<Recovery> recover() {
    return recover((id, problem) -> Logger.warn("Run {} cannot be recovered: {}", id, problem));
  }

  /**
   * The same; {@code unreadable} hears the id and the problem of each run that is left as it is.
   */
  public List<Recovery> recover(BiConsumer<String, String> unreadable) {
    requireOwner();
    List<Recovery> interrupted = new ArrayList<>();
    for (RunFolder run : folders()) {
      try {
        Optional<StoredRun> found = run.isSealed() ? Optional.empty() : find(run.id());
        if (found.isPresent() && found.get().ending().isPresent()) {
          sealIfOwner(run);
        } else if (found.isPresent() && found.get().state() == RunState.INTERRUPTED) {
          interrupted.add(new Recovery(run, found.get()));
        }
      } catch (IOException | RuntimeException e) {
        unreadable.accept(run.id(), String.valueOf(e.getMessage()));
      }
    }
    return interrupted;
  }

  /** Takes an interrupted run up again: start a segment to go on with it, or just finish it. */
  public RunWriter resume(Recovery recovery, RunWriter.Pace pace) {
    try {
      recovery.setDamageAside();
      return write(recovery.folder(), pace, recovery.end());
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot resume run " + recovery.run().id() + ": " + e.getMessage(), e);
    }
  }

  /** Waits for one attempt to sync all that the open runs have been given. */
  public void flush() {
    writers.forEach(RunWriter::flush);
  }

  /** The file that a run is written to until it is sealed. */
  public Path journalOf(String id) {
    return folderOf(id).journal();
  }

  /**
   * Ends the writing of a run. If the disk has still not taken all its results, this copies them,
   * with its log but no samples, to a new data folder within {@code elsewhere}, and returns that.
   */
  public Optional<Path> rescue(String id, Path elsewhere) throws IOException {
    for (RunWriter writer : writers) {
      List<Frame> unstored = writer.id().equals(id) ? writer.closeAndTakeUnstored() : List.of();
      if (!unstored.isEmpty()) {
        Map<Integer, Frame> entries = new TreeMap<>();
        try {
          new RunFiles(folderOf(id)).allEntries().forEach(f -> entries.put(f.sequence(), f));
        } catch (IOException e) {
          Logger.warn("What run {} stored earlier cannot be read: {}", id, e.getMessage());
        }
        unstored.forEach(frame -> entries.put(frame.sequence(), frame));
        Path rescued = Files.createTempDirectory(elsewhere, "ostwald-rescued-");
        Path outline = new Store(rescued).folderOf(id).outline();
        AtomicFile.write(outline, Frame.join(List.copyOf(entries.values())), false);
        return Optional.of(rescued);
      }
    }
    return Optional.empty();
  }

  /** Closes every open run, waiting for sealings under way, and gives the folder up. */
  @Override
  public void close() {
    writers.forEach(RunWriter::close);
    if (ownership != null) {
      ownership.close();
    }
  }

  private RunWriter write(RunFolder run, RunWriter.Pace pace, JournalEnd end) throws IOException {
    FileClaim claim = FileClaim.tryClaim(run.lock());
    if (claim == null) {
      throw new IOException("it is being written already");
    }
    var writer = new RunWriter(run, claim, disk, pace, end);
    writers.removeIf(other -> !other.isOpen());
    writers.add(writer);
    return writer;
  }

  private void sealIfOwner(RunFolder run) {
    try (FileClaim claim = ownership == null ? null : FileClaim.tryClaim(run.lock())) {
      if (claim != null) {
        Sealer.sealOrKeep(run);
      }
    } catch (IOException e) {
      Logger.warn("Run {} cannot be sealed: {}", run.id(), e.getMessage());
    }
  }

  private void requireOwner() {
    if (ownership == null) {
      throw new IllegalStateException("This store is open for reading only.");
    }
  }

  RunFolder folderOf(String id) {
    return new RunFolder(folder.resolve("runs").resolve(id));
  }

  public List<RunFolder> folders() {
    try {
      return RunFolder.allIn(folder.resolve("runs"));
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot list the runs in " + folder + ": " + e, e);
    }
  }
}

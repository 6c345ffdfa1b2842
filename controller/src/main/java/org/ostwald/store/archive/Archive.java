package org.ostwald.store.archive;

import java.io.IOError;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.mapdb.DB;
import org.mapdb.DBMaker;
import org.mapdb.Serializer;
import org.ostwald.store.journal.Frame;
import org.ostwald.store.journal.FrameReader;
import org.ostwald.store.journal.FrameVisitor;

/**
 * A sealed run: a MapDB file that is written once and only ever opened read-only. Its values are
 * chunks of whole frames, small enough for MapDB to keep in one piece, so that they can still be
 * found in the file when MapDB's own index is damaged. No other class touches MapDB.
 *
 * <p>A live run is kept in a journal instead, because MapDB 3.1 does not replay its write-ahead
 * log, so a power cut can ruin a file that is open for writing.
 */
public final class Archive implements AutoCloseable {
  private static final int CHUNK_BYTES = 60_000;
  private static final String OUTLINE = "outline";
  private static final String CYCLES = "cycles";

  /** The format, the number of outline chunks, then the time at which each cycle chunk ends. */
  private static final String INDEX = "index";

  private static final int FIRST_END = 2;

  private final DB db;
  private final long[] index;

  private Archive(DB db, long[] index) {
    this.db = db;
    this.index = index;
  }

  public static Archive open(Path file) throws IOException {
    Seal.requireIntact(file);
    DB db = guarded(() -> DBMaker.fileDB(file.toFile()).readOnly().fileLockDisable().make());
    try {
      long[] index = guarded(() -> db.atomicVar(INDEX, Serializer.LONG_ARRAY).open().get().clone());
      if (index.length < FIRST_END || index[0] != Frame.FORMAT) {
        throw new IOException("its index is not one of format " + Frame.FORMAT);
      }
      return new Archive(db, index);
    } catch (IOException e) {
      db.close();
      throw e;
    }
  }

  /** Visits the entries, checkpoints aside, and the overviews. */
  public void readOutline(FrameVisitor visitor) throws IOException {
    read(OUTLINE, 0, index[1], visitor);
  }

  /** Visits cycles and checkpoints, starting no later than the given time. */
  public void readCycles(long fromNanos, FrameVisitor visitor) throws IOException {
    int first = FIRST_END;
    while (first < index.length && index[first] < fromNanos) {
      first++;
    }
    read(CYCLES, first - FIRST_END, index.length - FIRST_END, visitor);
  }

  private void read(String name, int first, long end, FrameVisitor visitor) throws IOException {
    Map<Integer, byte[]> chunks = guarded(() -> chunks(db, name).open());
    for (int next = first; next < end; next++) {
      int key = next;
      var reader = guarded(() -> new FrameReader(chunks.getOrDefault(key, new byte[1])));
      List<Frame> frames = reader.all(head -> true);
      if (frames.isEmpty() || !reader.whole()) {
        throw new IOException("chunk " + key + " of its " + name + " is damaged");
      }
      for (Frame frame : frames) {
        if (!visitor.visit(frame)) {
          return;
        }
      }
    }
  }

  @Override
  public void close() {
    db.close();
  }

  private static DB.TreeMapMaker<Integer, byte[]> chunks(DB db, String name) {
    return db.treeMap(name, Serializer.INTEGER, Serializer.BYTE_ARRAY).valuesOutsideNodesEnable();
  }

  /** MapDB meets a failing or full disk with any unchecked exception, and with errors. */
  private static <T> T guarded(Callable<T> use) throws IOException {
    try {
      return use.call();
    } catch (Exception | AssertionError | IOError e) {
      throw new IOException(e.toString(), e);
    }
  }

  /** Writes a new archive, without transactions: an unfinished one is simply thrown away. */
  public static final class Builder implements AutoCloseable {
    private final DB db;
    private final Chunker outline;
    private final Chunker cycles;

    public Builder(Path file) throws IOException {
      db = guarded(() -> DBMaker.fileDB(file.toFile()).fileLockDisable().make());
      outline = new Chunker(guarded(() -> chunks(db, OUTLINE).create()));
      cycles = new Chunker(guarded(() -> chunks(db, CYCLES).create()));
    }

    public void addToOutline(Frame frame) throws IOException {
      outline.add(frame);
    }

    public void addToCycles(Frame frame) throws IOException {
      cycles.add(frame);
    }

    public void finish() throws IOException {
      outline.flush();
      cycles.flush();
      long[] index = new long[FIRST_END + cycles.ends.size()];
      index[0] = Frame.FORMAT;
      index[1] = outline.ends.size();
      for (int i = FIRST_END; i < index.length; i++) {
        index[i] = cycles.ends.get(i - FIRST_END);
      }
      guarded(() -> db.atomicVar(INDEX, Serializer.LONG_ARRAY, index).create());
    }

    @Override
    public void close() throws IOException {
      guarded(
          () -> {
            db.close();
            return db;
          });
    }
  }

  private static final class Chunker {
    private final Map<Integer, byte[]> chunks;
    private final List<Long> ends = new ArrayList<>();
    private final List<Frame> frames = new ArrayList<>();
    private int bytes;

    Chunker(Map<Integer, byte[]> chunks) {
      this.chunks = chunks;
    }

    void add(Frame frame) throws IOException {
      if (bytes + frame.bytes().length > CHUNK_BYTES) {
        flush();
      }
      frames.add(frame);
      bytes += frame.bytes().length;
    }

    void flush() throws IOException {
      if (!frames.isEmpty()) {
        guarded(() -> chunks.put(ends.size(), Frame.join(frames)));
        ends.add(frames.get(frames.size() - 1).head().toNanos());
        frames.clear();
        bytes = 0;
      }
    }
  }
}

package org.ostwald.store;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.ThreadLocalRandom;

/**
 * What people add to a run. Each is a file of its own, so adding needs no lock and alters nothing.
 */
final class Additions {
  private Additions() {}

  static synchronized void add(RunFolder folder, Entry entry) throws IOException {
    int number = RunFolder.list(folder.additions()).size() + 1;
    String name =
        String.format(Locale.ROOT, "%05d-%08x", number, ThreadLocalRandom.current().nextInt());
    byte[] frame = EntryCodec.pack(entry, number, 0).bytes();
    AtomicFile.write(folder.additions().resolve(name), frame, false);
    AtomicFile.sync(folder.path());
  }

  static List<Entry> read(RunFolder folder) throws IOException {
    List<Entry> entries = new ArrayList<>();
    for (Path file : RunFolder.list(folder.additions())) {
      if (!file.toString().endsWith(AtomicFile.UNFINISHED)) {
        try (FrameReader reader = FrameReader.open(file)) {
          reader.all(head -> true).forEach(frame -> entries.add(EntryCodec.unpack(frame)));
        }
      }
    }
    return entries;
  }
}

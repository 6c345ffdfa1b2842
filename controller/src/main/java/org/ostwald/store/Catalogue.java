package org.ostwald.store;

import java.io.IOException;
import java.util.List;
import java.util.Optional;

/** One small file a sealed run, so that listing opens no archive. Any of them may be deleted. */
final class Catalogue {
  private Catalogue() {}

  static void record(RunFolder folder, RunSummary summary) throws IOException {
    AtomicFile.write(folder.summary(), EntryCodec.pack(summary, 0, 0).bytes(), false);
  }

  static Optional<RunSummary> lookUp(RunFolder folder) throws IOException {
    try (FrameReader reader = FrameReader.open(folder.summary())) {
      List<Frame> frames = reader.all(head -> head.kind() == Frame.Kind.ENTRY);
      return !frames.isEmpty()
              && EntryCodec.unpack(frames.get(0)) instanceof RunSummary summary
              && summary.id().equals(folder.id())
          ? Optional.of(summary)
          : Optional.empty();
    }
  }
}

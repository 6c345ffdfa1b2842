package org.ostwald.store;

import java.util.List;
import java.util.Map;
import org.ostwald.reduction.input.InputException;
import org.ostwald.store.entry.Entry;

/** Bounds what is added to one run, since whoever reads the run holds all that was typed. */
final class AdditionLimits {
  static final int MOST_ADDITIONS = 5000;
  static final int MOST_CHARACTERS = 1_000_000;

  private AdditionLimits() {}

  static void requireRoom(String runId, List<Entry> earlier, Entry added) {
    long characters = typed(added) + earlier.stream().mapToLong(AdditionLimits::typed).sum();
    if (earlier.size() >= MOST_ADDITIONS || characters > MOST_CHARACTERS) {
      throw new InputException(
          "run " + runId,
          "A run takes at most "
              + MOST_ADDITIONS
              + " notes and revisions, of "
              + MOST_CHARACTERS
              + " typed characters in all.",
          "Export the run, and import its sheets as new runs.");
    }
  }

  private static long typed(Entry entry) {
    long characters = entry instanceof Entry.Note note ? note.text().length() : 0;
    if (entry instanceof Entry.NoteEdit edit) {
      characters = typed(edit.replaced()) + typed(edit.replacement());
    } else if (entry instanceof Entry.Exclusion exclusion) {
      characters = exclusion.why().length();
    } else if (entry instanceof Entry.Revision revision) {
      for (Map.Entry<String, String> change : revision.changes().entrySet()) {
        characters += change.getKey().length() + change.getValue().length();
      }
    }
    return characters;
  }
}

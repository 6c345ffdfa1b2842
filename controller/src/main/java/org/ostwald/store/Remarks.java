package org.ostwald.store;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Instant;
import java.util.List;
import org.ostwald.reduction.input.InputException;
import org.ostwald.store.entry.Entry;
import org.ostwald.store.entry.Point;
import org.ostwald.store.file.RunFolder;

/** What people add to a stored run: notes, and reasons to leave a point out. Any process may. */
public final class Remarks {
  private static final int MAX_NOTE_LENGTH = 10_000;

  private final Store store;

  Remarks(Store store) {
    this.store = store;
  }

  public void addNote(String id, Entry.Note note) {
    requireText("note", note.text());
    add(id, note);
  }

  /** Rewords a note or, if the replacement is empty, withdraws it. The old words stay on record. */
  public void editNote(StoredRun run, int number, Entry.Note replacement) {
    List<Entry.Note> notes = run.notes();
    if (number < 1 || number > notes.size()) {
      throw new InputException(
          "run " + run.id(),
          "There is no note " + number + ".",
          notes.isEmpty() ? "It has none." : "It has 1 to " + notes.size() + ".");
    }
    if (!replacement.text().isEmpty()) {
      requireText("note", replacement.text());
    }
    if (!replacement.text().equals(notes.get(number - 1).text())) {
      add(run.id(), new Entry.NoteEdit(notes.get(number - 1), replacement));
    }
  }

  /** Leaves a point out of means, fits and tables. */
  public void exclude(StoredRun run, int point, String author, String why) {
    requireText("reason", why);
    if (!run.point(point).whyExcluded().equals(why.strip())) {
      add(run.id(), new Entry.Exclusion(point, Instant.now(), author, why.strip()));
    }
  }

  /** Puts a point back. It returns false if the point had not been left out. */
  public boolean include(StoredRun run, int number, String author) {
    Point point = run.point(number);
    if (!point.whyExcluded().isEmpty()) {
      add(run.id(), new Entry.Exclusion(number, Instant.now(), author, ""));
    } else if (!point.valid()) {
      throw new InputException(
          "run " + run.id() + ", point " + number,
          ("It is not valid, so it cannot be put back. " + point.whyInvalid()).strip(),
          "Measure it again.");
    }
    return !point.whyExcluded().isEmpty();
  }

  private static void requireText(String what, String text) {
    if (text.isBlank() || text.length() > MAX_NOTE_LENGTH) {
      throw new InputException(
          what, "The " + what + " is empty or too long.", "Write 1 to 10000 characters.");
    }
  }

  private void add(String id, Entry entry) {
    RunFolder run = store.folderOf(store.get(id).id());
    try {
      AdditionLimits.requireRoom(run.id(), Additions.read(run), entry);
      if (entry instanceof Entry.Exclusion exclusion) {
        Additions.addExclusion(run, exclusion);
      } else {
        Additions.add(run, entry);
      }
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot add to run " + id + ": " + e, e);
    }
  }
}

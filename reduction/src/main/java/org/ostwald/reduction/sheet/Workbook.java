package org.ostwald.reduction.sheet;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.input.Spelling;

/** Reads one worksheet of an xlsx file. */
final class Workbook {
  static final String WORKSHEET = "worksheet";

  private static final long LARGEST_LOOKUP_PART = 5_000_000;
  private static final int MOST_PARTS = 2000;

  private Workbook() {}

  static Sheet read(String file, Source source, Map<String, String> settings) throws IOException {
    byte[] bytes;
    try (InputStream in = source.open()) {
      bytes = in.readNBytes((int) SheetLimits.WORKBOOK_BYTES + 1);
    }
    if (bytes.length > SheetLimits.WORKBOOK_BYTES) {
      throw tooLarge(file);
    }
    try {
      requireBounded(file, bytes);
      var withFormats = new ReadingOptions(true, true);
      try (var workbook = new ReadableWorkbook(new ByteArrayInputStream(bytes), withFormats)) {
        Lookahead rows = choose(file, workbook, new Keys(file, List.of(), settings));
        return SheetReader.assemble(file, rows, settings, false);
      }
    } catch (InputException problem) {
      throw problem;
    } catch (IOException | RuntimeException damage) {
      // The library reports a malformed workbook with many kinds of unchecked exception.
      throw new InputException(
          file,
          "The file is not an xlsx workbook, or is damaged.",
          "Save it again as xlsx or CSV.");
    }
  }

  /** Unpacks every part and counts, since a zip bomb's directory lies about sizes. */
  private static void requireBounded(String file, byte[] bytes) throws IOException {
    long total = 0;
    int parts = 0;
    byte[] buffer = new byte[8192];
    try (ZipFile zip =
        ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get()) {
      for (Iterator<ZipArchiveEntry> all = zip.getEntries().asIterator(); all.hasNext(); ) {
        ZipArchiveEntry part = all.next();
        if (part.getMethod() != ZipEntry.DEFLATED && part.getMethod() != ZipEntry.STORED) {
          throw new IOException("Not a compression that xlsx uses");
        }
        // Worksheets are streamed, but shared strings and styles are held in memory.
        boolean held = part.getName().matches("(?i).*(?:strings|styles|workbook)\\.xml.*");
        long limit =
            Math.min(
                SheetLimits.UNPACKED_WORKBOOK_BYTES,
                held ? total + LARGEST_LOOKUP_PART : Long.MAX_VALUE);
        var checksum = new CRC32();
        try (InputStream in = new CheckedInputStream(zip.getInputStream(part), checksum)) {
          for (int n = in.read(buffer); n >= 0 && total <= limit; n = in.read(buffer)) {
            total += n;
          }
        }
        if (total > limit || ++parts > MOST_PARTS) {
          throw tooLarge(file);
        }
        // The library does not look, and would read a damaged digit as another number.
        if (checksum.getValue() != part.getCrc()) {
          throw new IOException("Wrong checksum");
        }
      }
    }
  }

  private static InputException tooLarge(String file) {
    return new InputException(
        file,
        "The workbook is over the limit of 10 MB, 50 MB unpacked, or 5 MB of text.",
        "Save the worksheet as CSV.");
  }

  /** The worksheet asked for; else the only one with a key "method", or with anything at all. */
  private static Lookahead choose(String file, ReadableWorkbook workbook, Keys settings)
      throws IOException {
    Key wanted = settings.find(WORKSHEET);
    List<String> filled = new ArrayList<>();
    List<String> withMethod = new ArrayList<>();
    for (String name : workbook.getSheets().map(sheet -> sheet.getName()).toList()) {
      Lookahead rows = open(file, workbook, name);
      if (wanted != null && name.equalsIgnoreCase(wanted.text())) {
        return rows;
      }
      if (!rows.head().isEmpty()) {
        filled.add(name);
      }
      if (LayoutFinder.methodRow(rows.head()) >= 0) {
        withMethod.add(name);
      }
    }
    List<String> candidates = withMethod.isEmpty() ? filled : withMethod;
    if (wanted != null) {
      throw new InputException(
          wanted.place(), "There is no such worksheet.", Spelling.suggest(wanted.text(), filled));
    }
    if (candidates.size() > 1) {
      throw new InputException(
          file,
          "The workbook has several worksheets: " + String.join(", ", candidates) + ".",
          "Choose one with --set 'worksheet=NAME'.");
    }
    return candidates.isEmpty()
        ? new Lookahead(() -> null)
        : open(file, workbook, candidates.get(0));
  }

  private static Lookahead open(String file, ReadableWorkbook workbook, String name)
      throws IOException {
    var rows = workbook.findSheet(name).orElseThrow().openStream().iterator();
    return new Lookahead(new WorksheetRows(file, rows, workbook.isDate1904()));
  }
}

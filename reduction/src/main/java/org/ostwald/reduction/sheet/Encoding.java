package org.ostwald.reduction.sheet;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.ostwald.reduction.input.InputException;

/** Finds a text file's encoding, and refuses one with too many lines before any is parsed. */
final class Encoding {
  private Encoding() {}

  static Charset detect(String file, byte[] start, Source source) throws IOException {
    String bytes = new String(start, ISO_8859_1);
    Charset charset = wide(bytes);
    try {
      scan(file, new InputStreamReader(source.open(), charset.newDecoder()));
    } catch (CharacterCodingException notThatOne) {
      charset = charset.equals(UTF_8) && !bytes.startsWith("ï»¿") ? codePage(bytes) : charset;
      scan(file, new InputStreamReader(source.open(), charset));
    }
    return charset;
  }

  /** UTF-16 or UTF-32 by the byte-order mark or by the zeros in ASCII characters; else UTF-8. */
  private static Charset wide(String bytes) {
    if (bytes.startsWith("ÿþ\0\0")) {
      return Charset.forName("UTF-32LE");
    }
    if (bytes.startsWith("\0\0þÿ")) {
      return Charset.forName("UTF-32BE");
    }
    if (bytes.startsWith("ÿþ") || bytes.startsWith("\0", 1)) {
      return UTF_16LE;
    }
    return bytes.startsWith("þÿ") || bytes.startsWith("\0") ? UTF_16BE : UTF_8;
  }

  /**
   * The Windows code pages agree on °, ± and µ. Excel's "MS-DOS" and "Macintosh" formats do not,
   * and show themselves by the byte before the C of °C.
   */
  private static Charset codePage(String bytes) {
    if (bytes.contains("øC") || bytes.contains(" ñ ") || bytes.contains(" æL")) {
      return Charset.forName("IBM850");
    }
    if (bytes.contains("¡C") && Charset.isSupported("x-MacRoman")) {
      return Charset.forName("x-MacRoman");
    }
    return Charset.forName("windows-1252");
  }

  private static void scan(String file, Reader text) throws IOException {
    char[] buffer = new char[8192];
    int lines = 0;
    char previous = 0;
    try (text) {
      for (int length = text.read(buffer); length >= 0; length = text.read(buffer)) {
        for (int i = 0; i < length; i++) {
          char c = buffer[i];
          lines += c == '\r' || (c == '\n' && previous != '\r') ? 1 : 0;
          if (c < '\t') {
            throw new InputException(
                file + ":" + (lines + 1),
                "The file is not text, or is damaged here.",
                "Save it as CSV or xlsx.");
          }
          previous = c;
        }
        if (lines > SheetLimits.LINES) {
          throw SheetLimits.exceeded(file, SheetLimits.LINES, "lines");
        }
      }
    }
  }
}

package org.ostwald.config;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.regex.Pattern;
import org.ostwald.reduction.input.InputException;
import org.tomlj.Toml;
import org.tomlj.TomlParseError;
import org.tomlj.TomlParseResult;

/**
 * The text of a rig or a plan, however an editor saved it.
 *
 * @param name what errors call it
 */
public record TomlFile(String name, String text) {
  private static final int MOST_BYTES = 256 * 1024;
  private static final int DEEPEST_NESTING = 16;
  private static final Pattern BARE_QUANTITY =
      Pattern.compile("[^\"']*=[\\s\\[]*-?[\\d.,]+\\s*[^\\d\\s#\\]].*");

  public static TomlFile read(Path file) {
    String name = file.toString();
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = in.readNBytes(MOST_BYTES + 1);
      if (bytes.length > MOST_BYTES) {
        throw tooLarge(name);
      }
      return new TomlFile(name, decode(bytes));
    } catch (NoSuchFileException e) {
      throw new InputException(name, "There is no such file.", "Check the path.");
    } catch (AccessDeniedException e) {
      throw new InputException(name, "You may not read this file.", "Check its permissions.");
    } catch (IOException e) {
      throw new InputException(
          name, "This cannot be read: " + e.getMessage() + ".", "Give the path of a TOML file.");
    }
  }

  /** Parses the text. Each call gives a fresh table, with no key asked for yet. */
  public Table parse() {
    if (text.length() > MOST_BYTES) {
      throw tooLarge(name);
    }
    String plain = text.replace("\uFEFF", "").replace("\r\n", "\n").replace('\r', '\n');
    // Text pasted from a web page or a PDF brings no-break spaces with it.
    plain = plain.replace('\u00A0', ' ');
    if (plain.indexOf('\0') >= 0) {
      throw new InputException(
          name, "This is not a text file.", "Save the rig or plan as plain text.");
    }
    refuseDeepNesting(plain);
    TomlParseResult parsed = Toml.parse(plain);
    if (parsed.hasErrors()) {
      throw syntaxError(parsed.errors().get(0), plain);
    }
    return new Table(name, "", 0, parsed);
  }

  /** Text from UTF-8, UTF-16 or the Western Windows code page. */
  public static String decode(byte[] bytes) {
    if (bytes.length >= 2) {
      if (bytes[0] == 0 || (bytes[0] == (byte) 0xFE && bytes[1] == (byte) 0xFF)) {
        return new String(bytes, StandardCharsets.UTF_16BE);
      }
      if (bytes[1] == 0 || (bytes[0] == (byte) 0xFF && bytes[1] == (byte) 0xFE)) {
        return new String(bytes, StandardCharsets.UTF_16LE);
      }
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }

  private void refuseDeepNesting(String plain) {
    int depth = 0;
    int dots = 0;
    int line = 1;
    for (int i = 0; i < plain.length(); i++) {
      switch (plain.charAt(i)) {
        case '[', '{' -> depth++;
        case ']', '}' -> depth = Math.max(0, depth - 1);
        case '.' -> dots++;
        case ',' -> dots = 0;
        case '\n' -> {
          line++;
          dots = 0;
        }
        default -> {}
      }
      if (depth > DEEPEST_NESTING || dots > 8 * DEEPEST_NESTING) {
        throw new InputException(
            name + ":" + line,
            "Tables or lists are nested too deeply here; the limit is " + DEEPEST_NESTING + ".",
            "Check for brackets that are never closed.");
      }
    }
  }

  private InputException syntaxError(TomlParseError error, String plain) {
    int number = error.position().line();
    String line = plain.lines().skip(number - 1L).findFirst().orElse("");
    String message = String.valueOf(error.getMessage());
    return new InputException(
        name + ":" + number, "This is not valid TOML: " + message + ".", remedy(message, line));
  }

  private static String remedy(String message, String line) {
    if (line.chars().anyMatch(c -> "“”„‘’".indexOf(c) >= 0)) {
      return "Replace the curly quotes with straight ones: \".";
    }
    if (message.contains("previously defined")) {
      return "Keep one of the two.";
    }
    if (BARE_QUANTITY.matcher(line.substring(0, Math.min(line.length(), 200))).matches()) {
      return "Put a number and its unit in quotes, as in \"25 °C\".";
    }
    return "Write key = \"value\", with text in quotes and lists in [brackets].";
  }

  private static InputException tooLarge(String name) {
    return new InputException(
        name,
        "This is larger than " + MOST_BYTES / 1024 + " kB, the limit for a rig or a plan.",
        "Check that it is the right file.");
  }
}

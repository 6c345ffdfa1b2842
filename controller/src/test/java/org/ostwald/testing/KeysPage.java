package org.ostwald.testing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * The manual's reference of keys, as its tests read it. A heading names in backquotes the methods,
 * tables or drivers that its section is for, and a table's first column names their keys. A line
 * that says "also takes the keys of" brings in the sections that it links to.
 */
public final class KeysPage {
  private static final Pattern QUOTED = Pattern.compile("`([^`]+)`");
  private static final Pattern LINK = Pattern.compile("]\\(#([^)]+)\\)");
  private static final String BORROWS = "also takes the keys of";

  /** One heading and the lines under it; {@code chapter} is the second-level heading above. */
  public record Section(String chapter, String heading, List<String> lines) {
    /** The cells of each row of its tables, without the rows that head them. */
    public List<List<String>> rows() {
      List<List<String>> rows = new ArrayList<>();
      for (String line : lines) {
        if (line.startsWith("|---")) {
          rows.remove(rows.size() - 1);
        } else if (line.startsWith("|")) {
          rows.add(Arrays.stream(line.substring(1).split("\\|")).map(String::strip).toList());
        }
      }
      return rows;
    }

    private String anchor() {
      return heading.toLowerCase(Locale.ROOT).replaceAll("[^\\w -]", "").replace(' ', '-');
    }
  }

  private final List<Section> sections = new ArrayList<>();

  public KeysPage() {
    this("keys.md");
  }

  /** Another page of the manual that lists keys in the same way. */
  public KeysPage(String name) {
    String chapter = "";
    for (String line : read(name).lines().toList()) {
      if (line.startsWith("#")) {
        String heading = line.replaceFirst("#+ ", "");
        chapter = line.startsWith("## ") ? heading : chapter;
        sections.add(new Section(chapter, heading, new ArrayList<>()));
      } else {
        sections.get(sections.size() - 1).lines().add(line);
      }
    }
  }

  private static String read(String name) {
    try {
      return Files.readString(Path.of(System.getProperty("ostwald.root"), "docs", name));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public List<Section> sections() {
    return sections;
  }

  public Section section(String anchor) {
    return sections.stream()
        .filter(section -> section.anchor().equals(anchor))
        .findFirst()
        .orElseThrow(() -> new AssertionError("The page has no heading #" + anchor));
  }

  /** A section's own keys and those that it borrows. */
  public List<String> keysUnder(String anchor) {
    return keysOf(section(anchor)).toList();
  }

  /** Each key in these chapters as "SUBJECT: KEY", for each subject that its heading names. */
  public List<String> keysBySubject(String... chapters) {
    List<String> keys = new ArrayList<>();
    for (Section section : sections) {
      if (List.of(chapters).contains(section.chapter())) {
        for (String subject : quoted(section.heading())) {
          keysOf(section).forEach(key -> keys.add(subject + ": " + key));
        }
      }
    }
    return keys;
  }

  private Stream<String> keysOf(Section section) {
    Stream<String> borrowed =
        section.lines().stream()
            .filter(line -> line.contains(BORROWS))
            .flatMap(line -> LINK.matcher(line.substring(line.indexOf(BORROWS))).results())
            .flatMap(link -> keysOf(section(link.group(1))));
    return Stream.concat(
        section.rows().stream().flatMap(row -> quoted(row.get(0)).stream()), borrowed);
  }

  /** The words in backquotes. */
  public static List<String> quoted(String text) {
    return QUOTED.matcher(text).results().map(found -> found.group(1)).toList();
  }

  /** Fails with every key that only one side has. */
  public static void assertAgree(Collection<String> parser, Collection<String> page) {
    Set<String> differences = new TreeSet<>();
    parser.stream()
        .filter(key -> !page.contains(key))
        .forEach(key -> differences.add("The manual lacks " + key));
    page.stream()
        .filter(key -> !parser.contains(key))
        .forEach(key -> differences.add("Ostwald does not know " + key));
    assertEquals(Set.of(), differences);
  }
}

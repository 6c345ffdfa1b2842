package org.ostwald.safeguards;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Every alarm is brought about on the bench, and what it says was done is checked there. */
class EveryAlarmTest {
  private static final Path SOURCES =
      Path.of(System.getProperty("ostwald.root"), "controller", "src");

  /** Words that show a statement to be about an alarm, as against a channel or a file. */
  private static final Pattern RAISING =
      Pattern.compile("(Hazard|startup)\\.|Alarm\\(|outage\\(|Person\\(|\\b(retry|replan|warn)\\(");

  private static final Pattern CODE = Pattern.compile("\"([a-z_]*\\.[a-z][a-z-]*)\"");

  /** These raise alarms about storage and the queue, which their own tests bring about. */
  private static final Pattern BOOKKEEPING = Pattern.compile(".*/(daemon|store|alert|cli)/.*");

  static List<AlarmCase> cases() {
    return Stream.concat(SupervisorAlarms.all().stream(), MethodAlarms.all().stream()).toList();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void doesWhatItSays(AlarmCase alarms, @TempDir Path folder) {
    alarms.play(folder);
  }

  @Test
  void noCodeIsWithoutATest() throws IOException {
    Set<String> played = new TreeSet<>();
    cases().forEach(each -> each.codes().forEach(code -> played.add(withoutRole(code))));
    var otherTests = new StringBuilder();
    for (Path file : javaFiles("test")) {
      otherTests.append(Files.readString(file));
    }
    Set<String> found = new TreeSet<>();
    Set<String> untested = new TreeSet<>();
    for (Path file : javaFiles("main")) {
      boolean bookkeeping = BOOKKEEPING.matcher(file.toString()).matches();
      for (String code : codesIn(Files.readString(file))) {
        found.add(code);
        if (!played.contains(code) && !(bookkeeping && isAsserted(code, otherTests))) {
          untested.add(code);
        }
      }
    }

    assertEquals(Set.of(), untested, "Add a case to SupervisorAlarms or MethodAlarms.");
    played.removeAll(found);
    assertEquals(Set.of(), played, "The search of the sources has gone blind: extend RAISING.");
  }

  /** An alarm is read at a touchscreen, by someone in gloves. */
  @Test
  void noAlarmSendsAPersonToTheCommandLine() throws IOException {
    Pattern command = Pattern.compile("\"[^\"\\n]*(\\\\\"ostwald [a-z]| --[a-z])");
    List<Path> speaking = new ArrayList<>();
    for (Path file : javaFiles("main")) {
      if (file.toString()
              .matches(".*/ostwald/(safety|control|protocol|method|daemon|hal/(bus|driver))/.*")
          && command.matcher(Files.readString(file)).find()) {
        speaking.add(file.getFileName());
      }
    }
    assertEquals(List.of(), speaking);
    assertTrue(command.matcher("\"Run \\\"ostwald tune\\\".\"").find());
  }

  private static boolean isAsserted(String code, CharSequence tests) {
    return Pattern.compile("assert[^;]{0,400}\"" + Pattern.quote(code) + '"').matcher(tests).find();
  }

  /** These codes are made for each device, pump or part of the user's own, from its name. */
  private static String withoutRole(String code) {
    return code.replaceFirst(".*(\\.(silent|frozen|spike|above-limit|below-limit|tripped))", "$1")
        .replaceFirst("^pump(\\.(stalled|runaway|blocked))", "$1");
  }

  private static List<String> codesIn(String source) {
    List<String> codes = new ArrayList<>();
    for (Matcher code = CODE.matcher(source); code.find(); ) {
      String statement = source.substring(source.lastIndexOf(';', code.start()) + 1, code.start());
      statement = statement.substring(statement.lastIndexOf('{') + 1);
      // A code that begins with its dot is put after a role, which a key in a file is not.
      boolean whole = !code.group(1).startsWith(".") || statement.matches("(?is).*\\brole\\b.*");
      if (whole && RAISING.matcher(statement).find()) {
        codes.add(withoutRole(code.group(1)));
      }
    }
    return codes;
  }

  private static List<Path> javaFiles(String tree) throws IOException {
    try (Stream<Path> files = Files.walk(SOURCES.resolve(tree))) {
      return files.filter(file -> file.toString().endsWith(".java")).toList();
    }
  }
}

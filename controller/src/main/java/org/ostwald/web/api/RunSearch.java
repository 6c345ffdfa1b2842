package org.ostwald.web.api;

import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.ostwald.method.PlanReference;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.substance.Mixture;
import org.ostwald.reduction.substance.Substances;
import org.ostwald.store.CurrentRun;
import org.ostwald.store.LabSubstances;
import org.ostwald.store.Store;
import org.ostwald.store.entry.RunSummary;

/**
 * Finds the runs that hold every word asked for, in anything that a person might remember of one.
 */
final class RunSearch {
  private static final int LONGEST_QUERY = 200;

  /** A day and a month, as the list shows them or the other way round. */
  private static final Pattern DAY =
      Pattern.compile(
          "\\b(?:(\\d{1,2})\\.? (MONTH)|(MONTH) (\\d{1,2}))\\b"
              .replace("MONTH", "(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"));

  private static final DateTimeFormatter DATE =
      DateTimeFormatter.ofPattern("d MMMM uuuu, HH:mm", Locale.ENGLISH);
  private static final Pattern SUBSTANCE_IN_PLAN =
      Pattern.compile("(?m)^\\s*sol(?:ute|vent)\\s*=\\s*[\"']([^\"'\\n]*)");

  private final Store store;

  RunSearch(Store store) {
    this.store = store;
  }

  /**
   * The matches, newest first.
   *
   * @param project empty for any
   * @param zone that in which the caller shows dates, such as Europe/Paris; empty for the rig's
   */
  List<RunSummary> find(String query, String project, String zone, int skip, int limit) {
    if (query.length() > LONGEST_QUERY) {
      throw new InputException(
          "search", "A search has at most " + LONGEST_QUERY + " characters.", "Use fewer words.");
    }
    String lower = query.strip().toLowerCase(Locale.ROOT).replaceAll("\\s+", " ");
    // A day's number alone is in nearly every id, so it counts only together with its month.
    List<String> wanted =
        new ArrayList<>(DAY.matcher(lower).results().map(RunSearch::day).toList());
    wanted.addAll(List.of(DAY.matcher(lower).replaceAll("").split("[ ,·]+", -1)));
    List<Pattern> patterns = wanted.stream().map(RunSearch::finding).toList();
    ZoneId shownIn =
        ZoneId.getAvailableZoneIds().contains(zone) ? ZoneId.of(zone) : ZoneId.systemDefault();
    Substances substances = LabSubstances.orBuiltIn(store.folder());
    Map<String, String> namesOf = new HashMap<>();
    UnaryOperator<String> names =
        name -> namesOf.computeIfAbsent(name, unused -> names(name, substances));
    return store
        .currentRuns()
        .filter(run -> project.isBlank() || run.isIn(project))
        .filter(
            run -> {
              String text = textOf(run, shownIn, names);
              return patterns.stream().allMatch(pattern -> pattern.matcher(text).find());
            })
        .skip(skip)
        .limit(limit)
        .map(CurrentRun::summary)
        .toList();
  }

  /** A word is found only where one begins, or "ethanol" would find methanol. */
  private static Pattern finding(String word) {
    return Pattern.compile((word.matches("[a-z].*") ? "(?<![a-z])" : "") + Pattern.quote(word));
  }

  private static String day(MatchResult found) {
    boolean dayFirst = found.group(1) != null;
    return "\n"
        + Integer.parseInt(found.group(dayFirst ? 1 : 4))
        + " "
        + found.group(dayFirst ? 2 : 3);
  }

  private static String textOf(CurrentRun run, ZoneId zone, UnaryOperator<String> names) {
    RunSummary summary = run.summary();
    List<String> parts =
        new ArrayList<>(
            List.of(
                summary.id(),
                summary.name(),
                summary.method(),
                summary.state().word(),
                summary.simulated() ? "simulated" : "",
                run.header().isImported() ? "imported" : "",
                summary.alarms() > 0 ? "alarms" : "",
                summary.started().toString(),
                DATE.format(summary.started().atZone(zone)),
                names.apply(run.solute()),
                names.apply(run.solvent())));
    parts.addAll(run.labels().values());
    parts.add(propertyOf(summary.method()));
    SUBSTANCE_IN_PLAN
        .matcher(run.header().plan())
        .results()
        .forEach(found -> parts.add(names.apply(found.group(1))));
    run.alarms().forEach(raised -> parts.add(raised.alarm().code() + " " + raised.alarm().seen()));
    run.notes().forEach(note -> parts.add(note.text()));
    run.points().forEach(point -> parts.add(point.whyExcluded()));
    return String.join("\n", parts).toLowerCase(Locale.ROOT);
  }

  /** What a method measures, by the names that people use. */
  private static String propertyOf(String method) {
    if (PlanReference.unitOf(method).filter("m2/s"::equals).isPresent()) {
      return "diffusivity diffusion coefficient";
    }
    return method.startsWith("solubility") ? "mole fraction henry constant" : "";
  }

  /** A substance by all its names; a mixture by those of its parts too. */
  private static String names(String name, Substances substances) {
    return name
        + " "
        + substances.lookUp(name).stream()
            .flatMap(
                found ->
                    Stream.concat(
                        Stream.of(found),
                        found.mixture().stream()
                            .flatMap(mixture -> mixture.parts().stream())
                            .map(Mixture.Part::substance)))
            .map(
                found ->
                    String.join(
                        " ",
                        found.name(),
                        found.formula(),
                        found.cas(),
                        String.join(" ", found.aliases())))
            .collect(Collectors.joining(" "));
  }
}

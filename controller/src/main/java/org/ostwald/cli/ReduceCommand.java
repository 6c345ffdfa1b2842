package org.ostwald.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.method.Means;
import org.ostwald.reduction.method.Reductions;
import org.ostwald.reduction.report.HtmlReport;
import org.ostwald.reduction.report.HtmlReport.Entry;
import org.ostwald.reduction.report.ResultJson;
import org.ostwald.reduction.report.Section;
import org.ostwald.reduction.report.Summary;
import org.ostwald.reduction.result.Result;
import org.ostwald.reduction.sheet.Sheet;
import org.ostwald.reduction.sheet.SheetReader;
import org.ostwald.reduction.substance.Substances;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Reduces run sheets. A bad file is reported, and the others are still reduced. */
@Command(
    description = "Reduce run sheets to results with their uncertainties.",
    sortOptions = false,
    footer = {
      "%nKeys that any sheet can have, in the file or by --set:",
      "  'exclude rows=3, 7-9'        leave out rows, counted from under the header",
      "  'window=10 min to 50 min'    use only the rows between two times",
      "  'signal column=3'            pick a column by number or name",
      "  'time unit=min'              give a column's unit"
    })
final class ReduceCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      arity = "1..*",
      paramLabel = "FILE",
      description = "Run sheets or bare tables: CSV, TSV, xlsx, or an instrument's text export.")
  private List<Path> files = new ArrayList<>();

  @Mixin private SetOption set = new SetOption();

  @Option(names = "--json", description = "Print each result as one line of JSON, in SI.")
  private boolean json;

  @Option(names = "--means", description = "Print only the mean of each set of repeats.")
  private boolean meansOnly;

  @Option(names = "--report", paramLabel = "FILE", description = "Write a printable HTML report.")
  private @Nullable Path report;

  private final List<Reduced> reduced = new ArrayList<>();
  private final List<String> refusals = new ArrayList<>();
  private boolean printedAny;

  @Override
  public Integer call() {
    Map<String, String> settings = set.settings();
    Substances substances = Substances.builtIn();
    if (report != null) {
      requireReplaceable(report);
    }
    for (Path file : files) {
      try {
        reduce(SheetReader.read(file, settings), substances);
      } catch (InputException problem) {
        String message = (problem.place().isEmpty() ? file + ": " : "") + problem.getMessage();
        spec.commandLine().getErr().println("ostwald: " + message);
        refusals.add(message);
      }
    }
    List<Entry> means = means();
    if (meansOnly || !json) {
      means.forEach(this::print);
    }
    if (report != null && !reduced.isEmpty()) {
      writeReport(report, means);
    }
    return refusals.isEmpty() ? Main.DONE : Main.BAD_INPUT;
  }

  private void reduce(Sheet sheet, Substances substances) {
    List<Result> results = Reductions.reduce(sheet, substances);
    for (int i = 0; i < results.size(); i++) {
      String label = sheet.name() + (results.size() > 1 ? ", injection " + (i + 1) : "");
      reduced.add(new Reduced(label, results.get(i), sheet.keys()));
      if (!meansOnly) {
        print(new Entry(label, results.get(i)));
      }
    }
  }

  private List<Entry> means() {
    List<Entry> means = new ArrayList<>();
    for (List<Result> repeats : Means.group(reduced.stream().map(Reduced::result).toList())) {
      List<String> labels =
          reduced.stream()
              .filter(one -> repeats.contains(one.result()))
              .map(Reduced::label)
              .toList();
      if (repeats.size() > 1) {
        means.add(new Entry("Mean of " + String.join("; ", labels), Means.of(repeats)));
      } else if (meansOnly) {
        means.add(new Entry(labels.get(0), repeats.get(0)));
      }
    }
    return means;
  }

  private void print(Entry entry) {
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      Map<String, String> origin = files.size() > 1 ? Map.of("from", entry.label()) : Map.of();
      out.println(ResultJson.write(entry.result(), origin));
    } else {
      out.println((printedAny ? "\n" : "") + entry.label());
      out.print(Summary.of(entry.result()));
      out.flush();
    }
    printedAny = true;
  }

  /** "--report *.csv" would otherwise overwrite the first sheet. */
  private static void requireReplaceable(Path page) {
    if (Files.isRegularFile(page)
        && page.toFile().length() > 0
        && !page.toString().matches("(?is).*\\.html?")) {
      throw new InputException(
          page.toString(),
          "The report would replace a file that is not a web page.",
          "Give --report a name such as report.html.");
    }
  }

  private void writeReport(Path page, List<Entry> means) {
    var html = new HtmlReport(reduced.size() == 1 ? "Run sheet" : "Run sheets");
    if (!refusals.isEmpty()) {
      var section = new Section("Files that could not be reduced");
      refusals.forEach(section::paragraph);
      html.before(section);
    }
    means.stream().filter(mean -> mean.label().startsWith("Mean of ")).forEach(html::addMean);
    for (Reduced one : reduced) {
      var keys = new Section("Keys of the sheet").facts(one.keys());
      html.add(new Entry(one.label(), one.result(), "", List.of(keys)));
    }
    try {
      Files.writeString(page, html.render());
    } catch (IOException failure) {
      throw FileProblem.writing(page, failure);
    }
  }

  private record Reduced(String label, Result result, Map<String, String> keys) {}
}

package org.ostwald.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.ostwald.reduction.method.Means;
import org.ostwald.reduction.method.Reductions;
import org.ostwald.reduction.report.HtmlReport;
import org.ostwald.reduction.report.Section;
import org.ostwald.reduction.result.Result;
import org.ostwald.reduction.sheet.Sheet;
import org.ostwald.reduction.substance.Substances;

/** The results of the sheets that one command reduces, their means, and their report. */
final class ReducedSheets {
  private final Substances substances;
  private final List<Reduced> all = new ArrayList<>();
  private final List<String> refusals = new ArrayList<>();

  /**
   * A result and where it comes from.
   *
   * @param label for the terminal, with paths as they were typed
   * @param title for the report, without folders
   * @param inputs the keys of its sheet, or the repeats of a mean
   */
  record Reduced(String label, String title, Result result, Map<String, String> inputs) {}

  ReducedSheets(Substances substances) {
    this.substances = substances;
  }

  List<Reduced> reduce(Sheet sheet) {
    List<Result> results = Reductions.reduce(sheet, substances);
    Map<String, String> keys = sheet.keys();
    String file = String.valueOf(Path.of(sheet.name()).getFileName());
    List<Reduced> reduced = new ArrayList<>();
    for (int i = 0; i < results.size(); i++) {
      String which = results.size() > 1 ? ", injection " + (i + 1) : "";
      reduced.add(new Reduced(sheet.name() + which, file + which, results.get(i), keys));
    }
    all.addAll(reduced);
    return reduced;
  }

  void noteRefusal(String message) {
    refusals.add(message);
  }

  boolean hasRefusals() {
    return !refusals.isEmpty();
  }

  boolean isEmpty() {
    return all.isEmpty();
  }

  /** The mean of each set of at least so many repeats. */
  List<Reduced> means(int fewest) {
    var origins = new IdentityHashMap<Result, Reduced>();
    all.forEach(reduced -> origins.put(reduced.result(), reduced));
    return Means.group(all.stream().map(Reduced::result).toList()).stream()
        .filter(repeats -> repeats.size() >= fewest)
        .map(repeats -> mean(repeats.stream().map(origins::get).toList()))
        .toList();
  }

  private static Reduced mean(List<Reduced> repeats) {
    if (repeats.size() == 1) {
      return repeats.get(0);
    }
    Map<String, String> members = new LinkedHashMap<>();
    repeats.forEach(repeat -> members.put("repeat " + (members.size() + 1), repeat.label()));
    return new Reduced(
        "Mean of " + String.join("; ", members.values()),
        "Mean of " + repeats.size() + " repeats",
        Means.of(repeats.stream().map(Reduced::result).toList()),
        members);
  }

  String report() {
    var page = new HtmlReport(all.size() == 1 ? all.get(0).title() : all.size() + " results");
    if (hasRefusals()) {
      var section = new Section("Files that could not be reduced");
      refusals.forEach(section::paragraph);
      page.before(section);
    }
    means(2).forEach(mean -> page.addMean(entry(mean)));
    all.forEach(reduced -> page.add(entry(reduced)));
    return page.render();
  }

  private HtmlReport.Entry entry(Reduced reduced) {
    return new HtmlReport.Entry(
        reduced.title(),
        reduced.result(),
        "",
        List.of(new Section("Inputs").facts(reduced.inputs())));
  }
}

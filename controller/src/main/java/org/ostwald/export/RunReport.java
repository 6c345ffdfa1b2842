package org.ostwald.export;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.ostwald.lab.Dependencies;
import org.ostwald.lab.Revisions;
import org.ostwald.reduction.compare.Comparison;
import org.ostwald.reduction.fit.Fit;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.publish.Circumstances;
import org.ostwald.reduction.publish.DataSet;
import org.ostwald.reduction.publish.MeanRows;
import org.ostwald.reduction.publish.figure.Figure;
import org.ostwald.reduction.publish.figure.FigureRequest;
import org.ostwald.reduction.report.HtmlReport;
import org.ostwald.reduction.report.Section;
import org.ostwald.reduction.report.SvgPlot;
import org.ostwald.reduction.result.Measured;
import org.ostwald.reduction.result.Result;
import org.ostwald.reduction.units.Unit;
import org.ostwald.station.RigDescription.Chart;
import org.ostwald.store.Store;
import org.ostwald.store.StoredRun;
import org.ostwald.store.entry.Point;
import org.ostwald.store.entry.RunState;
import org.ostwald.store.entry.Series;

/** A run as a printable page: the report of its results, with what happened around them. */
final class RunReport {
  private static final int CHART_ROWS = 1200;

  private RunReport() {}

  static void write(Store store, StoredRun run, Writer out) throws IOException {
    var report = new HtmlReport(run.header().name()).simulated(run.header().simulated());
    var review = new RunReview(store, run);
    List<String> incidents = RunFacts.incidents(run);
    if (run.state() != RunState.COMPLETED || !incidents.isEmpty()) {
      report.notice(
          "The run's state is \""
              + run.state().word()
              + "\", with "
              + (incidents.isEmpty() ? "no" : incidents.size())
              + (incidents.size() == 1 ? " alarm or gap" : " alarms or gaps")
              + ". See \"Run\" below.");
    }
    for (Dependencies.Changed change : new Dependencies(store).outdated(run.current())) {
      report.notice("Warning (" + Dependencies.CODE + "), " + CorrectionText.line(change));
    }
    addResults(report, run, review);
    addFits(report, run, review);
    report.before(RigSection.of(store, run));
    var facts = new Section("Run").facts(RunFacts.of(run));
    addIfAny(facts, "Alarms and gaps", incidents);
    addIfAny(facts, "Points without a result", unreduced(run));
    addIfAny(facts, "Notes", RunFacts.notes(run));
    report.before(facts);
    if (!run.channels().isEmpty()) {
      report.after(charts(run));
    }
    if (!run.header().plan().isBlank()) {
      report.after(new Section("Plan").verbatim(run.header().plan().strip()));
    }
    report.write(out);
  }

  /** A mean is compared with what is known; so is a point that has no repeats. */
  private static void addResults(HtmlReport report, StoredRun run, RunReview review) {
    List<Reduced> all = Reduced.all(run);
    Set<Integer> alone = new HashSet<>();
    for (Reduced.Mean mean : Reduced.means(all)) {
      var brief = new HtmlReport.Entry(mean.label(), mean.result());
      report.conclude(brief, review.comparison(mean.result()).map(Comparison::line).orElse(""));
      if (mean.repeats().size() == 1) {
        alone.add(mean.repeats().get(0).point().number());
      } else {
        report.addMean(
            brief,
            () ->
                new HtmlReport.Entry(
                    mean.label(), mean.result(), "", compared(mean.result(), review)));
      }
    }
    for (Reduced one : all) {
      boolean compare = one.counts() && alone.contains(one.point().number());
      report.add(entry(one, one.result(), List.of()), () -> inFull(run, one, compare, review));
    }
  }

  private static HtmlReport.Entry entry(Reduced one, Result result, List<Section> sections) {
    HtmlReport.Standing standing = HtmlReport.Standing.COUNTS;
    if (!one.point().valid()) {
      standing = HtmlReport.Standing.NOT_VALID;
    } else if (!one.counts()) {
      standing = one.latest() ? HtmlReport.Standing.LEFT_OUT : HtmlReport.Standing.SUPERSEDED;
    }
    return new HtmlReport.Entry(one.label(), result, standing, one.whyLeftOut(), sections);
  }

  /** One figure of the means, then each fit's constants. */
  private static void addFits(HtmlReport report, StoredRun run, RunReview review) {
    var rows = new MeanRows(List.of());
    for (Reduced one : Reduced.all(run)) {
      if (one.counts() && !run.header().method().equals(Result.CUSTOM)) {
        Result result = one.result();
        // A figure has no use for the uncertainties of its conditions.
        rows.add(result, Circumstances.of(run.id(), one.point().number(), result, ""));
      }
    }
    var data =
        new DataSet(
            "",
            List.of(),
            run.header().simulated(),
            rows.means(),
            List.of(),
            Map.of(),
            run.header().substances(),
            List.of());
    Optional<Figure> figure =
        FigureRequest.byQuantity(data).stream()
            .findFirst()
            .flatMap(means -> FigureRequest.usual(data, means));
    List<Fit> fits = review.fits();
    if (figure.isPresent() || !fits.isEmpty()) {
      var section = new Section(fits.isEmpty() ? "Figure" : "Fits");
      figure.ifPresent(drawn -> section.drawing(drawn.svg(true), drawn.captionText()));
      fits.forEach(
          fit ->
              section.within(
                  (figure.isPresent() ? fit.briefDocument() : fit.document()).section()));
      report.before(section);
    }
  }

  private static HtmlReport.Entry inFull(
      StoredRun run, Reduced one, boolean compare, RunReview review) {
    Result stored = one.result();
    List<Section> sections = new ArrayList<>();
    if (!one.changes().isEmpty()) {
      sections.add(new Section("Corrected").paragraph(one.changes()));
    }
    if (compare) {
      sections.addAll(compared(stored, review));
    }
    Result drawn = withPlot(run, one.sheet().text(), stored);
    return entry(one, drawn, sections);
  }

  private static List<Section> compared(Result result, RunReview review) {
    return review.comparison(result).map(found -> found.document().section()).stream().toList();
  }

  /** The stored numbers stand; the fit is drawn only if today's reduction bears them out. */
  private static Result withPlot(StoredRun run, String sheet, Result stored) {
    try {
      Result again = Revisions.reduce(run, sheet);
      Measured headline = stored.headline();
      Measured today = again.results().get(stored.headlineName());
      boolean same =
          today != null
              && Math.abs(today.value() - headline.value()) <= headline.uncertainty() / 10;
      return same ? stored.withPlot(again.plot()) : stored;
    } catch (InputException e) {
      return stored;
    }
  }

  private static List<String> unreduced(StoredRun run) {
    List<String> lines = new ArrayList<>();
    for (Point point : run.points()) {
      if (point.storedResult().isEmpty()) {
        lines.add("Point " + point.number() + " is not valid. " + point.whyInvalid());
      }
    }
    return lines;
  }

  private static void addIfAny(Section whole, String title, List<String> lines) {
    if (!lines.isEmpty()) {
      var section = new Section(title);
      lines.forEach(section::paragraph);
      whole.within(section);
    }
  }

  private static Section charts(StoredRun run) {
    List<Chart> charts = new RunCharts(run).all();
    List<String> names = RunCharts.channelsOf(charts);
    Series series =
        CalibratedSeries.of(
            run, GasRate.seriesOf(run, names, 0, Double.POSITIVE_INFINITY, CHART_ROWS));
    double[] hours = Arrays.stream(series.seconds()).map(seconds -> seconds / 3600).toArray();
    var section = new Section("Course of the run");
    for (Chart chart : charts) {
      Unit unit = Unit.parse(chart.unit());
      String title = chart.title().toLowerCase(Locale.ROOT);
      var plot = new SvgPlot("time (h)", Export.heading(title, chart.unit())).low();
      boolean drawn = false;
      for (String name : RunCharts.channelsOf(List.of(chart))) {
        double[] values = series.channels().getOrDefault(name, new double[0]);
        if (Arrays.stream(values).anyMatch(Double::isFinite)) {
          plot.line(name, hours, Arrays.stream(values).map(unit::fromSi).toArray());
          drawn = true;
        }
      }
      if (drawn) {
        section.plot(plot);
      }
    }
    return section;
  }
}

package org.ostwald.web.api;

import static org.ostwald.web.api.RunRoutes.RUN;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ostwald.export.CalibratedSeries;
import org.ostwald.export.Export;
import org.ostwald.export.GasRate;
import org.ostwald.export.RunCharts;
import org.ostwald.hal.signal.Channel;
import org.ostwald.reduction.input.InputException;
import org.ostwald.station.Station;
import org.ostwald.store.Store;
import org.ostwald.store.StoredRun;
import org.ostwald.store.entry.Series;
import org.ostwald.web.http.HttpProblem;
import org.ostwald.web.http.Reply;
import org.ostwald.web.http.Request;
import org.ostwald.web.http.StreamLimit;

/** A run's channels for charts, and its files. */
final class RunDataRoutes {
  private static final int USUAL_ROWS = 1000;
  private static final int MOST_ROWS = 5000;
  private static final int MOST_CHANNELS = RunCharts.MOST_CHANNELS;

  /** Those who may control the rig have as many again, which visitors cannot use up. */
  private static final int MOST_DOWNLOADS = 2;

  private static final String CROWDED = "Other downloads are under way.";

  /** A report carries its own styles, and may do nothing else. */
  private static final String REPORT_POLICY =
      "default-src 'none'; style-src 'unsafe-inline'; img-src data:; frame-ancestors 'none'; sandbox";

  private final Store store;
  private final Station station;
  private final StreamLimit visitorDownloads = new StreamLimit(MOST_DOWNLOADS, CROWDED);
  private final StreamLimit controlDownloads = new StreamLimit(MOST_DOWNLOADS, CROWDED);

  private record Mark(double elapsedSeconds, String kind) {}

  private record Details(
      List<Map<String, @Nullable Object>> charts,
      List<Map<String, @Nullable Object>> planCharts,
      List<Channel> channels,
      List<Mark> marks,
      List<String> files) {}

  RunDataRoutes(Store store, Station station) {
    this.store = store;
    this.station = station;
  }

  List<Route> routes() {
    return List.of(
        Route.look(RUN + "/details", this::details).oneAtATime(),
        Route.look(RUN + "/channels", this::channels).oneAtATime(),
        Route.look(RUN + "/files/{name}", this::file).oneAtATime());
  }

  private Reply details(Call call) {
    StoredRun run = RunRoutes.named(store, call);
    var charts = new RunCharts(run);
    List<String> onNow = RunCharts.channelsOf(station.describe().charts());
    return Reply.json(
        new Details(
            charts.all().stream().map(StatusRoutes::withScale).toList(),
            charts.ofPlan(onNow).stream().map(StatusRoutes::withScale).toList(),
            run.channels(),
            marks(run),
            new Export(store, run).names()));
  }

  private static List<Mark> marks(StoredRun run) {
    List<Mark> marks = new ArrayList<>();
    run.points().forEach(point -> marks.add(new Mark(point.seconds(), "point")));
    run.alarms().forEach(alarm -> marks.add(new Mark(alarm.seconds(), "alarm")));
    run.segments().stream().skip(1).forEach(after -> marks.add(new Mark(after.seconds(), "gap")));
    run.events().stream()
        .filter(event -> event.kind().equals("command"))
        .forEach(command -> marks.add(new Mark(command.seconds(), "command")));
    return marks;
  }

  private Reply channels(Call call) {
    Request request = call.request();
    List<String> names = List.of(request.requiredParameter("names").split(",", -1));
    double rows = request.number("rows", USUAL_ROWS);
    if (rows < 4 || rows > MOST_ROWS || names.size() > MOST_CHANNELS) {
      throw new InputException(
          "",
          "A chart has 4 to " + MOST_ROWS + " rows of at most " + MOST_CHANNELS + " channels.",
          "The run's channels.csv has them all.");
    }
    double from = request.number("from", 0);
    double to = request.number("to", Double.POSITIVE_INFINITY);
    StoredRun run = RunRoutes.named(store, call);
    Series raw = GasRate.seriesOf(run, names, from, to, (int) rows);
    Series series = request.flag("calibrated", false) ? CalibratedSeries.of(run, raw) : raw;
    return Reply.json(
        ChartData.of(series.seconds(), series.channels(), request.flag("coarse", false)));
  }

  private Reply file(Call call) {
    StoredRun run = RunRoutes.named(store, call);
    var export = new Export(store, run);
    String name = call.path("name");
    if (!export.names().contains(name)) {
      throw new HttpProblem(
          404, "Run " + run.id() + " has no file \"" + name + "\". Its details list the files.");
    }
    String type = name.endsWith(".html") ? "text/html" : "text/csv";
    StreamLimit downloads = call.caller().mayControl() ? controlDownloads : visitorDownloads;
    // Without this mark Excel takes UTF-8 for a code page, and garbles °C and every accent.
    boolean marked = call.request().flag("excel", false) && name.endsWith(".csv");
    byte[] start = (marked ? "\uFEFF" : "").getBytes(StandardCharsets.UTF_8);
    return downloads.stream(
            type + "; charset=utf-8",
            out -> {
              out.write(start);
              export.write(name, out);
            })
        .header("Content-Security-Policy", REPORT_POLICY)
        .attachment(run.id() + "-" + name);
  }
}

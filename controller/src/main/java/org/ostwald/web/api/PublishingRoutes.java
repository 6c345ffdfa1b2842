package org.ostwald.web.api;

import static org.ostwald.web.api.Route.API;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ostwald.export.LabResults;
import org.ostwald.publish.Campaign;
import org.ostwald.publish.ProjectArchive;
import org.ostwald.publish.RunChoice;
import org.ostwald.reduction.fit.Fit;
import org.ostwald.reduction.fit.Fits;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.library.Measurement;
import org.ostwald.reduction.publish.DataSet;
import org.ostwald.reduction.publish.figure.Figure;
import org.ostwald.reduction.publish.figure.FigureRequest;
import org.ostwald.reduction.publish.table.TableFormat;
import org.ostwald.store.LabSubstances;
import org.ostwald.store.Store;
import org.ostwald.web.http.Reply;
import org.ostwald.web.http.Request;
import org.ostwald.web.http.StreamLimit;

/** Tables, figures, fits and archives across the stored runs. */
final class PublishingRoutes {
  private static final String CROWDED = "Another archive is being made.";

  /** A table or a figure carries its own styles, and may do nothing else. */
  private static final String POLICY =
      "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'; sandbox";

  private static final int MOST_FITTED = 2000;

  private final Store store;
  private final StreamLimit visitorArchives = new StreamLimit(1, CROWDED);
  private final StreamLimit controlArchives = new StreamLimit(1, CROWDED);

  PublishingRoutes(Store store) {
    this.store = store;
  }

  List<Route> routes() {
    return List.of(
        Route.look(API + "/table/choices", call -> Reply.json(Campaign.choices(store)))
            .oneAtATime(),
        Route.look(API + "/table", this::table).oneAtATime(),
        Route.look(API + "/plot", this::plot).oneAtATime(),
        Route.look(API + "/fits", this::fits).oneAtATime(),
        Route.look(API + "/archive", this::archive).oneAtATime());
  }

  private Reply table(Call call) throws IOException {
    Request request = call.request();
    String word = request.parameter("format");
    TableFormat format = word.isEmpty() ? TableFormat.JSON : TableFormat.named(word);
    boolean samples = request.flag("samples", false);
    boolean excel = request.flag("excel", false);
    DataSet data = campaign(request).data();
    Reply reply =
        Reply.compressed(
            format == TableFormat.JSON ? Reply.JSON : format.mediaType() + "; charset=utf-8",
            plain -> {
              Writer out = excel ? format.forExcel(plain) : plain;
              if (samples) {
                format.writeSamples(data, out);
              } else {
                format.write(data, out);
              }
            });
    return format == TableFormat.JSON
        ? reply
        : file(reply, (samples ? "samples." : "table.") + format.extension());
  }

  private Reply plot(Call call) {
    Request request = call.request();
    var wanted =
        new FigureRequest(
            request.parameter("kind"),
            request.parameter("against"),
            request.parameter("model"),
            request.parameter("scale"),
            request.flag("fits", true));
    boolean caption = request.flag("caption", true);
    DataSet data = campaign(request).data();
    Figure figure = wanted.draw(data, FigureRequest.byQuantity(data).get(0));
    return file(Reply.text("image/svg+xml", figure.svg(caption)), "figure.svg");
  }

  private Reply fits(Call call) {
    Request request = call.request();
    var lab = new LabResults(store, LabSubstances.in(store.folder()));
    List<Measurement> results = new ArrayList<>();
    for (String id : campaign(request).ids()) {
      store.current(id).map(lab::of).ifPresent(results::addAll);
      if (results.size() > MOST_FITTED) {
        throw new InputException(
            "",
            "These runs have over " + MOST_FITTED + " results, which is too many to fit at once.",
            "Choose a project, a solute or a solvent.");
      }
    }
    if (!request.flag("weighted", true)) {
      results.replaceAll(one -> one.with(one.provenance().unweighted()));
    }
    List<Fit> fits =
        Fits.across(results, lab.substances(), Map.of(), request.flag("pool_methods", false));
    return PointRoutes.reply(fits.stream().filter(fit -> !fit.chart().traces().isEmpty()).toList());
  }

  private Reply archive(Call call) {
    boolean channels = call.request().flag("channels", true);
    var archive = new ProjectArchive(store, campaign(call.request()), channels);
    StreamLimit archives = call.caller().mayControl() ? controlArchives : visitorArchives;
    return file(archives.stream("application/zip", archive::write), "archive.zip");
  }

  private Campaign campaign(Request request) {
    var choice =
        new RunChoice(
            request.parameters("run"),
            request.parameter("project"),
            request.parameter("solute"),
            request.parameter("solvent"),
            request.parameter("method"),
            request.flag("simulated", false),
            request.parameters("quantity").stream().filter(name -> !name.isBlank()).toList());
    return Campaign.of(store, LabSubstances.in(store.folder()), choice);
  }

  private static Reply file(Reply reply, String name) {
    return reply.header("Content-Security-Policy", POLICY).attachment(name);
  }
}

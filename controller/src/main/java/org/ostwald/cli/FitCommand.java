package org.ostwald.cli;

import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.ostwald.lab.LabResults;
import org.ostwald.reduction.compare.Observations;
import org.ostwald.reduction.fit.Fit;
import org.ostwald.reduction.fit.FitKind;
import org.ostwald.reduction.fit.Fits;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.library.Library;
import org.ostwald.reduction.library.Measurement;
import org.ostwald.reduction.library.Observable;
import org.ostwald.reduction.report.HtmlReport;
import org.ostwald.reduction.substance.Substances;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    description = "Fit results against temperature, pressure, molar volume and viscosity.",
    sortOptions = false,
    footer = {
      "%nA table has a row for each result, under headers such as",
      "  temperature (°C), pressure (kPa), diffusivity (m2/s)",
      "or with 'mole fraction', 'density (kg/m3)' or 'viscosity (mPa.s)' as its result."
    })
final class FitCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(
      paramLabel = "SOURCE",
      description = {
        "Stored runs (an id, its number, or \"last\"), tables of results, run sheets, or the",
        "output of \"reduce --json\". Default: every stored run."
      })
  private List<String> sources = new ArrayList<>();

  @Option(
      names = "--kind",
      paramLabel = "KIND",
      description = {
        "Only the fits against temperature, pressure, molar-volume or viscosity; or one, such as",
        "arrhenius, henry, k12 or tait. Default: all that the results allow."
      })
  private List<String> kinds = new ArrayList<>();

  @Option(names = "--solute", paramLabel = "NAME", description = "Only results for this solute.")
  private String solute = "";

  @Option(names = "--solvent", paramLabel = "NAME", description = "Only results in this solvent.")
  private String solvent = "";

  @Option(names = "--published", description = "Fit the published measurements, with any sources.")
  private boolean published;

  @Mixin private SetOption set;
  @Mixin private LabOptions lab;
  @Mixin private ReportOption report;

  @Option(names = "--json", description = "Print each fit as one line of JSON, in SI.")
  private boolean json;

  @Override
  public Integer call() {
    // "fit arrhenius results.csv" reads naturally, so a first word may name the kind.
    if (!sources.isEmpty()
        && FitKind.words().contains(sources.get(0))
        && !Files.isRegularFile(Path.of(sources.get(0)))) {
      kinds.add(sources.remove(0));
    }
    List<FitKind> wanted = kinds.stream().flatMap(kind -> FitKind.named(kind).stream()).toList();
    LabResults own = lab.open();
    FitSources gathered = gather(own);
    List<Measurement> chosen = choose(gathered.measurements(), own.substances());
    List<Fit> possible = Fits.across(chosen, own.substances(), gathered.molarMasses());
    List<Fit> fits =
        possible.stream().filter(fit -> wanted.isEmpty() || wanted.contains(fit.kind())).toList();
    if (fits.isEmpty()) {
      throw nothingToFit(chosen.size(), possible);
    }
    show(fits, gathered.simulated());
    return Main.DONE;
  }

  private FitSources gather(LabResults own) {
    FitSources gathered = new FitSources(own, set.settings());
    sources.stream().distinct().forEach(gathered::add);
    if (published) {
      gathered.add(
          Stream.of(Observable.values())
              .flatMap(of -> Library.published().all(of).stream())
              .toList(),
          false);
    } else if (sources.isEmpty()) {
      gathered.addStoredRuns();
    }
    return gathered;
  }

  /** A table that names no substance is taken to be of the one asked for. */
  private List<Measurement> choose(List<Measurement> all, Substances substances) {
    String gas = Observations.tableName(solute, substances);
    String liquid = Observations.tableName(solvent, substances);
    return all.stream()
        .map(m -> m.namedIfBlank(gas, liquid))
        .filter(m -> gas.isEmpty() || m.solute().equalsIgnoreCase(gas))
        .filter(m -> liquid.isEmpty() || m.solvent().equalsIgnoreCase(liquid))
        .toList();
  }

  private static InputException nothingToFit(int results, List<Fit> possible) {
    if (results == 0) {
      return new InputException(
          "",
          "There are no results to fit.",
          "Name a file or a run, and check --data, --solute and --solvent.");
    }
    if (possible.isEmpty()) {
      return new InputException(
          "",
          "These results allow no fit.",
          "A fit needs one pair of substances at two or more temperatures or pressures.");
    }
    List<String> ids = possible.stream().map(fit -> fit.kind().id()).distinct().toList();
    List<String> notes = possible.stream().flatMap(fit -> fit.notes().stream()).distinct().toList();
    return new InputException(
        "",
        ("These results allow no fit of that kind. " + String.join(" ", notes)).strip(),
        "They allow: " + String.join(", ", ids) + ".");
  }

  private void show(List<Fit> fits, boolean simulated) {
    report.write(
        () -> {
          var page = new HtmlReport("Fits across results").simulated(simulated);
          fits.forEach(fit -> page.after(fit.exhibit().section()));
          return page.render();
        });
    PrintWriter out = spec.commandLine().getOut();
    if (json) {
      fits.forEach(fit -> out.println(fit.json().put("simulated", simulated)));
      return;
    }
    out.print(simulated ? "Simulated runs. These figures are not measurements.\n\n" : "");
    out.print(String.join("\n", fits.stream().map(fit -> fit.exhibit().text()).toList()));
  }
}

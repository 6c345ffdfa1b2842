package org.ostwald.bench;

import java.io.BufferedWriter;
import java.io.IOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.TimeUnit;

/**
 * Times "ostwald reduce" as a whole process: a small sheet, long traces, and one over the limit.
 * Arguments replace the launcher with another command.
 */
public final class ReduceBenchmark {
  private static final String TRACE_KEYS =
      """
      method,taylor-dispersion
      solute,propene
      solvent,n-octane
      temperature,298.15 K
      tube radius,0.38 mm
      tube length,30 m

      time (s),signal (mV)
      """;

  private final List<String> launcher;
  private boolean missed;

  private ReduceBenchmark(List<String> launcher) {
    this.launcher = launcher;
  }

  public static void main(String[] args) throws IOException, InterruptedException {
    Path root = Path.of(System.getProperty("ostwald.root", "."));
    var benchmark =
        new ReduceBenchmark(
            args.length > 0 ? List.of(args) : List.of(root.resolve("ostwald").toString()));
    Cost small =
        benchmark.median(root.resolve("examples/sheets/asatani-b-propene-octane.csv"), 7, 0);
    benchmark.show("small sheet", small.seconds(), 0.7, "s");
    Cost quarter = benchmark.trace(250_000, 0);
    Cost million = benchmark.trace(1_000_000, 0);
    benchmark.show("million-row trace", million.seconds(), 5, "s");
    benchmark.show("million-row trace, peak resident", million.megabytes(), 256, "MB");
    double growth = (million.seconds() - small.seconds()) / (quarter.seconds() - small.seconds());
    benchmark.show("time after start-up for 4 times the rows", growth, 5, "times");
    benchmark.show("2.1 million rows refused", benchmark.trace(2_100_000, 2).seconds(), 1.5, "s");
    System.exit(benchmark.missed ? 1 : 0);
  }

  private void show(String what, double figure, double limit, String unit) {
    missed |= !(figure < limit);
    System.out.printf(
        Locale.ROOT,
        "%-42s %7.2f %-5s (target: under %s)%s%n",
        what,
        figure,
        unit,
        limit,
        figure < limit ? "" : " MISSED");
  }

  private Cost trace(int rows, int status) throws IOException, InterruptedException {
    Path file = Files.createTempFile("trace", ".csv");
    try {
      writeTrace(file, rows);
      return median(file, 3, status);
    } finally {
      Files.delete(file);
    }
  }

  /** A peak at 9000 s with a width of 100 s, on a drifting, noisy baseline. */
  private static void writeTrace(Path file, int rows) throws IOException {
    var noise = new Random(1);
    try (BufferedWriter out = Files.newBufferedWriter(file)) {
      out.write(TRACE_KEYS);
      for (int i = 0; i < rows; i++) {
        double seconds = 8000 + 2000.0 * i / rows;
        double peak =
            10 * Math.exp(-Math.pow(seconds - 9000, 2) / (2 * 100 * 100 * seconds / 9000));
        double signal = 1 + 1e-4 * seconds + peak + 0.02 * noise.nextGaussian();
        out.write(Math.rint(seconds * 1e4) / 1e4 + "," + Math.rint(signal * 1e5) / 1e5 + "\n");
      }
    }
  }

  private Cost median(Path sheet, int runs, int status) throws IOException, InterruptedException {
    List<Cost> costs = new ArrayList<>();
    for (int i = 0; i < runs; i++) {
      costs.add(reduce(sheet, status));
    }
    costs.sort(Comparator.comparingDouble(Cost::seconds));
    double megabytes = costs.stream().mapToDouble(Cost::megabytes).max().orElseThrow();
    return new Cost(costs.get(runs / 2).seconds(), megabytes);
  }

  private Cost reduce(Path sheet, int status) throws IOException, InterruptedException {
    List<String> command = new ArrayList<>(launcher);
    command.addAll(List.of("reduce", sheet.toString()));
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(Redirect.DISCARD)
            .redirectError(status == 0 ? Redirect.INHERIT : Redirect.DISCARD)
            .start();
    double megabytes = Double.NaN;
    while (!process.waitFor(10, TimeUnit.MILLISECONDS)) {
      megabytes = peakMegabytes(process, megabytes);
    }
    if (process.exitValue() != status) {
      throw new IllegalStateException(command + " exited with " + process.exitValue());
    }
    return new Cost((System.nanoTime() - start) / 1e9, megabytes);
  }

  private static double peakMegabytes(Process process, double last) {
    try {
      return Proc.megabytes(process.pid(), "VmHWM").orElse(last);
    } catch (IOException justEnded) {
      return last;
    }
  }

  private record Cost(double seconds, double megabytes) {}
}

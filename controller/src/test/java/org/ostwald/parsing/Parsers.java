package org.ostwald.parsing;

import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import org.ostwald.config.TomlFile;
import org.ostwald.method.plan.Planner;
import org.ostwald.reduction.fit.ResultTable;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.method.Reductions;
import org.ostwald.reduction.predict.Predictions;
import org.ostwald.reduction.predict.query.PredictionQuery;
import org.ostwald.reduction.report.ResultJson;
import org.ostwald.reduction.result.Result;
import org.ostwald.reduction.sheet.SheetReader;
import org.ostwald.reduction.substance.Substances;
import org.ostwald.reduction.units.DecimalMark;
import org.ostwald.reduction.units.Numbers;
import org.ostwald.reduction.units.Unit;
import org.ostwald.reduction.units.Units;
import org.ostwald.rig.Calibrations;
import org.ostwald.simulation.Fault;
import org.ostwald.simulation.Truth;
import org.ostwald.testing.Ostwald;
import org.ostwald.web.http.JsonObject;

/**
 * Every parser of text that a person gives, with good inputs to spoil. Devices' replies have {@code
 * GarbageTest}, stored files {@code DamageTest}, workbooks {@code WorkbookTest}, and requests
 * {@code RequestFuzzTest}.
 */
public final class Parsers {
  private static final int TYPED = 2000;
  private static final int TOML = 256 * 1024;
  private static final int UPLOAD = 10 << 20;

  private static final List<String> PIECES =
      List.of(
          "\n", "\r\n", " ", "\t", "# c\n", "#", "\"", "'", "\"\"\"", "\\", "[", "]", "{", "}", "(",
          ")", "=", ",", ";", ":", ".", "-", "+", "/", "^", "@", "%", "1", "0", "9", "e", "a", "1:",
          "1,", "1 ", "a.", "a=", "±", "°", "²", " to ", "1e308", "-1", "NaN", "\0", "\u0085",
          "\ud83d");

  /**
   * A parser.
   *
   * @param longest the stated limit of its input, in characters
   */
  public record Parser(String name, int longest, List<String> samples, Consumer<String> parse) {
    /** Whether the text is taken. Any failure but a refusal of the input is passed on. */
    public boolean accepts(String text) {
      try {
        parse.accept(text);
        return true;
      } catch (InputException refused) {
        return false;
      }
    }

    public String spoiled(Random random) {
      return Parsers.spoiled(pick(samples, random), random);
    }

    /** A sample in which some piece of its own, or of syntax, is repeated. */
    public RegexWork.Repeated repeated(Random random) {
      String sample = pick(samples, random);
      int at = place(sample, random);
      int lineEnd = sample.indexOf('\n', at) + 1;
      String unit = pick(PIECES, random);
      switch (random.nextInt(5)) {
        case 0 -> unit += pick(PIECES, random);
        case 1 ->
            unit = sample.substring(at, Math.min(sample.length(), at + 1 + random.nextInt(8)));
        case 2 -> {
          if (lineEnd > 0) {
            unit = sample.substring(sample.lastIndexOf('\n', at - 1) + 1, lineEnd);
            at = lineEnd;
          }
        }
        default -> {}
      }
      String spoiler = random.nextBoolean() ? "" : "\n!";
      return new RegexWork.Repeated(sample.substring(0, at), unit, spoiler + sample.substring(at));
    }

    @Override
    public String toString() {
      return name;
    }
  }

  private Parsers() {}

  public static List<Parser> all() throws IOException {
    List<Parser> all = new ArrayList<>(typed());
    all.addAll(toml());
    all.addAll(sheets());
    return all;
  }

  /** The text with a few pieces put in or swapped. */
  public static String spoiled(String good, Random random) {
    var text = new StringBuilder(good);
    for (int slips = 1 + random.nextInt(3); slips > 0; slips--) {
      int at = place(text, random);
      text.replace(at, Math.min(text.length(), at + random.nextInt(4)), pick(PIECES, random));
    }
    return text.toString();
  }

  /** The keys of a file come before its table, and get most of the slips. */
  private static int place(CharSequence text, Random random) {
    return random.nextInt(random.nextInt(4) > 0 ? Math.min(text.length(), 700) : text.length());
  }

  private static List<Parser> typed() {
    return List.of(
        new Parser(
            "number",
            TYPED,
            List.of("1 234,5", "1.2×10⁻³", "-4e-2"),
            text -> Numbers.parse(text, DecimalMark.UNKNOWN)),
        new Parser("unit", TYPED, List.of("J/(mol K)", "cm³ per min", "mm H2O"), Unit::parse),
        new Parser(
            "quantity",
            TYPED,
            List.of("25 ± 0.01 °C", "298.15(2) K", "(2.9 +/- 0.1)e2 K"),
            text -> Units.parse(text, "K")),
        new Parser(
            "predicted range",
            TYPED,
            List.of("10 to 50 °C step 20 K", "25, 40 °C", "280:300:10 K"),
            text -> predict("octane", text)),
        new Parser(
            "substance name",
            TYPED,
            List.of("n-octane", "111-65-9"),
            text -> predict(text, "25 °C")),
        new Parser("fault", TYPED, List.of("power-cut@90min+10min"), Fault::parse),
        new Parser("truth", TYPED, List.of("diffusivity=2e-9"), Truth::parse));
  }

  private static List<Parser> toml() {
    List<Parser> all = new ArrayList<>();
    List<String> names = Ostwald.exampleNames();
    all.add(
        new Parser(
            "rig",
            TOML,
            names.stream().map(Ostwald::exampleRig).map(Parsers::uncommented).toList(),
            text -> Planner.loadRig(new TomlFile("rig", text))));
    for (String name : names) {
      var planner =
          new Planner(
              Planner.loadRig(new TomlFile("rig", Ostwald.exampleRig(name))),
              Substances.builtIn(),
              true);
      all.add(
          new Parser(
              "plan " + name,
              TOML,
              List.of(Ostwald.examplePlan(name)),
              text -> planner.check(new TomlFile("plan", text))));
    }
    String calibration =
        "format = 1\n[\"a.offset\"]\nvalue = 0.1\nunit = \"K\"\ndate = \"\"\nsource = 'me'\ndevice = \"\"\n";
    all.add(
        new Parser(
            "calibrations",
            TOML,
            List.of(calibration),
            text -> Calibrations.parse(new TomlFile("calibrations", text))));
    return all;
  }

  private static List<Parser> sheets() throws IOException {
    List<String> sheets = new ArrayList<>();
    for (String name :
        List.of(
            "asatani-b-propene-octane",
            "synthetic-density-two-fluid",
            "synthetic-solubility-gc",
            "synthetic-viscosity-efflux",
            "wong-e-propene-butanol")) {
      sheets.add(uncommented(example("sheets/" + name + ".csv")));
    }
    sheets.add("exclude rows,\"2, 4-5\"\nwindow,0 min to 900 min\n" + sheets.get(0));
    sheets.add(
        "method;x\nstart time;09:30:00\n\ntime;signal (mV)\n09:31:00;1,5\n2026-01-02 09:32:00;2\n");
    String result = ResultJson.write(reduce(sheets.get(0)).get(0));
    return List.of(
        new Parser("run sheet", UPLOAD, sheets, Parsers::reduce),
        new Parser(
            "substance file",
            UPLOAD,
            List.of(example("substances.csv")),
            text -> Substances.builtIn().withText("lab.csv", text)),
        new Parser(
            "result table",
            UPLOAD,
            List.of(example("results.csv")),
            text -> new ResultTable(SheetReader.parse("table", text), Substances.builtIn())),
        new Parser("result JSON", 1 << 20, List.of(result), ResultJson::read),
        new Parser(
            "request JSON",
            64 * 1024,
            List.of("{\"a\":[1,2.5e3,null,{\"b\":\"\\u00b0\"}],\"c\":true}"),
            JsonObject::parse));
  }

  private static List<Result> reduce(String sheet) {
    return Reductions.reduce(SheetReader.parse("sheet", sheet), Substances.builtIn());
  }

  private static void predict(String solvent, String temperature) {
    new PredictionQuery("viscosity", "", solvent, temperature, "", "", Map.of())
        .answer(Predictions.builtIn());
  }

  private static String example(String name) throws IOException {
    return Files.readString(Ostwald.examples().resolve(name));
  }

  private static String uncommented(String text) {
    return text.replaceAll("(?m)^\"?#.*\n", "");
  }

  private static String pick(List<String> texts, Random random) {
    return texts.get(random.nextInt(texts.size()));
  }
}

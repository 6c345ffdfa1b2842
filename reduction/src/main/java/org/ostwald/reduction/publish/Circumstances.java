package org.ostwald.reduction.publish;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.ostwald.reduction.method.work.Inputs;
import org.ostwald.reduction.method.work.Key;
import org.ostwald.reduction.result.Result;
import org.ostwald.reduction.sheet.Labels;
import org.ostwald.reduction.sheet.SheetReader;
import org.ostwald.reduction.uncertainty.Budget;

/**
 * What is known of a point besides its result.
 *
 * @param uncertaintyKelvin the standard uncertainty of its temperature
 * @param uncertaintyPascals that of its pressure
 * @param soluteSample the name of the sample that was used; empty if none is recorded
 */
public record Circumstances(
    String run,
    int point,
    double uncertaintyKelvin,
    double uncertaintyPascals,
    String soluteSample,
    String solventSample) {

  private static final Pattern CONDITION =
      Pattern.compile(
          "(?i)(temperature|pressure|thermometer(.difference)?|jacket.loss) ?[,(\\[].*");

  /** The few lines of a stored sheet that say how well its temperature and pressure are known. */
  public static String conditionLines(String sheet) {
    return sheet
        .lines()
        .takeWhile(line -> !line.isEmpty())
        .filter(line -> CONDITION.matcher(line).matches())
        .collect(Collectors.joining("\n"));
  }

  /** Reads many points' circumstances, and parses the lines that repeats share but once. */
  public static final class Reader {
    private static final Pattern VALUE = Pattern.compile("(?m)^(temperature|pressure),[-\\d.eE]+");
    private static final int MOST_KEPT = 5000;

    private final Map<List<Object>, Circumstances> known = new HashMap<>();

    public Circumstances of(String run, int point, Result result, String conditionLines) {
      // An uncertainty moves too little to show within a kelvin, or 0.1 % of the pressure.
      List<Object> key =
          List.of(
              VALUE.matcher(conditionLines).replaceAll("$1"),
              Math.round(result.temperatureKelvin()),
              Math.round(1000 * Math.log(result.pressurePascal())));
      if (known.size() > MOST_KEPT) {
        known.clear();
      }
      Circumstances like =
          known.computeIfAbsent(
              key, unused -> Circumstances.of(run, point, result, conditionLines));
      return labelled(run, point, result, like.uncertaintyKelvin, like.uncertaintyPascals);
    }
  }

  /** With the uncertainties that a reduction takes from these lines, or assumes without them. */
  public static Circumstances of(String run, int point, Result result, String conditionLines) {
    double kelvin = Key.TEMPERATURE.assumedUncertainty(result.temperatureKelvin());
    double pascals = Key.PRESSURE.assumedUncertainty(result.pressurePascal());
    if (!conditionLines.isEmpty()) {
      var budget = new Budget();
      // The reader wants a table under the keys.
      var inputs =
          new Inputs(SheetReader.parse(run, conditionLines + "\n\ntime (s),n\n0,0\n"), budget);
      if (inputs.has(Key.TEMPERATURE)) {
        kelvin = budget.measure(inputs.get(Key.TEMPERATURE), "K").uncertainty();
      }
      if (inputs.has(Key.PRESSURE) && inputs.quantity(Key.PRESSURE).hasUncertainty()) {
        pascals = inputs.quantity(Key.PRESSURE).uncertainty();
      }
    }
    return labelled(run, point, result, kelvin, pascals);
  }

  private static Circumstances labelled(
      String run, int point, Result result, double kelvin, double pascals) {
    return new Circumstances(
        run,
        point,
        kelvin,
        pascals,
        result.notes().getOrDefault(Labels.SOLUTE_SAMPLE, ""),
        result.notes().getOrDefault(Labels.SOLVENT_SAMPLE, ""));
  }
}

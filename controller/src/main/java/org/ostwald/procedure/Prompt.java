package org.ostwald.procedure;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ostwald.hal.sim.Action;
import org.ostwald.hal.sim.Gauge;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.units.Rounding;
import org.ostwald.reduction.units.Unit;
import org.ostwald.reduction.units.Units;
import org.ostwald.station.Status.Prompt.Kind;

/**
 * A request to a person.
 *
 * @param unit the unit that a bare number is taken in
 * @param least the smallest believable answer, in SI
 * @param deeds what answering it does on a simulated bench
 * @param gauge what a simulated operator reads for a number, or waits on before confirming
 */
public record Prompt(
    Kind kind,
    String text,
    String unit,
    double least,
    double most,
    List<Deed> deeds,
    @Nullable Gauge gauge) {

  /** An action on the simulated bench, with its values in SI. */
  public record Deed(Action action, double[] values) {}

  public static Prompt confirm(String text) {
    return new Prompt(Kind.CONFIRM, text, "", 0, 0, List.of(), null);
  }

  public static Prompt number(String text, String unit, double least, double most) {
    return new Prompt(Kind.NUMBER, text, unit, least, most, List.of(), null);
  }

  public static Prompt stopwatch(String text, double leastSeconds, double mostSeconds) {
    return new Prompt(Kind.STOPWATCH, text, "s", leastSeconds, mostSeconds, List.of(), null);
  }

  public Prompt doing(Action action, double... values) {
    List<Deed> all = Stream.concat(deeds.stream(), Stream.of(new Deed(action, values))).toList();
    return new Prompt(kind, text, unit, least, most, all, gauge);
  }

  public Prompt reading(Gauge simulated) {
    return new Prompt(kind, text, unit, least, most, deeds, simulated);
  }

  /** The typed answer in SI, or 1 for a confirmation. */
  double interpret(String typed) {
    if (kind == Kind.CONFIRM) {
      return 1;
    }
    Unit shown = Unit.parse(unit);
    boolean bare = typed.matches("[-+−\\d\\s.,]*([eE][-+]?\\d+)?\\s*");
    double value = Units.parse(bare ? typed + " " + unit : typed, shown.siUnit()).value();
    if (!(value >= least && value <= most)) {
      throw new InputException(
          "",
          String.format(
              Locale.ROOT,
              "\"%s\" is outside the range that fits here, %s to %s %s.",
              typed,
              Rounding.significant(shown.fromSi(least), 4),
              Rounding.significant(shown.fromSi(most), 4),
              unit),
          "Read it again, and check the unit.");
    }
    return value;
  }
}

package org.ostwald.protocol;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ostwald.hal.manual.ManualAction;
import org.ostwald.hal.manual.ManualReading;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.units.Rounding;
import org.ostwald.reduction.units.Unit;
import org.ostwald.reduction.units.Units;
import org.ostwald.signals.Format;
import org.ostwald.station.Status.Prompt.Kind;

/**
 * A request to a person.
 *
 * @param preface what is said first, such as why it is asked again; or empty
 * @param unit the unit that a bare number is taken in
 * @param least the smallest believable answer, in SI
 * @param patienceSeconds how long it waits before the run is held
 * @param deeds what the person has done by answering it
 * @param gauge what the person reads for a number, or waits on before confirming
 * @param parts the parts of the rig file that the person has worked by answering, or reads
 */
public record Prompt(
    Kind kind,
    String preface,
    String instruction,
    String unit,
    double least,
    double most,
    double patienceSeconds,
    List<Deed> deeds,
    @Nullable ManualReading gauge,
    List<Part> parts) {

  /** Long enough for a prompt that comes in the evening to be answered in the morning. */
  public static final double USUAL_PATIENCE_SECONDS = 16 * 3600;

  /** Something done by hand, with its values in SI. */
  public record Deed(ManualAction action, double[] values) {}

  /** A part that is left to a person, and the level to which it is brought; NaN for a gauge. */
  public record Part(String role, double level) {}

  public static Prompt confirm(String text) {
    return new Prompt(
        Kind.CONFIRM, "", text, "", 0, 0, USUAL_PATIENCE_SECONDS, List.of(), null, List.of());
  }

  public static Prompt number(String text, String unit, double least, double most) {
    return new Prompt(
        Kind.NUMBER,
        "",
        text,
        unit,
        least,
        most,
        USUAL_PATIENCE_SECONDS,
        List.of(),
        null,
        List.of());
  }

  public static Prompt stopwatch(String text, double leastSeconds, double mostSeconds) {
    return new Prompt(
        Kind.STOPWATCH,
        "",
        text,
        "s",
        leastSeconds,
        mostSeconds,
        USUAL_PATIENCE_SECONDS,
        List.of(),
        null,
        List.of());
  }

  public Prompt doing(ManualAction action, double... values) {
    List<Deed> all = Stream.concat(deeds.stream(), Stream.of(new Deed(action, values))).toList();
    return new Prompt(
        kind, preface, instruction, unit, least, most, patienceSeconds, all, gauge, parts);
  }

  public Prompt reading(ManualReading read) {
    return new Prompt(
        kind, preface, instruction, unit, least, most, patienceSeconds, deeds, read, parts);
  }

  public Prompt concerning(List<Part> worked) {
    return new Prompt(
        kind, preface, instruction, unit, least, most, patienceSeconds, deeds, gauge, worked);
  }

  public Prompt waitingUpTo(double seconds) {
    return new Prompt(kind, preface, instruction, unit, least, most, seconds, deeds, gauge, parts);
  }

  public Prompt prefaced(String sentence) {
    return new Prompt(
        kind, sentence, instruction, unit, least, most, patienceSeconds, deeds, gauge, parts);
  }

  /** All that the person is shown. */
  public String text() {
    return preface.isEmpty() ? instruction : preface + " " + instruction;
  }

  /** An answer with its unit, as it would be typed; empty for a confirmation. */
  public String show(double si) {
    return show(si, 9);
  }

  public String show(double si, int digits) {
    return kind == Kind.CONFIRM
        ? ""
        : (Format.number(Unit.parse(unit).fromSi(si), digits) + " " + unit).strip();
  }

  /** The typed answer in SI, or 1 for a confirmation. */
  public double interpret(String typed) {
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

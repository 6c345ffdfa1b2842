package org.ostwald.procedure.capillary;

import java.util.ArrayList;
import java.util.List;
import org.ostwald.hal.signal.Channel;
import org.ostwald.procedure.Fields;
import org.ostwald.procedure.Method;
import org.ostwald.procedure.Plan;
import org.ostwald.procedure.Stage;
import org.ostwald.reduction.substance.Physics;
import org.ostwald.rig.Rig;
import org.ostwald.signals.Words;
import org.ostwald.station.RigDescription.Chart;
import org.ostwald.station.RigDescription.Field;
import org.ostwald.station.RigDescription.Field.Kind;

/** Diffusivity from a bead that follows the steady uptake of gas down a capillary. */
public final class CapillaryDiffusivity implements Method {
  private static final String READING_TIME = "reading_time";
  private static final String LEAK_TEST = "leak_test";
  private static final double USUAL_READING_SECONDS = 2 * 3600;
  private static final double SHORTEST_READING_SECONDS = 300;

  private final List<Cell> cells;

  public CapillaryDiffusivity(Rig rig) {
    rig.require("barometer");
    if (!rig.has("circulator")) {
      rig.require("bath_probe", "heater");
    }
    cells = Cell.on(rig);
  }

  @Override
  public String title() {
    return "Diffusivity in a capillary cell";
  }

  @Override
  public List<Field> fields() {
    return List.of(
        Fields.GAS,
        Fields.SOLVENT,
        Fields.TEMPERATURES,
        Fields.REPEATS,
        Fields.optional(
            Level.SOLUBILITIES, "Mole fractions at 1 atm", Kind.QUANTITY_LIST, "", "0.116"),
        Fields.quantity(Level.EXPECTED, "Expected diffusivity", "m2/s", "2e-9"),
        Fields.quantity(READING_TIME, "Follow each bead for", "min", "120"),
        Fields.TARGET_PRECISION,
        Fields.choice(LEAK_TEST, "Test for a leak afterwards", List.of("yes", "no")));
  }

  @Override
  public List<Chart> charts() {
    List<Chart> charts = new ArrayList<>();
    charts.add(new Chart("Time to steady state", "h", List.of(Countdown.TRACE), ""));
    for (Cell cell : cells) {
      List<String> channels = List.of(cell.trace("fall"), cell.trace("fit"));
      charts.add(new Chart("Bead in " + cell.name(), "mm", channels, ""));
    }
    charts.add(new Chart("Barometer", "kPa", List.of("barometer"), ""));
    return charts;
  }

  @Override
  public List<Channel> traces() {
    List<Channel> traces = new ArrayList<>(List.of(new Channel(Countdown.TRACE, "s")));
    for (Cell cell : cells) {
      traces.add(new Channel(cell.trace("fall"), "m"));
      traces.add(new Channel(cell.trace("fit"), "m"));
    }
    return traces;
  }

  @Override
  public List<Stage> stages(Plan plan) {
    List<Double> temperatures = plan.temperatures();
    for (double kelvin : temperatures) {
      plan.requireLiquid(kelvin, 0.95 * Physics.ATMOSPHERE_PA);
      plan.requireGas("solute", kelvin, 1.03 * Physics.ATMOSPHERE_PA);
    }
    int repeats = plan.repeats(cells.size());
    List<Cell> used = cells.subList(0, Math.min(repeats, cells.size()));
    Span span = span(plan);
    boolean testLeak = plan.table().choice(LEAK_TEST, List.of("yes", "no"), "yes").equals("yes");
    if (!testLeak) {
      plan.choose("Without the leak test, a steady leak passes for uptake.");
    }
    List<Stage> stages = new ArrayList<>();
    for (Level level : Level.of(plan, used, temperatures)) {
      used.forEach(cell -> foresee(plan, level, cell, span));
      stages.addAll(new Protocol(plan, used, level).stages(repeats, span, testLeak));
    }
    double filling = 4 * used.stream().mapToDouble(cell -> cell.reservoir().value()).sum();
    String amount = Words.volume(filling * temperatures.size());
    plan.consume(amount + " of degassed " + plan.solvent().name());
    if (testLeak) {
      plan.consume(amount + " more, saturated with the gas, for the leak test");
    }
    plan.consume("a slow stream of " + plan.solute().name() + " throughout");
    return stages;
  }

  private static Span span(Plan plan) {
    double seconds = plan.table().positive(READING_TIME, "s", USUAL_READING_SECONDS);
    if (seconds < SHORTEST_READING_SECONDS || seconds > Span.LONGEST_SECONDS) {
      plan.object(READING_TIME, "A bead cannot be followed for that time.", "Give 5 min to 24 h.");
    }
    return Span.ofPoint(seconds, plan.targetPrecision());
  }

  /** Says what to expect of a cell, and objects to what cannot be waited for or read. */
  private static void foresee(Plan plan, Level level, Cell cell, Span span) {
    double diffusivity = level.expectedDiffusivity();
    double wait = level.expectedWait(cell);
    double rate = level.rate(cell, cell.path(), diffusivity);
    String where = "At " + Words.celsius(level.kelvin());
    String pace = Words.number(1e6 * rate, 2) + " µm/s";
    if (wait > Protocol.LONGEST_WAIT_SECONDS) {
      plan.object(
          "temperatures",
          where + " steady state would take " + Words.duration(wait) + ".",
          "Shorten the path, or measure by Taylor dispersion.");
    } else if (rate * Span.LONGEST_SECONDS < Span.RESOLVED_METRES) {
      plan.object(
          "solute",
          where + " the bead would fall at " + pace + ", too slowly to read in a day.",
          "Use a narrower upper bore, or measure by Taylor dispersion.");
    } else if (rate * SHORTEST_READING_SECONDS > cell.usableTravel()) {
      plan.object(
          "solute",
          where + " the bead would fall at " + pace + ", and run out within minutes.",
          "Use a wider upper bore or a longer path.");
    }
    plan.choose(
        where
            + " a diffusivity of "
            + Words.number(diffusivity, 2)
            + " m2/s is expected: steady after "
            + Words.duration(wait)
            + ", then a bead at "
            + pace
            + " for "
            + Words.duration(span.expectedSeconds(cell, rate))
            + ". A trial bead corrects the wait.");
  }
}

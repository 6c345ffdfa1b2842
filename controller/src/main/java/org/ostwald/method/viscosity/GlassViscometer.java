package org.ostwald.method.viscosity;

import static org.ostwald.protocol.Steps.act;
import static org.ostwald.protocol.Steps.alongside;
import static org.ostwald.protocol.Steps.confirm;
import static org.ostwald.protocol.Steps.deferred;
import static org.ostwald.protocol.Steps.pause;
import static org.ostwald.protocol.Steps.steps;
import static org.ostwald.protocol.kit.Logging.measureUntil;
import static org.ostwald.protocol.kit.TypedReadings.askNear;
import static org.ostwald.protocol.kit.TypedReadings.confirmThen;
import static org.ostwald.rig.part.PartNames.GATE_LOWER;
import static org.ostwald.rig.part.PartNames.GATE_UPPER;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.ostwald.config.Table;
import org.ostwald.hal.manual.ManualAction;
import org.ostwald.hal.manual.ManualReading;
import org.ostwald.method.Needs;
import org.ostwald.method.ProtocolBuilder;
import org.ostwald.protocol.Prompt;
import org.ostwald.protocol.Step;
import org.ostwald.reduction.sheet.SheetWriter;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.rig.Rig;
import org.ostwald.rig.part.Vacuum;
import org.ostwald.signals.Format;
import org.ostwald.station.RigDescription.Chart;

/** A Cannon-Fenske or similar tube, timed between its marks (after ASTM D445 and D446). */
final class GlassViscometer implements Viscometer {
  /** Below this, a gate's 0.1 s or a person's reaction is over 0.25 % of the time. */
  static final double SHORTEST_SECONDS = 40;

  /** The reduction warns below this. */
  private static final double SHORT_SECONDS = 200;

  private static final double LONGEST_PLANNED_SECONDS = 12 * 3600;

  /** Each timing has deadlines of its own, which follow the liquid's pace. */
  private static final double POINT_DEADLINE_SECONDS = 30 * 86_400;

  private static final double DRAWING_SECONDS = 30;

  private static final Prompt DRAW_UP =
      Prompt.confirm("Draw the liquid about 7 mm above the upper mark. Confirm, and let it go.")
          .doing(ManualAction.DRAW_UP);

  private static final Prompt STOPWATCH =
      Prompt.stopwatch(
              "Start as the meniscus passes the upper mark, and stop as it passes the lower.",
              5,
              Prompt.USUAL_PATIENCE_SECONDS)
          .reading(ManualReading.EFFLUX_TIME);

  private final Quantity constant;
  private final @Nullable Quantity kineticEnergyConstant;
  private final double warmingSeconds;
  private final Optional<GatedTiming> gates;

  static Needs needs(Rig rig) {
    boolean gated = GATE_UPPER.fitted(rig) || GATE_LOWER.fitted(rig);
    return (gated ? Needs.of(GATE_UPPER, GATE_LOWER) : Needs.NOTHING)
        .keys("viscometer", "constant");
  }

  GlassViscometer(Rig rig) {
    Table table = rig.table().table("viscometer");
    table.positive("constant", "m2/s2");
    constant = table.measured("constant", "m2/s2");
    String energy = "kinetic_energy_constant";
    kineticEnergyConstant =
        table.positive(energy, "m2.s", 0) > 0 ? table.measured(energy, "m2.s") : null;
    warmingSeconds = table.positive("equilibration", "s", 900);
    double overdraw = table.positive("overdraw", "s", 1);
    double longestDraw = table.positive("longest_draw", "s", 120);
    gates =
        GATE_UPPER
            .ifFitted(rig)
            .map(
                upper ->
                    new GatedTiming(
                        upper, GATE_LOWER.on(rig), Vacuum.of(rig), overdraw, longestDraw));
  }

  @Override
  public String title() {
    return "Viscosity by efflux time";
  }

  @Override
  public List<Chart> charts() {
    return gates.isPresent()
        ? List.of(new Chart("Gates", "", List.of(GATE_UPPER.name(), GATE_LOWER.name()), ""))
        : List.of();
  }

  @Override
  public void explain(List<Sample> samples) {
    for (Sample sample : samples) {
      double seconds = expectedSeconds(sample);
      String expected =
          "At "
              + sample.at().label()
              + " an efflux time of "
              + (seconds < 1000 ? Math.round(seconds) + " s" : Format.duration(seconds))
              + " is expected";
      if (seconds < SHORTEST_SECONDS || seconds > LONGEST_PLANNED_SECONDS) {
        sample
            .plan()
            .object(
                "solvent",
                expected + ", which this viscometer cannot measure well.",
                "Use a "
                    + (seconds < SHORTEST_SECONDS ? "narrower" : "wider")
                    + " one, for 200 to 1000 s.");
      } else {
        sample
            .plan()
            .choose(
                expected
                    + (seconds < SHORT_SECONDS
                        ? "; under 200 s the result carries a warning."
                        : "."));
      }
    }
  }

  @Override
  public Step charge(ProtocolBuilder plan) {
    plan.consume("one charge of filtered " + plan.solvent().name() + ", about 7 cm³");
    return confirm(
        "Charge the viscometer",
        Prompt.confirm(
                "Charge the clean, dry viscometer with filtered "
                    + plan.solvent().name()
                    + ", and hang it upright in the bath.")
            .doing(ManualAction.FILL_SAMPLE));
  }

  @Override
  public Step prepare(Sample sample) {
    return steps(
        sample.plan().settleAt(sample.kelvin()),
        pause("Let the liquid reach the bath's temperature", warmingSeconds));
  }

  @Override
  public Step measure(Sample sample, int point) {
    double seconds = expectedSeconds(sample);
    boolean byHand = gates.filter(optical -> optical.suction().switched()).isEmpty();
    return deferred(
            byHand ? "Draw the liquid up and time it" : "Time the efflux",
            start -> {
              var efflux = new Efflux(this, sample);
              start.beginPoint(point, efflux::sheet);
              Step timing =
                  steps(act(rig -> efflux.requireAgreement()), deferred(rig -> timeOnce(efflux)));
              return alongside(
                  efflux::noteTemperature,
                  measureUntil(timing, efflux, sample.target(), rig -> efflux.requireLongEnough())
                      .estimating(
                          rig ->
                              gates.isPresent()
                                  ? Double.NaN
                                  : efflux.timingsToDo() * cycleSeconds(efflux.expectedSeconds())));
            })
        .expecting(Efflux.usualTimings(seconds) * cycleSeconds(seconds))
        .needingPerson(byHand)
        .within(POINT_DEADLINE_SECONDS, "Check that the capillary is clear.");
  }

  /** One timing, with the drawing up before it. */
  private static double cycleSeconds(double effluxSeconds) {
    return 1.1 * effluxSeconds + DRAWING_SECONDS;
  }

  double expectedSeconds(Sample sample) {
    return sample.pascalSeconds() / sample.kgPerM3() / constant.value();
  }

  /** One efflux, by the gates or by a person's stopwatch. It gives NaN if a mark was missed. */
  private Step timeOnce(Efflux efflux) {
    Step stopwatch =
        askNear(
            "Time the efflux",
            STOPWATCH,
            efflux::likelySeconds,
            efflux.slipShare(),
            efflux::takeTyped);
    return gates
        .map(optical -> optical.time(efflux.expectedSeconds(), efflux::take))
        .orElseGet(() -> confirmThen("Draw the liquid up", DRAW_UP, stopwatch));
  }

  static Step drawUpByHand() {
    return confirm("Draw the liquid up", DRAW_UP);
  }

  SheetWriter describe(SheetWriter sheet) {
    sheet.key("viscometer constant", constant, "mm2/s2");
    return kineticEnergyConstant == null
        ? sheet
        : sheet.key("kinetic energy constant", kineticEnergyConstant, "mm2.s");
  }
}

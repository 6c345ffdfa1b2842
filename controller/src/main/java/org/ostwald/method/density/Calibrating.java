package org.ostwald.method.density;

import static org.ostwald.protocol.Steps.act;
import static org.ostwald.protocol.Steps.steps;

import java.util.ArrayList;
import java.util.List;
import org.ostwald.method.ProtocolBuilder;
import org.ostwald.protocol.SavedFlag;
import org.ostwald.protocol.SavedNumber;
import org.ostwald.protocol.Setback;
import org.ostwald.protocol.Stage;
import org.ostwald.protocol.Step;
import org.ostwald.protocol.StepContext;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.rig.Calibration;
import org.ostwald.signals.Format;

/**
 * The calibration at one temperature, for each of the plan's pressures. A stored one is used once
 * the first reference fluid has shown that it still holds.
 */
final class Calibrating {
  static final String KEY = "calibrate";
  static final List<String> CHOICES = List.of("if needed", "always");

  private static final double MOST_DRIFT_KG_PER_M3 = 0.03;
  private static final double READING_SECONDS = 720;

  /** Set while the run's references are the stored ones. */
  private static final SavedFlag REUSED = new SavedFlag("calibration_reused");

  private static final SavedNumber CALIBRATED_AT = new SavedNumber("calibrated at");

  /** The standard rate of a tube's drift: 0.2 ppm of a steel cell's period in an hour. */
  private static final double DRIFT_KG_PER_M3_A_SECOND = 0.003 / 3600;

  /**
   * No two fillings read quite alike, and a cell follows its thermostat, which is a few millikelvin
   * off from one reading to the next.
   */
  private static final double UNEVEN_KG_PER_M3 = 0.01;

  private final Meter meter;
  private final Tube tube;
  private final List<TubeState> conditions;
  private final TubeState first;
  private final List<Fluid> fluids;
  private final List<Reference> stored = new ArrayList<>();

  Calibrating(ProtocolBuilder plan, Meter meter, Tube tube, List<TubeState> conditions) {
    this.meter = meter;
    this.tube = tube;
    this.conditions = conditions;
    first = conditions.get(0);
    fluids = meter.references(first.underPressure());
    if (plan.table().choice(KEY, CHOICES, CHOICES.get(0)).equals(CHOICES.get(0))) {
      for (TubeState at : conditions) {
        fluids.forEach(fluid -> Reference.stored(plan.rig(), fluid, at).ifPresent(stored::add));
      }
    }
    if (hasStored()) {
      plan.choose(
          "The "
              + storedWords()
              + " is used, if a check with "
              + fluids.get(0).word()
              + " agrees.");
    }
  }

  private boolean hasStored() {
    return stored.size() == conditions.size() * fluids.size();
  }

  private String storedWords() {
    Calibration made = Reference.storedReading(meter.rig(), fluids.get(0), first).orElseThrow();
    return "calibration at "
        + Format.celsius(first.kelvin())
        + " of "
        + made.date()
        + " ("
        + made.source()
        + ")";
  }

  /** Drops the references that the run has, as those of another temperature. */
  void forget(StepContext rig) {
    conditions.forEach(at -> fluids.forEach(fluid -> Reference.forget(rig, fluid, at)));
    REUSED.set(rig, false);
  }

  Scale scale(StepContext rig, TubeState at) {
    return Scale.of(noted(rig, at));
  }

  private List<Reference> noted(StepContext rig, TubeState at) {
    return fluids.stream().map(fluid -> Reference.noted(rig, fluid, at)).toList();
  }

  /**
   * The standard uncertainty of what the meter has drifted by, since it was calibrated or checked.
   */
  double driftKgPerM3(StepContext rig) {
    double since = DRIFT_KG_PER_M3_A_SECOND * (rig.seconds() - CALIBRATED_AT.or(rig, 0));
    return StrictMath.hypot(
        StrictMath.hypot(since, UNEVEN_KG_PER_M3),
        REUSED.get(rig) ? MOST_DRIFT_KG_PER_M3 / Math.sqrt(3) : 0);
  }

  int fillings() {
    return fluids.size();
  }

  /** {@code filled} is how many fillings the run has had before these. */
  Stage stage(int filled) {
    List<Step> readings = new ArrayList<>();
    for (Fluid fluid : fluids) {
      Step fill =
          tube.fill(
              filled + 1 + fluids.indexOf(fluid),
              fluid.word(),
              fluid.instruction(),
              fluid.action());
      for (TubeState at : conditions) {
        readings.add(
            steps(fill.plannedIf(at.equals(first)), tube.bringTo(at), read(fluid, at))
                .onlyIf(rig -> !Reference.isNoted(rig, fluid, at))
                .plannedIf(!hasStored() || isCheck(fluid, at)));
      }
    }
    String verb = hasStored() ? "Check the calibration at " : "Calibrate at ";
    return Stage.of(
        verb + Format.celsius(first.kelvin()),
        steps(readings),
        act(this::store).onlyIf(rig -> !REUSED.get(rig)));
  }

  private boolean isCheck(Fluid fluid, TubeState at) {
    return hasStored() && fluid == fluids.get(0) && at.equals(first);
  }

  private Step read(Fluid fluid, TubeState at) {
    return SteadyReading.step(
        "Read " + fluid.word() + " at " + at.words(),
        READING_SECONDS,
        start -> {
          var steady = new SteadyReading(meter, tube, at, SteadyReading.SETTLING_BLOCK_ROWS);
          return steps(steady.untilSteady(), act(rig -> note(rig, fluid, at, steady)));
        });
  }

  private void note(StepContext rig, Fluid fluid, TubeState at, SteadyReading steady) {
    Quantity tabled = fluid.kgPerM3(at.kelvin(), steady.pascals());
    double uncertainty = StrictMath.hypot(tabled.uncertainty(), UNEVEN_KG_PER_M3);
    var found = new Reference(fluid, at, steady.mean(), new Quantity(tabled.value(), uncertainty));
    found.note(rig);
    if (fluid == fluids.get(0) && at.equals(first)) {
      CALIBRATED_AT.set(rig, rig.seconds());
    }
    if (isCheck(fluid, at)) {
      reuseIfAgreeing(rig, found);
    }
    rig.checkpoint();
  }

  private void reuseIfAgreeing(StepContext rig, Reference check) {
    Scale scale = Scale.of(stored.subList(0, fluids.size()));
    double drift = Math.abs(scale.kgPerM3(check.reading().value()) - check.kgPerM3().value());
    String seen =
        "By the "
            + storedWords()
            + ", "
            + check.fluid().word()
            + " is off by "
            + Format.number(drift, 2)
            + " kg/m3.";
    if (drift <= MOST_DRIFT_KG_PER_M3) {
      stored.forEach(reference -> reference.note(rig));
      REUSED.set(rig, true);
      rig.log(seen + " It is used.");
    } else {
      rig.warn(
          "densitometer.drifted",
          seen,
          "It is being calibrated afresh. If this recurs, clean the tube.");
    }
  }

  private void store(StepContext rig) {
    if (!conditions.stream().allMatch(at -> scale(rig, at).believable())) {
      forget(rig);
      Tube.doubtFilling(rig);
      throw Setback.callPerson(
          "densitometer.implausible",
          "The reading with water is not that of water, so nothing was stored.",
          "Clean the tube, and adjust a meter that shows density. Resume to calibrate again.");
    }
    List<Calibration> figures =
        conditions.stream()
            .flatMap(at -> noted(rig, at).stream())
            .flatMap(reference -> reference.toStore(meter))
            .toList();
    rig.calibrate(() -> figures);
  }
}

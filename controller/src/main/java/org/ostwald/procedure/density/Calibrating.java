package org.ostwald.procedure.density;

import java.util.ArrayList;
import java.util.List;
import org.ostwald.procedure.Activity;
import org.ostwald.procedure.Lab;
import org.ostwald.procedure.Plan;
import org.ostwald.procedure.Stage;
import org.ostwald.procedure.Step;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.rig.Calibration;
import org.ostwald.signals.Words;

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
  private static final String REUSED = "calibration_reused";

  private final Meter meter;
  private final Tube tube;
  private final List<Condition> conditions;
  private final Condition first;
  private final List<Fluid> fluids;
  private final List<Reference> stored = new ArrayList<>();

  Calibrating(Plan plan, Meter meter, Tube tube, List<Condition> conditions) {
    this.meter = meter;
    this.tube = tube;
    this.conditions = conditions;
    first = conditions.get(0);
    fluids = meter.references(first.underPressure());
    if (plan.table().choice(KEY, CHOICES, CHOICES.get(0)).equals(CHOICES.get(0))) {
      for (Condition at : conditions) {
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
        + Words.celsius(first.kelvin())
        + " of "
        + made.date()
        + " ("
        + made.source()
        + ")";
  }

  /** Drops the references that the run has, as those of another temperature. */
  void forget(Lab lab) {
    conditions.forEach(at -> fluids.forEach(fluid -> Reference.forget(lab.notes(), fluid, at)));
    lab.notes().forget(REUSED);
  }

  Scale scale(Lab lab, Condition at) {
    return Scale.of(noted(lab, at));
  }

  private List<Reference> noted(Lab lab, Condition at) {
    return fluids.stream().map(fluid -> Reference.noted(lab.notes(), fluid, at)).toList();
  }

  Stage stage() {
    List<Step> steps = new ArrayList<>();
    for (Fluid fluid : fluids) {
      Step fill = tube.fill(fluid.word(), fluid.instruction(), fluid.action());
      for (Condition at : conditions) {
        List<Step> reading = new ArrayList<>(at.equals(first) ? List.of(fill) : List.of());
        reading.addAll(tube.bringTo(at));
        reading.add(
            SteadyReading.step(
                "Read " + fluid.word() + " at " + at.words(),
                READING_SECONDS,
                lab -> read(lab, fluid, at)));
        boolean planned = !hasStored() || isCheck(fluid, at);
        for (Step step : reading) {
          Step needed = step.onlyIf(lab -> !Reference.isNoted(lab.notes(), fluid, at));
          steps.add(planned ? needed : needed.unplanned());
        }
      }
    }
    steps.add(
        Step.action("Store the calibration", this::store).onlyIf(lab -> !lab.notes().has(REUSED)));
    String verb = hasStored() ? "Check the calibration at " : "Calibrate at ";
    return Stage.of(verb + Words.celsius(first.kelvin()), steps);
  }

  private boolean isCheck(Fluid fluid, Condition at) {
    return hasStored() && fluid == fluids.get(0) && at.equals(first);
  }

  private Activity read(Lab lab, Fluid fluid, Condition at) {
    var steady = new SteadyReading(lab, meter, tube, at, SteadyReading.SETTLING_BLOCK_ROWS);
    return steady.until(
        () -> {
          Quantity mean = steady.mean();
          double uncertainty =
              StrictMath.hypot(mean.uncertainty(), meter.repeatability(mean.value()));
          var found =
              new Reference(
                  fluid,
                  at,
                  new Quantity(mean.value(), uncertainty),
                  fluid.kgPerM3(lab.rig(), at.kelvin(), steady.pascals()));
          found.note(lab.notes());
          if (isCheck(fluid, at)) {
            reuseIfAgreeing(lab, found);
          }
          lab.checkpoint();
          return true;
        });
  }

  private void reuseIfAgreeing(Lab lab, Reference check) {
    Scale scale = Scale.of(stored.subList(0, fluids.size()));
    double drift = Math.abs(scale.kgPerM3(check.reading().value()) - check.kgPerM3().value());
    String seen =
        "By the "
            + storedWords()
            + ", "
            + check.fluid().word()
            + " is off by "
            + Words.number(drift, 2)
            + " kg/m3.";
    if (drift <= MOST_DRIFT_KG_PER_M3) {
      stored.forEach(reference -> reference.note(lab.notes()));
      lab.notes().put(REUSED, 1);
      lab.log(seen + " It is used.");
    } else {
      lab.warn(
          "densitometer.drifted",
          seen,
          "It is being calibrated afresh. If this recurs, clean the tube.");
    }
  }

  private void store(Lab lab) {
    if (!conditions.stream().allMatch(at -> scale(lab, at).believable())) {
      forget(lab);
      Tube.doubtFilling(lab);
      lab.holdForPerson(
          "densitometer.implausible",
          "The reading with water is not that of water, so nothing was stored.",
          "Clean the tube, and adjust a meter that shows density. Resume to calibrate again.");
      return;
    }
    List<Calibration> figures =
        conditions.stream()
            .flatMap(at -> noted(lab, at).stream())
            .flatMap(reference -> reference.toStore(meter))
            .toList();
    lab.calibrate(() -> figures);
  }
}

package org.ostwald.method.density;

import static org.ostwald.protocol.Steps.act;
import static org.ostwald.protocol.Steps.steps;
import static org.ostwald.protocol.kit.Logging.measureUntil;

import java.util.Optional;
import org.ostwald.method.ProtocolBuilder;
import org.ostwald.protocol.Setback;
import org.ostwald.protocol.Step;
import org.ostwald.protocol.StepContext;
import org.ostwald.protocol.kit.Logging;
import org.ostwald.reduction.method.work.Key;
import org.ostwald.reduction.sheet.SheetWriter;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.signals.Format;

/** One point: the sample's steady reading at one condition. */
final class SamplePoint implements Logging.Extent {
  /** Lighter than any liquid that the tube can hold. */
  private static final double LEAST_KG_PER_M3 = 90;

  private static final double LONGEST_SECONDS = 1800;

  private final ProtocolBuilder plan;
  private final TubeState at;
  private final Scale scale;
  private final SteadyReading steady;
  private final Optional<Quantity> gasPurity;
  private final double driftKgPerM3;
  private boolean finished;

  SamplePoint(
      ProtocolBuilder plan,
      TubeState at,
      Scale scale,
      SteadyReading steady,
      Optional<Quantity> gasPurity,
      double driftKgPerM3) {
    this.gasPurity = gasPurity;
    this.driftKgPerM3 = driftKgPerM3;
    this.plan = plan;
    this.at = at;
    this.scale = scale;
    this.steady = steady;
  }

  Step read(Logging.Target target) {
    Step row = steps(steady.nextSteadyRow(), act(this::requireLiquid));
    return steps(steady.awaitMeter(), measureUntil(row, this, target, rig -> finished = true));
  }

  private void requireLiquid(StepContext rig) {
    double kgPerM3 = scale.kgPerM3(steady.mean().value());
    if (!(kgPerM3 >= LEAST_KG_PER_M3)) {
      Tube.doubtFilling(rig);
      throw Setback.callPerson(
          "densitometer.empty",
          "The tube holds " + Format.number(kgPerM3, 2) + " kg/m3, which is no liquid.",
          "Look for a leak or a closed valve, then resume and fill it again.");
    }
  }

  /** The block that showed the reading to be steady is a whole point. */
  @Override
  public boolean usual() {
    return true;
  }

  @Override
  public boolean least() {
    return true;
  }

  @Override
  public boolean most() {
    return steady.readings().length * SteadyReading.ROW_SECONDS >= LONGEST_SECONDS;
  }

  @Override
  public double precision() {
    Quantity mean = steady.mean();
    return scale.kgPerM3(mean.value() + mean.uncertainty()) / scale.kgPerM3(mean.value()) - 1;
  }

  String sheet() {
    if (!finished) {
      return "";
    }
    SheetWriter sheet =
        plan.sheet(at.condition(), at.kelvin()).key("pressure", steady.pascals(), "kPa");
    sheet.key(
        Key.DENSITY_DRIFT.label, new Quantity(0, Math.rint(driftKgPerM3 * 1e4) / 1e4), "kg/m3");
    sheet.key(Key.DENSITY_DRIFT.sourceLabel(), "assumed from the time since the calibration");
    sheet.key(Key.REFERENCE_TEMPERATURE.label, at.kelvin(), "K");
    gasPurity.ifPresent(share -> sheet.key(Key.GAS_PURITY.label, share, ""));
    return scale.write(sheet, steady.readings()).toCsv();
  }
}

package org.ostwald.method.isochoric;

import static org.ostwald.protocol.Steps.act;
import static org.ostwald.protocol.Steps.confirm;
import static org.ostwald.protocol.Steps.steps;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.ostwald.config.Table;
import org.ostwald.hal.manual.ManualAction;
import org.ostwald.method.Fields;
import org.ostwald.method.Method;
import org.ostwald.method.MethodDescriptor;
import org.ostwald.method.ProtocolBuilder;
import org.ostwald.protocol.Prompt;
import org.ostwald.protocol.Stage;
import org.ostwald.protocol.Step;
import org.ostwald.protocol.kit.BathSteps;
import org.ostwald.reduction.substance.Substance;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.rig.Rig;
import org.ostwald.signals.Format;
import org.ostwald.station.RigDescription.Chart;
import org.ostwald.station.RigDescription.Field;

/**
 * The ratio of the cell's volume to the reservoir's, by expanding a gas from one into the other. A
 * second series with a known volume of steel balls in the cell gives the volumes themselves.
 */
public final class VolumeCalibration implements Method {
  public static final MethodDescriptor DESCRIPTOR =
      new MethodDescriptor(
          "volume-calibration", Vessels.CELL.and(Vessels.RESERVOIR), VolumeCalibration::new);

  private static final String BALLS = "reference_volume";
  private static final String EXPANSIONS = "expansions";
  private static final String PRESSURE = "pressure";

  private final Vessels vessels;
  private final GasHandling gas;

  private VolumeCalibration(Rig rig) {
    vessels = Vessels.of(rig);
    gas = new GasHandling(vessels);
  }

  /** Tells a plan that measures where its volumes come from. */
  static void adviseOn(ProtocolBuilder plan) {
    plan.choose(
        plan.rig()
            .calibrations()
            .find(Vessels.RATIO)
            .map(ratio -> "The volumes are those calibrated by " + ratio.source() + ".")
            .orElse(
                "The volumes are the rig file's. An error of 0.1 % in either is about 0.3 % in the result: run a volume-calibration plan."));
  }

  @Override
  public String title() {
    return "Volume calibration";
  }

  @Override
  public List<Field> fields() {
    return List.of(
        Fields.required("solute", "Gas", Field.Kind.GAS, "", "nitrogen"),
        Fields.required("temperature", "Temperature", Field.Kind.QUANTITY, "°C", "25"),
        Fields.quantity(PRESSURE, "Reservoir pressure, absolute", "MPa", "2"),
        Fields.quantity(BALLS, "Volume of the steel balls", "cm3", "70"),
        Fields.optional(EXPANSIONS, "Expansions in each series", Field.Kind.COUNT, "", "5"));
  }

  @Override
  public Map<String, String> unswept() {
    return ChargeKeys.unswept(fields());
  }

  @Override
  public List<Chart> charts() {
    return vessels.charts();
  }

  @Override
  public List<Stage> stages(ProtocolBuilder plan) {
    Table keys = plan.table();
    Substance solute = plan.solute();
    double kelvin = keys.positive("temperature", "K");
    plan.checkBath("temperature", kelvin);
    double most = vessels.mostPascals(solute, kelvin);
    double pascals = keys.positive(PRESSURE, "Pa", Math.min(2e6, most));
    if (pascals > most) {
      plan.object(
          PRESSURE,
          "This rig can fill its reservoir with "
              + solute.name()
              + " up to "
              + Format.pressure(most)
              + ".",
          "Give a lower pressure.");
    }
    int count = keys.count(EXPANSIONS, 3, 20, 5);
    Optional<Quantity> balls =
        keys.has(BALLS) ? Optional.of(keys.measured(BALLS, "m3")) : Optional.empty();
    double cell = vessels.cellVolume().value();
    if (balls.filter(m3 -> !(m3.value() >= 0.1 * cell && m3.value() <= 0.75 * cell)).isPresent()) {
      plan.object(
          BALLS,
          "The balls must take from a tenth to three quarters of the cell's "
              + Format.volume(cell)
              + ".",
          "About half is best.");
    }
    plan.choose(
        balls.isPresent()
            ? "Both volumes are stored for this rig's later runs."
            : "Without a "
                + BALLS
                + " only the ratio of the volumes is stored, which is what matters most.");

    var expansions = new Expansions(vessels, gas, solute, kelvin, pascals);
    Step purge =
        steps(gas.vent(), gas.evacuate(), new LeakTest(vessels, gas, pascals, kelvin, 10).run());
    Step again = steps(BathSteps.settle(vessels.rig(), kelvin), gas.vent(), gas.evacuate());
    List<Stage> stages = new ArrayList<>();
    stages.add(
        Stage.of(
            "Dry the cell",
            open(
                "Dry the cell, and close it with its stirrer bar in. Connect the "
                    + solute.name()
                    + ".",
                0)));
    stages.add(Stage.of("Purge and test the vessels", plan.settleAt(kelvin), purge));
    series(stages, expansions, count, false, again);
    if (balls.isPresent()) {
      stages.add(
          Stage.of(
              "Put the balls in",
              open(
                  "Put the "
                      + Format.volume(balls.get().value())
                      + " of dry balls into the cell, and close it.",
                  balls.get().value())));
      stages.add(Stage.of("Purge and test the vessels again", plan.settleAt(kelvin), purge));
      series(stages, expansions, count, true, again);
    }
    stages.add(Stage.of("Store the volumes", act(rig -> expansions.store(rig, balls))));
    stages.add(
        Stage.of(
            "Shut down",
            balls.isPresent() ? open("Take the balls out of the cell.", 0) : gas.vent()));
    return stages;
  }

  private Step open(String text, double ballsM3) {
    return gas.vent(
        confirm("Open the cell", Prompt.confirm(text).doing(ManualAction.INSERT_BALLS, ballsM3)));
  }

  private static void series(
      List<Stage> stages, Expansions expansions, int count, boolean withBalls, Step again) {
    for (int number = 1; number <= count; number++) {
      stages.add(
          Stage.of(
                  "Expansion " + number + " of " + count + (withBalls ? ", with the balls" : ""),
                  expansions.measure(number, withBalls))
              .afterInterruption(again));
    }
  }
}

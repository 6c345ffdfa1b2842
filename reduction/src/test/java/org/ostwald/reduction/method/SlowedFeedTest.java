package org.ostwald.reduction.method;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ostwald.reduction.method.Sheets.assertNear;
import static org.ostwald.reduction.method.Sheets.reduce;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;
import java.util.regex.Pattern;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.result.Measured;
import org.ostwald.reduction.result.Result;
import org.ostwald.reduction.substance.Substance;
import org.ostwald.reduction.substance.Substances;

/**
 * Logs of a feed that is slowed for a while, made by following each second's solvent down the
 * spiral. The room's thermostat makes a sawtooth or switches unevenly, unlike that of the simulated
 * bench.
 */
class SlowedFeedTest {
  private static final Substance GAS = Substances.builtIn().find("propene");
  private static final Substance SOLVENT = Substances.builtIn().find("n-octane");
  private static final double KELVIN = 298.15;
  private static final double PASCALS = 101_325;
  private static final double HOLD_UP = 0.2e-6;
  private static final double FLOW = HOLD_UP / 900;
  private static final double MICROLITRE_A_MINUTE = 1e-9 / 60;
  private static final String RESULT = "mole_fraction";

  /** Left uncorrected, the leaks would add 0.9 and 9 %, and the slow film would hide 1.8 %. */
  @ParameterizedTest
  @CsvSource({
    "0.1, 2, 75, 0",
    "0.01, 2, 120, 0",
    "0.1, 0, 225, 0",
    "0.1, 0.5, 150, 10",
    "0.01, 0.5, 100, 10"
  })
  void separatesTheUptakeFromLeakFilmAndRoom(
      double truth, double leak, double film, double syringeCm3) {
    Result result = reduce(log(truth, leak * MICROLITRE_A_MINUTE, film, syringeCm3 * 1e-6));

    assertNear(truth, result.get(RESULT).value(), 0.002);
    assertNear(film, result.get("saturation_time").value(), 0.05);
    assertEquals(leak, result.get("background_uptake").value() / MICROLITRE_A_MINUTE, 0.3);
    assertEquals(film > 200, result.warns("unsaturated"));
  }

  /** The room moves the gas by several percent of so slow an uptake, and leads its probe. */
  @Test
  void aSlowNoisyProbeInAnUnevenRoomLeavesTheErrorBarsTrue() {
    var errors = new SummaryStatistics();
    var inOwnUncertainties = new SummaryStatistics();
    for (int seed = 0; seed < 20; seed++) {
      Random random = new Random(seed);
      Room room = new Room(unevenRoom(random), 100 + 25 * seed, 0.003, 3e-6);
      String log = log(random, 0.01, 0.3 * MICROLITRE_A_MINUTE, 120, 7e-6, room);
      Measured found = reduce(log).get(RESULT);
      errors.addValue(found.value() / 0.01 - 1);
      inOwnUncertainties.addValue((found.value() - 0.01) / line(found, "gas uptake"));
    }

    assertTrue(errors.getQuadraticMean() < 0.01, errors.toString());
    assertEquals(1, inOwnUncertainties.getQuadraticMean(), 0.5, inOwnUncertainties.toString());
  }

  /** The room swings by 0.3 K either way, which such a thermometer hardly shows. */
  @Test
  void aCoarseRoomThermometerWidensTheErrorBars() {
    for (int phase = 0; phase < 3; phase++) {
      Measured found = reduce(withRoomRounded(phase, 0.5)).get(RESULT);

      assertEquals(0.1, found.value(), 3 * line(found, "gas uptake"));
    }
  }

  @Test
  void aFeedTemperatureThatNeverChangesCountsAsNotLogged() {
    Measured found = reduce(withRoomRounded(1, 2)).get(RESULT);

    assertEquals(0.1, found.value(), 3 * line(found, "gas uptake"));
  }

  @Test
  void aRoomThatNoProbeShowsWidensTheErrorBars() {
    for (int seed = 0; seed < 4; seed++) {
      Random random = new Random(seed);
      String log = log(random, 0.1, 0, 120, 10e-6, new Room(unevenRoom(random), 30, 0, 3e-6));
      Measured found =
          reduce(log.replaceAll("(?m),(feed temperature \\(K\\)|29\\d\\.\\d+)$", "")).get(RESULT);

      assertEquals(0.1, found.value(), 3 * line(found, "gas uptake"));
    }
  }

  @Test
  void namesAMisreadRowAndAStepInTheReadings() {
    String log = log(0.1, 0, 120, 0);
    Result misread = reduce(shifted(log, 600, 600, 0.1e-6));

    assertEquals(List.of(), reduce(log).warnings());
    assertTrue(misread.warnings().get(0).message().contains("row 61"), misread.toString());
    assertTrue(reduce(shifted(log, 600, 3300, 0.1e-6)).warns("nonlinear"));
  }

  @ParameterizedTest
  @CsvSource({"50, 150", "75, 225"})
  void aFilmOfUnevenThicknessLeavesTheErrorBarsTrue(double thin, double thick) {
    Room room = new Room(seconds -> 294 + 0.5 * Math.sin(seconds / 190.0), 200, 0.003, 3e-6);
    String log = log(new Random(1), 0.1, 0, new double[] {thin, thick}, 10e-6, room);
    Measured found = reduce(log).get(RESULT);

    assertNear(0.1, found.value(), 0.01);
    assertEquals(0.1, found.value(), 3 * line(found, "gas uptake"));
  }

  private static String shifted(String log, int fromSeconds, int toSeconds, double gas) {
    return Pattern.compile("(?m)^(\\d+)\\.0,([^,]+)")
        .matcher(log)
        .replaceAll(
            row -> {
              int seconds = Integer.parseInt(row.group(1));
              double added = seconds >= fromSeconds && seconds <= toSeconds ? gas : 0;
              return seconds + "," + (Double.parseDouble(row.group(2)) + added);
            });
  }

  private static String withRoomRounded(int phase, double stepKelvin) {
    Room room =
        new Room(seconds -> 294 + 0.3 * Math.sin(seconds / 350.0 + 2 * phase), 200, 0, 3e-6);
    return Pattern.compile("(?m)(?<=\\d,)29\\d\\.\\d+$")
        .matcher(log(new Random(1), 0.1, 0, 120, 10e-6, room))
        .replaceAll(
            cell -> "" + stepKelvin * Math.rint(Double.parseDouble(cell.group()) / stepKelvin));
  }

  /** The feed slows at row 111, and runs again from row 221. */
  @ParameterizedTest
  @CsvSource({"165-225", "105-150", "130-190", "20-80", "219-223"})
  void aGapMayHideAChangeOfTheFeed(String rows) {
    Measured found = reduce(log(0.1, 0, 120, 0), "exclude rows=" + rows).get(RESULT);

    assertNear(0.1, found.value(), 0.003);
  }

  @Test
  void aWindowOfSteadyFeedIsAStraightLineWhoseLeakCanBeStated() {
    String log = log(0.01, 2 * MICROLITRE_A_MINUTE, 75, 0);
    String steady = "exclude rows=100-330";

    assertTrue(reduce(log, steady).get(RESULT).value() > 0.0108);
    assertNear(0.01, reduce(log, steady, "leak flow=2 uL/min").get(RESULT).value(), 0.002);
  }

  @Test
  void correctsForAStatedPurityAndBudgetsAnUnstatedOne() {
    String log = log(0.1, 0, 75, 0);
    Measured pure = reduce(log, "gas purity=1 ± 0").get("mole_fraction_1atm");
    Measured unstated = reduce(log, "impurity enrichment=2 ± 0").get("mole_fraction_1atm");
    Measured stated =
        reduce(log, "gas purity=99.5 %", "impurity enrichment=2").get("mole_fraction_1atm");

    assertEquals(pure.value(), unstated.value());
    assertNear(2 * 0.0025 * pure.value(), line(unstated, "gas purity"), 0.001);
    assertNear(pure.value() / 0.99, stated.value(), 1e-9);
    assertThrows(InputException.class, () -> reduce(log, "gas purity=99.5"));
  }

  @Test
  void budgetsTheSyringesBoreUntilThePumpIsCalibrated() {
    String log = log(0.1, 0, 75, 0);
    String flow = "flow rate=0.0133 cm3/min";
    Measured ratio = reduce(log, flow).get("volume_ratio");

    assertNear(0.01 / Math.sqrt(6) * ratio.value(), line(ratio, "syringe bore"), 0.001);
    for (Result calibrated :
        List.of(
            reduce(log, flow, "solvent volume scale=1 ± 0.001"), reduce(log, flow + " ± 0.1 %"))) {
      assertTrue(
          calibrated.get("volume_ratio").budget().stream()
              .noneMatch(line -> line.source().equals("syringe bore")));
    }
  }

  /** Octane holds x = 0.0013 of nitrogen and 0.0021 of oxygen at 1 atm, so 0.0015 of air. */
  @Test
  void addsTheAirThatTheSolventGaveOff() {
    String log = log(0.01, 0, 75, 0);

    double more =
        reduce(log, "residual air=10 %").get("mole_ratio").value()
            - reduce(log).get("mole_ratio").value();

    assertNear(0.1 * 0.0015, more, 0.2);
  }

  @Test
  void refusesTimesThatRunBack() {
    String log = log(0.1, 0, 75, 0).replaceFirst("(?m)^500(\\.0)?,", "480,");

    assertTrue(
        assertThrows(InputException.class, () -> reduce(log)).problem().contains("no later"));
  }

  private static double line(Measured measured, String source) {
    return measured.budget().stream()
        .filter(line -> line.source().equals(source))
        .findFirst()
        .orElseThrow()
        .uncertainty();
  }

  /**
   * A room and its probe.
   *
   * @param kelvin is asked for each second in turn
   * @param gasOutside the gas that stands in the room, in m3
   */
  private record Room(
      IntToDoubleFunction kelvin, double probeSeconds, double probeNoise, double gasOutside) {}

  private static double sawtooth(int seconds) {
    double phase = Math.floorMod(seconds, 840) / 840.0;
    return 293.6 + 0.8 * (phase < 0.7 ? phase / 0.7 : (1 - phase) / 0.3);
  }

  /** An air conditioner that switches at uneven times, in a room that also drifts and wanders. */
  private static IntToDoubleFunction unevenRoom(Random random) {
    double half = 300 + 900 * random.nextDouble();
    double drift = 1e-4 * random.nextGaussian();
    return new IntToDoubleFunction() {
      private double nextSwitch = Double.NEGATIVE_INFINITY;
      private double heading = 0.7;
      private double swing;
      private double wander;

      @Override
      public double applyAsDouble(int seconds) {
        if (seconds >= nextSwitch) {
          heading = -heading;
          nextSwitch = seconds + half * (0.75 + 0.5 * random.nextDouble());
        }
        swing += (heading - swing) / half;
        wander += drift + 0.002 * random.nextGaussian();
        return 294 + swing + wander;
      }
    };
  }

  private static String log(double fraction, double leak, double filmSeconds, double syringe) {
    Room room = new Room(SlowedFeedTest::sawtooth, 30, 0, 0);
    return log(new Random(1), fraction, leak, filmSeconds, syringe, room);
  }

  private static String log(
      Random random, double fraction, double leak, double filmSeconds, double syringe, Room lab) {
    return log(random, fraction, leak, new double[] {filmSeconds}, syringe, lab);
  }

  /** The parcels of solvent take the film's time constants in turn. */
  private static String log(
      Random random, double fraction, double leak, double[] filmSeconds, double syringe, Room lab) {
    SyntheticRun run =
        new SyntheticRun(random, "solubility-atmospheric", "propene", "n-octane")
            .key("temperature", KELVIN, 0, "K")
            .key("dead volume", 35e-6, 0, "m3")
            .key("hold up", HOLD_UP, 0, "m3")
            .line("syringe volume,10 cm3")
            .key("flow rate", FLOW, 0, "m3/s")
            .table(
                "time (s),gas volume (m3),solvent volume (m3),pressure (Pa),feed temperature (K)");
    double molesPerM3 =
        SOLVENT.liquidDensity(294).orElseThrow().value() / SOLVENT.molarMass().value();
    double ratio =
        fraction
            / (1 - fraction)
            * molesPerM3
            * GAS.gasMolarVolume(KELVIN, PASCALS).orElseThrow().value();
    DoubleSupplier noise = run.noise(0.3e-9, 0);
    DoubleSupplier probeNoise = lab.probeNoise > 0 ? run.noise(lab.probeNoise, 0) : () -> 0;
    // Each parcel has its volume, the gas that it still lacks, and its time constant.
    Deque<double[]> film = new ArrayDeque<>();
    double held = 0;
    double gas = 100e-6;
    double pumped = 0;
    double syringeKelvin = 294;
    double probeKelvin = 294;
    for (int seconds = -3000; seconds < 3300; seconds++) {
      double room = lab.kelvin.applyAsDouble(seconds);
      if (seconds >= 0 && seconds % 10 == 0) {
        double read = gas + lab.gasOutside * (room / 294 - 1) + noise.getAsDouble();
        run.row(seconds, read, pumped, PASCALS, probeKelvin + probeNoise.getAsDouble());
      }
      double warming = (room - syringeKelvin) / 600;
      syringeKelvin += warming;
      probeKelvin += (room - probeKelvin) / lab.probeSeconds;
      double step = seconds >= 1100 && seconds < 2200 ? 0.2 * FLOW : FLOW;
      pumped += step;
      double fed = step + 0.00117 * syringe * warming;
      film.addLast(
          new double[] {fed, ratio * fed, filmSeconds[Math.floorMod(seconds, filmSeconds.length)]});
      for (held += fed; held > HOLD_UP; ) {
        held -= film.removeFirst()[0];
      }
      gas -= leak;
      for (double[] parcel : film) {
        gas -= parcel[1] / parcel[2];
        parcel[1] -= parcel[1] / parcel[2];
      }
    }
    return run.csv();
  }
}

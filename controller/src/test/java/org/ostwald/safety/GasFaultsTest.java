package org.ostwald.safety;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ostwald.plant.Bound.assertAtMost;
import static org.ostwald.plant.GasPlant.CM3;
import static org.ostwald.plant.GasPlant.CM3_PER_MIN;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ostwald.plant.GasPlant;

class GasFaultsTest {
  private static final double FEED = 0.013 * CM3_PER_MIN;

  private static GasPlant measuring(String rig, double ratio) {
    boolean lift = rig.equals("lift");
    GasPlant plant =
        lift ? GasPlant.lift(GasPlant.LIFT, 1) : GasPlant.piston(GasPlant.PISTON, 0.99e6, 1);
    plant.volumeRatio = ratio;
    plant.measuringAt(lift ? 0 : 1e6, FEED, ratio).run(600);
    return plant;
  }

  @ParameterizedTest
  @CsvSource({
    "lift, 15, leak, gas.leak, 120",
    "lift, 1, leak, gas.leak, 120",
    "lift, 60, leak, gas.leak, 180",
    "piston, 15, leak, gas.leak, 180",
    "lift, 15, line, feed.blocked, 120",
    "lift, 1, line, feed.blocked, 180",
    "piston, 15, line, feed.blocked, 120",
    "lift, 15, drive, drive.stalled, 30",
    "lift, 60, drive, drive.stalled, 30",
    "lift, 1, drive, drive.stalled, 90",
    "piston, 15, drive, drive.stalled, 90",
    "lift, 15, pump, pump.stalled, 90"
  })
  void namesTheCauseAndStopsTheFeed(
      String rig, double ratio, String fault, String code, double withinSeconds) {
    GasPlant plant = measuring(rig, ratio);
    plant.leakRate = fault.equals("leak") ? 0.05 * CM3_PER_MIN : 0;
    plant.lineBlocked = fault.equals("line");
    plant.driveStalled = fault.equals("drive");
    plant.pumpStalled = fault.equals("pump");

    assertAtMost(withinSeconds, plant.secondsUntil(plant.supervisor::holding, 600));
    assertEquals(List.of(code), plant.codes());
    assertEquals(0, plant.wiring.level("pump.rate"));
    assertEquals(0, plant.wiring.level("drive.rate"));
  }

  @ParameterizedTest
  @CsvSource({"0", "30", "100", "400"})
  void aLeakAsOldAsThePointIsSeenWhenItCloses(double secondsAfterFeedStops) {
    GasPlant plant = GasPlant.lift(GasPlant.LIFT, 6);
    plant.leakRate = 0.05 * CM3_PER_MIN;
    plant.measuringAt(0, FEED, 15).run(1200);
    if (secondsAfterFeedStops > 0) {
      plant.measuring = false;
      plant.pump.stop();
      plant.run(secondsAfterFeedStops);
    }
    assertEquals(List.of(), plant.codes());
    plant.leakRate = 0;

    assertAtMost(120, plant.secondsUntil(plant.supervisor::holding, 300));
    assertEquals(List.of("gas.leak"), plant.codes());
  }

  @Test
  void aLeakOfSecondsSpoilsThePoint() {
    GasPlant plant = measuring("lift", 15);
    plant.leakRate = 0.05 * CM3_PER_MIN;
    plant.run(15);
    plant.leakRate = 0;
    plant.run(60);

    assertEquals(List.of("gas.leak"), plant.codes());
  }

  @Test
  void ventsACellBeforeItsLimit() {
    GasPlant plant = GasPlant.piston(GasPlant.PISTON, 2.3e6, 2);
    plant.leakRate = -50 * CM3_PER_MIN;

    assertAtMost(GasPlant.PISTON_LIMITS.maxPascals(), plant.greatest(plant::pascals, 300));
    assertEquals(List.of("pressure.too-high"), plant.codes());
  }

  @Test
  void ventsAClosedBuretteThatWarms() {
    GasPlant plant = GasPlant.lift(GasPlant.LIFT, 3);
    plant.leakRate = -2 * CM3_PER_MIN;

    assertAtMost(GasPlant.LIFT_LIMITS.maxPascals(), plant.greatest(plant::pascals, 120));
    assertEquals(List.of("pressure.too-high"), plant.codes());
  }

  @Test
  void keepsTheMercuryInTheBurette() {
    GasPlant plant = GasPlant.lift(GasPlant.LIFT, 4);
    plant.volumeRatio = 400;
    plant.measuringAt(0, FEED, 400);

    assertAtMost(99 * CM3, plant.greatest(plant.screw::displacedM3, 1100));
    assertEquals(List.of("drive.end-of-travel"), plant.codes());
  }

  @Test
  void aDriveThatNeverFindsItsStopHasStalled() {
    GasPlant plant = GasPlant.piston(GasPlant.PISTON, 1e5, 5);
    plant.loop.move(1);
    plant.run(30);
    plant.driveStalled = true;
    plant.loop.move(-1);
    plant.run(200);
    assertFalse(plant.supervisor.holding());
    plant.run(60);

    assertTrue(plant.supervisor.holding());
    assertEquals(List.of("drive.stalled"), plant.codes());
  }
}

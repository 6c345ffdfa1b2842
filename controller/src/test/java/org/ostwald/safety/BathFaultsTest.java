package org.ostwald.safety;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ostwald.plant.Bound.assertAtMost;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.ostwald.hal.sim.physics.Bath;
import org.ostwald.plant.BathPlant;
import org.ostwald.plant.Levels;
import org.ostwald.plant.Wiring;
import org.ostwald.rig.BathModel;

class BathFaultsTest {
  private static final double C25 = 298.15;
  private static final double C50 = 323.15;

  @ParameterizedTest
  @CsvSource({"50000, 298.15", "50000, 343.15", "20000, 323.15", "150000, 323.15"})
  void aStuckHeaterIsCutWithinAKelvin(double size, double kelvin) {
    BathModel model = new BathModel(size, 1000, 150, 4, 20, 8, 60);
    BathPlant plant = new BathPlant(BathPlant.sized(size), model, 1).settledAt(kelvin);
    plant.heaterStuck = true;

    assertAtMost(1, plant.greatest(plant::error, 600));
    assertEquals(List.of("bath.uncommanded-heat"), plant.codes());
    assertTrue(plant.supervisor.latched());
  }

  /** The rig file says 50 kJ/K, 1 kW, 20 s and 8 s. */
  @ParameterizedTest
  @CsvSource({"30000, 1600, 32, 1.6, 2.5", "80000, 600, 12, 0.6, 2.5", "25000, 1500, 40, 2.5, 5"})
  void anUntunedBathSettlesWithoutAlarmAndItsStuckHeaterIsCut(
      double size, double watts, double lag, double slowness, double noisiness) {
    BathPlant plant =
        untuned(new Bath.Figures(size, watts, 150, 4, lag, 3 * slowness, 5 * slowness, 60));
    plant.noisiness = noisiness;
    plant.loop.hold(C25 + 5);
    assertAtMost(7200, plant.secondsUntil(plant.loop::settled, 7200));
    assertAtMost(0.015, plant.worstError(1200));
    assertEquals(List.of(), plant.codes());

    plant.heaterStuck = true;
    // Past the ordinary range, the heat that is on its way before any probe can know is more.
    assertAtMost(slowness > 2 ? 1.5 : 1, plant.greatest(plant::error, 900));
    assertEquals(List.of("bath.uncommanded-heat"), plant.codes());
  }

  /** It warms 3.4 times faster than the rig file says, and its heater lags 2.8 times longer. */
  @Test
  void aFastBathWithASlowHeaterIsCutWithinAKelvinDuringAWarmUp() {
    BathPlant plant = untuned(new Bath.Figures(25_000, 1700, 150, 4, 56, 5, 8, 60)).settledAt(C50);
    plant.loop.hold(C50 + 5);
    plant.heaterStuck = true;
    assertAtMost(1, plant.greatest(plant::error, 2400));
    assertEquals(List.of("bath.uncommanded-heat"), plant.codes());
  }

  /** The contactor closes again to try the relay, which must not let in a second surge. */
  @Test
  void theTrialOfAStrongHeatersRelayStaysWithinAKelvin() {
    BathPlant plant = untuned(new Bath.Figures(23_800, 2990, 390, 2, 25, 5, 8.5, 60));
    plant.settledAt(C50).loop.hold(C50 + 5);
    plant.run(20);
    plant.heaterStuck = true;
    assertAtMost(1, plant.greatest(plant::error, 900));
    assertEquals(List.of("bath.uncommanded-heat"), plant.codes());
  }

  /** The first heater is cancelled by the cooler, and the others nearly by the bath's loss. */
  @ParameterizedTest
  @CsvSource({"110000, 500, 360, 4.8, 20", "95000, 430, 80, 11.6, 23", "59000, 440, 290, 11.3, 58"})
  void aWeakHeaterThatSticksIsNotCalledDead(
      double size, double watts, double coolerWatts, double loss, double lag) {
    BathPlant plant = untuned(new Bath.Figures(size, watts, coolerWatts, loss, lag, 3, 5, 60));
    plant.bath.startAt(C50);
    plant.loop.hold(C50 + 1);
    plant.heaterStuck = true;
    assertAtMost(0.3, plant.greatest(plant::error, 3600));
    assertEquals(List.of("bath.uncommanded-heat"), plant.codes());
  }

  @Test
  void aCoolerAsStrongAsTheHeaterIsNotLeftOnAfterAnOvershoot() {
    var truth = new Bath.Figures(24_523, 406, 397, 1.7, 40.2, 6.9, 11.5, 60);
    var plant =
        new BathPlant(BathPlant.heater(), truth, BathPlant.MODEL, Levels.UNTUNED, 294.15, 3149);
    plant.noisiness = 4.9;
    plant.loop.hold(C25);
    assertAtMost(7200, plant.secondsUntil(plant.loop::settled, 7200));
    assertEquals(List.of(), plant.codes());
  }

  /** A negative loss stands for a pump that gives the bath so much more heat than it loses. */
  @ParameterizedTest
  @ValueSource(doubles = {10, 60})
  void aBathThatItsPumpWarmsGetsItsCoolerWithoutAnAlarm(double watts) {
    BathPlant plant = untuned(new Bath.Figures(30_000, 1000, 150, -watts / 4, 20, 3, 5, 60));
    plant.loop.hold(C25);
    assertAtMost(1800, plant.secondsUntil(plant.loop::settled, 1800));
    assertEquals(List.of(), plant.codes());
  }

  @Test
  void aSoundBathThatOvershootsIsNotTakenForAStuckOne() {
    BathPlant plant = untuned(new Bath.Figures(21_000, 2850, 150, 4, 18, 7.5, 12.5, 60));
    plant.loop.hold(C25);
    assertAtMost(7200, plant.secondsUntil(plant.loop::settled, 7200));
    assertEquals(List.of(), plant.codes());
  }

  @Test
  void aRelayThatSticksForAMomentIsNamed() {
    BathPlant plant = new BathPlant(1).settledAt(C25);
    plant.measuring = true;
    plant.run(300);
    plant.heaterStuck = true;
    plant.run(8);
    plant.heaterStuck = false;
    assertAtMost(120, plant.secondsUntil(plant.supervisor::latched, 600));
    assertAtMost(0.2, plant.error());
    assertEquals(List.of("bath.uncommanded-heat"), plant.codes());
  }

  @Test
  void anUntunedBathNamesADeadHeater() {
    BathPlant plant = untuned(Bath.Figures.EXAMPLE);
    plant.heaterOpen = true;
    plant.loop.hold(C50);
    assertAtMost(300, plant.secondsUntil(plant.supervisor::holding, 900));
    assertEquals(List.of("bath.not-heating"), plant.codes());
  }

  @Test
  void aWeldedContactorDoesNotHideAHeaterThatSticksDuringAWarmUp() {
    BathPlant plant = untuned(Bath.Figures.EXAMPLE);
    plant.loop.hold(C25);
    plant.heaterStuck = true;
    plant.cutoffWelded = true;
    assertAtMost(600, plant.secondsUntil(plant.supervisor::latched, 600));
    assertAtMost(2, plant.error());
  }

  private static BathPlant untuned(Bath.Figures truth) {
    return new BathPlant(BathPlant.heater(), truth, BathPlant.MODEL, Levels.UNTUNED, 294, 11);
  }

  @Test
  void withoutACutOffAStuckHeaterStopsTheHeartbeatEvenWhileTheBathIsOff() {
    Wiring noCutoff = new Wiring("bath_probe", "heater heartbeat");
    BathPlant plant = new BathPlant(noCutoff, Bath.Figures.EXAMPLE, BathPlant.MODEL, 294, 1);
    plant.heaterStuck = true;

    assertAtMost(60, plant.secondsUntil(plant.supervisor::latched, 600));
    assertEquals(0, plant.greatest(() -> plant.wiring.level("heartbeat"), 1));
  }

  @Test
  void aHeaterThatSticksDuringAWarmUpIsCutToo() {
    BathPlant plant = new BathPlant(2).settledAt(C25);
    plant.loop.hold(C25 + 10);
    plant.run(100);
    plant.heaterStuck = true;

    assertAtMost(1, plant.greatest(plant::error, 900));
    assertEquals(List.of("bath.uncommanded-heat"), plant.codes());
  }

  @ParameterizedTest
  @ValueSource(doubles = {C25, C50})
  void anOpenHeaterHoldsAndTheBathRecoversWithIt(double kelvin) {
    BathPlant plant = new BathPlant(3).settledAt(kelvin);
    plant.heaterOpen = true;
    assertAtMost(0.3, plant.greatest(() -> plant.supervisor.holding() ? 0 : -plant.error(), 360));
    assertTrue(plant.supervisor.holding());
    plant.heaterOpen = false;

    assertAtMost(0.2, plant.greatest(plant::error, 1800));
    assertEquals(List.of("bath.not-heating"), plant.codes());
    assertTrue(plant.loop.settled());
  }

  @Test
  void aHeaterThatStaysOpenLatchesInTheEnd() {
    BathPlant plant = new BathPlant(4).settledAt(C50);
    plant.heaterOpen = true;

    assertAtMost(3600, plant.secondsUntil(plant.supervisor::latched, 7200));
  }

  @ParameterizedTest
  @ValueSource(doubles = {288.15, C25, C50})
  void aProbeOutOfTheBathHoldsUntilItIsBack(double kelvin) {
    BathPlant plant = new BathPlant(5).settledAt(kelvin);
    plant.bath.setProbeOut(true);
    assertAtMost(1, plant.greatest(plant::error, 900));
    assertTrue(plant.supervisor.holding());
    plant.bath.setProbeOut(false);

    assertAtMost(3600, plant.secondsUntil(() -> plant.loop.settled(), 3600));
    assertEquals(List.of("bath.probes-disagree"), plant.codes());
    assertFalse(plant.supervisor.holding());
  }

  @Test
  void aLoneProbeOutOfTheBathCannotOverheatIt() {
    Wiring lone = new Wiring("bath_probe", "heater heater_cutoff");
    BathPlant plant = new BathPlant(lone, Bath.Figures.EXAMPLE, BathPlant.MODEL, 294, 6);
    plant.settledAt(C50).bath.setProbeOut(true);

    assertAtMost(2, plant.greatest(plant::error, 3600));
    assertEquals("bath.not-heating", plant.codes().get(0));
    assertTrue(plant.supervisor.latched());
  }

  @Test
  void aProbeThatFreezesDuringAWarmUpStopsTheHeater() {
    BathPlant plant = new BathPlant(7).settledAt(C25);
    plant.loop.hold(C50);
    plant.run(600);
    double frozen = plant.wiring.filter.value(0);
    plant.probeWire = kelvin -> frozen;

    assertAtMost(frozen + 1, plant.greatest(plant.bath::kelvin, 600));
    assertEquals("bath_probe.frozen", plant.codes().get(0));
  }

  @Test
  void aSpikeIsNotedAndMovesNothing() {
    BathPlant plant = new BathPlant(8).settledAt(C50);
    plant.measuring = true;
    plant.probeWire = kelvin -> kelvin - 30;
    plant.cycle();
    plant.probeWire = kelvin -> kelvin;

    assertAtMost(0.005, plant.worstError(120));
    assertEquals(List.of("bath_probe.spike"), plant.codes());
    assertEquals(List.of(), plant.supervisor.standing());
  }

  @Test
  void aSlowBathInAColdRoomRaisesNothing() {
    Bath.Figures slow = new Bath.Figures(150_000, 500, 150, 8, 30, 5, 6, 60);
    BathModel roughly = new BathModel(120_000, 500, 150, 5, 20, 8, 60);
    Wiring noRoomProbe = new Wiring("bath_probe safety_probe", "heater heater_cutoff cooler");
    BathPlant plant = new BathPlant(noRoomProbe, slow, roughly, 281, 9);
    plant.loop.hold(C50);

    assertAtMost(30_000, plant.secondsUntil(plant.loop::settled, 30_000));
    assertEquals(List.of(), plant.codes());
  }

  @Test
  void aCirculatorThatCannotHeatHolds() {
    BathPlant plant = circulator().settledAt(C50);
    plant.heaterOpen = true;

    assertAtMost(900, plant.secondsUntil(plant.supervisor::holding, 1800));
    assertEquals(List.of("bath.not-following"), plant.codes());
  }

  @Test
  void aCirculatorIsNotLedAstrayByAProbeInTheAir() {
    BathPlant plant = circulator().settledAt(C50);
    plant.bath.setProbeOut(true);

    assertAtMost(0.5, plant.worstError(1800));
    assertEquals(List.of("circulator.probe-disagrees"), plant.codes());
    plant.bath.setProbeOut(false);
    assertAtMost(1800, plant.secondsUntil(plant.loop::settled, 1800));
    assertFalse(plant.supervisor.holding());
  }

  private static BathPlant circulator() {
    return new BathPlant(BathPlant.circulator(), Bath.Figures.EXAMPLE, BathPlant.MODEL, 294, 10);
  }
}

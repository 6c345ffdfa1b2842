package org.ostwald.hal.sim.physics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class MercuryBuretteTest {
  private static final double KELVIN = 298.15;
  private static final double ROOM = 100_000;

  private final MercuryBurette burette = new MercuryBurette(135e-6, 1e-4);

  private void settle(double liftM3, double opening) {
    for (int i = 0; i < 400; i++) {
      burette.step(liftM3, KELVIN, 1, ROOM, opening);
    }
  }

  @Test
  void aLiftIsSharedBetweenBoylesLawAndTheMercuryColumn() {
    burette.open(35e-6, KELVIN, ROOM);
    settle(36e-6, 0);
    double pascals = burette.gaugePascals();
    double gasM3 = 100e-6 * ROOM / (ROOM + pascals);
    assertEquals(135e-6 - gasM3, burette.mercuryM3(), 1e-13);
    // The two levels differ by the pressure in millimetres of mercury, which is 0.5 % lighter warm.
    double millimetres = (36e-6 - burette.mercuryM3()) / 1e-4 * 1000;
    assertEquals(pascals / 133.322, millimetres, 0.005 * millimetres);
  }

  @Test
  void anOpenVentLevelsThePressureAndDrawsInAir() {
    burette.open(85e-6, KELVIN, ROOM);
    double moles = burette.gas().moles();
    burette.gas().release(moles);
    burette.gas().addSolute(moles);
    settle(35e-6, 2e-8);
    assertEquals(0, burette.gaugePascals(), 1e-6);
    assertEquals(0.5, burette.gas().purity(), 1e-6);
  }

  @Test
  void theScrewLosesItsPlayOnEachReversalAndSlipsAtTheFrame() {
    LeadScrew screw = new LeadScrew(100, 2, 50);
    screw.turn(11);
    assertEquals(60, screw.displacedM3(), 1e-12);
    screw.turn(-2);
    assertEquals(60, screw.displacedM3(), 1e-12);
    screw.turn(-5);
    assertEquals(55, screw.displacedM3(), 1e-12);
    assertFalse(screw.atReverseStop() || screw.atForwardStop());
    screw.turn(500);
    assertTrue(screw.atForwardStop());
    assertEquals(100, screw.displacedM3());
    screw.turn(-102);
    assertTrue(screw.atReverseStop());
  }
}

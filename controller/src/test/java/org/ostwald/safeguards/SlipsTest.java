package org.ostwald.safeguards;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ostwald.reduction.report.ResultJson;
import org.ostwald.store.StoredRun;
import org.ostwald.store.entry.Entry;
import org.ostwald.testing.Makes;

/** A person who mistypes one number loses neither the point nor the night. */
class SlipsTest {

  private static final String HAND_TIMED =
      Makes.without(Rigs.GLASS.rig, "vacuum_valve", "gate_upper", "gate_lower");

  @TempDir Path folder;

  private static StoredRun runToTheEnd(TestRig rig, String plan) {
    rig.submit(plan);
    rig.untilStatus("the end", status -> status.run() == null);
    assertEquals(List.of(), rig.codes());
    StoredRun run = rig.store.get("last");
    assertEquals(1, run.points().size());
    return run;
  }

  private static Stream<String> log(StoredRun run, String words) {
    return run.events().stream().map(Entry.Event::text).filter(text -> text.contains(words));
  }

  private static double result(StoredRun run) {
    return ResultJson.read(run.point(1).resultJson()).headline().value();
  }

  /** The numbers are the path, the path again once it is doubted, and then the bead's readings. */
  @Test
  void aWrongPathIsDoubtedAndAWrongFirstBeadReadingIsOutvoted() {
    String typed = Makes.without(Rigs.CAPILLARY.rig, "bead_gauge").replace("6 mm", "4 mm");
    try (var rig = new TestRig(folder, typed, "diffusivity=5e-9")) {
      MethodAlarms.mistype(rig, (mm, earlier) -> earlier == 0 || earlier == 2 ? mm + 1 : mm);
      StoredRun run = runToTheEnd(rig, Rigs.CAPILLARY.plan + "leak_test = 'no'");

      assertEquals(1, log(run, "far from the 4 mm expected").count());
      assertEquals(1, log(run, "left out as a slip").count());
      assertTrue(log(run, "does not follow").count() <= 1);
      assertEquals(5e-9, result(run), 0.01 * 5e-9);
    }
  }

  /** The first timing is a tenth of the truth, and is typed rightly when it is doubted. */
  @Test
  void aWrongFirstTimingIsDoubtedAndTheRightOnesAreNot() {
    try (var rig = new TestRig(folder, HAND_TIMED, "viscosity=5e-4")) {
      MethodAlarms.mistype(rig, (s, earlier) -> earlier == 0 ? s / 10 : s);
      StoredRun run = runToTheEnd(rig, Rigs.GLASS.plan);

      assertEquals(1, log(run, "is far from").count());
      assertEquals(0, log(run, "is left out").count());
      assertEquals(3, log(run, "Efflux time").count());
      assertEquals(5e-4, result(run), 0.003 * 5e-4);
    }
  }

  /** This liquid is four times as thick as the plan takes it to be. */
  @Test
  void aLiquidThatDefiesItsPredictionIsDoubtedOnlyOnceInARun() {
    try (var rig = new TestRig(folder, HAND_TIMED, "viscosity=2e-3")) {
      rig.submit(Rigs.GLASS.plan.replace("repeats = 1", "repeats = 2"));
      rig.untilStatus("the end", status -> status.run() == null);

      assertEquals(2, rig.store.get("last").points().size());
      assertEquals(1, log(rig.store.get("last"), "is far from").count());
    }
  }

  /** The third timing is a tenth of the others, and is insisted on when it is doubted. */
  @Test
  void oneWrongTimingDoesNotCostTheGoodOnes() {
    try (var rig = new TestRig(folder, HAND_TIMED, "viscosity=5e-4")) {
      MethodAlarms.mistype(rig, (s, earlier) -> earlier == 2 || earlier == 3 ? s / 10 : s);
      StoredRun run = runToTheEnd(rig, Rigs.GLASS.plan);

      assertEquals(1, log(run, "is far from").count());
      assertEquals(1, log(run, "is left out").count());
      assertEquals(4, log(run, "Efflux time").count());
      assertEquals(5e-4, result(run), 0.003 * 5e-4);
    }
  }
}

package org.ostwald.plan;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.ostwald.procedure.Method;
import org.ostwald.procedure.atmospheric.AtmosphericSolubility;
import org.ostwald.procedure.capillary.CapillaryDiffusivity;
import org.ostwald.procedure.chromatograph.ChromatographSolubility;
import org.ostwald.procedure.degassing.Degassing;
import org.ostwald.procedure.density.Density;
import org.ostwald.procedure.interferometer.InterferometerDiffusivity;
import org.ostwald.procedure.pressure.PressureSolubility;
import org.ostwald.procedure.pump.PumpCalibration;
import org.ostwald.procedure.taylor.TaylorDispersion;
import org.ostwald.procedure.tune.Tune;
import org.ostwald.procedure.viscosity.Viscosity;
import org.ostwald.reduction.input.Spelling;
import org.ostwald.rig.Rig;

/** Every method that can be run, by its id. */
final class Methods {
  /**
   * One method.
   *
   * @param beside whether a rig that was built for another method can run this one too
   */
  private record Entry(String id, Function<Rig, Method> make, Predicate<Rig> beside) {
    Entry(String id, Function<Rig, Method> make) {
      this(id, make, rig -> false);
    }
  }

  private static final List<Entry> ALL =
      List.of(
          // Solubility.
          new Entry("solubility-atmospheric", AtmosphericSolubility::new),
          new Entry("solubility-pressure", PressureSolubility::new),
          new Entry("solubility-gc", ChromatographSolubility::new),
          // Diffusivity.
          new Entry("capillary-cell", CapillaryDiffusivity::new),
          new Entry("interferometer", InterferometerDiffusivity::new),
          new Entry("taylor-dispersion", TaylorDispersion::new),

          // Density and viscosity.
          new Entry("density", Density::new),
          new Entry("viscosity", Viscosity::new),

          // Preparation and calibration.
          new Entry("degassing", Degassing::new, Degassing::suits),
          new Entry("pump-calibration", PumpCalibration::new, PumpCalibration::suits),
          new Entry("tune", Tune::new, Tune::suits));

  private Methods() {}

  static List<String> ids() {
    return ALL.stream().map(Entry::id).toList();
  }

  /** The methods that a rig can run, its own first. */
  static Map<String, Method> on(Rig rig) {
    if (!ids().contains(rig.method())) {
      throw rig.table()
          .invalid(
              "method",
              "There is no method \"" + rig.method() + "\".",
              Spelling.suggest(rig.method(), ids()));
    }
    Map<String, Method> methods = new LinkedHashMap<>();
    ALL.stream()
        .filter(entry -> entry.id().equals(rig.method()))
        .forEach(entry -> methods.put(entry.id(), entry.make().apply(rig)));
    ALL.stream()
        .filter(entry -> entry.beside().test(rig))
        .forEach(entry -> methods.computeIfAbsent(entry.id(), id -> entry.make().apply(rig)));
    return methods;
  }
}

package org.ostwald.hal.sim;

import java.util.ArrayList;
import java.util.List;
import org.ostwald.hal.sim.physics.Gas;
import org.ostwald.hal.sim.physics.Surface;

/** What the bench is charged with, and quick ways to its properties. */
final class Contents {
  /** One property of a chemistry. */
  interface Property {
    double of(Chemistry chemistry, double kelvin, double pascals);
  }

  private final List<Surface> surfaces = new ArrayList<>();
  private Chemistry chemistry = new Uncharged();

  void replace(Chemistry replacement) {
    chemistry = replacement;
    surfaces.forEach(Surface::forget);
  }

  Chemistry chemistry() {
    return chemistry;
  }

  /** An interpolated property. Take one for each place whose state differs. */
  Surface surface(Property property) {
    Surface surface = new Surface((kelvin, pascals) -> property.of(chemistry, kelvin, pascals));
    surfaces.add(surface);
    return surface;
  }

  /** The compressibility factor of the solute gas. */
  Surface soluteZ() {
    return surface((c, t, p) -> p * c.gasM3PerMol(t, p) / (Gas.JOULES_PER_MOL_KELVIN * t));
  }

  Surface solventMolPerM3() {
    return surface((c, t, p) -> c.solventKgPerM3(t, p) / c.solventKgPerMol());
  }

  Surface solventVaporPascals() {
    return surface((c, t, p) -> c.solventVaporPascals(t));
  }
}

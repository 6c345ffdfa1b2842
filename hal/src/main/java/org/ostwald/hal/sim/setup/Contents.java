package org.ostwald.hal.sim.setup;

import java.util.ArrayList;
import java.util.List;
import org.ostwald.hal.sim.physics.Gas;
import org.ostwald.hal.sim.physics.Surface;

/** What the bench is charged with, and quick ways to its properties. */
public final class Contents {
  /** One property of a chemistry. */
  public interface Property {
    double of(Chemistry chemistry, double kelvin, double pascals);
  }

  /** One that does not depend on pressure. */
  public interface ThermalProperty {
    double of(Chemistry chemistry, double kelvin);
  }

  private final List<Surface> surfaces = new ArrayList<>();
  private Chemistry chemistry = new Uncharged();

  public void replace(Chemistry replacement) {
    chemistry = replacement;
    surfaces.forEach(Surface::forget);
  }

  public Chemistry chemistry() {
    return chemistry;
  }

  /** An interpolated property. Take one for each place whose state differs. */
  public Surface surface(Property property) {
    return kept(new Surface((kelvin, pascals) -> property.of(chemistry, kelvin, pascals)));
  }

  public Surface curve(ThermalProperty property) {
    return kept(Surface.ofTemperature(kelvin -> property.of(chemistry, kelvin)));
  }

  private Surface kept(Surface surface) {
    surfaces.add(surface);
    return surface;
  }

  /** The compressibility factor of the solute gas. */
  public Surface soluteZ() {
    return surface((c, t, p) -> p * c.gasM3PerMol(t, p) / (Gas.JOULES_PER_MOL_KELVIN * t));
  }

  public Surface solventMolPerM3() {
    return surface((c, t, p) -> c.solventKgPerM3(t, p) / c.solventKgPerMol());
  }

  public Surface solventVaporPascals() {
    return curve(Chemistry::solventVaporPascals);
  }
}

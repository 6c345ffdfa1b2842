package org.ostwald.reduction.predict.model;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ostwald.reduction.substance.Family;
import org.ostwald.reduction.substance.Substance;

/** The chemical traits that the models' ranges speak of, from a substance's formula and groups. */
public final class Molecule {
  private static final Pattern ELEMENT = Pattern.compile("([A-Z][a-z]?)(\\d{0,4})");
  private static final Set<String> POLAR_GASES = Set.of("ammonia", "sulfur dioxide");
  private static final Set<String> QUANTUM_GASES = Set.of("hydrogen", "deuterium", "helium");
  private static final Set<String> SATURATED_GROUPS = Set.of("CH3", "CH2", "CH", "C");

  private final Substance substance;
  private final Map<String, Integer> atoms = new HashMap<>();

  public Molecule(Substance substance) {
    this.substance = substance;
    Matcher element = ELEMENT.matcher(substance.formula());
    while (element.find()) {
      int count = element.group(2).isEmpty() ? 1 : Integer.parseInt(element.group(2));
      atoms.merge(element.group(1), count, Integer::sum);
    }
  }

  public boolean is(String name) {
    return substance.name().equals(name);
  }

  public boolean is(Family family) {
    return substance.family() == family;
  }

  public int carbons() {
    return atoms.getOrDefault("C", 0);
  }

  /** Whether this is a liquid n-alkane with a carbon number in this range. */
  public boolean isAlkane(int fewest, int most) {
    return is(Family.N_ALKANE) && carbons() >= fewest && carbons() <= most;
  }

  /** Hydrogen and helium, which diffuse far faster than their size suggests. */
  public boolean isQuantumGas() {
    return QUANTUM_GASES.contains(substance.name());
  }

  /** A liquid is taken as polar if it holds oxygen or nitrogen, or if its formula is unknown. */
  public boolean isPolar() {
    if (substance.isGas()) {
      return POLAR_GASES.contains(substance.name());
    }
    return atoms.containsKey("O")
        || atoms.containsKey("N")
        || (atoms.isEmpty() && !is(Family.N_ALKANE));
  }

  public boolean isMonohydricAlcohol() {
    return is(Family.ALCOHOL) && atoms.getOrDefault("O", 1) == 1;
  }

  public boolean isHydrocarbon() {
    return atoms.keySet().equals(Set.of("C", "H"));
  }

  /** An alkane, straight, branched or cyclic. */
  public boolean isSaturatedHydrocarbon() {
    Set<String> groups = substance.unifacGroups().keySet();
    return is(Family.N_ALKANE)
        || (isHydrocarbon() && atoms.getOrDefault("H", 0) == 2 * carbons() + 2)
        || (!groups.isEmpty() && SATURATED_GROUPS.containsAll(groups));
  }

  public boolean isAromatic() {
    return substance.unifacGroups().containsKey("ACH");
  }

  public boolean isFluorocarbon() {
    return atoms.keySet().equals(Set.of("C", "F"));
  }
}

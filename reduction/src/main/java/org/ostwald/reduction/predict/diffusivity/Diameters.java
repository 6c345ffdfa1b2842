package org.ostwald.reduction.predict.diffusivity;

import java.util.Map;
import java.util.Set;
import org.ostwald.reduction.library.Library;
import org.ostwald.reduction.predict.model.Molecule;
import org.ostwald.reduction.predict.model.NoAnswer;
import org.ostwald.reduction.predict.model.Roots;
import org.ostwald.reduction.predict.model.Worksheet;
import org.ostwald.reduction.substance.Family;
import org.ostwald.reduction.substance.Physics;
import org.ostwald.reduction.substance.Substance;
import org.ostwald.reduction.substance.Varying;

/** Hard-sphere diameters in ångström. Each model was fitted with a set of its own. */
final class Diameters {
  // Matthews, Rodden and Akgerman.
  private static final Map<String, Double> ROUGH_GASES =
      Map.of("hydrogen", 2.92, "carbon monoxide", 3.72, "carbon dioxide", 3.97);
  private static final Map<Integer, Double> ROUGH_ALKANES =
      Map.of(7, 6.29, 8, 6.55, 10, 7.00, 12, 7.44, 14, 7.81, 16, 8.15, 20, 8.75, 28, 9.76);
  private static final Map<Integer, Double> OLD_CRITICAL_VOLUMES =
      Map.of(7, 432.0, 12, 713.0, 16, 944.0);

  // Vadovic 1972, at 25 °C. The printed 6.69 for n-nonane misses the source's own result.
  private static final Map<Integer, Double> ENSKOG_ALKANES =
      Map.of(5, 5.47, 6, 5.86, 7, 6.25, 8, 6.60, 9, 6.98, 10, 7.30, 12, 7.90, 16, 8.90);
  private static final Map<String, Monomer> MONOMERS =
      Map.of(
          "acetone", new Monomer(4.28, 0.260),
          "aniline", new Monomer(5.22, 0.316),
          "benzene", new Monomer(5.14, 0.146),
          "bromobenzene", new Monomer(5.47, 0.191),
          "carbon tetrachloride", new Monomer(5.36, 0.147),
          "chlorobenzene", new Monomer(5.34, 0.175),
          "chloroform", new Monomer(4.76, 0.156),
          "toluene", new Monomer(5.27, 0.221),
          "cyclohexane", new Monomer(5.99, 0));
  private static final Set<String> LONE_SOLUTES = Set.of("carbon tetrachloride", "bromobenzene");
  private static final Set<String> LONE_SOLVENTS = Set.of("acetone", "chloroform");

  /** A single molecule's diameter, and the share of molecules that are associated. */
  record Monomer(double diameter, double association) {}

  private Diameters() {}

  static boolean isSynthesisGas(Substance solute) {
    return ROUGH_GASES.containsKey(solute.name());
  }

  static double rough(Substance substance) {
    Double gas = ROUGH_GASES.get(substance.name());
    if (gas != null) {
      return gas;
    }
    int carbons = carbons(substance);
    return ROUGH_ALKANES.getOrDefault(carbons, StrictMath.cbrt(21.82 + 32.44 * carbons));
  }

  static int carbons(Substance substance) {
    Molecule molecule = new Molecule(substance);
    NoAnswer.unless(molecule.isAlkane(5, Integer.MAX_VALUE), substance + " is no liquid n-alkane");
    return molecule.carbons();
  }

  static boolean hasOldCriticalVolume(Mixture mixture) {
    return mixture.solvent().is(Family.N_ALKANE)
        && OLD_CRITICAL_VOLUMES.containsKey(mixture.solvent().carbons());
  }

  /** Matthews' model needs the critical volumes that it was fitted with. */
  static double oldCriticalVolume(Substance solvent, double presentValue) {
    return OLD_CRITICAL_VOLUMES.getOrDefault(carbons(solvent), presentValue);
  }

  /** Vadovic's value, or else the one that reproduces the liquid's measured self-diffusivity. */
  static double enskog(Substance liquid, Worksheet sheet, Library library) {
    Molecule molecule = new Molecule(liquid);
    Double listed = molecule.is(Family.N_ALKANE) ? ENSKOG_ALKANES.get(molecule.carbons()) : null;
    if (listed != null) {
      return listed;
    }
    if (molecule.is("cyclohexane")) {
      return monomer(liquid).diameter();
    }
    double self = 1e4 * Mixture.selfDiffusivity(liquid, Physics.ROOM_K, library);
    double mass = 1e3 * liquid.molarMass().value();
    double volume = 1e3 * mass / sheet.property(liquid, Varying.DENSITY, Physics.ROOM_K);
    double largest = StrictMath.cbrt(volume / HardSpheres.closePacked(1));
    return Roots.firstCrossing(
            size -> HardSpheres.enskog(Physics.ROOM_K, volume, size, size, 2 / mass) - self,
            0.5 * largest,
            1.1 * largest,
            1)
        .orElseThrow(() -> new NoAnswer("no diameter gives the self-diffusivity of " + liquid));
  }

  static Monomer monomer(Substance substance) {
    Monomer monomer = MONOMERS.get(substance.name());
    if (monomer == null) {
      throw new NoAnswer("the source gives no association constant for " + substance);
    }
    return monomer;
  }

  /** Zero for the pairs that Vadovic found to form no complex. */
  static double soluteAssociation(Substance solute, Substance solvent) {
    boolean lone = LONE_SOLUTES.contains(solute.name()) || LONE_SOLVENTS.contains(solvent.name());
    return lone ? 0 : monomer(solute).association();
  }
}

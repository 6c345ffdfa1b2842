package org.ostwald.reduction.predict.diffusivity;

import static org.ostwald.reduction.predict.model.Worksheet.constant;

import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import org.ostwald.reduction.library.Library;
import org.ostwald.reduction.library.Measurement;
import org.ostwald.reduction.library.Observable;
import org.ostwald.reduction.predict.model.Compression;
import org.ostwald.reduction.predict.model.Molecule;
import org.ostwald.reduction.predict.model.NoAnswer;
import org.ostwald.reduction.predict.model.Parameter;
import org.ostwald.reduction.predict.model.Worksheet;
import org.ostwald.reduction.substance.Constant;
import org.ostwald.reduction.substance.Family;
import org.ostwald.reduction.substance.Property;
import org.ostwald.reduction.substance.Substance;
import org.ostwald.reduction.substance.Substances;
import org.ostwald.reduction.substance.Varying;

/** Works out the formulas' symbols for a real pair, and turns them from SI to their units. */
final class Mixture implements Inputs {
  private static final Map<String, Double> ASSOCIATION =
      Map.of("water", 2.6, "methanol", 1.9, "ethanol", 1.5);
  private static final Set<String> ACID_SPLITTING = Set.of("water", "methanol", "n-butanol");
  private static final double VISCOSITY_SPAN_KELVIN = 30;
  private static final double SAME_KELVIN = 0.5;

  private final Worksheet sheet;
  private final Library library;
  private final Substance a;
  private final Substance b;
  private final Molecule solute;
  private final Molecule solvent;

  Mixture(Worksheet sheet, Library library) {
    this.sheet = sheet;
    this.library = library;
    a = sheet.solute();
    b = sheet.solvent();
    solute = new Molecule(a);
    solvent = new Molecule(b);
  }

  Molecule solute() {
    return solute;
  }

  Molecule solvent() {
    return solvent;
  }

  double pascals() {
    return sheet.conditions().pascalsOrAtmosphere();
  }

  boolean isSelfDiffusion() {
    return a.name().equals(b.name());
  }

  boolean isSynthesisGas() {
    return Diameters.isSynthesisGas(a);
  }

  @Override
  public double of(Symbol symbol) {
    return switch (symbol) {
      case T -> sheet.kelvin();
      case MU -> 1e3 * Compression.viscosity(sheet);
      case RHO -> 1e-3 * Compression.density(sheet);
      case MA -> 1e3 * a.molarMass().value();
      case MB -> 1e3 * b.molarMass().value();
      case VB_A -> boilingVolume(a);
      case VB_B -> boilingVolume(b);
      case VC_A -> criticalVolume(a);
      case VC_B -> criticalVolume(b);
      case OLD_VC_B -> Diameters.oldCriticalVolume(b, criticalVolume(b));
      case HA -> constant(a, Constant.VAPORIZATION_ENTHALPY);
      case HB -> constant(b, Constant.VAPORIZATION_ENTHALPY);
      case PA -> constant(a, Constant.PARACHOR);
      case PB -> constant(b, Constant.PARACHOR);
      case RA -> gyrationRadius(a);
      case RB -> gyrationRadius(b);
      case NA -> Diameters.carbons(a);
      case NB -> Diameters.carbons(b);
      case DBB -> 1e4 * given(Parameter.SELF_DIFFUSIVITY, this::solventSelfDiffusivity);
      case PHI ->
          given(Parameter.ASSOCIATION_FACTOR, () -> ASSOCIATION.getOrDefault(b.name(), 1.0));
      case DIMER -> formsDimers() ? 1 : 0;
      case ALCOHOL -> solvent.isMonohydricAlcohol() && !solute.isPolar() ? 1 : 0;
      case MU_WATER -> 1e3 * sheet.property(water(), Varying.VISCOSITY);
      case MU_20 -> viscosityAt(293.15);
      case H_RATIO -> of(Symbol.HB) / constant(water(), Constant.VAPORIZATION_ENTHALPY);
      case CHENG_A -> given(Parameter.HAYDUK_CHENG_A, () -> ViscosityPower.of(a, library).factor());
      case CHENG_B -> given(Parameter.HAYDUK_CHENG_B, () -> ViscosityPower.of(a, library).power());
      case T1 -> spanStart();
      case T2 -> spanStart() + VISCOSITY_SPAN_KELVIN;
      case MU1 -> viscosityAt(of(Symbol.T1));
      case MU2 -> viscosityAt(of(Symbol.T2));
      case SOVOVA_F -> isAliphatic() ? 2.28 : solvent.isAromatic() ? 1.8 : 1;
      case SOVOVA_N -> isAliphatic() ? -0.5 : -1.15;
      case SIGMA_A -> diameter(Parameter.SOLUTE_DIAMETER, () -> Diameters.rough(a));
      case SIGMA_B -> diameter(Parameter.SOLVENT_DIAMETER, () -> Diameters.rough(b));
      case ENSKOG_A ->
          diameter(Parameter.SOLUTE_DIAMETER, () -> Diameters.enskog(a, sheet, library));
      case ENSKOG_B ->
          diameter(Parameter.SOLVENT_DIAMETER, () -> Diameters.enskog(b, sheet, library));
      case MONOMER_A -> diameter(Parameter.SOLUTE_DIAMETER, () -> Diameters.monomer(a).diameter());
      case MONOMER_B -> diameter(Parameter.SOLVENT_DIAMETER, () -> Diameters.monomer(b).diameter());
      case KA -> Diameters.soluteAssociation(a, b);
      case KB -> Diameters.monomer(b).association();
      case VADOVIC_F -> vadovicFactor();
      case SCHEIBEL_CLASS, VADOVIC_CASE ->
          throw new IllegalArgumentException(symbol + " is a word");
    };
  }

  @Override
  public String word(Symbol symbol) {
    if (solvent.is(Family.WATER)) {
      return "water";
    }
    if (symbol == Symbol.SCHEIBEL_CLASS) {
      return solvent.is("benzene") ? "benzene" : "other";
    }
    if (solvent.isMonohydricAlcohol() && !solute.is(Family.ALCOHOL)) {
      return "alcohol";
    }
    return Limit.ALKANES.holds().test(this) ? "alkane" : "organic";
  }

  private double vadovicFactor() {
    return switch (word(Symbol.VADOVIC_CASE)) {
      case "water" -> SelfDiffusionModels.WATER_FACTOR;
      case "alcohol" -> SelfDiffusionModels.ALCOHOL_FACTOR;
      default -> 1;
    };
  }

  private boolean formsDimers() {
    return solute.is(Family.WATER)
        || (solute.is(Family.ACID) && !ACID_SPLITTING.contains(b.name()));
  }

  /** Sovova's classes are water, aromatics, and aliphatic hydrocarbons with alcohols. */
  private boolean isAliphatic() {
    if (solvent.is(Family.WATER) || solvent.isAromatic()) {
      return false;
    }
    NoAnswer.unless(
        solvent.isHydrocarbon() || solvent.is(Family.ALCOHOL),
        "the source has no constants for this class of solvent");
    return true;
  }

  /** Lacking a boiling volume, Tyn and Calus estimate it from the critical volume. */
  private double boilingVolume(Substance substance) {
    if (substance.constant(Constant.BOILING_VOLUME).isPresent()
        || substance.constant(Constant.CRITICAL_VOLUME).isEmpty()) {
      return 1e6 * constant(substance, Constant.BOILING_VOLUME);
    }
    sheet.caution("the boiling volume of " + substance + " is estimated");
    return 0.285 * StrictMath.pow(criticalVolume(substance), 1.048);
  }

  /** Lacking a critical volume, Vadovic takes the liquid's volume at melting over 0.310. */
  private double criticalVolume(Substance substance) {
    if (substance.constant(Constant.CRITICAL_VOLUME).isPresent()
        || substance.meltingPoint().isEmpty()) {
      return 1e6 * constant(substance, Constant.CRITICAL_VOLUME);
    }
    double melting = constant(substance, Constant.MELTING_POINT);
    double density = sheet.property(substance, Varying.DENSITY, melting);
    sheet.caution("the critical volume of " + substance + " is estimated");
    return 1e6 * substance.molarMass().value() / density / 0.310;
  }

  private static double gyrationRadius(Substance substance) {
    double radius = 1e9 * constant(substance, Constant.GYRATION_RADIUS);
    NoAnswer.unless(radius > 0, "a single atom has no radius of gyration");
    return radius;
  }

  /** The start of a span about the temperature that stays within the viscosity's range. */
  private double spanStart() {
    double start = sheet.kelvin() - VISCOSITY_SPAN_KELVIN / 2;
    Property known = b.viscosity(sheet.kelvin()).orElse(null);
    return known == null
        ? start
        : Math.max(known.minKelvin(), Math.min(start, known.maxKelvin() - VISCOSITY_SPAN_KELVIN));
  }

  private double viscosityAt(double kelvin) {
    return 1e3 * sheet.property(b, Varying.VISCOSITY, kelvin);
  }

  private double solventSelfDiffusivity() {
    return selfDiffusivity(b, sheet.kelvin(), library);
  }

  /** As measured, in m2/s. */
  static double selfDiffusivity(Substance liquid, double kelvin, Library library) {
    return library.pair(Observable.DIFFUSIVITY, liquid.name(), liquid.name()).stream()
        .filter(m -> m.isAtmospheric() && Math.abs(m.kelvin() - kelvin) <= SAME_KELVIN)
        .mapToDouble(Measurement::value)
        .average()
        .orElseThrow(() -> new NoAnswer("it needs a measured self-diffusivity of " + liquid));
  }

  private double diameter(Parameter parameter, DoubleSupplier angstroms) {
    return sheet.given(parameter).map(metres -> 1e10 * metres).orElseGet(angstroms::getAsDouble);
  }

  private double given(Parameter parameter, DoubleSupplier otherwise) {
    return sheet.given(parameter).orElseGet(otherwise::getAsDouble);
  }

  private static Substance water() {
    return Substances.builtIn().find("water");
  }
}

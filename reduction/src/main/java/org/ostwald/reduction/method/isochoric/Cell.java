package org.ostwald.reduction.method.isochoric;

import static org.ostwald.reduction.substance.Physics.ATMOSPHERE_PA;
import static org.ostwald.reduction.substance.Physics.GAS_CONSTANT;

import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.method.solubility.Impurities;
import org.ostwald.reduction.method.work.Inputs;
import org.ostwald.reduction.method.work.Key;
import org.ostwald.reduction.method.work.Series;
import org.ostwald.reduction.method.work.Text;
import org.ostwald.reduction.method.work.Worksheet;
import org.ostwald.reduction.result.Origin;
import org.ostwald.reduction.sheet.Sheet;
import org.ostwald.reduction.substance.Family;
import org.ostwald.reduction.substance.Reaction;
import org.ostwald.reduction.substance.Substance;
import org.ostwald.reduction.uncertainty.Shift;
import org.ostwald.reduction.uncertainty.Term;

/** A closed cell with a weighed solvent, and how a known amount of gas divides within it. */
final class Cell {
  static final String SUBTRACT_INITIAL = "subtract initial pressure";

  static final List<Key> KEYS =
      List.of(
          Key.CELL_VOLUME,
          Key.VOLUME_SCALE,
          Key.SOLVENT_MASS,
          Key.GAS_PARTIAL_MOLAR_VOLUME,
          Key.SOLVENT_COMPRESSIBILITY,
          Key.INITIAL_PRESSURE,
          Key.GAS_PURITY,
          Key.UNHEATED_VOLUME,
          Key.ROOM_TEMPERATURE,
          Key.PRESSURE_SCALE,
          Key.CELL_ZERO,
          Key.LEAK_RATE);

  static final List<String> TEXT_KEYS = List.of(SUBTRACT_INITIAL, Leak.SUBTRACT);

  private static final int MOST_PASSES = 100;
  private static final int RECENTRINGS = 3;
  private static final double MOST_AIR_SHARE = 0.01;

  /** Assumed of what a degassed solvent still gives off, where nobody has looked. */
  private static final double UNSEEN_AIR_PASCALS = 100;

  /** Assumed of the cell's gas that stands outside the bath, in the transducer and its line. */
  private static final double UNHEATED_SHARE = 0.015;

  /**
   * In an organic solvent a light gas takes up to 1.6 times its liquid volume at the boiling point,
   * which is the table's estimate: methane in hexane takes 60 cm3/mol, for 38.
   */
  private static final double LIGHT_GAS_VOLUME_SHARE = 0.3;

  final GasLaw gas;
  final Term temperature;
  final Term volumeScale;
  final Term pressureScale;
  final Term vaporPressure;
  final Term dissolvedVolume;

  private final Worksheet work;
  private final Term zero;
  private final Term volume;
  private final Term solventMoles;
  private final Term solventMolarVolume;
  private final Term compressibility;
  private final Term air;
  private final Term purity;
  private final Term unheated;
  private final Term room;

  /**
   * The cell at one pressure. Amounts are in moles.
   *
   * @param partial the pressure of the dosed gas, with its impurity
   * @param free the gas that is not dissolved
   * @param fugacity of the solute, referred to the solvent's vapor pressure
   * @param toPureGas how much more would dissolve at this pressure without air and impurity
   */
  record State(
      double pascals,
      double partial,
      double solvent,
      double dissolved,
      double free,
      double liquidVolume,
      double gasVolume,
      double fugacity,
      double toPureGas) {

    double moleFraction() {
      return dissolved / (solvent + dissolved);
    }
  }

  Cell(Worksheet work) {
    this.work = work;
    Inputs inputs = work.inputs;
    temperature = inputs.get(Key.TEMPERATURE);
    gas = new GasLaw(work);
    volumeScale = inputs.orExactly(Key.VOLUME_SCALE, 1);
    pressureScale = inputs.orAbout(Key.PRESSURE_SCALE, 1);
    zero = inputs.orAbout(Key.CELL_ZERO, 0);
    volume = inputs.get(Key.CELL_VOLUME).times(volumeScale);
    solventMoles = inputs.get(Key.SOLVENT_MASS).over(work.properties.solventMolarMass());
    solventMolarVolume = work.properties.solventMolarVolume(temperature).remembered();
    vaporPressure = work.properties.vaporPressure().remembered();
    dissolvedVolume = dissolvedVolume().remembered();
    compressibility = inputs.orElse(Key.SOLVENT_COMPRESSIBILITY, 0, 1e-9);
    air = air();
    purity = Impurities.gasPurity(inputs);
    unheated = inputs.orElse(Key.UNHEATED_VOLUME, 0, UNHEATED_SHARE * volume.value());
    room = inputs.orAbout(Key.ROOM_TEMPERATURE, 294.15);
    double liquid = solventMoles.value() * solventMolarVolume.value();
    if (liquid >= volume.value()) {
      throw inputs.invalid(
          Key.SOLVENT_MASS,
          "The solvent takes " + Text.number(1e6 * liquid) + " cm3, which leaves no room for gas.",
          "Check the solvent mass, the cell volume and their units.");
    }
  }

  private Term dissolvedVolume() {
    Key key = Key.GAS_PARTIAL_MOLAR_VOLUME;
    if (work.inputs.has(key)) {
      return work.properties.given(key, "sheet");
    }
    Term listed =
        work.properties
            .dissolvedGasVolume()
            .orElseThrow(
                () ->
                    work.impossible(
                        "The table does not know how much the gas swells the solvent.",
                        "Give the key \"" + key.label + "\"; 0 cm3/mol leaves the swelling out."));
    boolean light =
        work.properties
            .known("solute")
            .flatMap(g -> g.vaporPressure(temperature.value()))
            .isEmpty();
    boolean water =
        work.properties.known("solvent").filter(s -> s.family() == Family.WATER).isPresent();
    return light && !water && !work.inputs.has(Key.DISSOLVED_GAS_DENSITY)
        ? listed.times(work.budget.add(key.label, 1, LIGHT_GAS_VOLUME_SHARE, Origin.ASSUMED))
        : listed;
  }

  /**
   * What the cell held before the first dose besides vapor. Unless it is subtracted, it is doubt.
   */
  private Term air() {
    Key key = Key.INITIAL_PRESSURE;
    if (Corrections.isWanted(work, SUBTRACT_INITIAL, key)) {
      return initialExcess();
    }
    double doubt = work.inputs.has(key) ? Math.abs(initialExcess().value()) : UNSEEN_AIR_PASCALS;
    return work.budget.add("air in the cell", 0, doubt, Origin.ASSUMED);
  }

  private Term initialExcess() {
    return corrected(work.inputs.get(Key.INITIAL_PRESSURE)).minus(vaporPressure);
  }

  /** The pressure that a reading of the cell's transducer stands for. */
  Term corrected(Term reading) {
    return reading.minus(zero).times(pressureScale);
  }

  /** The room's temperature at each row: by its column, else by its key. */
  IntFunction<Term> room(Sheet rows) {
    if (!rows.hasColumn(Key.ROOM_TEMPERATURE.label)) {
      return row -> room;
    }
    double[] kelvin =
        Series.read(rows, Key.ROOM_TEMPERATURE.label, "K").require(rows, Key.Range.POSITIVE).values;
    Term error = room.deviation();
    return row -> error.plus(Term.exact(kelvin[row]));
  }

  /** The pressure of the dosed gas over a solvent that has taken up none. */
  double overFreshSolvent(Shift shift, double pascals) {
    return pascals - vaporPressure.at(shift) - air.at(shift);
  }

  /** The equation near the gas at a cell pressure, which must be above the solvent's own. */
  GasLaw.Near gasAt(double pascals, String place) {
    double partial = overFreshSolvent(Shift.NONE, pascals);
    if (!(partial > 0)) {
      throw new InputException(
          place,
          "The cell pressure is not above the solvent's own, "
              + Text.kilopascals(pascals - partial)
              + ".",
          "Give absolute pressures, and check their unit and the temperature.");
    }
    gas.check(temperature.value(), partial, place);
    return gas.near(temperature.value(), partial);
  }

  /** The same once so many moles have come to equilibrium, which lowers the vapor's pressure. */
  GasLaw.Near gasOver(double moles, double pascals, double roomKelvin, String place) {
    GasLaw.Near near = gasAt(pascals, place);
    for (int pass = 0; pass < RECENTRINGS; pass++) {
      double partial = equilibrium(Shift.NONE, near, moles, pascals, roomKelvin).partial();
      near = partial > 0 ? gas.near(temperature.value(), partial) : near;
    }
    return near;
  }

  /** Divides the moles of dosed gas between the liquid and the space above it. */
  State equilibrium(
      Shift shift, GasLaw.Near near, double moles, double pascals, double roomKelvin) {
    State state = state(shift, near, moles, pascals, roomKelvin, 0, solventMoles.at(shift));
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      State last = state;
      // The gas that the swelling displaces dissolves too.
      double displaced = last.free / last.gasVolume * dissolvedVolume.at(shift);
      double dissolved = last.dissolved + (moles - last.free - last.dissolved) / (1 - displaced);
      state = state(shift, near, moles, pascals, roomKelvin, dissolved, last.solvent);
      if (Math.abs(dissolved - last.dissolved) <= 1e-15 * moles) {
        break;
      }
    }
    return state;
  }

  /** The cell at the moment of admission, when nothing has dissolved. */
  State fresh(Shift shift, GasLaw.Near near, double pascals, double roomKelvin) {
    State first = state(shift, near, 0, pascals, roomKelvin, 0, solventMoles.at(shift));
    State second = state(shift, near, 0, pascals, roomKelvin, 0, first.solvent);
    return state(shift, near, second.free, pascals, roomKelvin, 0, second.solvent);
  }

  /** One pass of the balance, from a guess of what the liquid holds. */
  private State state(
      Shift shift,
      GasLaw.Near near,
      double moles,
      double pascals,
      double roomKelvin,
      double dissolved,
      double solvent) {
    double kelvin = temperature.at(shift);
    double rt = GAS_CONSTANT * kelvin;
    double ps = vaporPressure.at(shift);
    double v2 = dissolvedVolume.at(shift);
    double vapor = ps * solvent / (solvent + Math.max(0, dissolved));
    double partial = pascals - vapor - air.at(shift);
    double squeezed = 1 - compressibility.at(shift) * (pascals - ATMOSPHERE_PA);
    double liquid = solvent * solventMolarVolume.at(shift) * squeezed + dissolved * v2;
    double space = volume.at(shift) - liquid;
    double density = density(shift, near, partial, roomKelvin, space);
    // The impurity stays out of the liquid, so all that came with the doses is over it.
    double solute = partial * (1 - (1 - purity.at(shift)) * moles / (density * space));
    return new State(
        pascals,
        partial,
        solventMoles.at(shift) - vapor * space / rt,
        dissolved,
        density * space,
        liquid,
        space,
        near.fugacityCoefficient(shift, kelvin, partial)
            * solute
            * Math.exp(-v2 * (pascals - ps) / rt),
        (pascals - vapor) / solute);
  }

  /** The gas's mean density in a space, of which the unheated part is at the room's temperature. */
  double density(Shift shift, GasLaw.Near near, double partial, double roomKelvin, double space) {
    double kelvin = temperature.at(shift);
    double inBath = near.density(shift, kelvin, partial);
    double perKelvin = inBath / near.density(shift, kelvin + 1, partial) - 1;
    double denser = perKelvin * (kelvin - roomKelvin) * kelvin / roomKelvin;
    return inBath * (1 + unheated.at(shift) / space * denser);
  }

  /** Refuses a balance that leaves no gas over the liquid, or none in it. */
  static void requirePossible(State state, String place) {
    if (!(state.gasVolume > 0 && state.solvent > 0)) {
      throw new InputException(
          place,
          state.solvent > 0
              ? "By the gas balance the solution would overfill the cell."
              : "At its vapor pressure all the solvent would have evaporated.",
          "Check the volumes, the solvent mass, the pressures and their units.");
    }
    if (!(state.dissolved > 0)) {
      throw new InputException(
          place,
          "The space over the liquid holds more gas than was dosed, so none can have dissolved.",
          "Check the volumes and the solvent mass, that the pressures are absolute, and that no dose is missing.");
    }
  }

  /** Warns if the solvent gave off more than its vapor before the first dose, or far less. */
  void checkDegassed(double firstPartialPascals) {
    if (work.inputs.has(Key.INITIAL_PRESSURE)) {
      double excess = initialExcess().value();
      if (excess > MOST_AIR_SHARE * firstPartialPascals) {
        work.warn(
            "not-degassed",
            "Before the first dose the cell was "
                + Text.kilopascals(excess)
                + " above the solvent's vapor pressure, "
                + Text.percent(excess / firstPartialPascals)
                + " of the gas's first pressure.",
            "Degas the solvent for longer, and check the transducer's zero.");
      } else if (-excess
          > Math.max(MOST_AIR_SHARE * firstPartialPascals, vaporPressure.value() / 2)) {
        work.warn(
            "below-vapor-pressure",
            "Before the first dose the cell read "
                + Text.kilopascals(-excess)
                + " less than the solvent's vapor pressure, which it cannot have held.",
            "Check that all the pressures are absolute, and the transducer's zero.");
      }
    }
  }

  /** Whether the solvent binds the gas chemically, so that Henry's law does not hold. */
  boolean reacts() {
    Optional<Substance> solvent = work.properties.known("solvent");
    return work.properties
        .known("solute")
        .flatMap(solute -> solvent.map(liquid -> !Reaction.absorbents(solute, liquid).isEmpty()))
        .orElse(false);
  }
}

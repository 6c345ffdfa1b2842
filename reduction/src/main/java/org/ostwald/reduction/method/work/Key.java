package org.ostwald.reduction.method.work;

import java.util.Locale;

/**
 * A numeric key of a run sheet: its SI unit, the values that it can take, and the standard
 * uncertainty that is assumed when the sheet states none, as a percentage plus an absolute part.
 */
public enum Key {
  // An uncalibrated part lies anywhere within its limits, which gives the limit over √3: 0.1 K for
  // a probe, 100 Pa for a barometer, 1 % for a pump, and 0.003 for a jacket's loss.
  TEMPERATURE("K", Range.POSITIVE, 0, 0.06),
  // The uncertainty is the second thermometer's, a class B platinum probe within 0.3 K.
  THERMOMETER_DIFFERENCE("K", Range.FEW_KELVIN, 0, 0.17),
  JACKET_LOSS("", Range.SMALL_SHARE, 0, 0.0017),
  PRESSURE("Pa", Range.POSITIVE, 0.06, 0),

  SOLVENT_DENSITY("kg/m3", Range.POSITIVE, 0.05, 0),
  SOLVENT_DENSITY_TEMPERATURE("K", Range.POSITIVE, 0, 0.02),
  SOLVENT_EXPANSIVITY("1/K", Range.ANY, 5, 0),
  SOLVENT_MOLAR_MASS("kg/mol", Range.POSITIVE, 0.01, 0),
  SOLVENT_MOLAR_VOLUME("m3/mol", Range.POSITIVE, 0.05, 0),
  SOLVENT_VAPOR_PRESSURE("Pa", Range.NOT_NEGATIVE, 1, 0),
  SOLVENT_VISCOSITY("Pa.s", Range.POSITIVE, 1, 0),
  SOLUTE_MOLAR_MASS("kg/mol", Range.POSITIVE, 0.01, 0),
  DISSOLVED_GAS_DENSITY("kg/m3", Range.POSITIVE, 5, 0),
  GAS_MOLAR_VOLUME("m3/mol", Range.POSITIVE, 0.05, 0),
  GAS_MOLAR_VOLUME_PRESSURE("Pa", Range.POSITIVE, 0, 0),
  GAS_SECOND_VIRIAL_COEFFICIENT("m3/mol", Range.ANY, 2, 0),

  FLOW_RATE("m3/s", Range.POSITIVE, 0.6, 0),
  FEED_TEMPERATURE("K", Range.POSITIVE, 0, 0.5),
  DEAD_VOLUME("m3", Range.NOT_NEGATIVE, 10, 0),
  GAS_VOLUME_SCALE("", Range.POSITIVE, 0.1, 0),
  SOLVENT_VOLUME_SCALE("", Range.POSITIVE, 0.6, 0),
  HOLD_UP("m3", Range.POSITIVE, 12, 0),
  SYRINGE_VOLUME("m3", Range.POSITIVE, 0, 0),
  LEAK_FLOW("m3/s", Range.ANY, 0, 0.3e-9 / 60),
  RESIDUAL_AIR("", Range.SHARE, 0, 0.017),
  IMPURITY_ENRICHMENT("", Range.POSITIVE, 10, 0),
  SOLUTION_DENSITY("kg/m3", Range.POSITIVE, 2, 0),
  RESPONSE_FACTOR("", Range.POSITIVE, 1, 0),

  CELL_VOLUME("m3", Range.POSITIVE, 0.1, 0),
  CELL_DIAMETER("m", Range.POSITIVE, 0, 5e-5),
  VOLUME_SCALE("", Range.POSITIVE, 0.1, 0),
  UNHEATED_VOLUME("m3", Range.NOT_NEGATIVE, 30, 0),
  ROOM_TEMPERATURE("K", Range.POSITIVE, 0, 2),
  SOLVENT_MASS("kg", Range.POSITIVE, 0.05, 0),
  SOLVENT_COMPRESSIBILITY("1/Pa", Range.NOT_NEGATIVE, 5, 0),
  GAS_PARTIAL_MOLAR_VOLUME("m3/mol", Range.ANY, 5, 0),
  // Gas of unstated purity counts as pure, and its 95 % interval reaches a grade of 99.5 %.
  GAS_PURITY("", Range.POSITIVE, 0, 0.0025),
  INITIAL_PRESSURE("Pa", Range.ANY, 0, 50),
  PRESSURE_SCALE("", Range.POSITIVE, 0.05, 0),
  PRESSURE_REPEATABILITY("Pa", Range.NOT_NEGATIVE, 0.005, 0),
  TRANSDUCER_RATIO("", Range.POSITIVE, 0.05, 0),
  CELL_ZERO("Pa", Range.ANY, 0, 50),
  RESERVOIR_ZERO("Pa", Range.ANY, 0, 50),
  RESERVOIR_TEMPERATURE("K", Range.POSITIVE, 0, 0.06),
  LEAK_RATE("1/s", Range.NOT_NEGATIVE, 30, 0),
  RESERVOIR_LEAK_RATE("1/s", Range.NOT_NEGATIVE, 30, 0),
  PATH_LENGTH("m", Range.POSITIVE, 0, 2e-5),
  SOLUBILITY("", Range.FRACTION, 1, 0),
  UPPER_BORE("m", Range.POSITIVE, 0.2, 0),
  LOWER_BORE("m", Range.POSITIVE, 0.2, 0),
  RESERVOIR_VOLUME("m3", Range.POSITIVE, 2, 0),
  SETTLING_TIME("s", Range.POSITIVE, 1, 0),
  TRAPPED_VOLUME("m3", Range.POSITIVE, 5, 0),

  TUBE_RADIUS("m", Range.POSITIVE, 0.5, 0),
  TUBE_LENGTH("m", Range.POSITIVE, 0.1, 0),
  COIL_RADIUS("m", Range.POSITIVE, 2, 0),
  INJECTION_VOLUME("m3", Range.NOT_NEGATIVE, 5, 0),
  INJECTION_TIME("s", Range.ANY, 0, 1),
  FLOW_AT_PEAK("", Range.POSITIVE, 0.7, 0),

  REFERENCE_1_DENSITY("kg/m3", Range.NOT_NEGATIVE, 0, 0.01),
  REFERENCE_1_PERIOD("s", Range.POSITIVE, 0.0001, 0),
  REFERENCE_2_DENSITY("kg/m3", Range.NOT_NEGATIVE, 0, 0.01),
  REFERENCE_2_PERIOD("s", Range.POSITIVE, 0.0001, 0),
  REFERENCE_TEMPERATURE("K", Range.POSITIVE, 0, 0),
  NITROGEN_SECOND_VIRIAL_COEFFICIENT("m3/mol", Range.ANY, 0, 0.5e-6),
  WATER_DENSITY("kg/m3", Range.POSITIVE, 0, 0.01),
  WATER_COMPRESSIBILITY("1/Pa", Range.NOT_NEGATIVE, 1, 0),
  DENSITY_SCALE("", Range.POSITIVE, 0.05, 0),
  DENSITY_DRIFT("kg/m3", Range.ANY, 0, 0.01),

  VISCOMETER_CONSTANT("m2/s2", Range.POSITIVE, 0.2, 0),
  KINETIC_ENERGY_CONSTANT("m2.s", Range.NOT_NEGATIVE, 20, 0),
  TIMING_ERROR("s", Range.ANY, 0, 0.06),
  FLOW_RATE_SCALE("", Range.POSITIVE, 0.6, 0),
  PRESSURE_DROP_SCALE("", Range.POSITIVE, 0.25, 0),

  MAGNIFICATION("", Range.POSITIVE, 0.2, 0),

  EVAPORATION_RATE("kg/s", Range.NOT_NEGATIVE, 20, 0),
  AIR_DENSITY("kg/m3", Range.NOT_NEGATIVE, 2, 0),
  NOMINAL_FLOW_RATE("m3/s", Range.POSITIVE, 0, 0);

  /** The values that are physically possible. */
  public enum Range {
    ANY("a number"),
    POSITIVE("above zero"),
    NOT_NEGATIVE("zero or more"),
    FEW_KELVIN("from -20 to 20 K, and written in K"),
    SMALL_SHARE("from 0 to 0.1"),
    SHARE("from 0 to 1"),
    FRACTION("a mole fraction between 0 and 1");

    public final String wording;

    Range(String wording) {
      this.wording = wording;
    }

    public boolean holds(double value) {
      return switch (this) {
        case ANY -> true;
        case POSITIVE -> value > 0;
        case NOT_NEGATIVE -> value >= 0;
        case FEW_KELVIN -> Math.abs(value) <= 20;
        case SMALL_SHARE -> value >= 0 && value <= 0.1;
        case SHARE -> value >= 0 && value <= 1;
        case FRACTION -> value > 0 && value < 1;
      };
    }
  }

  /** The name as a sheet has it. */
  public final String label = name().toLowerCase(Locale.ROOT).replace('_', ' ');

  public final String unit;
  public final Range range;
  private final double percent;
  private final double absolute;

  Key(String unit, Range range, double percent, double absolute) {
    this.unit = unit;
    this.range = range;
    this.percent = percent;
    this.absolute = absolute;
  }

  /** Whether a number in SI is of a size that a bench can produce, and that arithmetic survives. */
  public static boolean isSane(double value) {
    return Math.abs(value) < 1e20;
  }

  /** The text key that says where this key's value came from. */
  public String sourceLabel() {
    return label + " source";
  }

  public double assumedUncertainty(double value) {
    return Math.abs(value) * percent / 100 + absolute;
  }
}

package org.ostwald.reduction.substance;

import java.util.Optional;

/** The properties of a substance that do not depend on temperature. */
public enum Constant {
  MOLAR_MASS("molar mass", "kg/mol", "M_g_mol", 1e-3, "", 5e-5),
  MELTING_POINT("melting point", "K", "Tm_K", 1, "src_Tm", 1e-3),
  BOILING_POINT("boiling point", "K", "Tb_K", 1, "src_Tb", 1e-3),
  CRITICAL_TEMPERATURE("critical temperature", "K", "Tc_K", 1, "src_critical", 0.002),
  CRITICAL_PRESSURE("critical pressure", "Pa", "Pc_kPa", 1e3, "src_critical", 0.02),
  CRITICAL_VOLUME("critical volume", "m3/mol", "Vc_cm3_mol", 1e-6, "src_critical", 0.03),
  ACENTRIC_FACTOR("acentric factor", "", "omega", 1, "src_omega", 0.02),
  /** The liquid's molar volume at the normal boiling point. */
  BOILING_VOLUME("boiling volume", "m3/mol", "Vb_cm3_mol", 1e-6, "src_Vb", 0.01),
  /** At the normal boiling point. */
  VAPORIZATION_ENTHALPY("vaporization enthalpy", "J/mol", "Hvap_Tb_J_mol", 1, "src_Hvap", 0.02),
  /** A plain number, in its customary unit of (mN/m)^0.25 cm3/mol. */
  PARACHOR("parachor", "", "parachor", 1, "src_parachor", 0.02),
  GYRATION_RADIUS("radius of gyration", "m", "radius_gyration_nm", 1e-9, "src_radius", 0.05),
  /** Hildebrand's, a plain number in MPa^0.5: at 25 °C for liquids, mostly at boiling for gases. */
  SOLUBILITY_PARAMETER("solubility parameter", "", "delta_MPa05", 1, "src_delta", 0.02),
  /** The partial molar volume of a dissolved gas. Only a user's file gives it. */
  DISSOLVED_VOLUME("dissolved volume", "m3/mol", "", 1, "", 0.05);

  private final String label;
  private final String unit;
  private final String column;
  private final double columnScale;
  private final String sourceColumn;
  private final double relativeUncertainty;

  Constant(
      String label,
      String unit,
      String column,
      double columnScale,
      String sourceColumn,
      double relativeUncertainty) {
    this.label = label;
    this.unit = unit;
    this.column = column;
    this.columnScale = columnScale;
    this.sourceColumn = sourceColumn;
    this.relativeUncertainty = relativeUncertainty;
  }

  /** Its name in files and messages. */
  public String label() {
    return label;
  }

  /** Its SI unit; empty for a plain number. */
  public String unit() {
    return unit;
  }

  public boolean mayBeNegative() {
    return this == ACENTRIC_FACTOR;
  }

  Property of(double value, String source) {
    return Property.constant(value, Math.abs(value) * relativeUncertainty, source);
  }

  Optional<Property> read(DataTable.Row row) {
    if (column.isEmpty() || row.text(column).isEmpty()) {
      return Optional.empty();
    }
    String source = sourceColumn.isEmpty() ? "standard atomic weights" : row.text(sourceColumn);
    return Optional.of(of(row.number(column) * columnScale, SubstanceTable.credit(source)));
  }
}

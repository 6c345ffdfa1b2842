package org.ostwald.reduction.substance;

/** Physical constants (SI 2019) and reference conditions. */
public final class Physics {
  /** J/(mol K). */
  public static final double GAS_CONSTANT = 8.314462618;

  /** 1/mol. */
  public static final double AVOGADRO = 6.02214076e23;

  public static final double ATMOSPHERE_PA = 101_325;
  public static final double ICE_POINT_K = 273.15;

  /** 25 °C, at which solubility parameters are tabulated. */
  public static final double ROOM_K = 298.15;

  private Physics() {}
}

package org.ostwald.reduction.units;

import java.util.List;

/** What a dimension is called, its SI unit, and units to suggest for it. */
record Kind(String siUnit, String name, String examples) {
  private static final List<Kind> NAMED =
      List.of(
          new Kind("", "a bare number", ""),
          new Kind("K", "a temperature", "°C or K"),
          new Kind("s", "a time", "s, min or h"),
          new Kind("m", "a length", "mm, cm or m"),
          new Kind("m2", "an area", "mm2 or cm2"),
          new Kind("m3", "a volume", "cm3, mL or uL"),
          new Kind("kg", "a mass", "g or mg"),
          new Kind("Pa", "a pressure", "kPa, bar or mmHg"),
          new Kind("m3/s", "a flow rate", "cm3/min or mL/h"),
          new Kind("V", "a voltage", "V or mV"),
          new Kind("ohm", "a resistance", "ohm"),
          new Kind("W", "a power", "W or kW"),
          new Kind("J", "an energy", "J or kJ"),
          new Kind("J/K", "a heat capacity", "kJ/K"),
          new Kind("W/K", "a thermal conductance", "W/K"),
          new Kind("kg/m3", "a density", "g/cm3 or kg/m3"),
          new Kind("kg/mol", "a molar mass", "g/mol"),
          new Kind("m3/mol", "a molar volume", "cm3/mol"),
          new Kind("mol/m3", "a concentration", "mol/L"),
          new Kind("J/mol", "a molar energy", "kJ/mol"),
          new Kind("Pa.s", "a viscosity", "mPa.s or cP"),
          new Kind("m2/s", "a diffusivity or kinematic viscosity", "m2/s, cm2/s or cSt"),
          new Kind("m2/s2", "a viscometer constant", "mm2/s2 or cSt/s"),
          new Kind("m2.s", "a kinetic energy constant", "mm2.s"),
          new Kind("m/s", "a speed", "mm/s"),
          new Kind("kg/s", "a mass flow", "mg/min"),
          new Kind("K/s", "a heating rate", "K/min"),
          new Kind("Pa/s", "a rate of pressure change", "Pa/s or Pa/h"),
          new Kind("1/Pa", "a compressibility", "1/GPa"),
          new Kind("1/s", "a frequency", "Hz"),
          new Kind("N", "a force", "N"));

  static Kind of(Dimension dimension) {
    for (Kind kind : NAMED) {
      if (Unit.parse(kind.siUnit).dimension().equals(dimension)) {
        return kind;
      }
    }
    return new Kind(dimension.toString(), "a quantity in " + dimension, dimension.toString());
  }
}

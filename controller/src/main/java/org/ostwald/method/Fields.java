package org.ostwald.method;

import java.util.List;
import org.ostwald.station.RigDescription.Field;
import org.ostwald.station.RigDescription.Field.Kind;

/** The keys that plans of several methods share, and makers for the others. */
public final class Fields {
  public static final Field GAS = required("solute", "Gas", Kind.GAS, "", "propene");
  public static final Field SOLVENT = required("solvent", "Solvent", Kind.LIQUID, "", "n-octane");
  public static final Field TEMPERATURES =
      required("temperatures", "Temperatures", Kind.QUANTITY_LIST, "°C", "25");
  public static final Field PRESSURES =
      optional("pressures", "Pressures, absolute", Kind.QUANTITY_LIST, "MPa", "0.5");
  public static final Field REPEATS = optional("repeats", "Repeats", Kind.COUNT, "", "3");
  public static final Field TARGET_PRECISION =
      quantity("target_precision", "End a point at this precision", "%", "0.1");

  private Fields() {}

  public static Field required(String key, String label, Kind kind, String unit, String example) {
    return new Field(key, label, kind, unit, true, example, List.of());
  }

  public static Field optional(String key, String label, Kind kind, String unit, String example) {
    return new Field(key, label, kind, unit, false, example, List.of());
  }

  /** A quantity that Ostwald works out when the plan leaves it out. */
  public static Field quantity(String key, String label, String unit, String example) {
    return optional(key, label, Kind.QUANTITY, unit, example);
  }

  /** One of some words, the first unless the plan says otherwise. */
  public static Field choice(String key, String label, List<String> words) {
    return new Field(key, label, Kind.CHOICE, "", false, words.get(0), words);
  }
}

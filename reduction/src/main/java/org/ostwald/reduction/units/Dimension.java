package org.ostwald.reduction.units;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Powers of the base units. A detector's absorbance and refractive index count as two more. */
final class Dimension {
  private static final List<String> BASES = List.of("kg", "m", "s", "K", "mol", "A", "AU", "RIU");

  static final Dimension NONE = new Dimension(new int[BASES.size()]);

  private final int[] powers;

  private Dimension(int[] powers) {
    this.powers = powers;
  }

  static Dimension base(String symbol) {
    int[] powers = new int[BASES.size()];
    powers[BASES.indexOf(symbol)] = 1;
    return new Dimension(powers);
  }

  /** This dimension times another one raised to a power. */
  Dimension times(Dimension other, int power) {
    int[] product = powers.clone();
    for (int i = 0; i < product.length; i++) {
      product[i] += other.powers[i] * power;
    }
    return new Dimension(product);
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Dimension dimension && Arrays.equals(powers, dimension.powers);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(powers);
  }

  /** The product of base units, such as {@code kg.m-3}. */
  @Override
  public String toString() {
    List<String> factors = new ArrayList<>();
    for (int i = 0; i < powers.length; i++) {
      if (powers[i] != 0) {
        factors.add(powers[i] == 1 ? BASES.get(i) : BASES.get(i) + powers[i]);
      }
    }
    return String.join(".", factors);
  }
}

package org.ostwald.reduction.substance;

/** The class of a substance, which decides the models that suit it. */
public enum Family {
  /** Boils below room temperature. */
  GAS("gas"),
  N_ALKANE("n-alkane"),
  WATER("water"),
  ALCOHOL("alcohol"),
  ACID("acid"),
  OTHER("other");

  private final String label;

  Family(String label) {
    this.label = label;
  }

  public String label() {
    return label;
  }
}

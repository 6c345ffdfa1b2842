package org.ostwald.reduction.units;

/** What the text around a number says about its decimal mark. It decides cases like 1,016. */
public enum DecimalMark {
  /** Nothing is known: 1.016 is a decimal, and 1,016 is refused. */
  UNKNOWN,
  /** Other numbers have decimal commas: 1,016 is a decimal, and 1.016 is refused. */
  COMMA
}

package org.ostwald.procedure;

import java.util.Map;
import java.util.TreeMap;

/** Numbers that a procedure keeps across its stages. Every checkpoint stores them. */
public final class Notes {
  private final Map<String, Double> numbers;

  Notes(Map<String, Double> stored) {
    numbers = new TreeMap<>(stored);
  }

  public boolean has(String name) {
    return numbers.containsKey(name);
  }

  public double get(String name, double fallback) {
    return numbers.getOrDefault(name, fallback);
  }

  /** Keeps a number; one that is not finite is forgotten. */
  public void put(String name, double value) {
    if (Double.isFinite(value)) {
      numbers.put(name, value);
    } else {
      forget(name);
    }
  }

  public void forget(String name) {
    numbers.remove(name);
  }

  Map<String, Double> snapshot() {
    return new TreeMap<>(numbers);
  }
}

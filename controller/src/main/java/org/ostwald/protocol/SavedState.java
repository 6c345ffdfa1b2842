package org.ostwald.protocol;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * What a protocol keeps across its stages and through outages. Every checkpoint stores it by name,
 * so a name that has been released must keep its meaning.
 */
public final class SavedState {
  private final Map<String, Double> numbers;

  public SavedState(Map<String, Double> stored) {
    numbers = new HashMap<>(stored);
  }

  double get(String name) {
    return numbers.getOrDefault(name, Double.NaN);
  }

  void put(String name, double value) {
    if (Double.isFinite(value)) {
      numbers.put(name, value);
    } else {
      numbers.remove(name);
    }
  }

  /** Gives these names the values of an earlier snapshot, or none where it has none. */
  public void restore(Set<String> names, Map<String, Double> snapshot) {
    names.forEach(name -> put(name, snapshot.getOrDefault(name, Double.NaN)));
  }

  public Map<String, Double> snapshot() {
    return new TreeMap<>(numbers);
  }
}

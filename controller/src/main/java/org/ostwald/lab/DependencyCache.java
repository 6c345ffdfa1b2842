package org.ostwald.lab;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ostwald.store.Store;
import org.ostwald.store.entry.RunSummary;

/**
 * What {@link Dependencies} finds across all runs, kept until the data folder changes. The pages
 * ask for it at every visit, and finding it means reading every result.
 */
public final class DependencyCache {
  private record Found(
      long stamp, List<Dependencies.Changed> outdated, Map<String, List<RunSummary>> dependents) {}

  private final Store store;
  private @Nullable Found found;

  public DependencyCache(Store store) {
    this.store = store;
  }

  /** The inputs that have changed at their source, of the newest run first. */
  public List<Dependencies.Changed> outdated() {
    return current().outdated();
  }

  /** The runs that took an input or a calibration from this one, newest first. */
  public List<RunSummary> dependents(String id) {
    return current().dependents().getOrDefault(id, List.of());
  }

  private synchronized Found current() {
    long stamp = store.stamp();
    if (found != null && found.stamp() == stamp) {
      return found;
    }
    var dependencies = new Dependencies(store);
    var anew = new Found(stamp, new ArrayList<>(), new HashMap<>());
    store
        .currentRuns()
        .forEach(
            run -> {
              anew.outdated().addAll(dependencies.outdated(run));
              for (String source : dependencies.sourcesOf(run)) {
                anew.dependents()
                    .computeIfAbsent(source, unused -> new ArrayList<>())
                    .add(run.summary());
              }
            });
    found = anew;
    return anew;
  }
}

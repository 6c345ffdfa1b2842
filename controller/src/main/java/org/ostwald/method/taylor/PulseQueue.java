package org.ostwald.method.taylor;

import java.util.ArrayList;
import java.util.List;

/** The pulses in the order of their injection, which is also the order of their peaks. */
final class PulseQueue {
  private final List<Injection> injections = new ArrayList<>();
  private int gone;

  void add(Injection injection) {
    injections.add(injection);
  }

  /** The pulses whose peaks are still to come, the oldest first. */
  List<Injection> inTube() {
    return injections.subList(gone, injections.size());
  }

  int count() {
    return injections.size() - gone;
  }

  /** The pulse whose peak comes next. Some pulse must be in the tube. */
  Injection next() {
    return injections.get(gone);
  }

  boolean nextIsFirst() {
    return gone == 0;
  }

  void removeNext() {
    gone++;
  }

  void removeAll() {
    gone = injections.size();
  }

  /** The tube volumes from the pulse ahead of the next one; infinite if there is none. */
  double gapAhead() {
    return gapTo(gone - 1);
  }

  /** The same to the pulse behind it. */
  double gapBehind() {
    return gapTo(gone + 1);
  }

  double nearestGap() {
    return Math.min(gapAhead(), gapBehind());
  }

  private double gapTo(int other) {
    return other < 0 || other >= injections.size()
        ? Double.POSITIVE_INFINITY
        : Math.abs(injections.get(other).passed - next().passed);
  }
}

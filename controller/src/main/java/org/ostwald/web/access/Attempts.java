package org.ostwald.web.access;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.LongSupplier;
import org.ostwald.web.http.HttpProblem;

/** Limits guesses at the password: for each address, and for all addresses together. */
final class Attempts {
  static final int PER_ADDRESS = 5;
  static final int IN_ALL = 30;
  static final long WINDOW_SECONDS = 300;

  private final LongSupplier seconds;
  private final Deque<Attempt> recent = new ArrayDeque<>();

  private record Attempt(String address, long second) {}

  Attempts(LongSupplier seconds) {
    this.seconds = seconds;
  }

  /** Counts an attempt before it is judged, so that many at once gain nothing. */
  synchronized void begin(String address) {
    long now = seconds.getAsLong();
    recent.removeIf(attempt -> now - attempt.second() >= WINDOW_SECONDS);
    List<Attempt> own = recent.stream().filter(a -> a.address().equals(address)).toList();
    if (own.size() >= PER_ADDRESS || recent.size() >= IN_ALL) {
      Attempt oldest = own.size() >= PER_ADDRESS ? own.get(0) : recent.getFirst();
      long wait = oldest.second() + WINDOW_SECONDS - now;
      throw HttpProblem.retryAfter(
          429, wait, "Too many wrong passwords. Try again in " + wait + " s.");
    }
    recent.add(new Attempt(address, now));
  }

  synchronized void succeeded(String address) {
    recent.removeIf(attempt -> attempt.address().equals(address));
  }
}

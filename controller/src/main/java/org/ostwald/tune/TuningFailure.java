package org.ostwald.tune;

/** An experiment that could not be finished or fitted. The message gives cause and remedy. */
public final class TuningFailure extends RuntimeException {
  private static final long serialVersionUID = 1;

  TuningFailure(String message) {
    super(message);
  }
}

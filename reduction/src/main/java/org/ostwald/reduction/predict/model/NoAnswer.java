package org.ostwald.reduction.predict.model;

/** Ends a model's calculation. The message is the reason, as a clause for the user. */
public final class NoAnswer extends RuntimeException {
  private static final long serialVersionUID = 1;

  public NoAnswer(String reason) {
    // An ordinary outcome, met dozens of times in one prediction: no stack trace is wanted.
    super(reason, null, false, false);
  }

  public static void unless(boolean condition, String reason) {
    if (!condition) {
      throw new NoAnswer(reason);
    }
  }

  public String reason() {
    return String.valueOf(getMessage());
  }
}

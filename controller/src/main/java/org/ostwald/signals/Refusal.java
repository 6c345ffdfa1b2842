package org.ostwald.signals;

/** A well-formed request that the rig cannot obey in its present state. The message says why. */
public final class Refusal extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Refusal(String message) {
    super(message);
  }
}

package org.ostwald.signals;

/**
 * Something that a person should know about.
 *
 * @param code stable, for scripts: {@code bath.not-heating}
 * @param seen what was observed
 * @param done what Ostwald did about it
 * @param remedy what the person should do
 */
public record Alarm(String code, Response response, String seen, String done, String remedy) {
  /** How far Ostwald goes, mildest first. */
  public enum Response {
    /** Recorded and shown; the run goes on. */
    NOTE,
    /** Feed and drives stop, and the point is repeated once the cause is gone. */
    HOLD,
    /** Every output is made safe until a person acknowledges the alarm. */
    LATCH
  }

  public String message() {
    return seen + " " + done + " " + remedy;
  }
}

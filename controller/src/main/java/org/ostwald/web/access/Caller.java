package org.ostwald.web.access;

/**
 * Who is asking.
 *
 * @param origin for the record: {@code bench}, {@code login from 192.0.2.7}
 */
public record Caller(Role role, String origin) {
  /** How the caller is known. */
  public enum Role {
    VISITOR,
    LOGIN,
    TOKEN,
    /** A browser or a terminal on the rig's own computer. */
    BENCH
  }

  public boolean mayControl() {
    return role != Role.VISITOR;
  }
}

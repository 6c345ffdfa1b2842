package org.ostwald.hal.bus;

/** A device's failure, with cause and remedy in words for a chemist. */
public final class DeviceException extends Exception {
  private static final long serialVersionUID = 1;

  /** What failed, which decides whether asking again can help. */
  public enum Kind {
    /** The port or bus is missing, forbidden or gone. */
    UNREACHABLE,
    /** No reply came in time. */
    SILENT,
    /** A reply came that makes no sense. */
    GARBLED,
    /** The instrument understood, and refuses or reports a fault. */
    REPORTED
  }

  private final Kind kind;
  private final String problem;
  private final String remedy;

  public DeviceException(Kind kind, String problem, String remedy) {
    super(remedy.isEmpty() ? problem : problem + " " + remedy, null, false, false);
    this.kind = kind;
    this.problem = problem;
    this.remedy = remedy;
  }

  public static DeviceException unreachable(String problem, String remedy) {
    return new DeviceException(Kind.UNREACHABLE, problem, remedy);
  }

  public static DeviceException reported(String problem, String remedy) {
    return new DeviceException(Kind.REPORTED, problem, remedy);
  }

  public static DeviceException garbled(String problem, String remedy) {
    return new DeviceException(Kind.GARBLED, problem, remedy);
  }

  /** For a command that some models refuse: lets a refusal pass, and nothing else. */
  public void rethrowUnlessReported() throws DeviceException {
    if (kind != Kind.REPORTED) {
      throw this;
    }
  }

  /** For a command that some models ignore: lets anything pass but the loss of the port. */
  public void rethrowIfUnreachable() throws DeviceException {
    if (kind == Kind.UNREACHABLE) {
      throw this;
    }
  }

  public Kind kind() {
    return kind;
  }

  public String problem() {
    return problem;
  }

  public String remedy() {
    return remedy;
  }
}

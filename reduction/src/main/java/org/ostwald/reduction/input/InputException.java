package org.ostwald.reduction.input;

/** Input that a user can mend. It is shown without a stack trace, and a command exits with 2. */
public final class InputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String place;
  private final String problem;
  private final String remedy;

  /**
   * Describes bad input.
   *
   * @param place where it is, such as {@code plan.toml:7}; empty when the caller knows better
   * @param problem what is wrong, as a sentence
   * @param remedy what to do about it, as a sentence
   */
  public InputException(String place, String problem, String remedy) {
    super((place.isEmpty() ? "" : place + ": ") + problem + " " + remedy);
    this.place = place;
    this.problem = problem;
    this.remedy = remedy;
  }

  public String place() {
    return place;
  }

  public String problem() {
    return problem;
  }

  public String remedy() {
    return remedy;
  }

  /** The same problem, reported at another place. */
  public InputException at(String otherPlace) {
    return new InputException(otherPlace, problem, remedy);
  }
}

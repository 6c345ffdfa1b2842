package org.ostwald.traces;

/** A simulated dispersion trace, and the truth behind it. */
public interface Trace {
  double diffusivity();

  /** The run sheet. Its keys are exact, so that the trace alone makes the uncertainty. */
  String sheet();
}

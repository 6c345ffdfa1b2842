package org.ostwald.reduction.method;

import org.apache.commons.math3.special.Erf;

/**
 * A plug of solution carried down a tube: the exact solution of the dispersion equation with Aris's
 * coefficient, which is not the curve that the reduction fits.
 */
record Pulse(double diffusivity, double velocity) {
  static final double RADIUS_M = 0.38e-3;
  static final double LENGTH_M = 30;
  static final double PLUG_M3 = 40e-9;

  /** The keys of the tube, with the given relative uncertainty in its size. */
  static SyntheticRun describeTube(SyntheticRun run, double share) {
    return run.key("temperature", 298.15, 0, "K")
        .key("tube radius", RADIUS_M, share, "m")
        .key("tube length", LENGTH_M, share, "m")
        .key("injection volume", PLUG_M3, 10 * share, "m3");
  }

  double arrivalSeconds() {
    return LENGTH_M / velocity;
  }

  double sigmaSeconds() {
    return Math.sqrt(2 * dispersion() * arrivalSeconds()) / velocity;
  }

  /** The concentration at the outlet, scaled so that the peak is about 1 high. */
  double at(double seconds) {
    if (seconds <= 0 || Math.abs(seconds - arrivalSeconds()) > 9 * sigmaSeconds()) {
      return 0;
    }
    double plug = PLUG_M3 / (Math.PI * RADIUS_M * RADIUS_M);
    double spread = Math.sqrt(4 * dispersion() * seconds);
    double ahead = LENGTH_M - velocity * seconds;
    double share = Erf.erf(ahead / spread, (ahead + plug) / spread) / 2;
    return share * Math.sqrt(2 * Math.PI) * sigmaSeconds() * velocity / plug;
  }

  private double dispersion() {
    return diffusivity + Math.pow(RADIUS_M * velocity, 2) / (48 * diffusivity);
  }
}

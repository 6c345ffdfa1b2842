package org.ostwald.method.atmospheric;

import org.ostwald.method.Condition;
import org.ostwald.method.uptake.Uptake;

/**
 * How one condition is fed. Volumes are in m3.
 *
 * @param ratio volumes of gas for one of solvent
 * @param fill the gas to put in the burette
 * @param vaporShare the solvent's share of the gas that stands over it
 */
record Dose(
    Condition at,
    double ratio,
    double moleFraction,
    double flow,
    double fill,
    double vaporShare,
    Uptake.Length length) {
  /** Vapor is taken to return to a flushed spiral with a lag of at most this. */
  private static final double VAPOR_LAG_SECONDS = 120;

  /**
   * What is still to come may equal the uptake of this time; the reduction allows for that much.
   */
  private static final double HARMLESS_SECONDS = 15;

  /** Even the least vapor needs the lift to give way at first. */
  private static final double LEAST_SECONDS = 30;

  /** Of the burette. */
  static final double LEAST_FILL = 0.2;

  private static final double POINTS_IN_A_FILL = 6;

  /**
   * With a fill to suit an uptake. The barometer's noise acts on all the gas, so more of it makes a
   * point noisy, while less lets the impurity gather faster.
   */
  Dose filledFor(double uptakeRatio, Glassware glass) {
    double perPoint = uptakeRatio * (length.mostCubicMetres() + glass.holdUp());
    double enough = Math.max(LEAST_FILL * glass.lift().travel(), POINTS_IN_A_FILL * perPoint);
    return new Dose(at, ratio, moleFraction, flow, Math.min(fill, enough), vaporShare, length);
  }

  /** At a slower flow. It then uses less solvent, unless the plan says how much. */
  Dose slowedTo(double slower) {
    double share = at.keys().has("solvent_per_point") ? 1 : (1 + slower / flow) / 2;
    var shorter =
        new Uptake.Length(
            share * length.mostCubicMetres(), share * length.leastCubicMetres(), length.target());
    return new Dose(at, ratio, moleFraction, slower, fill, vaporShare, shorter);
  }

  /** How long vapor goes on swelling the gas, once the burette has been closed. */
  double vaporSeconds(Glassware glass) {
    double excess = glass.vaporSpace() * vaporShare / (HARMLESS_SECONDS * flow * ratio);
    return Math.max(LEAST_SECONDS, VAPOR_LAG_SECONDS * StrictMath.log(excess) - ventingSeconds());
  }

  /** How long the vent stays open after a fill, for the rush of vapor that a lift cannot follow. */
  double ventingSeconds() {
    return 15 + 150 * vaporShare;
  }
}

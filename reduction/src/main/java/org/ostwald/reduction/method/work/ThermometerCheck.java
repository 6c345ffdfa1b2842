package org.ostwald.reduction.method.work;

import org.ostwald.reduction.units.Rounding;

/**
 * Two thermometers in one bath, compared. Neither is corrected, since only a reference can say
 * which is right. But a difference that their own uncertainties do not explain shows that one of
 * them is worse than it is said to be, and it may be the one that the result rests on.
 *
 * @param differenceKelvin the sheet's thermometer less the second one
 * @param ownKelvin the standard uncertainty of the sheet's thermometer
 * @param secondKelvin that of the second one
 */
record ThermometerCheck(double differenceKelvin, double ownKelvin, double secondKelvin) {
  /** A thermometer cannot contradict one that is known so many times better. */
  private static final double OUTCLASSED = 8;

  /** Readings agree if they differ by less than so many standard uncertainties of a difference. */
  private static final double COMPATIBLE = 2;

  /**
   * The standard uncertainty that the comparison adds, unless the readings agree: the variance of
   * the two, less the sum of their own.
   */
  double unexplainedKelvin() {
    double explained = ownKelvin * ownKelvin + secondKelvin * secondKelvin;
    if (secondKelvin > OUTCLASSED * ownKelvin
        || Math.abs(differenceKelvin) <= COMPATIBLE * Math.sqrt(explained)) {
      return 0;
    }
    return Math.sqrt(differenceKelvin * differenceKelvin / 2 - explained);
  }

  void warnIfUnexplained(Findings findings) {
    if (unexplainedKelvin() > 0) {
      findings.warn(
          "thermometers-differ",
          "The bath's two thermometers differ by "
              + Rounding.significant(Math.abs(differenceKelvin), 2)
              + " K, which is more than their uncertainties explain. The uncertainty of the"
              + " temperature is widened by "
              + Rounding.significant(unexplainedKelvin(), 2)
              + " K.",
          "Compare both with a reference thermometer, and enter their offsets as calibrations.");
    }
  }
}

package org.ostwald.store;

/**
 * One measured point.
 *
 * @param number from 1 in the order measured, invalid points included
 * @param planned the point of the plan that it answers, from 1; a repeated point has the same
 * @param sheet the run sheet's CSV text
 * @param resultJson what the sheet reduced to; empty when it could not be reduced
 * @param whyInvalid empty for a valid point
 */
public record Point(
    int number, int planned, double seconds, String sheet, String resultJson, String whyInvalid)
    implements Entry {

  public boolean valid() {
    return whyInvalid.isEmpty() && !resultJson.isEmpty();
  }

  Point spoiled(String why) {
    return new Point(number, planned, seconds, sheet, resultJson, why);
  }
}

package org.ostwald.reduction.result;

/**
 * One line of an uncertainty budget.
 *
 * @param source the input, named as on the sheet, or the fitted quantity
 * @param uncertainty the standard uncertainty that it gives the result, in the result's unit
 */
public record Contribution(String source, double uncertainty, Origin origin) {}

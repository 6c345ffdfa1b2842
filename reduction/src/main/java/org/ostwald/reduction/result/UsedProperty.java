package org.ostwald.reduction.result;

/**
 * A substance property that a reduction used, in SI.
 *
 * @param name the sheet key that overrides it, such as {@code solvent density}
 * @param source {@code sheet}, or the reference that the substance table gives
 */
public record UsedProperty(
    String name, double value, String unit, double uncertainty, String source) {}

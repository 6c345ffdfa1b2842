package org.ostwald.rig;

/**
 * The hard limits, which no plan or command can pass.
 *
 * @param maxPascals absolute on a transducer; either side of zero on a manometer; infinite on a rig
 *     with neither
 */
public record Limits(double minKelvin, double maxKelvin, double maxPascals) {}

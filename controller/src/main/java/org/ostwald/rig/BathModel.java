package org.ostwald.rig;

/**
 * What a bath is known to do, from the rig file or from {@code ostwald tune}. The loop's gains and
 * the supervisor's expectations both follow from it.
 *
 * @param delaySeconds mixing delay and probe lag together
 */
public record BathModel(
    double joulesPerKelvin,
    double heaterWatts,
    double coolerWatts,
    double lossWattsPerKelvin,
    double heaterLagSeconds,
    double delaySeconds,
    double jacketLagSeconds) {}

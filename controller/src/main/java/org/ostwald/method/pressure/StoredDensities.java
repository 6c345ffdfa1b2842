package org.ostwald.method.pressure;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.ostwald.reduction.substance.Substance;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.rig.Calibration;
import org.ostwald.rig.Calibrations;

/** Densities of saturated solutions that this lab has measured, kept among its calibrations. */
public final class StoredDensities {
  private static final Pattern CONDITIONS = Pattern.compile("(\\d+\\.\\d+) K and (\\d+) kPa");

  /** Either moves a solution's density by under about 0.1 %. */
  private static final double NEAR_KELVIN = 0.2;

  private static final double NEAR_PRESSURE = 0.01;

  /** The density curves with pressure, so a line is drawn only across a gap narrower than this. */
  private static final double WIDEST_PRESSURE_RATIO = 1.5;

  private record Entry(double kelvin, double pascals, Calibration figure) {
    Quantity kgPerM3() {
      return new Quantity(figure.value(), figure.uncertainty());
    }

    String source() {
      return "measured by "
          + figure.source()
          + (figure.date().isEmpty() ? "" : " on " + figure.date());
    }
  }

  private final List<Entry> entries;

  StoredDensities(Calibrations calibrations, Substance gas, Substance solvent) {
    String prefix = prefix(gas, solvent);
    entries =
        calibrations.all().stream()
            .filter(figure -> figure.name().startsWith(prefix))
            .flatMap(figure -> parse(figure, prefix.length()).stream())
            .sorted(Comparator.comparingDouble(Entry::pascals))
            .toList();
  }

  /** A measured density in the form in which later runs find it. */
  public static Calibration calibration(
      Substance gas, Substance solvent, double kelvin, double pascals, Quantity kgPerM3) {
    String conditions = String.format(Locale.ROOT, "%.1f K and %.0f kPa", kelvin, pascals / 1000);
    return Calibration.of(
        prefix(gas, solvent) + conditions, kgPerM3.value(), kgPerM3.uncertainty(), "kg/m3");
  }

  private static String prefix(Substance gas, Substance solvent) {
    return Calibration.densityNames(gas.name(), solvent.name());
  }

  private static Optional<Entry> parse(Calibration figure, int from) {
    Matcher parts = CONDITIONS.matcher(figure.name().substring(from));
    if (!parts.matches()) {
      return Optional.empty();
    }
    double pascals = 1000 * Double.parseDouble(parts.group(2));
    return Optional.of(new Entry(Double.parseDouble(parts.group(1)), pascals, figure));
  }

  /** A measurement at these conditions, or a line between two on either side of the pressure. */
  Optional<SolutionDensity> at(double kelvin, double pascals) {
    List<Entry> isotherm =
        entries.stream().filter(entry -> Math.abs(entry.kelvin() - kelvin) <= NEAR_KELVIN).toList();
    for (Entry entry : isotherm) {
      if (Math.abs(entry.pascals() / pascals - 1) <= NEAR_PRESSURE) {
        return Optional.of(new SolutionDensity(entry.kgPerM3(), entry.source()));
      }
    }
    for (int i = 1; i < isotherm.size(); i++) {
      Entry low = isotherm.get(i - 1);
      Entry high = isotherm.get(i);
      boolean between = low.pascals() < pascals && pascals < high.pascals();
      if (between && high.pascals() <= WIDEST_PRESSURE_RATIO * low.pascals()) {
        return Optional.of(interpolate(low, high, pascals));
      }
    }
    return Optional.empty();
  }

  private static SolutionDensity interpolate(Entry low, Entry high, double pascals) {
    double share = (pascals - low.pascals()) / (high.pascals() - low.pascals());
    double rise = high.kgPerM3().value() - low.kgPerM3().value();
    // The slope may well change by half across the gap.
    double curving = Math.abs(rise) * share * (1 - share) / 4;
    double measured = Math.max(low.kgPerM3().uncertainty(), high.kgPerM3().uncertainty());
    return new SolutionDensity(
        new Quantity(low.kgPerM3().value() + share * rise, measured + curving),
        "interpolated between two pressures, " + high.source());
  }
}

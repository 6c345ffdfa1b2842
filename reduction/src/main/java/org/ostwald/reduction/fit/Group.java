package org.ostwald.reduction.fit;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.ostwald.reduction.exhibit.Chart;
import org.ostwald.reduction.exhibit.Figures;
import org.ostwald.reduction.library.Measurement;
import org.ostwald.reduction.substance.Physics;

/**
 * Measurements that one equation is fitted to.
 *
 * @param held the condition that they share, in words; may be empty
 */
record Group(List<Measurement> points, String held, List<String> notes) {
  private static final double SAME_KELVIN = 0.5;

  /** Wide enough for the weather, and for a regulator's drift between runs. */
  private static final double SAME_LOG_PRESSURE = 0.1;

  Group(List<Measurement> points) {
    this(points, "", List.of());
  }

  Group noting(String note) {
    List<String> more = new ArrayList<>(notes);
    more.add(note);
    return new Group(points, held, more);
  }

  Measurement first() {
    return points.get(0);
  }

  double mean(ToDoubleFunction<Measurement> of) {
    return points.stream().mapToDouble(of).average().orElseThrow();
  }

  List<Group> isotherms() {
    return clusters(Measurement::kelvin, SAME_KELVIN).stream()
        .map(g -> new Group(g.points, Figures.celsius(g.mean(Measurement::kelvin)), notes))
        .toList();
  }

  private List<Group> isobars() {
    return clusters(m -> Math.log(pascals(m)), SAME_LOG_PRESSURE).stream()
        .map(g -> new Group(g.points, Figures.pressure(g.mean(Measurement::pascals)), notes))
        .toList();
  }

  /** The isobars that span temperatures; without any, all the points, if they do. */
  List<Group> temperatureSeries() {
    List<Group> series = isobars().stream().filter(g -> g.isotherms().size() > 1).toList();
    return series.isEmpty() && isotherms().size() > 1
        ? List.of(noting("The pressure differs from point to point; its effect is in the fit."))
        : series;
  }

  /** The isotherms that span pressures. */
  List<Group> pressureSeries() {
    return isotherms().stream().filter(g -> g.isobars().size() > 1).toList();
  }

  /** Whether the points are more than repeats of one state. */
  boolean varies() {
    return isotherms().size() > 1 || isobars().size() > 1;
  }

  static double pascals(Measurement m) {
    return Double.isNaN(m.pascals()) ? Physics.ATMOSPHERE_PA : m.pascals();
  }

  private List<Group> clusters(ToDoubleFunction<Measurement> by, double width) {
    List<Group> clusters = new ArrayList<>();
    double start = Double.NEGATIVE_INFINITY;
    for (Measurement m : points.stream().sorted(Comparator.comparingDouble(by)).toList()) {
      if (by.applyAsDouble(m) > start + width) {
        start = by.applyAsDouble(m);
        clusters.add(new Group(new ArrayList<>()));
      }
      clusters.get(clusters.size() - 1).points.add(m);
    }
    return clusters;
  }

  Fit fit(FitKind kind, double rSquared, Chart chart, Fit.Coefficient... coefficients) {
    List<String> all = new ArrayList<>(notes);
    if (Double.isNaN(coefficients[0].standardError())) {
      all.add("There are too few points for standard errors.");
    }
    boolean oneSolvent = points.stream().map(Measurement::solvent).distinct().count() == 1;
    return new Fit(
        kind,
        first().solute(),
        oneSolvent ? first().solvent() : "several solvents",
        held,
        points.size(),
        rSquared,
        List.of(coefficients),
        chart,
        List.copyOf(all));
  }
}

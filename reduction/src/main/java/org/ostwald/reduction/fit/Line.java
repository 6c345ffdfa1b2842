package org.ostwald.reduction.fit;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.ostwald.reduction.exhibit.Chart;
import org.ostwald.reduction.fit.Fit.Coefficient;
import org.ostwald.reduction.library.Measurement;

/** An unweighted least-squares line through a group, and the constants that follow from it. */
final class Line {
  private final SimpleRegression regression = new SimpleRegression();
  private final Group group;
  private final Axis x;
  private final Axis y;
  private final double meanX;

  /**
   * A coordinate.
   *
   * @param title with the unit in which it is plotted
   * @param scale from the fitted value, which is SI, to the plotted one
   */
  record Axis(String title, double scale, ToDoubleFunction<Measurement> value) {
    static final Axis INVERSE_KELVIN = new Axis("1000 K/T", 1e3, m -> 1 / m.kelvin());
    static final Axis PRESSURE = new Axis("pressure (kPa)", 1e-3, Group::pascals);

    static Axis logOfValue(String title) {
      return new Axis(title, 1, m -> Math.log(m.value()));
    }

    double of(Measurement m) {
      return value.applyAsDouble(m);
    }
  }

  Line(Group group, Axis x, Axis y) {
    this.group = group;
    this.x = x;
    this.y = y;
    group.points().forEach(m -> regression.addData(x.of(m), y.of(m)));
    meanX = group.mean(x::of);
  }

  /** The slope times a factor. */
  Coefficient slope(String name, double factor, String unit) {
    return new Coefficient(
        name, factor * regression.getSlope(), Math.abs(factor) * regression.getSlopeStdErr(), unit);
  }

  Coefficient intercept(String name, String unit) {
    return new Coefficient(name, regression.getIntercept(), errorAt(0), unit);
  }

  /** The value of exp(y) where the line has this x. */
  Coefficient exponentialAt(double at, String name, String unit) {
    double value = Math.exp(regression.predict(at));
    return new Coefficient(name, value, value * errorAt(at), unit);
  }

  /** The x at which y is zero; its error holds the covariance of slope and intercept. */
  Coefficient root(String name, String unit) {
    double root = -regression.getIntercept() / regression.getSlope();
    return new Coefficient(name, root, errorAt(root) / Math.abs(regression.getSlope()), unit);
  }

  private double errorAt(double at) {
    double offset = at - meanX;
    return Math.sqrt(
        regression.getMeanSquareError()
            * (1.0 / regression.getN() + offset * offset / regression.getXSumSquares()));
  }

  Fit fit(FitKind kind, Coefficient... coefficients) {
    var span = group.points().stream().mapToDouble(x::of).summaryStatistics();
    List<Chart.Point> ends =
        List.of(
            place(span.getMin(), regression.predict(span.getMin())),
            place(span.getMax(), regression.predict(span.getMax())));
    Chart chart =
        new Chart(x.title(), y.title())
            .line("fit", ends)
            .markers(
                "measured", group.points().stream().map(m -> place(x.of(m), y.of(m))).toList());
    return group.fit(kind, regression.getRSquare(), chart, coefficients);
  }

  private Chart.Point place(double atX, double atY) {
    return new Chart.Point(atX * x.scale(), atY * y.scale());
  }
}

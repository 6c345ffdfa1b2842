package org.ostwald.reduction.method.solubility;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.ostwald.reduction.uncertainty.Vectors;

/**
 * The times of a log's rows, and the columns that can be made along them. A run judges its points
 * by these too, so they use {@link StrictMath}.
 *
 * @param seconds rising from row to row
 */
@SuppressWarnings("ArrayRecordComponent")
record Timeline(double[] seconds) {
  /** Steps that agree this well share one exponential, which is most of a fit's work. */
  private static final double SAME_STEP = 1e-9;

  double[] byRow(IntToDoubleFunction value) {
    double[] column = new double[seconds.length];
    Arrays.setAll(column, value);
    return column;
  }

  double[] centred(double[] values) {
    double mean = Vectors.mean(values);
    return byRow(i -> values[i] - mean);
  }

  /** A first-order lag, which is exact for an input that runs straight between the rows. */
  double[] lagged(double[] input, double timeConstant, double first) {
    double[] output = new double[input.length];
    output[0] = first;
    double step = 0;
    double left = 1;
    for (int i = 1; i < input.length; i++) {
      double next = (seconds[i] - seconds[i - 1]) / timeConstant;
      if (Math.abs(next - step) > SAME_STEP * step) {
        step = next;
        left = StrictMath.exp(-step);
      }
      double behind = (input[i] - input[i - 1]) / step;
      output[i] = input[i] - behind + (output[i - 1] - input[i - 1] + behind) * left;
    }
    return output;
  }

  /** What is left of something that was 1 in the first row. */
  double[] dyingAway(double timeConstant) {
    return lagged(new double[seconds.length], timeConstant, 1);
  }

  /** The least by which a column changes, which is its resolution if that is coarse. */
  static double leastStep(double[] values) {
    return IntStream.range(1, values.length)
        .mapToDouble(i -> Math.abs(values[i] - values[i - 1]))
        .filter(change -> change > 0)
        .min()
        .orElse(0);
  }

  /** A sine and a cosine that make so many cycles in the range of a rising column. */
  List<double[]> waves(double[] along, double cycles) {
    double radians = 2 * Math.PI * cycles / Vectors.range(along);
    return List.of(
        byRow(i -> StrictMath.sin(radians * (along[i] - along[0]))),
        byRow(i -> StrictMath.cos(radians * (along[i] - along[0]))));
  }
}

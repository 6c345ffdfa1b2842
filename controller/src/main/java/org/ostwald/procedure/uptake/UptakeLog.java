package org.ostwald.procedure.uptake;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.ostwald.procedure.Rows;
import org.ostwald.procedure.Trend;
import org.ostwald.reduction.sheet.SheetWriter;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.rig.Rig;

/** The rows of one point: what goes on its sheet, and a running account to judge it by. */
@SuppressWarnings("EnumOrdinal") // The order of the columns is the order of a row.
final class UptakeLog {
  private static final int CYCLES_PER_ROW = 100;
  private static final int FEWEST_ROWS = 6;

  private enum Column {
    TIME,
    GAS,
    SOLVENT,
    PRESSURE,
    GAS_KELVIN,
    FEED_KELVIN,
    STROKE,
    /** These two leave out what passed during refills, so that they form one line. */
    TAKEN_UP,
    FED
  }

  private final Rows rows = new Rows(Column.values().length, CYCLES_PER_ROW);

  /** Returns true when this cycle completes a row. */
  boolean add(
      double seconds,
      GasMeter gas,
      double solvent,
      double feedKelvin,
      int stroke,
      double takenUp,
      double fed) {
    return rows.add(
        seconds,
        gas.cubicMetres(),
        solvent,
        gas.pascals(),
        gas.kelvin(),
        feedKelvin,
        stroke,
        takenUp,
        fed);
  }

  void interrupt() {
    rows.dropPartialRow();
  }

  /** Volumes of gas for one of solvent; NaN at first. */
  double ratio() {
    return rows.count() < FEWEST_ROWS
        ? Double.NaN
        : Trend.slope(of(Column.FED), of(Column.TAKEN_UP));
  }

  double precision() {
    return Trend.relativeError(of(Column.FED), of(Column.TAKEN_UP));
  }

  /** The largest departure of a minute's uptake from the straight line, in m3. */
  double largestBend() {
    double[] fed = of(Column.FED);
    double[] gas = of(Column.TAKEN_UP);
    var line = new SimpleRegression();
    for (int row = 0; row < fed.length; row++) {
      line.addData(fed[row], gas[row]);
    }
    double largest = 0;
    for (int first = 0; first + FEWEST_ROWS <= fed.length; first++) {
      double sum = 0;
      for (int row = first; row < first + FEWEST_ROWS; row++) {
        sum += gas[row] - line.predict(fed[row]);
      }
      largest = Math.max(largest, Math.abs(sum / FEWEST_ROWS));
    }
    return largest;
  }

  String sheet(Rig rig, double flow, DoubleFunction<SheetWriter> keys) {
    if (rows.count() < FEWEST_ROWS) {
      return "";
    }
    String geometry = rig.has("manometer") ? "gas_burette" : "piston";
    SheetWriter sheet =
        keys.apply(mean(Column.GAS_KELVIN))
            .key(
                "pressure",
                new Quantity(
                    mean(Column.PRESSURE),
                    rig.uncertaintyOf(rig.has("manometer") ? "barometer" : "transducer")),
                "Pa")
            .key("flow rate", flow, "cm3/min")
            .key("dead volume", rig.table().table(geometry).measured("dead_volume", "m3"), "cm3")
            .column("time", "s", rounded(Column.TIME, 1e-2))
            .column("gas volume", "cm3", rounded(Column.GAS, 1e-12))
            .column("solvent volume", "cm3", rounded(Column.SOLVENT, 1e-13))
            .column("pressure", "Pa", rounded(Column.PRESSURE, 1e-2))
            .column("gas temperature", "K", rounded(Column.GAS_KELVIN, 1e-5))
            .column("stroke", "", rounded(Column.STROKE, 1));
    addScale(
        sheet, "solvent volume scale", rig.calibrations().uncertainty("pump.factor", Double.NaN));
    addScale(sheet, "gas volume scale", rig.calibrations().uncertainty("drive.factor", Double.NaN));
    if (!Double.isNaN(mean(Column.FEED_KELVIN))) {
      return sheet.column("feed temperature", "K", rounded(Column.FEED_KELVIN, 1e-3)).toCsv();
    }
    return sheet.key("feed temperature", FeedTemperature.stated(rig), "K").toCsv();
  }

  /** The columns are calibrated already, so only a calibration's uncertainty is passed on. */
  private static void addScale(SheetWriter sheet, String key, double uncertainty) {
    if (!Double.isNaN(uncertainty)) {
      sheet.key(key, new Quantity(1, uncertainty), "");
    }
  }

  private double[] of(Column column) {
    return rows.column(column.ordinal());
  }

  private double mean(Column column) {
    return rows.mean(column.ordinal());
  }

  /** Digits far below the noise would only make the sheet hard to read. */
  private double[] rounded(Column column, double step) {
    return Arrays.stream(of(column)).map(value -> Math.rint(value / step) * step).toArray();
  }
}

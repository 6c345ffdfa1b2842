package org.ostwald.method.uptake;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.Stream;
import org.ostwald.method.Scales;
import org.ostwald.protocol.StepContext;
import org.ostwald.protocol.kit.Column;
import org.ostwald.protocol.kit.DataLog;
import org.ostwald.protocol.kit.Logging;
import org.ostwald.protocol.kit.Recording;
import org.ostwald.reduction.method.solubility.UptakeModel;
import org.ostwald.reduction.method.work.Key;
import org.ostwald.reduction.method.work.Segments;
import org.ostwald.reduction.sheet.SheetWriter;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.rig.part.Pump;
import org.ostwald.signals.Format;

/**
 * The rows of one point: what goes on its sheet, and a running account to judge it by. Its extent
 * is that of the point's first half.
 */
final class UptakeLog implements Logging.Extent {
  /** A minute's rows. */
  private static final int FEWEST_ROWS = 6;

  /** Two minutes' rows, over which a rate is known well and the room has changed little. */
  private static final int ROWS_OF_A_RATE = 12;

  /** A syringe pump counts whole microlitres, and its reports may be this old. */
  private static final double COUNTER_STEP = 1e-9;

  private static final double REPORT_SECONDS = 2;

  private static final Column GAS = new Column("gas volume", "cm3", 1e12);
  private static final Column SOLVENT = new Column("solvent volume", "cm3", 1e13);
  private static final Column PRESSURE = new Column("pressure", "Pa", 1e2);
  private static final Column GAS_KELVIN = new Column("gas temperature", "K", 1e5);
  private static final Column FEED_KELVIN = new Column("feed temperature", "K", 1e3);
  private static final Column STROKE = new Column("stroke", "", 1);

  /** How many times more the impurity lowers the uptake than it would in fresh gas. */
  private static final Column ENRICHMENT = Column.unwritten("enrichment");

  // These two leave out what passed during refills, so that they form one line.
  private static final Column TAKEN_UP = Column.unwritten("taken up");
  private static final Column FED = Column.unwritten("fed");

  private final DataLog rows =
      new DataLog(
          UptakeRate.CYCLES_PER_ROW,
          Recording.SECONDS,
          GAS,
          SOLVENT,
          PRESSURE,
          GAS_KELVIN,
          FEED_KELVIN,
          STROKE,
          ENRICHMENT,
          TAKEN_UP,
          FED);
  private final Uptake uptake;
  private final UptakeParts parts;
  private final Uptake.Length length;
  private final GasMeter gas;
  private final double startSeconds;
  private final double startSolvent;
  private final List<Integer> strokeStarts = new ArrayList<>(List.of(0));
  private final double expectedRatio;
  private double dissolvedBefore;
  private double solventAtFill;
  private double loggedSeconds;
  private double summed;
  private double summedAtSeconds;
  private double lastInventory = Double.NaN;
  private double lastSolvent;
  private double feedKelvin = Double.NaN;
  private double takenUp;
  private double fed;

  UptakeLog(StepContext rig, Uptake uptake, Uptake.Length length) {
    this.uptake = uptake;
    this.length = length;
    parts = uptake.parts();
    gas = new GasMeter(parts);
    startSeconds = rig.seconds();
    summedAtSeconds = startSeconds;
    startSolvent = rig.work(parts.pump()).totalCubicMetres();
    expectedRatio = Math.max(0, uptake.rate(rig) / uptake.flow());
  }

  /** Takes this cycle's readings, and returns true when they complete a row. */
  boolean record(StepContext rig) {
    double solvent = solvent(rig);
    double inventory = gas.read(rig);
    if (Double.isNaN(inventory)) {
      return false;
    }
    if (Double.isNaN(lastInventory)) {
      dissolvedBefore = Purity.dissolved(rig, parts.pump(), expectedRatio);
      solventAtFill = solvent;
    } else {
      takenUp += lastInventory - inventory;
      fed += solvent - lastSolvent;
      loggedSeconds += rig.cycleSeconds();
    }
    double dissolved = dissolvedBefore + expectedRatio * (solvent - solventAtFill);
    lastInventory = inventory;
    lastSolvent = solvent;
    double room = rig.read(parts.roomProbe());
    feedKelvin = Double.isNaN(room) ? feedKelvin : room;
    rig.trace(Uptake.TRACE, takenUp);
    return rows.add(
        rig.seconds() - startSeconds,
        gas.cubicMetres(),
        solvent,
        gas.pascals(),
        gas.kelvin(),
        feedKelvin,
        strokeStarts.size(),
        1 + parts.impurityWeight() * dissolved / inventory,
        takenUp,
        fed);
  }

  /**
   * The solvent fed since the point began. A pump's counter is too coarse for a trickle, so its
   * flow is added up, and the counter only keeps that sum from straying.
   */
  private double solvent(StepContext rig) {
    Pump pump = parts.pump();
    double counted = rig.work(pump).totalCubicMetres() - startSolvent;
    double sum =
        summed + pump.factor() * rig.latest(pump.nominalFlow()) * (rig.seconds() - summedAtSeconds);
    double slack = COUNTER_STEP + REPORT_SECONDS * uptake.flow();
    summed =
        Double.isNaN(sum) ? counted : Math.max(counted - slack, Math.min(counted + slack, sum));
    summedAtSeconds = rig.seconds();
    return summed;
  }

  void nextStroke(StepContext rig) {
    rows.dropPartialRow();
    if (strokeStarts.get(strokeStarts.size() - 1) < rows.count()) {
      strokeStarts.add(rows.count());
    }
    lastInventory = Double.NaN;
    rig.log("The stroke is used up; refilling.");
  }

  /** The time that the rows cover, without the refills. */
  double loggedSeconds() {
    return loggedSeconds;
  }

  double fedCubicMetres() {
    return fed;
  }

  double enrichment() {
    return rows.mean(ENRICHMENT);
  }

  @Override
  public boolean usual() {
    return most();
  }

  @Override
  public boolean least() {
    return fed >= length.leastCubicMetres() / 2;
  }

  @Override
  public boolean most() {
    return fed >= length.mostCubicMetres() / 2;
  }

  @Override
  public double precision() {
    return rows.slopePrecision(FED, TAKEN_UP);
  }

  /** How far the rate of uptake has swung either way so far, as a share of its mean. */
  double swing() {
    double least = Double.POSITIVE_INFINITY;
    double most = Double.NEGATIVE_INFINITY;
    for (int from = 0; from + ROWS_OF_A_RATE <= rows.count(); from += ROWS_OF_A_RATE / 2) {
      double ratio = rows.line(FED, TAKEN_UP, from, from + ROWS_OF_A_RATE).getSlope();
      least = Math.min(least, ratio);
      most = Math.max(most, ratio);
    }
    return Math.abs((most - least) / 2 / (takenUp / fed + parts.displacement()));
  }

  /** What a falling barometer may add to the gas, as a share of the uptake. */
  double weatherShare() {
    return parts.barometer().isPresent()
        ? Uptake.WEATHER * lastInventory / Math.abs(uptake.flow() * takenUp / fed)
        : 0;
  }

  UptakeModel model() {
    double[] solvent = rows.values(SOLVENT);
    double[] left = new double[solvent.length];
    Arrays.setAll(left, i -> -rows.at(TAKEN_UP, i) - parts.displacement() * solvent[i]);
    List<Integer> bounds =
        Stream.concat(strokeStarts.stream(), Stream.of(rows.count())).distinct().toList();
    return new UptakeModel(
        rows.values(Recording.SECONDS),
        solvent,
        left,
        rows.values(GAS_KELVIN),
        roomLogged() ? rows.values(FEED_KELVIN) : new double[0],
        new Segments(bounds),
        parts.holdUp().value(),
        parts.hasSyringe() ? parts.pump().traits().syringeCubicMetres() : 0);
  }

  /** A missing reading keeps the one before it, so the first row tells whether any has none. */
  private boolean roomLogged() {
    return !Double.isNaN(rows.at(FEED_KELVIN, 0));
  }

  String describe() {
    return rows.count() < FEWEST_ROWS
        ? ""
        : Format.volume(takenUp) + " of gas for " + Format.volume(fed) + " of solvent";
  }

  String sheet(DoubleFunction<SheetWriter> keys, Purity purity) {
    if (rows.count() < FEWEST_ROWS) {
      return "";
    }
    double pascals = rows.mean(PRESSURE);
    SheetWriter sheet =
        keys.apply(rows.mean(GAS_KELVIN))
            .key("pressure", new Quantity(pascals, parts.pressureUncertainty(pascals)), "Pa")
            .key("flow rate", uptake.flow(), "cm3/min")
            .key("dead volume", parts.deadVolume(), "cm3")
            .key(Key.HOLD_UP.label, parts.holdUp(), "cm3")
            .key(Key.IMPURITY_ENRICHMENT.label, Math.rint(1e3 * enrichment()) / 1e3, "");
    if (parts.deadVolumeTuned()) {
      sheet.key(Key.DEAD_VOLUME.sourceLabel(), "measured in tuning");
    }
    if (parts.hasSyringe()) {
      sheet.key(Key.SYRINGE_VOLUME.label, parts.pump().traits().syringeCubicMetres(), "cm3");
    }
    purity.write(sheet);
    rows.write(sheet, Recording.SECONDS, GAS, SOLVENT, PRESSURE, GAS_KELVIN, STROKE);
    Scales.write(sheet, "solvent volume scale", parts.pump().factorUncertainty());
    if (parts.pumpWeighed()) {
      sheet.key(Key.SOLVENT_VOLUME_SCALE.sourceLabel(), "measured in a pump calibration");
    }
    Scales.write(sheet, "gas volume scale", parts.gasFactor().uncertainty());
    return roomLogged()
        ? rows.write(sheet, FEED_KELVIN).toCsv()
        : sheet.key("feed temperature", parts.feedKelvin(), "K").toCsv();
  }
}

package org.ostwald.lab;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.ostwald.config.TomlFile;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.method.work.Key;
import org.ostwald.reduction.result.Result;
import org.ostwald.reduction.sheet.Labels;
import org.ostwald.reduction.sheet.Sheet;
import org.ostwald.reduction.sheet.text.Names;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.reduction.units.Rounding;
import org.ostwald.rig.Adjustment;
import org.ostwald.rig.Calibration;
import org.ostwald.rig.Calibrations;
import org.ostwald.store.StoredRun;
import org.ostwald.store.entry.RunHeader;
import org.tinylog.Logger;

/**
 * The calibrations that a run's readings passed through, and how a sheet changes when one of them
 * is corrected. The sheet then records the corrected value, on which a later correction builds.
 */
public final class UsedCalibrations {
  /** Nearer to the room's pressure than this, a sheet's pressure is not a transducer's. */
  private static final double LEAST_TRANSDUCED_PASCALS = 110e3;

  private static final List<String> ROOM_COLUMNS =
      List.of("feed temperature", Key.ROOM_TEMPERATURE.label);

  private static final List<Adjustment> KNOWN =
      List.of(
          new Adjustment("pump.factor", "pump factor", "", 0.8, 1.2),
          new Adjustment("drive.factor", "drive factor", "", 0.8, 1.2),
          new Adjustment("bath_probe.offset", "bath probe offset", "K", -2, 2),
          new Adjustment("room_probe.offset", "room probe offset", "K", -5, 5),
          new Adjustment("barometer.offset", "barometer offset", "Pa", -2e3, 2e3),
          new Adjustment("transducer.offset", "transducer offset", "Pa", -1e5, 1e5),
          new Adjustment("transducer.scale", "transducer scale", "", 0.8, 1.2),
          // "pressure drop scale" is a key of the sheet, which multiplies what was logged.
          new Adjustment("pressure_drop.scale", "pressure drop gauge scale", "", 0.8, 1.2));

  private final Calibrations stored;
  private final List<String> roles;

  UsedCalibrations(RunHeader header) {
    stored = storedIn(header);
    roles =
        header.rig().isBlank()
            ? List.of()
            : new TomlFile("the run's rig", header.rig()).parse().table("devices").keys();
  }

  /** Those of a run's last point with readings, as corrected; none for an imported run. */
  public static List<UsedCalibration> of(StoredRun run) {
    return run.currentPoints().stream()
        .filter(point -> !point.storedSheet().isEmpty() && !point.storedResult().isEmpty())
        .reduce((earlier, later) -> later)
        .map(point -> of(run, point.sheet()))
        .orElse(List.of());
  }

  /** Those of one of a run's sheets. */
  public static List<UsedCalibration> of(StoredRun run, String sheet) {
    try {
      return run.header().rig().isBlank()
          ? List.of()
          : new UsedCalibrations(run.header()).on(new SheetText(sheet).head());
    } catch (InputException problem) {
      // That must not stand between a user and the run's results.
      Logger.warn("The calibrations of run {} cannot be read. {}", run.id(), problem.getMessage());
      return List.of();
    }
  }

  /** Those in force when the run began. */
  public static Calibrations storedIn(RunHeader header) {
    String text = header.properties().get("calibrations");
    return text == null
        ? Calibrations.NONE
        : Calibrations.parse(new TomlFile("the run's calibrations", text));
  }

  /** The calibration that a correction's key names, if it names one. */
  static Optional<Adjustment> named(String key) {
    return KNOWN.stream()
        .filter(
            one ->
                one.name().equalsIgnoreCase(key.strip())
                    || Names.id(one.label()).equals(Names.id(key)))
        .findFirst();
  }

  List<UsedCalibration> on(Sheet sheet) {
    return KNOWN.stream()
        .filter(one -> bearsOn(one.name(), sheet))
        .map(one -> inForce(one, sheet))
        .toList();
  }

  /** Returns false, and changes nothing, if the sheet's readings did not pass through it. */
  boolean correct(SheetText text, Adjustment which, String typed) {
    Sheet sheet = text.head();
    if (!bearsOn(which.name(), sheet)) {
      return false;
    }
    double before = inForce(which, sheet).value();
    Calibration after = typed.isBlank() ? asRun(which) : which.parse(typed);
    double shift = after.value() - before;
    switch (which.name()) {
      case "pump.factor" ->
          scale(text, isUptake(sheet) ? "solvent volume scale" : "flow rate scale", before, after);
      case "drive.factor" -> scale(text, "gas volume scale", before, after);
      case "pressure_drop.scale" -> scale(text, "pressure drop scale", before, after);
      case "bath_probe.offset" -> {
        changeKey(text, "temperature", "K", kelvin -> kelvin + shift, after.uncertainty());
        text.changeColumn("gas temperature", kelvin -> kelvin + shift);
        if (sheet.has(Key.THERMOMETER_DIFFERENCE.label)) {
          changeKey(
              text, Key.THERMOMETER_DIFFERENCE.label, "K", kelvin -> kelvin + shift, Double.NaN);
        }
      }
      case "room_probe.offset" ->
          ROOM_COLUMNS.forEach(column -> text.changeColumn(column, kelvin -> kelvin + shift));
      case "transducer.scale" -> {
        if (isClosedCell(sheet)) {
          scale(text, Key.PRESSURE_SCALE.label, before, after);
        } else {
          double zero = inForce(named("transducer.offset").orElseThrow(), sheet).value();
          changePressure(
              text, pascals -> zero + (pascals - zero) * after.value() / before, Double.NaN);
        }
      }
      default -> changePressure(text, pascals -> pascals + shift, after.uncertainty());
    }
    text.set(Labels.CALIBRATION + which.label(), typed);
    return true;
  }

  private boolean bearsOn(String name, Sheet sheet) {
    String method = sheet.text("method");
    if (!roles.contains(name.substring(0, name.indexOf('.'))) || method.equals(Result.CUSTOM)) {
      return false;
    }
    return switch (name) {
      case "pump.factor" -> isUptake(sheet) || sheet.hasColumn("pressure drop");
      case "drive.factor" -> isUptake(sheet);
      case "pressure_drop.scale" -> sheet.hasColumn("pressure drop");
      case "bath_probe.offset" -> !method.equals("pump-calibration");
      case "room_probe.offset" ->
          sheet.hasColumn("feed temperature")
              || (sheet.has(Key.UNHEATED_VOLUME.label)
                  && sheet.hasColumn(Key.ROOM_TEMPERATURE.label));
      case "barometer.offset" ->
          method.equals("solubility-atmospheric") || method.equals("capillary-cell");
      case "transducer.scale" -> isClosedCell(sheet) || hasTransducedPressure(sheet);
      default -> hasTransducedPressure(sheet);
    };
  }

  private static boolean hasTransducedPressure(Sheet sheet) {
    return sheet.has("pressure")
        && sheet.quantity("pressure", "Pa").value() > LEAST_TRANSDUCED_PASCALS
        && !sheet.text("method").equals("solubility-atmospheric");
  }

  /**
   * Such a run zeroes its transducers in a vacuum, and compares the reservoir's with the cell's. So
   * no offset reaches its result, and the scale of the cell's transducer is that of every pressure.
   */
  private static boolean isClosedCell(Sheet sheet) {
    return sheet.hasColumn("cell pressure");
  }

  private static boolean isUptake(Sheet sheet) {
    return sheet.hasColumn("gas volume") && sheet.hasColumn("solvent volume");
  }

  private UsedCalibration inForce(Adjustment which, Sheet sheet) {
    String key = Labels.CALIBRATION + which.label();
    Calibration one =
        sheet.has(key) ? which.parse(sheet.text(key)).stamped("", "corrected", "") : asRun(which);
    return new UsedCalibration(
        which.name(),
        which.label(),
        one.value(),
        one.uncertainty(),
        which.unit(),
        one.date(),
        one.source());
  }

  private Calibration asRun(Adjustment which) {
    double neutral = which.name().endsWith(".offset") ? 0 : 1;
    return stored
        .find(which.name())
        .orElse(Calibration.of(which.name(), neutral, Double.NaN, which.unit()));
  }

  private static void scale(SheetText text, String key, double before, Calibration after) {
    Sheet sheet = text.head();
    Quantity old = sheet.has(key) ? sheet.quantity(key, "") : Quantity.of(1);
    double value = old.value() * after.value() / before;
    double relative =
        Double.isNaN(after.uncertainty())
            ? old.uncertainty() / old.value()
            : after.uncertainty() / after.value();
    text.set(key, text(new Quantity(value, value * relative), ""));
  }

  private static void changePressure(
      SheetText text, DoubleUnaryOperator change, double uncertainty) {
    changeKey(text, "pressure", "Pa", change, uncertainty);
    text.changeColumn("pressure", change);
  }

  private static void changeKey(
      SheetText text, String key, String unit, DoubleUnaryOperator change, double uncertainty) {
    Quantity old = text.head().quantity(key, unit);
    text.set(
        key,
        text(
            new Quantity(
                change.applyAsDouble(old.value()),
                Double.isNaN(uncertainty) ? old.uncertainty() : uncertainty),
            unit));
  }

  static String text(Quantity si, String unit) {
    String uncertainty =
        si.hasUncertainty() ? " ± " + Rounding.significant(si.uncertainty(), 12) : "";
    return (Rounding.significant(si.value(), 12) + uncertainty + " " + unit).strip();
  }
}

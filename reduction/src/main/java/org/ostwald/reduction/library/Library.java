package org.ostwald.reduction.library;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.ostwald.reduction.substance.DataTable;
import org.ostwald.reduction.substance.Physics;

/** Measured values to predict from and to compare with. Substances go by their table names. */
public final class Library {
  /** In ranking neighbours, 10 K counts as much as a factor of e in pressure. */
  private static final double KELVIN_PER_E_FOLD = 10;

  private final List<Measurement> measurements;
  private final Map<Observable, List<Measurement>> byObservable;

  private static final class Published {
    static final Library ALL = new Library(read());
  }

  private Library(List<Measurement> measurements) {
    this.measurements = List.copyOf(measurements);
    byObservable =
        measurements.stream()
            .collect(Collectors.groupingBy(Measurement::of, Collectors.toUnmodifiableList()));
  }

  /** The measurements that ship with the program, each with its source. */
  public static Library published() {
    return Published.ALL;
  }

  public static Library of(List<Measurement> measurements) {
    return new Library(measurements);
  }

  public Library plus(List<Measurement> more) {
    List<Measurement> joined = new ArrayList<>(measurements);
    joined.addAll(more);
    return new Library(joined);
  }

  /** This library with everything about one pair left out. */
  public Library without(String solute, String solvent) {
    return new Library(measurements.stream().filter(m -> !m.isOf(solute, solvent)).toList());
  }

  public List<Measurement> all(Observable of) {
    return byObservable.getOrDefault(of, List.of());
  }

  public List<Measurement> pair(Observable of, String solute, String solvent) {
    return all(of).stream().filter(m -> m.isOf(solute, solvent)).toList();
  }

  /** At most {@code count} values of the pair, the closest in temperature and pressure first. */
  public List<Measurement> nearest(
      Observable of, String solute, String solvent, double kelvin, double pascals, int count) {
    return pair(of, solute, solvent).stream()
        .sorted(Comparator.comparingDouble(m -> distance(m, kelvin, pascals)))
        .limit(count)
        .toList();
  }

  private static double distance(Measurement m, double kelvin, double pascals) {
    boolean otherBasis = Double.isNaN(m.pascals()) != Double.isNaN(pascals);
    return Math.abs(m.kelvin() - kelvin) / KELVIN_PER_E_FOLD
        + Math.abs(Math.log(orAtmosphere(m.pascals()) / orAtmosphere(pascals)))
        + (otherBasis ? 0.1 : 0);
  }

  private static double orAtmosphere(double pascals) {
    return Double.isNaN(pascals) ? Physics.ATMOSPHERE_PA : pascals;
  }

  private static List<Measurement> read() {
    List<Measurement> all = new ArrayList<>();
    for (DataTable.Row row : rows("diffusivity.csv")) {
      all.add(diffusivity(row));
    }
    for (DataTable.Row row : rows("solubility.csv")) {
      double pascals = row.text("basis").equals("partial") ? Double.NaN : pascals(row);
      all.add(ofPair(Observable.SOLUBILITY, row, row.number("T_K"), pascals, "x2"));
    }
    for (DataTable.Row row : rows("solution-density.csv")) {
      all.add(
          ofPair(
              Observable.SOLUTION_DENSITY, row, row.number("T_K"), pascals(row), "density_kg_m3"));
    }
    for (DataTable.Row row : rows("hydrogen-bonding-factors.csv")) {
      all.add(ofPair(Observable.BONDING_FACTOR, row, Physics.ROOM_K, Double.NaN, "factor_298K"));
    }
    for (DataTable.Row row : rows("liquids.csv")) {
      addLiquid(all, Observable.DENSITY, row, row.number("density_kg_m3"));
      addLiquid(all, Observable.VISCOSITY, row, row.number("viscosity_mPa_s") / 1e3);
    }
    return all;
  }

  private static Measurement diffusivity(DataTable.Row row) {
    return new Measurement(
        Observable.DIFFUSIVITY,
        row.text("solute"),
        row.text("solvent"),
        row.number("T_K"),
        pascals(row),
        row.number("D_m2_s"),
        row.number("sd_m2_s"),
        row.number("solvent_density_kg_m3"),
        row.number("solvent_viscosity_Pa_s"),
        row.text("source"));
  }

  private static Measurement ofPair(
      Observable of, DataTable.Row row, double kelvin, double pascals, String column) {
    return Measurement.bare(
        of,
        row.text("solute"),
        row.text("solvent"),
        kelvin,
        pascals,
        row.number(column),
        row.text("source"));
  }

  private static void addLiquid(
      List<Measurement> all, Observable of, DataTable.Row row, double value) {
    if (!Double.isNaN(value) && !row.text("note").startsWith("suspect")) {
      String source = row.text("source") + (row.text("origin").equals("quoted") ? " (quoted)" : "");
      all.add(
          Measurement.bare(
              of, "", row.text("name"), row.number("T_K"), pascals(row), value, source));
    }
  }

  private static double pascals(DataTable.Row row) {
    return row.number("P_kPa") * 1e3;
  }

  private static List<DataTable.Row> rows(String name) {
    return DataTable.read(Library.class, name).rows();
  }
}

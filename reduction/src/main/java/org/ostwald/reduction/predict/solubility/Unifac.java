package org.ostwald.reduction.predict.solubility;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import org.ostwald.reduction.predict.model.NoAnswer;
import org.ostwald.reduction.substance.DataTable;
import org.ostwald.reduction.substance.Substance;

/** Activity coefficients of a binary liquid by UNIFAC (Fredenslund, Jones and Prausnitz 1975). */
final class Unifac {
  static final int SOLVENT = 0;
  static final int GAS = 1;

  private static final Map<String, Subgroup> SUBGROUPS = new HashMap<>();
  private static final Map<String, Double> INTERACTIONS = new HashMap<>();

  static {
    for (DataTable.Row row : DataTable.read(Unifac.class, "unifac-groups.csv").rows()) {
      SUBGROUPS.put(
          key(row.text("set"), row.text("subgroup")),
          new Subgroup(row.text("main_group"), row.number("R"), row.number("Q")));
    }
    for (DataTable.Row row : DataTable.read(Unifac.class, "unifac-interactions.csv").rows()) {
      INTERACTIONS.put(key(row.text("set"), row.text("m"), row.text("n")), row.number("a_mn_K"));
    }
  }

  private record Subgroup(String main, double volume, double area) {}

  private final List<Subgroup> groups;
  private final double[][] counts;
  private final double[][] psi;
  private final double[] volumes = new double[2];
  private final double[] areas = new double[2];
  private final double[][] pure;

  /** For a solvent and a gas at one temperature, with the parameter set of this name. */
  Unifac(String set, Substance solvent, Substance gas, double kelvin) {
    List<Substance> both = List.of(solvent, gas);
    TreeSet<String> names = new TreeSet<>();
    for (Substance one : both) {
      NoAnswer.unless(!one.unifacGroups().isEmpty(), one + " has no UNIFAC groups");
      names.addAll(one.unifacGroups().keySet());
    }
    groups = names.stream().map(name -> subgroup(set, name)).toList();
    counts = new double[2][];
    for (int i = 0; i < 2; i++) {
      Map<String, Integer> own = both.get(i).unifacGroups();
      counts[i] = names.stream().mapToDouble(name -> own.getOrDefault(name, 0)).toArray();
      for (int k = 0; k < groups.size(); k++) {
        volumes[i] += counts[i][k] * groups.get(k).volume();
        areas[i] += counts[i][k] * groups.get(k).area();
      }
    }
    psi =
        groups.stream()
            .map(m -> groups.stream().mapToDouble(n -> exp(-energy(set, m, n) / kelvin)).toArray())
            .toArray(double[][]::new);
    pure = new double[][] {groupActivities(0), groupActivities(1)};
  }

  /** Of the {@link #SOLVENT} or the {@link #GAS}, when the gas's mole fraction is x. */
  double activityCoefficient(int i, double x) {
    double volumeShare = volumes[i] / ((1 - x) * volumes[SOLVENT] + x * volumes[GAS]);
    double areaShare = areas[i] / ((1 - x) * areas[SOLVENT] + x * areas[GAS]);
    double sum =
        log(volumeShare)
            + 5 * areas[i] * log(areaShare / volumeShare)
            + bulk(i)
            - volumeShare * ((1 - x) * bulk(SOLVENT) + x * bulk(GAS));
    double[] mixed = groupActivities(x);
    for (int k = 0; k < mixed.length; k++) {
      sum += counts[i][k] * (mixed[k] - pure[i][k]);
    }
    return exp(sum);
  }

  private double bulk(int i) {
    return 5 * (volumes[i] - areas[i]) - (volumes[i] - 1);
  }

  /** The logarithm of each group's activity coefficient. */
  private double[] groupActivities(double x) {
    int size = groups.size();
    double[] shares = new double[size];
    double total = (1 - x) * areas[SOLVENT] + x * areas[GAS];
    double[] received = new double[size];
    for (int m = 0; m < size; m++) {
      shares[m] =
          groups.get(m).area() * ((1 - x) * counts[SOLVENT][m] + x * counts[GAS][m]) / total;
      for (int k = 0; k < size; k++) {
        received[k] += shares[m] * psi[m][k];
      }
    }
    double[] activities = new double[size];
    for (int k = 0; k < size; k++) {
      double given = 0;
      for (int m = 0; m < size; m++) {
        given += shares[m] * psi[k][m] / received[m];
      }
      activities[k] = groups.get(k).area() * (1 - log(received[k]) - given);
    }
    return activities;
  }

  private static Subgroup subgroup(String set, String name) {
    Subgroup subgroup = SUBGROUPS.get(key(set, name));
    if (subgroup == null) {
      throw new NoAnswer("the UNIFAC table has no group " + name);
    }
    return subgroup;
  }

  private static double energy(String set, Subgroup m, Subgroup n) {
    if (m.main().equals(n.main())) {
      return 0;
    }
    Double energy = INTERACTIONS.get(key(set, m.main(), n.main()));
    if (energy == null) {
      throw new NoAnswer("UNIFAC has no parameter for " + m.main() + " with " + n.main());
    }
    return energy;
  }

  private static String key(String... parts) {
    return String.join(" ", parts);
  }
}

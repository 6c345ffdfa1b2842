package org.ostwald.cli.rig;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ostwald.hal.sim.setup.Grade;
import org.ostwald.reduction.input.InputException;
import org.ostwald.simulation.Fault;
import org.ostwald.simulation.Scenario;
import org.ostwald.simulation.Truth;
import picocli.CommandLine.Option;

/** The options of every command that can use the simulated bench. */
public final class SimulationOptions {
  static final double MAX_SPEED = Double.POSITIVE_INFINITY;

  private static final double SLOWEST = 0.1;

  @Option(names = "--sim", description = "Connect the rig's devices to the simulated bench.")
  private boolean simulated;

  @Option(names = "--speed", paramLabel = "X|max", description = "Simulated seconds a second.")
  private @Nullable String speed;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "Decides the noise, and the size of each flaw. Default: 1.")
  private @Nullable Long seed;

  @Option(
      names = "--bench",
      paramLabel = "ideal|ordinary|rough",
      description = "What the simulated hardware is really like. Default: ideal.")
  private @Nullable String bench;

  @Option(
      names = "--truth",
      paramLabel = "NAME=VALUE",
      description =
          "The true value in SI: mole_fraction_1atm, mole_fraction, diffusivity, density or viscosity.")
  private List<String> truths = new ArrayList<>();

  @Option(
      names = "--fault",
      paramLabel = "KIND@TIME[+DURATION]",
      description = "Inject a fault, such as power-cut@90min+10min; repeatable.")
  private List<String> faults = new ArrayList<>();

  /** The simulation asked for; null for the real rig. */
  @Nullable Scenario scenario(double usualSpeed, Scenario.Company company) {
    if (simulated) {
      return always(usualSpeed, company);
    }
    if (speed != null || seed != null || bench != null || !truths.isEmpty() || !faults.isEmpty()) {
      throw new InputException(
          "",
          "--speed, --seed, --bench, --truth and --fault are for the simulated bench.",
          "Add --sim, or leave them out.");
    }
    return null;
  }

  /** The simulation of a command that has no real rig. */
  public Scenario always(double usualSpeed, Scenario.Company company) {
    Map<Truth, Double> given = new EnumMap<>(Truth.class);
    truths.stream().map(Truth::parse).forEach(truth -> given.put(truth.getKey(), truth.getValue()));
    return new Scenario(
        speed == null ? usualSpeed : parseSpeed(speed),
        seed == null ? 1 : seed,
        given,
        faults.stream().map(Fault::parse).toList(),
        company,
        bench == null ? Grade.IDEAL : parseBench(bench));
  }

  private static Grade parseBench(String text) {
    return Arrays.stream(Grade.values())
        .filter(grade -> grade.id().equalsIgnoreCase(text.strip()))
        .findFirst()
        .orElseThrow(
            () ->
                new InputException(
                    "--bench " + text,
                    "There is no such bench.",
                    "Give ideal, ordinary or rough."));
  }

  private static double parseSpeed(String text) {
    if (text.equalsIgnoreCase("max")) {
      return MAX_SPEED;
    }
    if (text.matches("\\d{1,9}(\\.\\d+)?([eE]\\d)?") && Double.parseDouble(text) >= SLOWEST) {
      return Double.parseDouble(text);
    }
    throw new InputException(
        "--speed " + text, "That is not a speed.", "Give a number from 0.1, or max.");
  }
}

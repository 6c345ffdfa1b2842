package org.ostwald.method.atmospheric;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.ostwald.method.Condition;
import org.ostwald.method.ProtocolBuilder;
import org.ostwald.method.uptake.Uptake;
import org.ostwald.protocol.kit.Logging;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.predict.Predictions;
import org.ostwald.reduction.substance.Physics;
import org.ostwald.reduction.substance.Property;
import org.ostwald.reduction.substance.Substance;
import org.ostwald.rig.BathModel;
import org.ostwald.signals.Format;

/**
 * How fast and how much solvent a plan feeds, worked out from the solubility to be expected.
 * Volumes are in m3.
 */
record Dosing(Glassware glass, List<Level> levels, List<Dose> doses, double total) {
  /** In hold-ups of the spiral. A shorter point would not average a lead screw's ripple away. */
  private static final double USUAL_POINT = 2.5;

  private static final double SHORTEST_POINT = 1.75;

  private static final double LEAST_SECONDS = 300;

  /** Of the lift's top rate, which leaves room for a gas far more soluble than expected. */
  private static final double GAS_RATE_SHARE = 0.05;

  /** Of a syringeful, in a second: 0.12 % a kelvin, in a room that swings by 0.1 K a minute. */
  private static final double USUAL_SWELLING = 1.2e-3 * 0.1 / 60;

  /** Of the flow. A slowed feed cannot outweigh more shrinking than this, so its line empties. */
  private static final double MOST_SWELLING = 0.3;

  /**
   * What is expected at one condition.
   *
   * @param ratio volumes of gas for one of solvent
   * @param swelling volumes of solution for one of solvent
   * @param condensing the volume that a volume of gas has once dissolved
   * @param fill the gas to put in the burette
   */
  record Level(
      Condition at,
      double ratio,
      double moleFraction,
      double swelling,
      double condensing,
      double flow,
      double fill,
      double vaporShare) {}

  static Dosing of(ProtocolBuilder plan, Glassware glass, List<Condition> conditions) {
    List<Level> levels = conditions.stream().map(at -> level(plan, glass, at)).toList();
    double total = 0;
    for (Level level : levels) {
      total +=
          glass.primingVolume()
              + level.at().points().size() * level.flow() * 1.5 * glass.responseSeconds();
    }
    double syringe = glass.usableSyringe();
    double burette = glass.solutionBurette() / swelling(levels, 0);
    double capacity = Math.min(syringe, burette);
    double share = 0.97 * (capacity - total) / Condition.points(conditions).size();
    List<Dose> doses = new ArrayList<>();
    for (Level level : levels) {
      Uptake.Length length = length(plan, glass, level.at(), share);
      doses.add(
          new Dose(
              level.at(),
              level.ratio(),
              level.moleFraction(),
              level.flow(),
              level.fill(),
              level.vaporShare(),
              length));
      total += level.at().points().size() * length.mostCubicMetres();
    }
    if (total > capacity) {
      String vessel =
          syringe < burette
              ? "the syringe holds " + Format.volume(glass.pump().syringeCubicMetres())
              : "the solution burette, at "
                  + Format.volume(glass.solutionBurette())
                  + ", has room for the solution of "
                  + Format.volume(burette);
      plan.object(
          plan.table().has("solvent_per_point") ? "solvent_per_point" : "repeats",
          "The plan needs " + Format.volume(total) + " of solvent, and " + vessel + ".",
          "Plan fewer temperatures or repeats, and queue the rest as a second plan.");
    }
    cautionOfTheRoom(plan, glass, levels);
    return new Dosing(glass, levels, doses, total);
  }

  private static void cautionOfTheRoom(ProtocolBuilder plan, Glassware glass, List<Level> levels) {
    double syringe = glass.pump().syringeCubicMetres();
    if (!Double.isFinite(syringe)) {
      return;
    }
    double slowest = levels.stream().mapToDouble(Level::flow).min().orElseThrow();
    if (USUAL_SWELLING * syringe > MOST_SWELLING * slowest) {
      plan.choose(
          "Caution: the solvent in a syringe of "
              + Format.volume(syringe)
              + " swells and shrinks with the room by much of so slow a feed, which can spoil"
              + " points and look like a leak. Fit a smaller syringe, or wrap this one.");
    }
    if (glass.parts().roomProbe().isEmpty()) {
      plan.choose(
          "Caution: nothing measures the syringe's temperature, whose drifts change the feed."
              + " Tape a room_probe to it.");
    }
  }

  /** {@code share} is what one filling leaves for each point. */
  private static Uptake.Length length(
      ProtocolBuilder plan, Glassware glass, Condition at, double share) {
    Logging.Target target = Uptake.Length.targetAt(at);
    boolean fixed = Double.isNaN(target.share());
    double least = LEAST_SECONDS * glass.fastestFeed();
    double shortest = Math.max(least, SHORTEST_POINT * glass.holdUp());
    // A point that may end early can afford to be allowed longer.
    double usual = (fixed ? 1 : 2) * USUAL_POINT * glass.holdUp();
    double perPoint =
        at.keys().positive("solvent_per_point", "m3", Math.max(shortest, Math.min(usual, share)));
    if (perPoint < least) {
      plan.object(
          "solvent_per_point",
          "So little solvent is gone in under five minutes.",
          "Give " + Format.volume(1.01 * least) + " or more.");
    } else if (perPoint < shortest) {
      plan.choose(
          "Caution: under "
              + Format.volume(shortest)
              + " a point, the pump's ripple shows in the result.");
    }
    plan.choose(
        (fixed ? "Each point uses " : "Each point ends at its target precision, or else at ")
            + Format.volume(perPoint)
            + " of solvent.");
    return new Uptake.Length(perPoint, Math.min(shortest, perPoint), target);
  }

  /** The solvent that one filling of the syringe and the solution burette can serve. */
  double capacity(double measuredRatio) {
    return Math.min(
        glass.usableSyringe(), glass.solutionBurette() / swelling(levels, measuredRatio));
  }

  /** A gas that proves more soluble than any level expects makes more solution. */
  private static double swelling(List<Level> levels, double measuredRatio) {
    Level most = levels.stream().max(Comparator.comparingDouble(Level::ratio)).orElseThrow();
    return levels.stream().mapToDouble(Level::swelling).max().orElseThrow()
        + most.condensing() * Math.max(0, measuredRatio - 1.1 * most.ratio());
  }

  private static Level level(ProtocolBuilder plan, Glassware glass, Condition at) {
    double kelvin = at.kelvin();
    Substance gas = plan.solute();
    Substance solvent = plan.solvent();
    double atOneAtm = expectedMoleFraction(plan, at);
    double vapour = known(solvent.vaporPressure(kelvin), solvent, "vapour pressure");
    double moleFraction =
        atOneAtm * (Physics.ATMOSPHERE_PA - vapour) / (Physics.ATMOSPHERE_PA - atOneAtm * vapour);
    double moleRatio = moleFraction / (1 - moleFraction);
    double solventVolume =
        solvent.molarMass().value()
            / known(solvent.liquidDensity(BathModel.USUAL_ROOM_KELVIN), solvent, "density");
    double warmVolume =
        solvent.molarMass().value() / known(solvent.liquidDensity(kelvin), solvent, "density");
    double ratio =
        moleRatio * Physics.GAS_CONSTANT * kelvin / Physics.ATMOSPHERE_PA / solventVolume;
    double dissolved = gas.dissolvedVolume(kelvin).map(Property::value).orElse(80e-6);
    double flow = flow(plan, glass, at, ratio);
    plan.choose(
        "At "
            + at.label()
            + " a mole fraction near "
            + Format.number(atOneAtm, 2)
            + " is expected: feed "
            + Format.flow(flow)
            + ", taking up "
            + Format.flow(flow * ratio)
            + " of gas.");
    if (vapour > Physics.ATMOSPHERE_PA / 2) {
      plan.choose(
          "Caution: at "
              + Format.celsius(kelvin)
              + " the solvent's vapour is over half of the pressure.");
    }
    return new Level(
        at,
        ratio,
        moleFraction,
        (warmVolume + moleRatio * dissolved) / solventVolume,
        dissolved * Physics.ATMOSPHERE_PA / (Physics.GAS_CONSTANT * kelvin),
        flow,
        fill(plan, glass, flow * ratio),
        vapour * (1 - moleFraction) / Physics.ATMOSPHERE_PA);
  }

  private static double expectedMoleFraction(ProtocolBuilder plan, Condition at) {
    if (plan.table().has("expected_mole_fraction")) {
      double given = at.keys().positive("expected_mole_fraction", "");
      if (given >= 0.9) {
        throw plan.table()
            .invalid(
                "expected_mole_fraction",
                "That is too soluble for this apparatus.",
                "Give a value under 0.9.");
      }
      return given;
    }
    try {
      return Math.min(
          0.9,
          Predictions.of(plan.substances())
              .solubility(plan.solute(), plan.solvent(), at.kelvin())
              .value());
    } catch (InputException e) {
      throw plan.table().invalid("solute", e.problem(), "Give a rough expected_mole_fraction.");
    }
  }

  private static double flow(ProtocolBuilder plan, Glassware glass, Condition at, double ratio) {
    double gasRate = GAS_RATE_SHARE * glass.lift().maxCubicMetresPerSecond();
    double chosen =
        Math.min(glass.fastestFeed(), Math.min(gasRate / ratio, glass.pump().maxFlow()));
    double flow = at.keys().positive("flow_rate", "m3/s", chosen);
    if (flow > 1.001 * glass.fastestFeed()) {
      plan.object(
          "flow_rate",
          "At " + Format.flow(flow) + " the solvent would leave the spiral unsaturated.",
          "Give at most " + Format.flow(glass.fastestFeed()) + ".");
    } else if (flow < glass.pump().minFlow() || flow > glass.pump().maxFlow()) {
      plan.object(
          "flow_rate",
          "The pump cannot deliver " + Format.flow(flow) + ".",
          "Fit another syringe, or give another flow_rate.");
    } else if (flow * ratio > 4 * gasRate) {
      plan.object(
          "flow_rate",
          "The lift could not keep up with the gas taken up.",
          "Give " + Format.flow(chosen) + " or less.");
    }
    return flow;
  }

  /** Little gas for a slow uptake, since the weather acts on all the gas that there is. */
  private static double fill(ProtocolBuilder plan, Glassware glass, double gasRate) {
    double full = glass.lift().travel();
    if (gasRate > 25 * Uptake.WEATHER * (full + glass.lift().deadVolume())) {
      return full;
    }
    double little = Dose.LEAST_FILL * full;
    double least =
        Math.max(
            1.5 * Uptake.WEATHER * (little + glass.lift().deadVolume()),
            5 * glass.checks().leakCubicMetresPerSecond());
    if (gasRate < least) {
      plan.object(
          "solute",
          "The gas is too sparingly soluble for this apparatus: "
              + Format.flow(gasRate)
              + " of uptake is lost among leaks and changes of weather.",
          "It needs " + Format.flow(least) + ", so a longer spiral and a faster feed.");
    }
    return little;
  }

  private static double known(Optional<Property> property, Substance of, String what) {
    return property
        .orElseThrow(
            () ->
                new InputException(
                    "",
                    "The " + what + " of " + of.name() + " is not known.",
                    "Add it to substances.csv in the data folder."))
        .value();
  }
}

package org.ostwald.reduction.predict.solubility;

import static java.lang.StrictMath.exp;
import static java.lang.StrictMath.log;
import static org.ostwald.reduction.predict.model.Worksheet.constant;
import static org.ostwald.reduction.substance.Physics.ATMOSPHERE_PA;
import static org.ostwald.reduction.substance.Physics.GAS_CONSTANT;

import org.ostwald.reduction.predict.model.NoAnswer;
import org.ostwald.reduction.predict.model.Parameter;
import org.ostwald.reduction.predict.model.Worksheet;
import org.ostwald.reduction.substance.Constant;
import org.ostwald.reduction.substance.Physics;
import org.ostwald.reduction.substance.Property;
import org.ostwald.reduction.substance.Substance;
import org.ostwald.reduction.substance.Varying;

/** Ideal and regular solutions, at 1 atm partial pressure (Fleury 1973, eq. 4 and 5). */
final class IdealSolution {
  private IdealSolution() {}

  static double raoult(Worksheet sheet) {
    Substance gas = sheet.solute();
    if (isSubcritical(sheet)) {
      return ATMOSPHERE_PA / sheet.property(gas, Varying.VAPOR_PRESSURE);
    }
    sheet.caution("only an order of magnitude: " + gas + " is above its critical temperature");
    return ATMOSPHERE_PA / extendedVaporPressure(sheet);
  }

  /** Raoult's law with fugacities in place of pressures. */
  static double fugacity(Worksheet sheet) {
    requireSubcritical(sheet);
    double saturation = sheet.property(sheet.solute(), Varying.VAPOR_PRESSURE);
    double virial =
        sheet
            .given(Parameter.SECOND_VIRIAL)
            .or(() -> sheet.solute().secondVirial(sheet.kelvin()).map(Property::value))
            .orElseThrow(() -> new NoAnswer("the gas's second virial coefficient is unknown"));
    return raoult(sheet)
        * exp(virial * (ATMOSPHERE_PA - saturation) / (GAS_CONSTANT * sheet.kelvin()));
  }

  static double regular(Worksheet sheet) {
    NoAnswer.unless(
        SolventClass.of(sheet.solvent()).isNonPolar(), "it holds for non-polar solvents only");
    double gap =
        constant(sheet.solvent(), Constant.SOLUBILITY_PARAMETER)
            - constant(sheet.solute(), Constant.SOLUBILITY_PARAMETER);
    return regular(
        fugacity(sheet),
        constant(sheet.solute(), Constant.BOILING_VOLUME),
        1e3 * gap,
        sheet.kelvin());
  }

  /** The dilute limit; the gap between the solubility parameters is in Pa^0.5. */
  static double regular(double ideal, double gasVolume, double parameterGap, double kelvin) {
    return ideal * exp(-gasVolume * parameterGap * parameterGap / (GAS_CONSTANT * kelvin));
  }

  static double regularFlory(Worksheet sheet) {
    double regular = regular(sheet);
    double solventVolume =
        sheet.solvent().molarMass().value()
            / sheet.property(sheet.solvent(), Varying.DENSITY, Physics.ROOM_K);
    return regular * flory(constant(sheet.solute(), Constant.BOILING_VOLUME) / solventVolume);
  }

  /** Flory and Huggins' factor for molecules of unequal size. */
  static double flory(double gasOverSolventVolume) {
    return exp(-(log(gasOverSolventVolume) + 1 - gasOverSolventVolume));
  }

  static boolean isSubcritical(Worksheet sheet) {
    return sheet
        .solute()
        .constant(Constant.CRITICAL_TEMPERATURE)
        .map(critical -> sheet.kelvin() < critical.value())
        .orElse(true);
  }

  static void requireSubcritical(Worksheet sheet) {
    NoAnswer.unless(isSubcritical(sheet), sheet.solute() + " is above its critical temperature");
  }

  /** The straight line in ln P and 1/T from the boiling point through the end of the curve. */
  private static double extendedVaporPressure(Worksheet sheet) {
    Substance gas = sheet.solute();
    double boiling = constant(gas, Constant.BOILING_POINT);
    Property curve =
        gas.vaporPressure(boiling)
            .orElseThrow(() -> new NoAnswer("the vapor pressure of " + gas + " is unknown"));
    double low = Math.max(boiling, curve.minKelvin());
    double high = Math.min(curve.maxKelvin(), constant(gas, Constant.CRITICAL_TEMPERATURE));
    double atLow = sheet.property(gas, Varying.VAPOR_PRESSURE, low);
    double atHigh = sheet.property(gas, Varying.VAPOR_PRESSURE, high);
    double share = (1 / sheet.kelvin() - 1 / low) / (1 / high - 1 / low);
    return atLow * StrictMath.pow(atHigh / atLow, share);
  }
}

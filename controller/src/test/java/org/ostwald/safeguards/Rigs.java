package org.ostwald.safeguards;

import org.ostwald.testing.Makes;
import org.ostwald.testing.Ostwald;

/** The example rigs, each with a plan that comes to its point soon. */
public enum Rigs {
  BURETTE(
      example("solubility-atmospheric")
              .replace("15 min", "3 min")
              .replace("100 cm3", "50 cm3")
              .replace("35 ± 6", "15 ± 1")
          + "[simulation]\nsaturation_time = '15 s'\n",
      propene("solubility-atmospheric")),
  /** With the example's own slow feed, which a blocked line does not stall. */
  SLOW_BURETTE(example("solubility-atmospheric"), BURETTE.plan),
  CIRCULATOR(Makes.withCirculator(BURETTE.rig, "julabo"), BURETTE.plan),
  PRESSURE(
      example("solubility-pressure"), propene("solubility-pressure") + "pressures = '0.6 MPa'\n"),
  ISOCHORIC(
      example("solubility-isochoric") + "[simulation]\nsaturation_time = '40 s'\n",
      plan("solubility-isochoric", "water")
          + "solute = 'carbon dioxide'\npressures = '0.5 MPa'\nleak_test_time = '10 min'\nwarming_time = '5 min'\nsteady_for = '4 min'\n"),
  CHROMATOGRAPH(example("solubility-gc"), propene("solubility-gc") + "pressures = '0.3 MPa'\n"),
  TAYLOR(
      example("taylor-dispersion").replace("68.0 ±", "6.0 ±"),
      propene("taylor-dispersion") + "pressures = '1 MPa'\n"),
  CAPILLARY(
      Makes.without(example("capillary-cell"), "bead_gauge_2")
          .replaceFirst("\\[cell_2]\n(.+\n)*", "")
          .replace("22 mm", "6 mm"),
      plan("capillary-cell", "n-hexane") + "solute = 'ethane'\nreading_time = '10 min'\n"),
  GLASS(example("viscosity"), plan("viscosity", "n-octane")),
  DROP(example("viscosity-pressure-drop"), plan("viscosity", "n-butanol")),
  DENSITY(example("density"), plan("density", "n-octane")),
  BALANCE(
      example("pump-calibration"),
      "method = 'pump-calibration'\nsolvent = 'water'\nflow_rate = '0.04 cm3/min'\nrepeats = 1\n"),
  FLASK(example("degassing"), Ostwald.examplePlan("degassing"));

  public final String rig;
  public final String plan;

  Rigs(String rig, String plan) {
    this.rig = rig;
    this.plan = plan;
  }

  private static String example(String name) {
    // A jacket that follows the bath closely shortens every settling.
    return Ostwald.exampleRig(name).replace("jacket_lag = \"60 s\"", "jacket_lag = \"20 s\"");
  }

  private static String propene(String method) {
    return plan(method, "n-octane") + "solute = 'propene'\n";
  }

  private static String plan(String method, String solvent) {
    return "method = '%s'\nsolvent = '%s'\ntemperatures = '25 °C'\nrepeats = 1\n"
        .formatted(method, solvent);
  }
}

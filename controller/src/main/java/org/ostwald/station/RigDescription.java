package org.ostwald.station;

import java.util.List;

/**
 * What the pages need to build their forms, charts and diagram for this rig.
 *
 * @param methods the methods that it can run, its own first
 * @param roles the devices that it has
 * @param valves the roles that can be opened and closed by hand
 * @param outputs the outputs that can be switched on and off by hand
 * @param pumps the pumps, which can be primed by hand
 * @param bathRangeKelvin the lowest and highest whole degree Celsius that the bath can be set to;
 *     empty if there is none
 */
public record RigDescription(
    String name,
    String method,
    boolean simulated,
    List<MethodForm> methods,
    List<Chart> charts,
    List<String> roles,
    List<String> valves,
    List<String> outputs,
    List<String> pumps,
    double minKelvin,
    double maxKelvin,
    List<Double> bathRangeKelvin) {

  /**
   * The form for one method's plans.
   *
   * @param sweepable the keys of the numbers that may be given several values
   */
  public record MethodForm(String id, String title, List<Field> fields, List<String> sweepable) {}

  /**
   * A key of a plan.
   *
   * @param unit the unit to offer, such as °C
   * @param example a typical value, without its unit
   */
  public record Field(
      String key,
      String label,
      Kind kind,
      String unit,
      boolean required,
      String example,
      List<String> choices) {
    /** How the value is entered. */
    public enum Kind {
      GAS,
      LIQUID,
      SUBSTANCE,
      QUANTITY,
      QUANTITY_LIST,
      COUNT,
      CHOICE,
      FLAG,
      TEXT,
      /** Text that names a project, an operator or a sample, for which known names are offered. */
      NAME,
      /** The steps of a custom plan, as the text between its brackets. */
      STEPS
    }
  }

  /**
   * A chart. Its channels are in the status, the recent samples and the stored run alike.
   *
   * @param unit the unit to show, such as °C or cm3; the values themselves are SI
   * @param setpoint the channel to draw as the set point; empty when there is none
   */
  public record Chart(String title, String unit, List<String> channels, String setpoint) {}
}

package org.ostwald.method;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.ostwald.config.TomlFile;
import org.ostwald.method.plan.Planner;
import org.ostwald.protocol.Protocol;
import org.ostwald.reduction.substance.Substances;
import org.ostwald.rig.Rig;
import org.ostwald.station.RigDescription.Field;
import org.ostwald.station.RigDescription.MethodForm;
import org.ostwald.testing.Ostwald;

/** Every numeric key of every built-in method is swept, or refused with its reason. */
class SweepTest {
  /** By the key, or else by the example. */
  private static final Map<String, String> REFUSED =
      Map.of(
          "repeats",
          "is not a whole number",
          "standards",
          "one calibration serves",
          "boil_time",
          "measures nothing",
          "boil_off",
          "measures nothing",
          "solubility-isochoric",
          "a whole charge",
          "pressure-decay",
          "a whole charge",
          "volume-calibration",
          "a whole charge");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "capillary-cell",
        "degassing",
        "density",
        "interferometer",
        "pressure-decay",
        "pump-calibration",
        "solubility-atmospheric",
        "solubility-gc",
        "solubility-isochoric",
        "solubility-pressure",
        "taylor-dispersion",
        "viscosity",
        "viscosity-pressure-drop",
        "volume-calibration"
      })
  void aListOfTwoValuesDoublesTheConditions(String example) {
    Rig rig = Planner.loadRig(new TomlFile("rig", Ostwald.exampleRig(example)));
    var planner = new Planner(rig, Substances.builtIn(), true);
    // One repeat leaves a syringe enough for twice the conditions.
    String plan = Ostwald.examplePlan(example).replaceAll("(?m)^repeats =.*", "repeats = 1");
    String method = new TomlFile("plan", plan).parse().text("method");
    MethodForm form =
        planner.describe().methods().stream()
            .filter(each -> each.id().equals(method))
            .findFirst()
            .orElseThrow();
    List<Field> numeric =
        form.fields().stream()
            .filter(
                field -> field.kind() == Field.Kind.QUANTITY || field.kind() == Field.Kind.COUNT)
            .toList();
    assertFalse(numeric.isEmpty());
    int conditions = planner.layOut(new TomlFile("plan", plan)).conditions().size();
    for (Field field : numeric) {
      String others = plan.replaceAll("(?m)^" + field.key() + " =.*", "");
      if (field.key().equals("response_factor")) {
        others = others.replaceAll("(?m)^standards =.*", "");
      }
      Protocol swept = planner.layOut(new TomlFile("plan", listOfTwo(field) + others));
      String said = field.key() + ": " + swept.objections();
      String reason = REFUSED.getOrDefault(field.key(), REFUSED.get(example));
      assertEquals(reason == null, form.sweepable().contains(field.key()), "offered? " + said);
      if (reason != null) {
        assertTrue(said.contains(reason), said);
      } else {
        assertEquals(List.of(), swept.objections(), said);
        assertEquals(2 * conditions, swept.conditions().size(), said);
        assertEquals(
            2L * conditions,
            swept.conditions().stream().map(Protocol.Series::label).distinct().count(),
            said);
      }
    }
  }

  private static String listOfTwo(Field field) {
    String values =
        field.kind() == Field.Kind.COUNT
            ? "2, 3"
            : "'%s %s', '%s %s'"
                .formatted(
                    field.example(),
                    field.unit(),
                    0.97 * Double.parseDouble(field.example()),
                    field.unit());
    return field.key() + " = [" + values + "]\n";
  }
}

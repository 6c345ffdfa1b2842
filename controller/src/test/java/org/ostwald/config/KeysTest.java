package org.ostwald.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.ostwald.testing.KeysPage.assertAgree;

import java.io.IOException;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.ostwald.hal.device.Role;
import org.ostwald.hal.device.Role.Capability;
import org.ostwald.hal.driver.Drivers;
import org.ostwald.hal.sim.SimulatedBench;
import org.ostwald.method.LabRecords;
import org.ostwald.method.plan.Planner;
import org.ostwald.protocol.Protocol;
import org.ostwald.reduction.input.InputException;
import org.ostwald.reduction.substance.Substances;
import org.ostwald.rig.Rig;
import org.ostwald.rig.part.PartName;
import org.ostwald.rig.part.PartNames;
import org.ostwald.testing.KeysPage;
import org.ostwald.testing.Ostwald;
import org.ostwald.testing.RigFiles;

/** The manual's reference lists exactly the keys that the parsers ask for. */
class KeysTest {
  /** Enough for any driver; each leaves unread what it has no use for. */
  private static final String ANY_DEVICE =
      """
      port = '/dev/x'
      spi = '0.0'
      pin = 5
      step_pin = 5
      dir_pin = 6
      coil = 0
      relay = 0
      input = '0'
      line = 'cts'
      register = 0
      type = 'int16'
      unit = 'Pa'
      pattern = '(\\d+)'
      temperature_register = 0
      setpoint_register = 1
      run_register = 2
      syringe_diameter = '14 mm'
      syringe_volume = '10 cm3'
      step_volume = '0.2 uL'
      max_rate = '10 cm3/min'
      """;

  private static final String SCALE =
      "min = '0 Pa'\nmax = '1 kPa'\nsignal_min = '0 V'\nsignal_max = '1 V'\n";

  /** Some drivers ask for different keys according to what they are given. */
  private static final List<Table> DEVICES =
      Stream.of(
              "",
              SCALE,
              SCALE + "bridge_mv_per_v = 2",
              SCALE + "file = '/sys/class/hwmon/hwmon0/in0_input'",
              SCALE + "file = '/sys/bus/iio/devices/iio:device0/in_voltage0_raw'",
              "file = '/sys/class/hwmon/hwmon0/temp1_input'",
              "file = '/sys/bus/iio/devices/iio:device0/in_pressure_input'",
              "measure = 'thermistor'\na = 1.129e-3\nb = 2.341e-4\nc = 8.775e-8",
              "reference_resistor = '3300 ohm'",
              "id = '28-0316a2795cff'",
              "i2c = 1")
          .map(more -> new TomlFile("device", ANY_DEVICE + more).parse())
          .toList();

  private static final KeysPage PAGE = new KeysPage();

  private static List<Rig> exampleRigs() throws IOException {
    return RigFiles.in(RigFiles.EXAMPLES).stream().map(Planner::loadRig).toList();
  }

  @Test
  void plans() throws IOException {
    Set<String> known = new HashSet<>();
    Set<String> methods = new HashSet<>();
    for (Rig rig : exampleRigs()) {
      // The lab's records are looked up just after unknown keys have been refused.
      var planner =
          new Planner(
              rig,
              Substances.builtIn(),
              true,
              plan -> {
                plan.knownKeys().forEach(key -> known.add(plan.text("method") + ": " + key));
                return LabRecords.NONE;
              });
      methods.addAll(planner.lacking().keySet());
      for (String method : Planner.methodsOf(rig)) {
        var unused = planner.layOut(new TomlFile("plan", "method = '" + method + "'"));
      }
    }
    // A method that no example rig can run must not go unnoticed.
    methods.forEach(method -> known.add(method + ": method"));
    assertAgree(known, PAGE.keysBySubject("Plans"));
  }

  @Test
  void rigTables() throws IOException {
    Set<String> asked = new HashSet<>();
    for (Rig rig : exampleRigs()) {
      for (String key : rig.table().knownKeys()) {
        String[] parts = key.split("\\.", -1);
        boolean ofOwnPart =
            parts[0].equals("calibrations") && parts.length > 2 && Role.named(parts[1]).isEmpty();
        asked.add(ofOwnPart ? "calibrations.NAME." + parts[2] : key);
      }
    }
    List<String> known =
        asked.stream()
            .filter(key -> !key.startsWith("devices.") && !key.equals("simulation"))
            // A rig that lacks a table is asked only whether it has it.
            .filter(key -> asked.stream().noneMatch(other -> other.startsWith(key + ".")))
            .map(key -> key.replaceFirst("^(\\w+)\\.", "[$1]: "))
            .toList();
    List<String> listed = new ArrayList<>(PAGE.keysUnder("before-the-first-table"));
    listed.addAll(PAGE.keysBySubject("Rig files", "Tables of the apparatus"));
    assertAgree(known, listed);
  }

  @Test
  void theSimulatedBench() throws IOException {
    var page = new KeysPage("simulation.md");
    List<String> listed = new ArrayList<>(page.keysUnder("flaws"));
    listed.addAll(page.keysUnder("the-simulation-table"));
    Set<String> asked = new HashSet<>();
    for (Rig rig : exampleRigs()) {
      List<String> methods = Planner.methodsOf(rig);
      var bench =
          new SimulatedBench(SimulatedBench.usualMethod(methods), rig.table(), rig.devices(), 0);
      methods.forEach(bench::serve);
      asked.addAll(rig.table().table("simulation").knownKeys());
    }
    // A rig is asked whether it has this table before it is asked for the keys in it.
    asked.remove("readings");
    assertAgree(asked.stream().flatMap(key -> asListed(key, listed)).toList(), listed);
  }

  /**
   * The entries that stand for a key, where capitals are a blank to fill in; or else the key
   * itself.
   */
  private static Stream<String> asListed(String key, List<String> listed) {
    List<String> entries =
        listed.stream().filter(entry -> key.matches(entry.replaceAll("[A-Z]+", "\\\\w+"))).toList();
    return entries.isEmpty() ? Stream.of(key) : entries.stream();
  }

  @Test
  void roles() throws IllegalAccessException {
    Set<String> known = new HashSet<>(Role.names());
    known.add(Role.EXTRA + "NAME");
    for (Field constant : PartNames.class.getFields()) {
      known.add(((PartName<?>) constant.get(null)).name());
    }
    assertAgree(known, PAGE.keysUnder("roles"));
  }

  @Test
  void drivers() {
    List<String> known = new ArrayList<>();
    for (String driver : Drivers.names()) {
      Set<String> keys = keysOf(driver);
      assertTrue(keys.remove("driver"), "No table in DEVICES suits the driver " + driver);
      if (driver.equals("manual")) {
        // It asks for these only to refuse them.
        keys.removeAll(List.of("alarm_above", "alarm_below"));
      }
      keys.forEach(key -> known.add(driver + ": " + key));
    }
    assertAgree(known, PAGE.keysBySubject("Drivers"));
  }

  /** What a driver asks for in any role and with any of the tables that it accepts. */
  private static Set<String> keysOf(String driver) {
    List<Capability> served = Drivers.capabilities(DEVICES.get(0).withText("driver", driver));
    Set<String> keys = new HashSet<>();
    for (String role : Role.names()) {
      if (served.contains(Role.named(role).orElseThrow().capability())) {
        for (Table device : DEVICES) {
          Table table = device.withText("driver", driver);
          if (accepts(role, table)) {
            keys.addAll(table.knownKeys());
          }
        }
      }
    }
    return keys;
  }

  private static boolean accepts(String role, Table table) {
    try {
      var unused = Drivers.parse(role, table);
      return true;
    } catch (InputException unsuited) {
      return false;
    }
  }

  @Test
  void ownParts() {
    Set<String> known = new HashSet<>();
    Map.of("valve", "gpio-output", "sensor", "tmp117", "pump", "ssi", "interlock", "gpio-input")
        .forEach(
            (kind, driver) -> {
              Table table = DEVICES.get(0).withText("driver", driver).withText("kind", kind);
              assertTrue(accepts("mine", table), driver);
              Set<String> ofDriver = keysOf(driver);
              table.knownKeys().stream().filter(key -> !ofDriver.contains(key)).forEach(known::add);
            });
    assertAgree(known, PAGE.keysUnder("parts-of-your-own"));
  }

  @Test
  void noCellIsEmpty() {
    for (KeysPage.Section section : PAGE.sections()) {
      section.rows().forEach(row -> assertFalse(row.contains(""), row.toString()));
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      value = {
        "density | calibrate = 'always' |",
        "density | calibrate = 'if needed' |",
        "density | calibrate = 'tube radius' | cannot be",
        "viscosity | calibrate = 'always' | cannot be",
        "solubility-atmospheric | jacket_loss = '0.002 ± 0.0005' |",
        "solubility-isochoric | jacket_loss = '0.002 ± 0.0005' |",
        "solubility-atmospheric | jacket_loss = 0.2 | from 0 to 0.1",
        "degassing | jacket_loss = 0.002 | takes no jacket loss"
      })
  void aKeyOfEveryPlanIsTakenOnlyWhereItApplies(String example, String line, String objection) {
    Rig rig = Planner.loadRig(new TomlFile("rig", Ostwald.exampleRig(example)));
    Protocol protocol =
        new Planner(rig, Substances.builtIn(), true)
            .layOut(new TomlFile("plan", line + "\n" + Ostwald.examplePlan(example)));
    if (objection == null) {
      assertEquals(List.of(), protocol.objections());
    } else {
      String said = protocol.objections().toString();
      assertTrue(said.contains(objection), said);
    }
  }
}

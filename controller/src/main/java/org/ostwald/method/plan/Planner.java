package org.ostwald.method.plan;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.ostwald.alert.AlertSettings;
import org.ostwald.config.Table;
import org.ostwald.config.TomlFile;
import org.ostwald.hal.device.Role;
import org.ostwald.hal.signal.Channel;
import org.ostwald.method.LabRecords;
import org.ostwald.method.Method;
import org.ostwald.method.PlanLabels;
import org.ostwald.method.PlanReference;
import org.ostwald.method.ProtocolBuilder;
import org.ostwald.method.Schedule;
import org.ostwald.protocol.Protocol;
import org.ostwald.reduction.sheet.Labels;
import org.ostwald.reduction.substance.Substances;
import org.ostwald.rig.Rig;
import org.ostwald.station.PlanCheck;
import org.ostwald.station.RigDescription;
import org.ostwald.station.RigDescription.Chart;

/** Lays plans out for one rig, with the calibrations that it has. Any thread may use it. */
public final class Planner {
  private static final int FORMAT = 1;
  private static final int LONGEST_NAME = 200;

  private final Rig rig;
  private final Substances substances;
  private final boolean simulated;
  private final Function<Table, LabRecords> lab;
  private final Map<String, Method> methods;
  private final Map<String, String> lacking;

  public Planner(Rig rig, Substances substances, boolean simulated) {
    this(rig, substances, simulated, plan -> LabRecords.NONE);
  }

  /** With a way to look up what the lab has on record for a plan. */
  public Planner(
      Rig rig, Substances substances, boolean simulated, Function<Table, LabRecords> lab) {
    this.lab = lab;
    this.rig = rig;
    this.substances = substances;
    this.simulated = simulated;
    var sorted = new Methods(rig);
    methods = sorted.possible();
    lacking = sorted.lacking();
  }

  /** Reads a rig file and checks all of it but {@code [simulation]}, which is the bench's. */
  public static Rig loadRig(Path file) {
    return loadRig(TomlFile.read(file));
  }

  public static Rig loadRig(TomlFile file) {
    Rig rig = Rig.parse(file);
    // Binding the methods reads their tables.
    var unused = new Methods(rig);
    AlertSettings.read(rig.table().table("alerts"));
    rig.table().skip("simulation");
    rig.table().rejectUnknown();
    return rig;
  }

  public Rig rig() {
    return rig;
  }

  public Substances substances() {
    return substances;
  }

  public boolean simulated() {
    return simulated;
  }

  public LabRecords labRecords(TomlFile plan) {
    return lab.apply(plan.parse());
  }

  /** This planner with records that no longer change, as a run under way needs them. */
  public Planner with(LabRecords fixed) {
    return new Planner(rig, substances, simulated, plan -> fixed);
  }

  /** Throws for a plan that cannot be read; what the rig cannot do with it becomes an objection. */
  public Protocol layOut(TomlFile file) {
    return new Layouts(file).apply(List.of());
  }

  /** One plan with any additions. It keeps the latest, which is asked for twice. */
  private final class Layouts implements Function<List<String>, Protocol> {
    private final TomlFile file;
    private volatile Map.@Nullable Entry<List<String>, Protocol> latest;

    Layouts(TomlFile file) {
      this.file = file;
    }

    @Override
    public Protocol apply(List<String> additions) {
      Map.Entry<List<String>, Protocol> known = latest;
      if (known == null || !known.getKey().equals(additions)) {
        known = Map.entry(additions, layOut(file, additions, this));
        latest = known;
      }
      return known.getValue();
    }
  }

  private Protocol layOut(TomlFile file, List<String> additions, Layouts extended) {
    Table table = file.parse();
    if (table.integer("format", FORMAT) > FORMAT) {
      throw table.invalid("format", "This plan is for a newer Ostwald.", "Upgrade Ostwald.");
    }
    if (table.keys().contains("devices")) {
      throw table.invalid("devices", "This is a rig file, not a plan.", "Give the plan here.");
    }
    String id = table.choice("method", Methods.ids());
    Method method = methods.get(id);
    if (method == null) {
      throw table.invalid(
          "method",
          "The rig \"" + rig.name() + "\" cannot run " + id + ". " + lacking.get(id),
          "Add that, or use a rig file for the method; this one runs "
              + String.join(", ", methods.keySet())
              + ".");
    }
    String name = table.text("name", method.title()).replaceAll("\\p{Cc}", " ").strip();
    if (name.length() > LONGEST_NAME) {
      throw table.invalid(
          "name", "The name is over " + LONGEST_NAME + " characters.", "Shorten it.");
    }
    method.fields().forEach(field -> table.skip(field.key()));
    Labels.ALL.forEach(label -> table.skip(PlanLabels.key(label)));
    List.of(
            PlanLabels.key(Labels.OWN_RESULTS),
            PlanReference.VALUE,
            PlanReference.SOURCE,
            PlanReference.CALIBRATE,
            ProtocolBuilder.JACKET_LOSS)
        .forEach(table::skip);
    table.rejectUnknown();
    List<Table> added =
        additions.stream().map(text -> new TomlFile("the change", text).parse()).toList();
    return new ProtocolBuilder(
            new Schedule(table, method.fields(), added),
            id,
            rig,
            substances,
            lab.apply(table),
            simulated)
        .layOut(name.isEmpty() ? method.title() : name, method, extended);
  }

  private static List<String> sweepable(Method method) {
    return method.fields().stream()
        .filter(Schedule::isSetting)
        .map(RigDescription.Field::key)
        .filter(key -> !method.unswept().containsKey(key))
        .toList();
  }

  /** The ids of the methods that a rig can run, its own first. */
  public static List<String> methodsOf(Rig rig) {
    return List.copyOf(new Methods(rig).possible().keySet());
  }

  /** Why the rig cannot run each of the other methods, by their ids. */
  public Map<String, String> lacking() {
    return lacking;
  }

  public List<Channel> traces() {
    return methods.values().stream().flatMap(method -> method.traces().stream()).toList();
  }

  public RigDescription describe() {
    List<RigDescription.MethodForm> forms = new ArrayList<>();
    methods.forEach(
        (id, method) ->
            forms.add(
                new RigDescription.MethodForm(
                    id, method.title(), formFields(id, method), sweepable(method))));
    List<String> roles = rig.devices().stream().map(device -> device.role()).toList();
    return new RigDescription(
        rig.name(),
        rig.method(),
        simulated,
        forms,
        charts(),
        roles,
        rig.named(role -> role.kind() == Role.Kind.VALVE),
        rig.named(role -> role.kind() == Role.Kind.OUTPUT && role.isSwitchedByHand()),
        rig.named(role -> role.kind() == Role.Kind.PUMP),
        rig.limits().minKelvin(),
        rig.limits().maxKelvin(),
        bathRange());
  }

  /** Found by asking the very check that a set point meets, so that the two cannot disagree. */
  private List<Double> bathRange() {
    double[] settable =
        IntStream.rangeClosed(-100, 400)
            .mapToDouble(celsius -> celsius + 273.15)
            .filter(
                kelvin -> kelvin > rig.limits().minKelvin() && kelvin < rig.limits().maxKelvin())
            .filter(kelvin -> rig.whyBathCannotHold(kelvin).isEmpty())
            .toArray();
    return settable.length == 0 ? List.of() : List.of(settable[0], settable[settable.length - 1]);
  }

  private static List<RigDescription.Field> formFields(String id, Method method) {
    List<RigDescription.Field> fields = new ArrayList<>(method.fields());
    fields.addAll(PlanLabels.fields(method.fields()));
    fields.addAll(PlanReference.fields(id));
    return fields;
  }

  private List<Chart> charts() {
    Stream<Chart> bath =
        Stream.of("bath_probe", "circulator.temperature")
            .filter(channel -> rig.layout().input(channel) >= 0)
            .limit(1)
            .map(channel -> new Chart("Bath", "°C", List.of(channel), "bath.setpoint"));
    Stream<Chart> ofMethods = methods.values().stream().flatMap(method -> method.charts().stream());
    return Stream.concat(Stream.concat(bath, ofMethods), OwnCharts.of(rig)).distinct().toList();
  }

  /** What a person is told of a plan before it runs. */
  public PlanCheck check(TomlFile plan) {
    return PlanChecks.of(layOut(plan), cautions());
  }

  /** What the rig still lacks for its best results, whatever the plan. */
  public List<String> cautions() {
    List<String> cautions = new ArrayList<>();
    if (!rig().checkout().done() && !lacking().containsKey("tune")) {
      cautions.add("The rig is untuned, so its alarms are cautious and its leak is unknown.");
    }
    List<String> uncalibrated = rig().checkout().uncalibrated();
    if (!uncalibrated.isEmpty()) {
      cautions.add(
          "Results carry an assumed uncertainty for what is uncalibrated: "
              + String.join(", ", uncalibrated)
              + ".");
    }
    return cautions;
  }
}

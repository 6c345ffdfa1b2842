package org.ostwald.cli.rig;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.ostwald.cli.common.DataOption;
import org.ostwald.cli.common.ExitStatus;
import org.ostwald.config.TomlFile;
import org.ostwald.daemon.CalibrationStore;
import org.ostwald.hal.bus.PiModel;
import org.ostwald.hal.device.DeviceSpec;
import org.ostwald.hal.driver.WiringAdvice;
import org.ostwald.method.plan.Planner;
import org.ostwald.reduction.json.Json;
import org.ostwald.rig.Rig;
import org.ostwald.signals.Format;
import org.ostwald.station.PlanCheck;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Checks a rig, and a plan against it, without opening a device. */
@Command(
    description = "Check a rig and a plan without touching hardware, and show what the plan takes.")
public final class CheckCommand implements Callable<Integer> {
  @Spec private CommandSpec spec;

  @Parameters(index = "0", paramLabel = "RIG", description = "The rig file.")
  private Path rigFile;

  @Parameters(index = "1", arity = "0..1", paramLabel = "PLAN", description = "A plan file.")
  private @Nullable Path planFile;

  @Option(names = "--json", description = "Print the finding as JSON.")
  private boolean json;

  @Option(names = "--sim", description = "Use the calibrations made on the simulated bench.")
  private boolean simulated;

  @Mixin private DataOption data;

  @Override
  public Integer call() {
    Rig rig = Planner.loadRig(rigFile);
    var calibrations = new CalibrationStore(data.folder(), rig, simulated);
    Planner planner = calibrations.planner();
    PrintWriter out = spec.commandLine().getOut();
    PrintWriter err = spec.commandLine().getErr();
    cautions(planner).forEach(caution -> err.println("Caution: " + caution));
    calibrations
        .voided()
        .forEach(
            one ->
                err.println(
                    "Caution: the calibration "
                        + one.name()
                        + " of "
                        + one.date()
                        + " is not used, because the rig file has changed for it."));
    if (planFile == null) {
      out.println(json ? Json.text(members(planner)) : describe(planner));
      return ExitStatus.DONE;
    }
    PlanCheck check = planner.check(TomlFile.read(planFile));
    check.objections().forEach(objection -> err.println("ostwald: " + objection));
    if (json) {
      out.println(Json.text(check));
    } else if (check.objections().isEmpty()) {
      print(check, rig, out);
    }
    return check.objections().isEmpty() ? ExitStatus.DONE : ExitStatus.BAD_INPUT;
  }

  private static List<String> cautions(Planner planner) {
    Rig rig = planner.rig();
    List<String> cautions = new ArrayList<>();
    if (rig.has("heater") && !rig.has("heartbeat")) {
      cautions.add("with no heartbeat pin and watchdog relay, a frozen Pi leaves the heater on.");
    }
    if (rig.has("heater") && !rig.has("safety_probe")) {
      cautions.add("with no safety_probe, nothing checks the bath probe's reading.");
    }
    for (String caution : planner.cautions()) {
      String remedy = caution.contains("untuned") ? " Run \"ostwald tune\"." : "";
      cautions.add(Character.toLowerCase(caution.charAt(0)) + caution.substring(1) + remedy);
    }
    cautions.addAll(WiringAdvice.on(List.of(PiModel.values()), rig.devices()));
    return cautions;
  }

  private static Map<String, @Nullable Object> members(Planner planner) {
    Map<String, @Nullable Object> members = Json.members(planner.describe());
    members.put("lacking", planner.lacking());
    members.put("tuned", planner.rig().checkout().done());
    members.put("uncalibrated", planner.rig().checkout().uncalibrated());
    return members;
  }

  private static String describe(Planner planner) {
    var text =
        new StringBuilder("The rig \"" + planner.rig().name() + "\" is in order.\n\nDevices\n");
    planner.rig().devices().stream()
        .map(DeviceSpec::describe)
        .forEach(device -> text.append("  ").append(device).append('\n'));
    text.append("\nMethods");
    planner
        .describe()
        .methods()
        .forEach(
            method -> text.append("\n  ").append(method.id()).append(": ").append(method.title()));
    if (!planner.lacking().isEmpty()) {
      text.append("\n\nMethods that it cannot run");
      planner
          .lacking()
          .forEach((id, why) -> text.append("\n  ").append(id).append(": ").append(why));
    }
    return text.toString();
  }

  private static void print(PlanCheck check, Rig rig, PrintWriter out) {
    out.println("\"" + check.name() + "\" can run on \"" + rig.name() + "\".");
    out.println(
        "Duration: about "
            + Format.duration(check.expectedSeconds())
            + ", for "
            + check.points()
            + (check.points() == 1 ? " point." : " points."));
    section(
        out,
        "Steps",
        check.stages().stream()
            .map(
                stage ->
                    stage.title()
                        + " ("
                        + Format.duration(stage.expectedSeconds())
                        + ")\n      "
                        + String.join("; ", stage.steps()))
            .toList());
    section(out, "Worked out", check.choices());
    section(out, "Consumables", check.consumables());
    section(out, "Needs a person", check.needsPerson());
  }

  private static void section(PrintWriter out, String heading, List<String> lines) {
    if (!lines.isEmpty()) {
      out.println();
      out.println(heading);
      lines.forEach(line -> out.println("  " + line));
    }
  }
}

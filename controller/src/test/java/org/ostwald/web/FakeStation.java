package org.ostwald.web;

import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import org.ostwald.signals.Cause;
import org.ostwald.signals.Command;
import org.ostwald.signals.Leftover;
import org.ostwald.signals.ManualTask;
import org.ostwald.signals.Refusal;
import org.ostwald.station.PlanCheck;
import org.ostwald.station.RigDescription;
import org.ostwald.station.RigDescription.Field;
import org.ostwald.station.Station;
import org.ostwald.station.Status;
import org.ostwald.station.Upkeep;

/** A rig in the middle of a run, which writes down whatever would change it. */
public final class FakeStation implements Station {
  public static final String NAME = "Rig \"B\"\n<i>";

  /** The commands and, as text, the other changes that reached it. */
  public final List<Object> changes = new CopyOnWriteArrayList<>();

  public volatile long secondsSinceCycle;
  public volatile Runnable beforeRecent = () -> {};

  @Override
  public Status status() {
    return new Status(
        System.nanoTime() - TimeUnit.SECONDS.toNanos(secondsSinceCycle),
        120,
        NAME,
        true,
        1,
        Status.State.HELD,
        new Status.Run(
            "r",
            "t1",
            "Night",
            "propene in n-octane",
            "m",
            "Point 1 of 2",
            "Purge",
            "",
            0.25,
            60,
            5400,
            2,
            0,
            List.of(new Status.Condition(1, "25 °C", 0, 1, 0, true)),
            List.of(
                new RigDescription.Field(
                    "temperature",
                    "Temperature",
                    RigDescription.Field.Kind.QUANTITY,
                    "°C",
                    true,
                    "25",
                    List.of()))),
        new Status.Prompt("p7", Status.Prompt.Kind.NUMBER, "Read the burette.", "cm3", "", 600),
        List.of(
            new Status.Answer(
                "p6", "Read it.", "2 mm", "mm", "bench", 5, Status.Answer.Way.RETYPE, "Fill")),
        List.of(
            new Status.ActiveAlarm(
                "gas.leak",
                "hold",
                "A.",
                "B.",
                "C.",
                50,
                true,
                false,
                Instant.EPOCH,
                Instant.EPOCH,
                1,
                Cause.STANDING,
                true)),
        List.of(
            new Status.Reading("bath_probe", "Bath", 298.15, "K", 0.1, true),
            new Status.Reading("manometer", "Manometer", 1.5, "Pa", 9, false),
            new Status.Reading("bath.setpoint", "Set point", Double.NaN, "K", 0, false)),
        List.of(new Status.Queued("t2", "Next", "n-octane", 3600)),
        "",
        List.of(new Leftover("pressure", "D.", "E.", true)),
        new ManualTask("Homing the drive", "bench", 5, 60));
  }

  @Override
  public RigDescription describe() {
    var field =
        new Field("temperatures", "T", Field.Kind.QUANTITY_LIST, "°C", true, "25", List.of());
    return new RigDescription(
        NAME,
        "m",
        true,
        List.of(new RigDescription.MethodForm("m", "Method", List.of(field), List.of("flow_rate"))),
        List.of(
            new RigDescription.Chart("Bath", "°C", List.of("in0", "unlogged"), "trace0"),
            new RigDescription.Chart("Gas", "cm3", List.of("unlogged"), "")),
        List.of("heater"),
        List.of(),
        List.of(),
        List.of(),
        275,
        350,
        List.of(278.15, 348.15));
  }

  @Override
  public PlanCheck check(String planToml) {
    var stage = new PlanCheck.Stage("Point 1", 60, List.of("Purge"));
    return new PlanCheck(
        "Night", "m", List.of(), 60, 1, List.of(stage), List.of(), List.of(), List.of(), List.of());
  }

  @Override
  public Submission submit(String planToml, String origin, Meant meant) {
    changes.add(planToml);
    return planToml.contains("later") ? new Submission("t3", "") : new Submission("t1", "r");
  }

  @Override
  public String queuedPlan(String ticket) {
    return "name = 'Next'";
  }

  @Override
  public void moveInQueue(String ticket, String before) {
    changes.add("move " + ticket + " before " + before);
  }

  @Override
  public void unqueue(String ticket, String origin) {
    changes.add("unqueue " + ticket);
  }

  @Override
  public void command(Command command, String runId) {
    if (!runId.isEmpty() && !runId.equals("r")) {
      throw new Refusal("Run " + runId + " is not active.");
    }
    if (command.kind() == Command.Kind.TUNE) {
      throw new Refusal("A run is active.");
    }
    changes.add(command);
  }

  @Override
  public List<CalibrationView> calibrations() {
    return List.of(
        new CalibrationView(
            "a.offset", "A", Double.NaN, Double.NaN, "K", "", "", "typed", false, Double.NaN, ""));
  }

  @Override
  public void calibrate(String name, String value, String origin) {
    changes.add(name + " = " + value);
  }

  @Override
  public Upkeep upkeep() {
    return new FakeUpkeep(changes::add);
  }

  @Override
  public Recent recent() {
    beforeRecent.run();
    return new Recent(new double[] {1, 2}, Map.of("bath_probe", new double[] {298, Double.NaN}));
  }
}

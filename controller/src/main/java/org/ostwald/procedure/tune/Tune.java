package org.ostwald.procedure.tune;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.ostwald.procedure.Method;
import org.ostwald.procedure.Plan;
import org.ostwald.procedure.Stage;
import org.ostwald.procedure.Step;
import org.ostwald.rig.BathModel;
import org.ostwald.rig.Calibration;
import org.ostwald.rig.DriveModel;
import org.ostwald.rig.Rig;
import org.ostwald.station.RigDescription.Chart;
import org.ostwald.station.RigDescription.Field;
import org.ostwald.tune.BathExperiment;
import org.ostwald.tune.DriveExperiment;
import org.ostwald.tune.Experiment;

/** Identifies the pressure drive and the bath, and stores their models as calibrations. */
public final class Tune implements Method {
  private final Rig rig;

  public Tune(Rig rig) {
    this.rig = rig;
  }

  public static boolean suits(Rig rig) {
    return rig.controlsBath() || rig.has("drive");
  }

  @Override
  public String title() {
    return "Tune the loops";
  }

  @Override
  public List<Field> fields() {
    return List.of();
  }

  @Override
  public List<Chart> charts() {
    return List.of();
  }

  /** The drive comes first, while the bath is still at rest. */
  @Override
  public List<Stage> stages(Plan plan) {
    List<Stage> stages = new ArrayList<>();
    DriveModel drive = rig.statedDrive();
    if (drive != null) {
      stages.add(
          stage(
              "Identify the drive",
              () -> new DriveExperiment(rig.layout(), rig.limits(), drive),
              Tune::ofDrive));
    }
    if (rig.has("heater")) {
      stages.add(
          stage(
              "Identify the bath",
              () -> new BathExperiment(rig.layout(), rig.limits(), rig.statedBath()),
              Tune::ofBath));
    } else if (rig.has("circulator")) {
      String title = "A circulator has its own gains, so its bath needs no tuning";
      stages.add(Stage.of(title, Step.action(title, lab -> lab.log(title + "."))));
    }
    return stages;
  }

  private static <M> Stage stage(
      String title, Supplier<Experiment<M>> experiment, Function<M, List<Calibration>> figures) {
    Step step = Step.of("Run the experiment", lab -> new Trial<>(lab, experiment.get(), figures));
    return Stage.of(title, step.taking(experiment.get().secondsLeft()));
  }

  private static List<Calibration> ofDrive(DriveModel drive) {
    return List.of(
        found("drive.wall_compliance", drive.wallCubicMetresPerPascal(), "m3/Pa"),
        found("drive.compliance_factor", drive.complianceFactor(), ""),
        found("drive.backlash", drive.backlash(), "m3"),
        found("drive.lag", drive.lagSeconds(), "s"));
  }

  private static List<Calibration> ofBath(BathModel bath) {
    return List.of(
        found("bath.heat_capacity", bath.joulesPerKelvin(), "J/K"),
        found("bath.heat_loss", bath.lossWattsPerKelvin(), "W/K"),
        found("bath.cooler_power", bath.coolerWatts(), "W"),
        found("bath.heater_lag", bath.heaterLagSeconds(), "s"),
        found("bath.delay", bath.delaySeconds(), "s"));
  }

  private static Calibration found(String name, double value, String unit) {
    return Calibration.of(name, value, Double.NaN, unit);
  }
}

package org.ostwald.procedure.tune;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.ostwald.hal.signal.Channel;
import org.ostwald.hal.signal.Rack;
import org.ostwald.procedure.Activity;
import org.ostwald.procedure.Lab;
import org.ostwald.rig.Calibration;
import org.ostwald.tune.Experiment;
import org.ostwald.tune.TuningFailure;

/** One experiment under way, which has the outputs in the loops' place. */
final class Trial<M> implements Activity {
  private final Lab lab;
  private final Experiment<M> experiment;
  private final Function<M, List<Calibration>> figures;
  private final List<Channel> channels;
  private final double[] outputs;

  Trial(Lab lab, Experiment<M> experiment, Function<M, List<Calibration>> figures) {
    this.lab = lab;
    this.experiment = experiment;
    this.figures = figures;
    channels = lab.rig().layout().outputs();
    outputs = new double[channels.size()];
    Arrays.fill(outputs, Rack.SAFE);
    lab.switchOff();
    lab.tuning(true);
  }

  @Override
  public boolean advance() {
    try {
      experiment.step(lab.readings(), outputs, lab.cycleSeconds());
    } catch (TuningFailure failure) {
      lab.holdForPerson("tune.failed", failure.seen(), failure.remedy());
      return false;
    }
    if (experiment.finished()) {
      lab.rest();
      lab.calibrate(() -> figures.apply(experiment.identify()));
      return true;
    }
    for (int slot = 0; slot < outputs.length; slot++) {
      lab.force(channels.get(slot).name(), outputs[slot]);
    }
    return false;
  }

  @Override
  public String detail() {
    return experiment.activity();
  }

  @Override
  public double remainingSeconds() {
    return experiment.secondsLeft();
  }
}

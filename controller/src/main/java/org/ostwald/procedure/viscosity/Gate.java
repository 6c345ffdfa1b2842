package org.ostwald.procedure.viscosity;

import org.ostwald.procedure.Lab;

/** An optical gate at a mark. It trips when the glass there is empty. */
final class Gate {
  /** A drop or a bubble makes the gate flicker for less than this. */
  private static final double STEADY_SECONDS = 0.5;

  private final Lab lab;
  private final int channel;
  private boolean empty = true;
  private double sampledSeconds = Double.NaN;
  private double changedSeconds = Double.NaN;
  private double blurSeconds;

  Gate(Lab lab, String role) {
    this.lab = lab;
    channel = lab.rig().layout().input(role);
  }

  /** Call it in every cycle. A change is dated midway between the two samples that show it. */
  void watch() {
    if (!lab.readings().fresh(channel)) {
      return;
    }
    boolean nowEmpty = lab.readings().on(channel);
    if (Double.isNaN(sampledSeconds)) {
      changedSeconds = lab.seconds();
    } else if (nowEmpty != empty) {
      blurSeconds = lab.seconds() - sampledSeconds;
      changedSeconds = lab.seconds() - blurSeconds / 2;
    }
    empty = nowEmpty;
    sampledSeconds = lab.seconds();
  }

  boolean fullFor(double seconds) {
    return !empty && sampledSeconds - changedSeconds >= seconds;
  }

  boolean full() {
    return fullFor(STEADY_SECONDS);
  }

  boolean emptied() {
    return empty && sampledSeconds - changedSeconds >= STEADY_SECONDS;
  }

  double changedSeconds() {
    return changedSeconds;
  }

  /** The time between the samples on either side of the latest change. */
  double blurSeconds() {
    return blurSeconds;
  }
}

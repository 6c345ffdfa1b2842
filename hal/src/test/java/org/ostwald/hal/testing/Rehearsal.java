package org.ostwald.hal.testing;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.ostwald.hal.device.DeviceSpec;
import org.ostwald.hal.rack.LockstepRack;
import org.ostwald.hal.signal.Rack;
import org.ostwald.hal.signal.Samples;
import org.ostwald.hal.twin.SimulatedBuses;

/** Devices, their twins and a lockstep rack, with the test in the place of the control cycle. */
public final class Rehearsal {
  public final SimulatedBuses buses;
  public final List<Samples.Notice> notices = new ArrayList<>();
  private final List<DeviceSpec> specs;
  private final Map<String, List<Double>> fresh = new HashMap<>();
  private LockstepRack rack;
  private double[] outputs;
  private Samples samples;

  public Rehearsal(Specimen... specimens) {
    this(1, specimens);
  }

  public Rehearsal(long seed, Specimen... specimens) {
    specs = Arrays.stream(specimens).map(Specimen::spec).toList();
    buses = new SimulatedBuses(specs, seed);
    restart();
  }

  /** Starts a new process on the same bench. */
  public void restart() {
    rack = new LockstepRack(specs, buses);
    outputs = new double[rack.layout().outputs().size()];
    Arrays.fill(outputs, Rack.SAFE);
  }

  public Rehearsal set(String output, double level) {
    outputs = outputs.clone();
    outputs[rack.layout().output(output)] = level;
    return this;
  }

  public Rehearsal run(double seconds) {
    fresh.clear();
    for (long i = Math.round(seconds * 10); i > 0; i--) {
      samples = rack.read();
      notices.addAll(samples.notices());
      for (int input = 0; input < samples.values().length; input++) {
        if ((samples.flags()[input] & Samples.FRESH) != 0) {
          String name = rack.layout().inputs().get(input).name();
          fresh.computeIfAbsent(name, unused -> new ArrayList<>()).add(samples.values()[input]);
        }
      }
      rack.write(outputs);
      buses.advance(0.1);
    }
    return this;
  }

  /** Lets time pass with the process frozen. */
  public void freeze(double seconds) {
    for (long i = Math.round(seconds * 10); i > 0; i--) {
      buses.advance(0.1);
    }
  }

  public void close() {
    rack.close();
  }

  public double value(String input) {
    return samples.values()[rack.layout().input(input)];
  }

  public boolean hasFailed(String input) {
    return (samples.flags()[rack.layout().input(input)] & Samples.FAILED) != 0;
  }

  /** The fresh values of the last {@link #run}. */
  public List<Double> fresh(String input) {
    return fresh.getOrDefault(input, List.of());
  }

  public double mean(String input) {
    return fresh(input).stream().mapToDouble(Double::doubleValue).average().orElse(Double.NaN);
  }

  /** The trouble that stands; empty if there is none. */
  public String problem() {
    return notices.isEmpty() ? "" : notices.get(notices.size() - 1).problem();
  }
}

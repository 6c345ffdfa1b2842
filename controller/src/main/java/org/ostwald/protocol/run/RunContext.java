package org.ostwald.protocol.run;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.ostwald.control.loop.Controls;
import org.ostwald.hal.signal.Channel;
import org.ostwald.protocol.Correction;
import org.ostwald.protocol.SavedState;
import org.ostwald.protocol.StepContext;
import org.ostwald.rig.Calibration;
import org.ostwald.rig.Rig;
import org.ostwald.rig.part.Sensor;
import org.ostwald.signals.Alarm;
import org.ostwald.signals.Readings;

/**
 * The rig and the record of one run. Steps see only its {@link StepContext}; the rest is the
 * engine's.
 */
public final class RunContext extends Controls implements StepContext {
  private final Traces traces;
  private final SavedState saved;
  private final BitSet accepted = new BitSet();
  private final BitSet dropped = new BitSet();
  private final Map<Integer, Supplier<String>> open = new TreeMap<>();
  private final List<Event> events = new ArrayList<>();
  private final Questions questions = new Questions(events::add);
  private final HandWork hands;
  private final HandReadings typed;
  private final SecondThermometer thermometer;
  private final Answers answers = new Answers(this);
  private String resumePoint;
  private String interruptedBy = "";
  private boolean checkpointWanted;
  private double seconds;
  private double cycleSeconds;

  public RunContext(Rig rig, Readings readings, Traces traces, Start start) {
    super(rig, readings, pump -> start.checkpoint().fedCubicMetres().getOrDefault(pump, 0.0));
    this.traces = traces;
    saved = new SavedState(start.checkpoint().saved());
    resumePoint = start.checkpoint().resumePoint();
    hands = new HandWork(this);
    typed = new HandReadings(this);
    thermometer = new SecondThermometer(rig);
    start.validPoints().forEach(accepted::set);
    start.checkpoint().changes().dropped().forEach(dropped::set);
  }

  @Override
  public double seconds() {
    return seconds;
  }

  @Override
  public double cycleSeconds() {
    return cycleSeconds;
  }

  @Override
  public HandWork hands() {
    return hands;
  }

  public HandReadings typed() {
    return typed;
  }

  @Override
  public double read(Sensor sensor) {
    typed.require(sensor);
    return StepContext.super.read(sensor);
  }

  @Override
  public double latest(Sensor sensor) {
    typed.require(sensor);
    return StepContext.super.latest(sensor);
  }

  @Override
  public void switchOff() {
    super.switchOff();
    hands.useBath(false);
  }

  @Override
  public void rest() {
    super.rest();
    hands.breakOff();
  }

  @Override
  public SavedState saved() {
    return saved;
  }

  @Override
  public void checkpoint() {
    checkpointWanted = true;
  }

  @Override
  public void trace(Channel channel, double value) {
    traces.set(channel.name(), value);
  }

  @Override
  public void log(String text) {
    tell(new Event.Logged("note", text));
  }

  @Override
  public void beginPoint(int point, Supplier<String> sheet) {
    if (wanted(point)) {
      open.put(point, sheet);
      answers.closeCorrections();
      checkpoint();
    }
  }

  @Override
  public String interruptedBy() {
    return interruptedBy;
  }

  @Override
  public boolean wanted(int point) {
    return !accepted.get(point) && !dropped.get(point);
  }

  @Override
  public void calibrate(Supplier<List<Calibration>> figures) {
    tell(new Event.Calibrated(figures));
  }

  @Override
  public void warn(String code, String seen, String remedy) {
    tell(new Event.Raised(new Alarm(code, Alarm.Response.NOTE, seen, "The run goes on.", remedy)));
  }

  public Questions questions() {
    return questions;
  }

  @Override
  public void offerCorrection(Correction correction) {
    answers.offer(correction);
  }

  Answers answers() {
    return answers;
  }

  public void tell(Event event) {
    if (event instanceof Event.Measured) {
      answers.closeCorrections();
    }
    if (event instanceof Event.Measured || event instanceof Event.Replanned) {
      answers.closeWaysBack();
    }
    events.add(event);
  }

  /** Starts a cycle. */
  public void setClock(double runSeconds, double sinceLastSeconds) {
    seconds = runSeconds;
    cycleSeconds = sinceLastSeconds;
    thermometer.follow(readings(), bath());
  }

  /** Ends a cycle, and gives what happened in it. */
  public List<Event> takeEvents() {
    if (events.isEmpty()) {
      return List.of();
    }
    List<Event> taken = List.copyOf(events);
    events.clear();
    return taken;
  }

  /** Ends a point as good. */
  void accept(int point) {
    Supplier<String> sheet = open.remove(point);
    if (sheet == null) {
      throw new IllegalStateException("Point " + point + " was never begun.");
    }
    accepted.set(point);
    tell(new Event.Measured(point, thermometer.addedTo(sheet), ""));
    checkpoint();
  }

  void drop(int point) {
    dropped.set(point);
  }

  boolean isDropped(int point) {
    return dropped.get(point);
  }

  List<Integer> droppedPoints() {
    return dropped.stream().boxed().toList();
  }

  List<Integer> openPoints() {
    return List.copyOf(open.keySet());
  }

  /** Notes the step that the stage would go on from; empty for its beginning. */
  void reach(String name) {
    resumePoint = name;
    checkpoint();
  }

  String resumePoint() {
    return resumePoint;
  }

  boolean takeCheckpointWish() {
    boolean wanted = checkpointWanted;
    checkpointWanted = false;
    return wanted;
  }

  /** Puts the rig at rest, and returns whether that spoiled a point. */
  boolean interrupt(String code, String why) {
    interruptedBy = code;
    boolean spoiled = !open.isEmpty();
    open.forEach(
        (point, sheet) -> tell(new Event.Measured(point, thermometer.addedTo(sheet), why)));
    open.clear();
    traces.clear();
    rest();
    typed.breakOff();
    return spoiled;
  }
}

package org.ostwald.procedure;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.ostwald.rig.Calibration;
import org.ostwald.rig.Rig;
import org.ostwald.signals.Alarm;
import org.ostwald.signals.Readings;

/** All that a step can reach: the rig, the run's notes and points, and a person. */
public final class Lab extends Plant {
  private final Traces traces;
  private final Notes notes;
  private final Set<Integer> accepted;
  private final Map<Integer, Supplier<String>> open = new TreeMap<>();
  private final List<Event> events = new ArrayList<>();
  private final Questions questions = new Questions(events::add);
  private @Nullable Trouble trouble;
  private boolean checkpointWanted;
  private double seconds;
  private double cycleSeconds;

  /** Something that a step found wrong, which ends this attempt at its stage. */
  record Trouble(String code, String seen, String remedy, boolean needsPerson) {}

  public Lab(Rig rig, Readings readings, Traces traces, Start start) {
    super(rig, readings, start.checkpoint().fedCubicMetres());
    this.traces = traces;
    notes = new Notes(start.checkpoint().notes());
    accepted = new TreeSet<>(start.validPoints());
  }

  /** The time since the run began, outages included. */
  public double seconds() {
    return seconds;
  }

  /** The time since the cycle before. */
  public double cycleSeconds() {
    return cycleSeconds;
  }

  public Notes notes() {
    return notes;
  }

  /** Stores the notes now. Otherwise they are stored at each stage, and every few minutes. */
  public void checkpoint() {
    checkpointWanted = true;
  }

  /** Shows and logs a value under one of the names in {@link Method#traces()}. */
  public void trace(String name, double value) {
    traces.set(name, value);
  }

  public void log(String text) {
    tell(new Event.Logged("note", text));
  }

  public Questions questions() {
    return questions;
  }

  /**
   * Begins a point. If its stage is cut short before {@link #accept}, it is stored as invalid.
   *
   * @param sheet writes the run sheet. It is called once the point is over, on another thread, so
   *     it must use only the point's own data; it gives "" when there are none
   */
  public void open(int point, Supplier<String> sheet) {
    open.put(point, sheet);
    checkpoint();
  }

  /** Ends a point as good. */
  public void accept(int point) {
    Supplier<String> sheet = open.remove(point);
    if (sheet == null) {
      throw new IllegalStateException("Point " + point + " is not open.");
    }
    accepted.add(point);
    tell(new Event.Measured(point, sheet, ""));
    checkpoint();
  }

  /** Whether a point was accepted, so that a repeated stage leaves it out. */
  public boolean hasResult(int point) {
    return accepted.contains(point);
  }

  /** Stores calibrations. The supplier runs on another thread; if it throws, the run fails. */
  public void calibrate(Supplier<List<Calibration>> figures) {
    tell(new Event.Calibrated(figures));
  }

  /** Raises an alarm that changes nothing. */
  public void warn(String code, String seen, String remedy) {
    tell(new Event.Raised(new Alarm(code, Alarm.Response.NOTE, seen, "The run goes on.", remedy)));
  }

  /** Spoils the open points and begins the stage again; after several tries a person is called. */
  public void repeat(String code, String seen, String remedy) {
    trouble = new Trouble(code, seen, remedy, false);
  }

  /** Spoils the open points, and holds the run until a person resumes it. */
  public void holdForPerson(String code, String seen, String remedy) {
    trouble = new Trouble(code, seen, remedy, true);
  }

  public void tell(Event event) {
    events.add(event);
  }

  /** Starts a cycle. */
  public void setClock(double runSeconds, double sinceLastSeconds) {
    seconds = runSeconds;
    cycleSeconds = sinceLastSeconds;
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

  boolean troubled() {
    return trouble != null;
  }

  @Nullable Trouble takeTrouble() {
    Trouble taken = trouble;
    trouble = null;
    return taken;
  }

  boolean takeCheckpointWish() {
    boolean wanted = checkpointWanted;
    checkpointWanted = false;
    return wanted;
  }

  List<Integer> openPoints() {
    return List.copyOf(open.keySet());
  }

  /** Drops what the stage had under way, and returns whether that spoiled a point. */
  boolean interrupt(String why) {
    boolean spoiled = !open.isEmpty();
    open.forEach((point, sheet) -> tell(new Event.Measured(point, sheet, why)));
    open.clear();
    questions.withdraw();
    traces.clear();
    rest();
    return spoiled;
  }
}

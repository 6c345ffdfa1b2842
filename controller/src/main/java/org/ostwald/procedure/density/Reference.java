package org.ostwald.procedure.density;

import java.util.Optional;
import java.util.stream.Stream;
import org.ostwald.procedure.Notes;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.rig.Calibration;
import org.ostwald.rig.Rig;

/** What the meter read with a fluid of known density. It is kept in a run's notes, and stored. */
record Reference(Fluid fluid, Condition condition, Quantity reading, Quantity kgPerM3) {
  private static final String READING = "reading";
  private static final String DENSITY = "density";
  private static final String UNCERTAINTY = "_uncertainty";

  static Optional<Reference> stored(Rig rig, Fluid fluid, Condition at) {
    Optional<Calibration> reading = storedReading(rig, fluid, at);
    Optional<Calibration> density = rig.calibrations().find(storedName(fluid, DENSITY, at));
    return reading.flatMap(
        read -> density.map(known -> new Reference(fluid, at, quantity(read), quantity(known))));
  }

  static Optional<Calibration> storedReading(Rig rig, Fluid fluid, Condition at) {
    return rig.calibrations().find(storedName(fluid, READING, at));
  }

  Stream<Calibration> toStore(Meter meter) {
    return Stream.of(
        Calibration.of(
            storedName(fluid, READING, condition),
            reading.value(),
            reading.uncertainty(),
            meter.unit()),
        Calibration.of(
            storedName(fluid, DENSITY, condition),
            kgPerM3.value(),
            kgPerM3.uncertainty(),
            "kg/m3"));
  }

  static boolean isNoted(Notes notes, Fluid fluid, Condition at) {
    return notes.has(noteName(fluid, READING, at));
  }

  static Reference noted(Notes notes, Fluid fluid, Condition at) {
    return new Reference(
        fluid,
        at,
        get(notes, noteName(fluid, READING, at)),
        get(notes, noteName(fluid, DENSITY, at)));
  }

  void note(Notes notes) {
    put(notes, noteName(fluid, READING, condition), reading);
    put(notes, noteName(fluid, DENSITY, condition), kgPerM3);
  }

  static void forget(Notes notes, Fluid fluid, Condition at) {
    notes.forget(noteName(fluid, READING, at));
  }

  private static String storedName(Fluid fluid, String figure, Condition at) {
    return Meter.ROLE + "." + fluid.word() + " " + figure + at.storedAs();
  }

  private static String noteName(Fluid fluid, String figure, Condition at) {
    return fluid.word() + "_" + figure + "_" + at.step();
  }

  private static Quantity quantity(Calibration figure) {
    return new Quantity(figure.value(), figure.uncertainty());
  }

  private static Quantity get(Notes notes, String name) {
    return new Quantity(notes.get(name, Double.NaN), notes.get(name + UNCERTAINTY, Double.NaN));
  }

  private static void put(Notes notes, String name, Quantity figure) {
    notes.put(name, figure.value());
    notes.put(name + UNCERTAINTY, figure.uncertainty());
  }
}

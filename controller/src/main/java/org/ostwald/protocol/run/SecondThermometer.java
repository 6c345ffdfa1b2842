package org.ostwald.protocol.run;

import java.util.function.Supplier;
import org.ostwald.control.loop.BathLoop;
import org.ostwald.reduction.method.work.Inputs;
import org.ostwald.reduction.method.work.Key;
import org.ostwald.reduction.sheet.SheetWriter;
import org.ostwald.reduction.units.Quantity;
import org.ostwald.rig.BathModel;
import org.ostwald.rig.Rig;
import org.ostwald.signals.Readings;

/**
 * Compares the bath probe with the rig's second thermometer while the bath is settled. Every sheet
 * that takes its temperature from the bath is given the difference, for its uncertainty budget.
 */
final class SecondThermometer {
  /**
   * A circulator's sensor is at the far end of the hoses. This is the standard uncertainty of what
   * they lose, as a share of the bath's distance from the room's temperature.
   */
  private static final double HOSE_LOSS = 0.02;

  private static final String FROM_BATH = "\n" + Inputs.THERMOMETER + ",bath\n";

  private final int probe;
  private final int second;
  private final double secondKelvin;
  private final double hoseLoss;
  private final double tunedKelvin;
  private double setpointKelvin = Double.NaN;
  private double sumKelvin;
  private long samples;

  SecondThermometer(Rig rig) {
    boolean inBath = rig.has("safety_probe");
    probe = rig.layout().input("bath_probe");
    second = rig.layout().input(inBath ? "safety_probe" : "circulator.temperature");
    double stated = rig.uncertaintyOf("safety_probe");
    secondKelvin = Double.isNaN(stated) ? Key.THERMOMETER_DIFFERENCE.assumedUncertainty(0) : stated;
    hoseLoss = inBath ? 0 : HOSE_LOSS;
    tunedKelvin = rig.checkout().probeDifference().map(Quantity::value).orElse(Double.NaN);
  }

  /** Takes one cycle. */
  void follow(Readings readings, BathLoop bath) {
    if (!bath.settled() || !readings.usable(probe) || !readings.usable(second)) {
      return;
    }
    if (bath.setpointKelvin() != setpointKelvin) {
      setpointKelvin = bath.setpointKelvin();
      sumKelvin = 0;
      samples = 0;
    }
    sumKelvin += readings.value(probe) - readings.value(second);
    samples++;
  }

  /** The sheet with the difference so far, or with the check-out's if this run has seen none. */
  Supplier<String> addedTo(Supplier<String> sheet) {
    double kelvin = samples == 0 ? tunedKelvin : sumKelvin / samples;
    if (Double.isNaN(kelvin)) {
      return sheet;
    }
    double hoses = samples == 0 ? 0 : hoseLoss * (setpointKelvin - BathModel.USUAL_ROOM_KELVIN);
    var difference =
        new Quantity(toMillikelvin(kelvin), toMillikelvin(StrictMath.hypot(secondKelvin, hoses)));
    return () -> {
      var line = new SheetWriter().key(Key.THERMOMETER_DIFFERENCE.label, difference, "K");
      return sheet.get().replace(FROM_BATH, FROM_BATH + line.toCsv().strip() + "\n");
    };
  }

  private static double toMillikelvin(double kelvin) {
    return Math.round(kelvin * 1e3) / 1e3;
  }
}

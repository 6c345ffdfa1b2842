package org.ostwald.control.loop;

import org.ostwald.hal.signal.Layout;
import org.ostwald.hal.signal.Rack;
import org.ostwald.rig.BathModel;
import org.ostwald.signals.Outputs;
import org.ostwald.signals.Readings;

/**
 * Works a heater's relay and a cooler by state feedback on a {@link BathObserver}. It has no
 * integrator, so nothing winds up at full power, across a set-point change or in a gap.
 */
final class HeaterControl implements BathControl {

  /** An approach allows for this much more stored heat than the model has. */
  private static final double LAG_MARGIN = 1.5;

  /** Each time that the loop hunts, its response and the delay that it allows for grow by this. */
  private static final double SLOWING = 1.6;

  private static final int MOST_SLOWINGS = 3;

  private final Hunting hunting = new Hunting();
  private final BathObserver observer;
  private final CoolerPolicy coolerPolicy;

  private final int probe;
  private final int room;
  private final int heater;
  private final int cutoff;
  private final int cooler;
  private BathModel model;
  private double responseSeconds;
  private int slowings;
  private double heating;
  private double cooling;
  private double owedPulses;
  private double roomKelvin = Double.NaN;
  private boolean seeing;

  HeaterControl(Layout layout, BathModel model, double probeNoiseKelvin) {
    this.model = model;
    probe = layout.input("bath_probe");
    room = layout.input("room_probe");
    heater = layout.output("heater");
    cutoff = layout.output("heater_cutoff");
    cooler = layout.output("cooler");
    observer = new BathObserver(model, probeNoiseKelvin);
    coolerPolicy = new CoolerPolicy(model, probeNoiseKelvin);

    // A step of the mains moves a light bath further, so there some margin is traded for speed.
    double delays =
        Bounds.between(0.6 + 0.02 * model.joulesPerKelvin() / model.heaterWatts(), 0.8, 1.5);
    responseSeconds =
        delays * Math.max(4, Math.max(model.delaySeconds(), model.heaterLagSeconds() / 3));
  }

  @Override
  public void step(double setpointKelvin, Readings readings, double[] outputs, double seconds) {
    observe(readings, seconds);
    if (Double.isNaN(setpointKelvin) || !seeing) {
      Outputs.put(outputs, heater, Rack.SAFE);
      Outputs.put(outputs, cutoff, Rack.SAFE);
      Outputs.put(outputs, cooler, Rack.SAFE);
      hunting.forget();
    } else {
      slowIfHunting(readings.noise(probe), seconds);
      if (cooler != Layout.ABSENT) {
        coolerPolicy.step(setpointKelvin, observer, roomKelvin, duty(setpointKelvin), seconds);
        outputs[cooler] = coolerPolicy.running() ? 1 : 0;
      }
      Outputs.put(outputs, heater, pulse(duty(setpointKelvin)));
      Outputs.put(outputs, cutoff, 1);
    }
    noteApplied(outputs);
  }

  private void slowIfHunting(double noiseKelvin, double seconds) {
    double lagSeconds = model.heaterLagSeconds() + model.delaySeconds();
    if (hunting.seen(observer.probeKelvin(), noiseKelvin, lagSeconds, seconds)
        && slowings < MOST_SLOWINGS) {
      slowings++;
      model = model.slowerBy(SLOWING);
      observer.calm(model);
      responseSeconds *= SLOWING;
    }
  }

  private void observe(Readings readings, double seconds) {
    double roomNow = readings.valueOr(room, BathModel.USUAL_ROOM_KELVIN);
    if (Double.isNaN(roomKelvin) || !seeing) {
      roomKelvin = roomNow;
    }
    roomKelvin += (roomNow - roomKelvin) * seconds / (20 + seconds);
    // In a long cycle the heater was on only until the outputs' lease ran out.
    double leased = Math.min(1, Rack.LEASE_SECONDS / seconds);
    observer.predict(heating * leased, cooling * leased, roomKelvin, seconds);
    seeing = readings.usable(probe);
    if (seeing && readings.fresh(probe)) {
      observer.correct(readings.value(probe), readings.noise(probe));
    }
  }

  private double duty(double setpointKelvin) {
    double holdingWatts = observer.holdingWatts(roomKelvin);
    double surplusWatts = observer.powerWatts() - holdingWatts;
    double shortJoules = model.joulesPerKelvin() * (setpointKelvin - observer.bathKelvin());
    double lag = model.heaterLagSeconds();

    // Both closed-loop poles at 1/responseSeconds.
    double regulating =
        shortJoules * lag / (responseSeconds * responseSeconds)
            - surplusWatts * (2 * lag / responseSeconds - 1);
    // A heater cannot brake, so never give it more than it could still hand over in time.
    double approaching = (shortJoules - LAG_MARGIN * lag * surplusWatts) / (1.3 * responseSeconds);
    double brakingWatts = Math.max(0, holdingWatts + coolerPolicy.standingWatts());
    double extraWatts = Math.min(regulating, Math.max(approaching, 0) + brakingWatts / 2);

    double watts = holdingWatts + extraWatts + coolerPolicy.standingWatts();
    return Bounds.between(watts / observer.fullHeaterWatts(), 0, 1);
  }

  /** Sigma-delta modulation: whole cycles of heat, whose running sum follows the duty. */
  private double pulse(double duty) {
    owedPulses += duty;
    double level = owedPulses >= 0.5 ? 1 : 0;
    owedPulses -= level;
    return level;
  }

  @Override
  public void noteApplied(double[] outputs) {
    heating = Outputs.level(outputs, heater);
    cooling = Outputs.level(outputs, cooler);
  }

  @Override
  public double kelvin() {
    return seeing ? observer.probeKelvin() : Double.NaN;
  }
}

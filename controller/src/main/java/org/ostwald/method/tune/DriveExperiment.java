package org.ostwald.method.tune;

import java.util.Arrays;
import org.ostwald.hal.signal.Layout;
import org.ostwald.rig.DriveModel;
import org.ostwald.rig.Limits;
import org.ostwald.signals.Outputs;
import org.ostwald.signals.Readings;

/**
 * Rocks the drive against the closed gas. The pressure's swing gives the compliance, the motion
 * lost at each reversal gives the backlash, and the rounding of the corners gives the lag.
 */
public final class DriveExperiment implements Experiment<DriveModel> {
  private enum Phase {
    HOME,
    LEAVE_STOP,
    REST,
    MOVE,
    DONE
  }

  private static final double USUAL_ROOM_PASCALS = 101_325;
  private static final double START_SHARE = 0.2;

  /** No move goes further than this share of the travel, whatever the pressure does. */
  private static final double MOVE_SHARE = 0.25;

  private static final int MOVES = 8;
  private static final double MOVE_SECONDS = 5;
  private static final double REST_SECONDS = 15;
  private static final double MOST_MOVE_SECONDS = 120;

  /** The mercury and the gas's temperature have settled this long after a move. */
  private static final double SETTLED_SECONDS = 5;

  /** Of the swing: settled gas that changes by more in a rest is being disturbed. */
  private static final double MOST_CREEP = 0.125;

  /** These outlast the vapor's return. A disturbance that stays is left for the fit to judge. */
  private static final int MOST_FRESH_STARTS = 10;

  private static final int TIME = 0;
  private static final int COUNT = 1;
  private static final int PRESSURE = 2;

  private final DriveModel nominal;
  private final Limits limits;
  private final boolean manometer;
  private final int sensor;
  private final int counted;
  private final int reverseStop;
  private final int drive;
  private final int vent;
  private Log log = emptyLog();
  private Phase phase;
  private double phaseSeconds;
  private double totalSeconds;
  private double startCount = Double.NaN;
  private double restPascals = Double.NaN;
  private int moves;
  private double settledPascals = Double.NaN;
  private boolean disturbed;
  private int freshStarts;

  public DriveExperiment(Layout layout, Limits limits, DriveModel nominal) {
    this.nominal = nominal;
    this.limits = limits;
    manometer = layout.input("manometer") != Layout.ABSENT;
    sensor = layout.input(manometer ? "manometer" : "transducer");
    counted = layout.input("drive.position");
    reverseStop = layout.input("stop_reverse");
    drive = layout.output("drive.rate");
    vent = layout.output("vent_valve");
    phase = reverseStop == Layout.ABSENT ? Phase.REST : Phase.HOME;
  }

  @Override
  public void step(Readings readings, double[] outputs, double seconds) {
    phaseSeconds += seconds;
    totalSeconds += seconds;
    if (phaseSeconds > (positioning() ? homingSeconds() : MOST_MOVE_SECONDS)) {
      throw new TuningFailure(
          "The drive did not finish a move in time.",
          "Check it, its end stop and the pressure sensor.");
    }
    double count = readings.valueOr(counted, Double.NaN);
    double pascals = readings.valueOr(sensor, Double.NaN);
    boolean seeing = !Double.isNaN(count + pascals);
    if (seeing) {
      watchRest(pascals);
    }
    if (seeing && over(readings, count, pascals)) {
      advance(count, pascals);
    }
    if (seeing && !Double.isNaN(restPascals) && readings.fresh(sensor)) {
      log.put(TIME, totalSeconds);
      log.put(COUNT, count);
      log.put(PRESSURE, pascals - restPascals);
      log.endRow();
    }
    outputs[drive] = seeing ? rate() : 0;
    // A burette must breathe until the mercury has come to rest; a cell keeps the gas it holds.
    boolean arriving = Double.isNaN(restPascals) && phaseSeconds < REST_SECONDS - 2;
    Outputs.put(outputs, vent, manometer && (positioning() || arriving) ? 1 : 0);
  }

  /**
   * A drop from a warming syringe can wet a dry spiral at any time, and its vapor swells the gas.
   */
  private void watchRest(double pascals) {
    if (phase != Phase.REST || phaseSeconds < SETTLED_SECONDS || moves == 0) {
      settledPascals = Double.NaN;
    } else if (Double.isNaN(settledPascals)) {
      settledPascals = pascals;
    } else if (manometer && freshStarts < MOST_FRESH_STARTS) {
      disturbed |= Math.abs(pascals - settledPascals) > MOST_CREEP * swingPascals();
    }
  }

  /** Vents the burette, and rocks it anew. The fit needs the last move to have been forward. */
  private void startAfresh() {
    log = emptyLog();
    restPascals = Double.NaN;
    moves = 0;
    disturbed = false;
    freshStarts++;
    phaseSeconds = 0;
  }

  private static Log emptyLog() {
    return new Log(PRESSURE + 1, 12_000);
  }

  private boolean positioning() {
    return phase == Phase.HOME || phase == Phase.LEAVE_STOP;
  }

  private double homingSeconds() {
    return 60 + 1.3 * nominal.travel() / nominal.maxCubicMetresPerSecond();
  }

  private boolean over(Readings readings, double count, double pascals) {
    double travelled = Math.abs(count - startCount);
    if (phase == Phase.MOVE && travelled > MOVE_SHARE * nominal.travel()) {
      throw noAnswer();
    }
    return switch (phase) {
      case HOME -> readings.on(reverseStop);
      case LEAVE_STOP -> travelled >= START_SHARE * nominal.travel();
      case REST -> phaseSeconds >= REST_SECONDS;
      case MOVE -> {
        if (phaseSeconds > MOST_MOVE_SECONDS - 1) {
          throw noAnswer();
        }
        yield direction() * (pascals - restPascals) >= swingPascals();
      }
      case DONE -> false;
    };
  }

  private static TuningFailure noAnswer() {
    return new TuningFailure(
        "The pressure does not answer the drive.",
        "Close every stopcock, check that the drive moves, and tune again.");
  }

  private void advance(double count, double pascals) {
    if (phase == Phase.REST && disturbed && direction() < 0) {
      startAfresh();
      return;
    }
    if (phase == Phase.REST && Double.isNaN(restPascals)) {
      restPascals = pascals;
      if (!manometer && (pascals < USUAL_ROOM_PASCALS / 3 || pascals > 0.9 * limits.maxPascals())) {
        throw new TuningFailure(
            "The cell is evacuated or near its pressure limit.", "Vent it, and tune again.");
      }
    }
    moves += phase == Phase.MOVE ? 1 : 0;
    phase =
        switch (phase) {
          case HOME -> Phase.LEAVE_STOP;
          case LEAVE_STOP, MOVE -> Phase.REST;
          case REST, DONE -> moves < MOVES || disturbed ? Phase.MOVE : Phase.DONE;
        };
    phaseSeconds = 0;
    startCount = count;
  }

  private double rate() {
    double fastest = nominal.maxCubicMetresPerSecond();
    return switch (phase) {
      case HOME -> -fastest;
      case LEAVE_STOP -> fastest;
      case MOVE -> {
        double swing = swingPascals() * nominal.cubicMetresPerPascal(position(), absolutePascals());
        yield direction() * Math.min(fastest, swing / MOVE_SECONDS);
      }
      case REST, DONE -> 0;
    };
  }

  private int direction() {
    return moves % 2 == 0 ? 1 : -1;
  }

  private double position() {
    return reverseStop == Layout.ABSENT ? Double.NaN : START_SHARE * nominal.travel();
  }

  private double absolutePascals() {
    return manometer ? USUAL_ROOM_PASCALS : restPascals;
  }

  private double swingPascals() {
    if (manometer) {
      return Math.min(40, limits.maxPascals() / 5);
    }
    return restPascals * 0.05 * nominal.travel() / nominal.gasVolume(position());
  }

  @Override
  public boolean finished() {
    return phase == Phase.DONE;
  }

  @Override
  public String activity() {
    return positioning() ? "Homing the drive" : "Rocking the drive";
  }

  @Override
  public double secondsLeft() {
    double rocking = (MOVES - moves) * (2 * MOVE_SECONDS + REST_SECONDS);
    return finished() ? 0 : rocking + (positioning() ? homingSeconds() / 2 : 0);
  }

  @Override
  public DriveModel identify() {
    double[] seconds = log.column(TIME);
    double[] counts = log.column(COUNT);
    double[] rise = log.column(PRESSURE);
    Responses responses = new Responses(seconds);
    double[] drift = Arrays.stream(seconds).map(time -> time - seconds[0]).toArray();
    SeparableFit fit =
        SeparableFit.of(
            rise,
            shapes ->
                new double[][] {
                  responses.lagOfCurve(carriage(counts, shapes[0]), shapes[1]),
                  drift,
                  responses.constant()
                },
            1e-4 * nominal.travel(),
            DriveModel.USUAL_LAG_SECONDS);
    double compliance = 1 / fit.weights()[0];
    if (!(compliance > 0 && fit.rms() < swingPascals() / 3)) {
      throw new TuningFailure(
          "The pressure did not follow the drive.",
          "Look for a leak, let the bath rest, and tune again.");
    }
    // Backlash that the sensor's noise hides is too small to matter, and its estimate is chance.
    double backlash = fit.shapes()[0] > fit.rms() * compliance / 2 ? fit.shapes()[0] : 0;
    double ofGas = nominal.gasVolume(position()) / absolutePascals();
    // What yields besides the gas is mercury in a burette; in a cell it can only be more gas.
    return new DriveModel(
        nominal.travel(),
        nominal.deadVolume(),
        nominal.maxCubicMetresPerSecond(),
        manometer ? Math.max(0, compliance - ofGas) : 0,
        backlash,
        Math.max(DriveModel.USUAL_LAG_SECONDS, fit.shapes()[1]),
        manometer ? 1 : compliance / ofGas);
  }

  /** Where a nut with this much play takes the carriage. The last move before was forward. */
  private static double[] carriage(double[] counts, double backlash) {
    double[] carriage = new double[counts.length];
    for (int row = 1; row < counts.length; row++) {
      double screw = counts[row] - counts[0];
      carriage[row] = Math.max(screw, Math.min(screw + backlash, carriage[row - 1]));
    }
    return carriage;
  }
}

package org.ostwald.hal.driver.sensor;

import java.util.List;
import org.ostwald.hal.bus.Buses;
import org.ostwald.hal.bus.Bytes;
import org.ostwald.hal.bus.Clock;
import org.ostwald.hal.bus.Connection;
import org.ostwald.hal.bus.DeviceException;
import org.ostwald.hal.bus.I2cDevice;
import org.ostwald.hal.device.DeviceSpec;
import org.ostwald.hal.device.Sensor;
import org.ostwald.hal.driver.setup.Addressed;
import org.ostwald.hal.driver.setup.Entry;
import org.ostwald.hal.signal.Settings;

/** TI's 16-bit converter, in single shots so that several roles can share its inputs. */
public final class Ads1115 implements Sensor {
  private static final int RESULT = 0;
  private static final int CONFIGURATION = 1;
  private static final int START_OR_DONE = 0x8000;
  private static final int SINGLE_SHOT_WITHOUT_COMPARATOR = 0x0103;
  private static final int FULL_SCALE = 1 << 15;
  private static final int POLLS = 10;

  // Each in the order of its codes.
  private static final List<String> INPUTS =
      List.of("0-1", "0-3", "1-3", "2-3", "0", "1", "2", "3");
  private static final List<Double> RANGES = List.of(6.144, 4.096, 2.048, 1.024, 0.512, 0.256);
  private static final List<Integer> RATES = List.of(8, 16, 32, 64, 128, 250, 475, 860);

  public record Options(int input, int range, int rate, Scaling scaling) implements Addressed {
    @Override
    public String address() {
      return INPUTS.get(input);
    }
  }

  private final Scaling scaling;
  private final Connection.I2c where;
  private final I2cDevice chip;
  private final Clock clock;
  private final int configuration;
  private final double voltsPerCount;
  private final long conversionNanos;

  private Ads1115(Options options, Connection.I2c where, Buses buses) {
    this.where = where;
    scaling = options.scaling();
    chip = buses.i2c(where);
    clock = buses.clock();
    configuration =
        START_OR_DONE
            | options.input() << 12
            | options.range() << 9
            | options.rate() << 5
            | SINGLE_SHOT_WITHOUT_COMPARATOR;
    voltsPerCount = RANGES.get(options.range()) / FULL_SCALE;
    conversionNanos = Clock.SECOND / RATES.get(options.rate());
  }

  public static DeviceSpec parse(Entry entry) {
    Connection.I2c where = entry.i2c(0x48);
    int range = range(entry.settings());
    var options =
        new Options(
            INPUTS.indexOf(entry.settings().choice("input", INPUTS, "0-1")),
            range,
            RATES.indexOf(entry.oneOf("samples_per_second", RATES, 16)),
            Scaling.ofVoltage(entry, RANGES.get(range)));
    return entry.spec(
        where,
        entry.sensor(options.scaling().traits(RANGES.get(range) / FULL_SCALE)),
        options,
        buses -> new Ads1115(options, where, buses));
  }

  /** The narrowest range that holds the one asked for. */
  private static int range(Settings settings) {
    double volts = settings.positive("range", "V", 4.096);
    for (int code = RANGES.size() - 1; code >= 0; code--) {
      if (volts <= RANGES.get(code) * 1.001) {
        return code;
      }
    }
    throw settings.invalid("range", "The ADS1115 reads at most 6.144 V.", "Divide the signal.");
  }

  @Override
  public String identify() throws DeviceException {
    convert();
    return "ADS1115";
  }

  @Override
  public double read() throws DeviceException {
    int code = convert();
    if (code == FULL_SCALE - 1 || code == -FULL_SCALE) {
      throw Scaling.outOfRange();
    }
    return scaling.value(code * voltsPerCount);
  }

  private int convert() throws DeviceException {
    chip.write(Bytes.of(CONFIGURATION, configuration >> 8, configuration));
    clock.sleep(conversionNanos);
    // Its clock may be a tenth slow. The register reads back as written once it is done.
    for (int poll = 0; poll < POLLS; poll++) {
      if (Chips.word(Chips.readRegisters(chip, CONFIGURATION, 2), 0) == configuration) {
        return (short) Chips.word(Chips.readRegisters(chip, RESULT, 2), 0);
      }
      clock.sleep(conversionNanos / 20 + Clock.MILLISECOND);
    }
    throw Chips.missing("ADS1115", where);
  }
}
